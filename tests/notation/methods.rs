use grammar_runtime::grammar;

grammar! {
    grammar Lines;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token STRING = r#""[^"]*""#;
    pub line: Vec<&str> ::= NAME+ ";";
    pub words: Vec<&str> ::= (NAME | STRING)*;
    pub scaled(unit: String): String ::= n:NAME => { unit + n };
}

#[test]
fn a_prefix_leaves_all_after_its_last_token() {
    assert_eq!(Lines::words().parse_prefix("a b ; c"), Ok((vec!["a", "b"], " ; c")));
    assert_eq!(Lines::words().parse_prefix("a \"open"), Ok((vec!["a"], " \"open")));
    assert_eq!(Lines::words().parse_prefix("\u{feff}€"), Ok((vec![], "€")));
}

#[test]
fn iter_goes_on_until_the_end_or_the_first_error() {
    assert_eq!(Lines::line().iter("a; b c; ").collect::<Result<Vec<_>, _>>(), Ok(vec![vec!["a"], vec!["b", "c"]]));
    assert_eq!(Lines::line().iter("  ").count(), 0);
    let results: Vec<_> = Lines::line().iter("a;\n; b;").map(|line| line.map_err(|e| e.to_string())).collect();
    assert_eq!(results, [Ok(vec!["a"]), Err("2:1: expected NAME or end of input, found `;`".to_owned())]);
    assert_eq!(Lines::scaled("k".into()).iter("g m").flatten().collect::<Vec<_>>(), ["kg", "km"]);
}

#[test]
fn iter_ends_on_a_rule_that_can_be_empty() {
    assert_eq!(Lines::words().iter("a ;").map(|words| words.is_ok()).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn one_parser_reads_many_inputs() {
    let parser = Lines::line().max_depth(5);
    for name in ["a", "b"] {
        let input = format!("{name};");
        assert_eq!(parser.parse(&input), Ok(vec![name]));
    }
}
