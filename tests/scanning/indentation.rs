//! Line structure, by Python's rules.

use grammar_runtime::{grammar, ErrorKind};

grammar! {
    grammar Lines;
    indentation NEWLINE, INDENT, DEDENT outside "(" ")";
    skip r"[ \t]+";
    skip r"#[^\n]*";
    skip r"\\\r?\n";
    skip r"(?s)/\*.*?\*/";
    token NAME = r"[a-z]+";
    pub tokens: Vec<&'input str> ::= (NAME | "(" | ")" | NEWLINE => { ";" } | INDENT => { "{" } | DEDENT => { "}" })*;
    pub spans: Vec<&'input str> ::= statement*;
    statement: &'input str ::= NAME (":" NEWLINE INDENT statement+ DEDENT => {} | NEWLINE => {}) text:@text => { text };
}

fn tokens(input: &str) -> String {
    Lines::tokens().parse(input).unwrap().concat()
}

#[test]
fn each_way_of_saving_a_file_gives_the_same_tokens() {
    let cases = [
        ("", ""),
        ("\n  \n# c\n", ""),
        ("a\n  b\n    c\n  d\ne\n", "a;{b;{c;}d;}e;"),
        ("a\n  b\n    c\n", "a;{b;{c;}}"),
        ("a\n\tb\n\t c\nd\n", "a;{b;{c;}}d;"),
        ("a # c\n\n      # c\n  b\n# c\n   \n  c\n", "a;{b;c;}"),
        ("  a\nb\n", "{a;}b;"),
        ("a(\nb\n      (c)\n  )d\n e\n", "a(b(c))d;{e;}"),
        ("a \\\n    b\nc\n", "ab;c;"),
        ("a /* x\n */ b /* y */ c\n", "a;{bc;}"),
        ("a\n  b\n      ", "a;{b;}"),
        ("a\n (b\n", "a;{(b"),
    ];
    for (input, expected) in cases {
        for variant in [input, &input.replace('\n', "\r\n"), input.trim_end(), &format!("\u{feff}{input}")] {
            assert_eq!(tokens(variant), expected, "{variant:?}");
        }
    }
}

#[test]
fn indentation_that_matches_no_block_is_an_error_at_its_line() {
    for (input, line) in
        [("a\n    b\n  c", 3), ("a\n  b\n      c\n    d", 4), ("a\n\tb\n        c", 3), ("a\n \tb\n\t c", 3)]
    {
        let error = Lines::tokens().parse(input).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Indentation, line), "{input:?}");
    }
}

#[test]
fn tabs_and_spaces_mix_wherever_the_width_of_a_tab_does_not_matter() {
    for (input, expected) in [
        ("a\n\tb\n         c\n\td\n", "a;{b;{c;}d;}"),
        ("a\n \t b\n  \t c\n", ""),
        ("a\n\t        b\n        \tc\n", "a;{b;c;}"),
        ("a\n b\n\t c\n d\n", "a;{b;{c;}d;}"),
        ("a\n  b\n\tc\n", ""),
        ("a\n\t\tb\n         c\n", ""),
        ("a\n\tb\n\t\tc\n        d\n", ""),
    ] {
        match Lines::tokens().parse(input) {
            Ok(tokens) => assert_eq!(tokens.concat(), expected, "{input:?}"),
            Err(error) => assert_eq!((error.kind(), ""), (ErrorKind::Indentation, expected), "{input:?}"),
        }
    }
}

#[test]
fn an_error_names_the_line_structure_it_found() {
    let message = |input| Lines::spans().parse(input).unwrap_err().to_string();
    assert!(message("a\n  b").ends_with("found an indent"), "{}", message("a\n  b"));
    assert!(message("a:\n  b:\nc").ends_with("found a dedent"), "{}", message("a:\n  b:\nc"));
}

#[test]
fn a_span_ends_at_its_last_token_with_text() {
    assert_eq!(Lines::spans().parse("a:\n  b # c\n\n\nd\n").unwrap(), ["a:\n  b", "d"]);
}

#[test]
fn it_works_with_any_skip_token_or_none() {
    grammar! {
        grammar Spaced;
        indentation NEWLINE, INDENT, DEDENT;
        skip r"\s+";
        pub s: Vec<&'static str> ::= ("a" => { "a" } | NEWLINE => { ";" } | INDENT => { "{" } | DEDENT => { "}" })*;
    }
    grammar! {
        grammar Outline;
        indentation NEWLINE, INDENT, DEDENT;
        token TEXT = r"[^\r\n]+";
        pub s: Vec<&'input str> ::= (TEXT | NEWLINE => { ";" } | INDENT => { "{" } | DEDENT => { "}" })*;
    }
    assert_eq!(Spaced::s().parse("a  \n \n  a a \r\na").unwrap().concat(), "a;{aa;}a;");
    assert_eq!(Outline::s().parse("a b\r\n\r\n  c \r\n   \r\nd").unwrap().concat(), "a b;{c ;}d;");
}

#[test]
fn lookahead_and_tight_rules_see_the_same_blocks() {
    grammar! {
        grammar G;
        indentation NEWLINE, INDENT, DEDENT;
        skip r" +";
        token NAME = r"[a-z]+";
        #[contextual] token TEXT = r"[^']+";
        pub s: String ::= items:item* => { items.concat() };
        #[lookahead(3)]
        item: String ::= n:NAME NEWLINE INDENT body:s DEDENT => { format!("{n}({body})") }
                       | n:NAME NEWLINE => { n.to_owned() }
                       | quoted;
        #[tight]
        quoted: String ::= "'" t:TEXT "'" NEWLINE => { t.to_owned() };
    }
    assert_eq!(G::s().parse("a\n b\n  c\n d\n  '\n x'\ne").unwrap(), "a(b(c)d(\n x))e");
    assert_eq!(G::s().parse("'x' \n").unwrap_err().span(), 3..4);
}
