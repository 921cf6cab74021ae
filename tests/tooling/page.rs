use grammar_runtime::grammar;
use std::collections::BTreeSet;

grammar! {
    /// </title><script>header</script>
    #[tooling]
    grammar Hostile;
    /// <script>skip</script>
    skip r"<!--[^>]*-->";
    /// `<script>` and `` unclosed <script>
    #[label("\"><script>label\u{1b}[2J\u{202e}")]
    token TAG = r"</pre><script>[a-z]+";

    /// - <img src=x onerror=alert(1)> &amp;
    /// ```html
    /// </pre><script>fenced</script>
    /// ```
    #[label("</small><script>")]
    pub start ::= "</text></svg><script>" wrap<"\"><script>'"> "]]>&lt;\0" TAG => {};
    wrap<X> ::= X+ % ("<a>" start) => {};
}

/// What follows each occurrence of `before`, up to one of `ends`.
fn after<'a>(page: &'a str, before: &str, ends: &[char]) -> BTreeSet<&'a str> {
    page.split(before).skip(1).filter_map(|rest| rest.split(ends).next()).collect()
}

#[test]
fn grammar_text_stays_text() {
    let description = Hostile::describe();
    let (page, svg) = (description.html(), description.rule("start").unwrap().svg());
    let known = "!DOCTYPE html head meta title style body nav main h1 h2 h3 small p a pre code i section figure \
        details summary table tr th td svg g rect path text";
    for markup in [&page, &svg] {
        for tag in after(markup, "<", &[' ', '>', '\n']) {
            assert!(known.split(' ').any(|known| known == tag.trim_matches('/')), "<{tag}");
        }
        assert!(!markup.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'));
        assert!(!markup.contains("<a>") && !markup.contains("]]>"));
        assert!(markup.contains("&lt;/text&gt;&lt;/svg&gt;&lt;script&gt;"));
    }
    for shown in ["header", "skip", "label", "fenced"] {
        assert!(page.contains(&format!("&lt;script&gt;{shown}")), "{shown}");
    }
    assert!(page.contains("<code>&lt;script&gt;</code>") && page.contains("&amp;amp;"));
}

#[test]
fn every_link_leads_to_a_section_of_the_page() {
    let page = Hostile::describe().html();
    let sections = after(&page, " id=\"", &['"']);
    assert_eq!(sections.len(), 3);
    assert_eq!(after(&page, "xlink:href=\"#", &['"']), sections);
    assert_eq!(after(&page, " href=\"#", &['"']), sections);
    assert_eq!(page.matches("href=\"").count(), page.matches("href=\"#").count());
}

#[test]
fn the_diagram_in_the_manual_is_current() {
    grammar! {
        #[tooling]
        grammar Config;
        token NAME = r"[a-z]+";
        token NUMBER = r"[0-9]+";
        pub value ::= NUMBER => {} | "[" value* %% "," "]" => {} | "{" (NAME "=" value)* % ";" "}" => {};
    }
    let (path, svg) = ("docs/images/value.svg", Config::describe().rule("value").unwrap().svg());
    if std::env::var_os("UPDATE_DIAGRAM").is_some() {
        std::fs::write(path, &svg).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap();
    assert!(stored.lines().eq(svg.lines()), "run this test with UPDATE_DIAGRAM=1 to redraw {path}");
}
