use grammar_runtime::grammar;

grammar! {
    grammar Tight;
    skip r"\s+";
    token NAME = r"[a-z]+";

    pub all: Vec<&str> ::= (path | angle)*;
    #[tight] path: &str ::= NAME ("." name)* t:@text => { t };
    #[tight] angle: &str ::= "<" loose ">" t:@text => { t };
    name ::= NAME;
    loose ::= NAME*;

    #[lookahead(2)]
    pub call: &'static str ::= glued => { "call" } | NAME "[" => { "index" };
    #[tight] glued ::= NAME "(";
}

#[test]
fn a_gap_belongs_to_the_innermost_rule_that_holds_both_its_tokens() {
    assert_eq!(Tight::all().parse(" a.b  c <d e> <> "), Ok(vec!["a.b", "c", "<d e>", "<>"]));
    for input in ["a .b", "a. b", "< a>", "<a >", "< >"] {
        assert!(Tight::all().parse(input).is_err(), "{input}");
    }
}

#[test]
fn lookahead_knows_which_gaps_are_tight() {
    assert_eq!(["f(", "f[", "f ["].map(|input| Tight::call().parse(input).unwrap()), ["call", "index", "index"]);
    assert!(Tight::call().parse("f (").is_err());
}

#[test]
fn a_token_that_is_wrong_only_for_its_gap_says_so() {
    assert!(crate::refusal(Tight::all().parse("a .b")).ends_with("found `.`, which must follow without a gap"));
}

grammar! {
    #[tooling]
    grammar Holes;
    skip " ";
    skip r"//[^\n]*";
    token NAME = r"[a-z]+";
    #[contextual] token TEXT = r#"[^"$]+"#;

    #[tight] pub string: String ::= '"' parts:(t:TEXT => { t.to_owned() } | "${" e "}")* '"' => { parts.join("|") };
    e: String ::= string | n:NAME => { n.to_owned() };
}

#[test]
fn a_hole_in_a_text_skips_up_to_its_brackets() {
    let input = r#""p ${ "${x}" } // q""#;
    assert_eq!(Holes::string().parse(input).unwrap(), "p |x| // q");
    assert_eq!(Holes::string().tree(input).errors(), []);
}
