//! Generates source files that hold one large grammar.

const TOKENS: &str = r#"skip r"\s+"; token NAME = r"[a-z][a-z0-9]*"; token NUMBER = r"[0-9]+";"#;

/// Rules with actions, options and lists, among 100 keywords. Each calls the next and two far from it.
pub fn many_rules(count: usize) -> String {
    let rule = |index: usize| {
        let [next, far, farther] = [index + 1, index * 7 + 3, index * 13 + 5].map(|other| other % count);
        let keyword = index % 100;
        format!(
            r#"r{index}: usize ::= "k{keyword}" n:NAME? "=" v:r{next} ";" => {{ v + n.map_or(0, str::len) }}
                | "(" items:r{far}* % "," ")" => {{ items.len() }}
                | "[" r{farther} "]"
                | n:NUMBER => {{ n.len() }};
            "#
        )
    };
    file(&(0..count).map(rule).collect::<String>())
}

/// Rules that each call the next twice, so that code which copied them would double with each level.
pub fn doubling(levels: usize) -> String {
    let rule = |index: usize| {
        let next = index + 1;
        format!(r#"r{index}: usize ::= a:r{next} b:("k{index}" r{next})? => {{ a + b.unwrap_or(0) }};"#)
    };
    file(&format!("{} r{levels}: usize ::= n:NAME => {{ n.len() }};", (0..levels).map(rule).collect::<String>()))
}

fn file(rules: &str) -> String {
    format!(
        "grammar_runtime::grammar! {{ grammar Large; {TOKENS} pub {rules} }}
        pub fn parse(text: &str) -> Option<usize> {{ Large::r0().parse(text).ok() }}"
    )
}
