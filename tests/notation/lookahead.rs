use crate::refusal;
use grammar_runtime::grammar;

grammar! {
    grammar Ahead;
    skip r"\s+";
    token NAME = r"[a-z]+";
    contextual "print";

    #[lookahead(2)]
    pub field: &'static str ::= NAME "=" value => { "named" } | value => { "positional" };
    value ::= NAME ("." NAME)* | "1";
    #[lookahead(4)]
    pub far: u8 ::= NAME ":" NAME "!" => { 1 } | NAME ":" NAME "?" => { 2 } | NAME ";" => { 3 };
    #[lookahead(2)]
    pub lists: Vec<(&str, Vec<&str>)> ::= (NAME ":" NAME*)*;
    #[lookahead(2)]
    pub soft: &'static str ::= "print" NAME => { "print" } | ("print" | NAME) "=" NAME => { "assign" };

    #[greedy]
    pub statement: String ::= "if" c:NAME t:statement e:("else" statement)? => { format!("({c} {t} {e:?})") }
        | n:NAME => { n.to_owned() };
}

#[test]
fn later_tokens_choose_the_branch() {
    assert_eq!(Ahead::field().parse("a = b"), Ok("named"));
    assert_eq!(Ahead::field().parse("a.b"), Ok("positional"));
    assert_eq!(Ahead::field().parse("a"), Ok("positional"));
    assert_eq!(["a:b!", "a:b?", "a;"].map(|input| Ahead::far().parse(input).unwrap()), [1, 2, 3]);
    assert_eq!(Ahead::lists().parse("a: b c d: e:"), Ok(vec![("a", vec!["b", "c"]), ("d", vec![]), ("e", vec![])]));
    assert_eq!(["print a", "print = a"].map(|input| Ahead::soft().parse(input).unwrap()), ["print", "assign"]);
}

#[test]
fn an_error_lists_what_every_rival_could_have_read() {
    assert_eq!(refusal(Ahead::field().parse("a 1")), "1:3: expected `.`, `=` or end of input, found `1`");
    assert_eq!(refusal(Ahead::far().parse("a:b;")), "1:4: expected `!` or `?`, found `;`");
    assert_eq!(refusal(Ahead::far().parse("a!")), "1:2: expected `:` or `;`, found `!`");
}

#[test]
fn a_prefix_takes_the_rival_that_can_stop() {
    assert_eq!(Ahead::field().parse_prefix("a 1"), Ok(("positional", " 1")));
}

#[test]
fn greedy_gives_else_to_the_nearest_if() {
    assert_eq!(Ahead::statement().parse("if a if b c else d").unwrap(), r#"(a (b c Some("d")) None)"#);
}

grammar! {
    #[tooling]
    grammar Soft;
    skip " ";
    token NAME = r"[a-z]+";
    contextual "match", "async";

    pub all: Vec<&'static str> ::= (statement ";")*;
    #[lookahead(3)]
    statement: &'static str ::= "match" call ":" => { "match" } | call ("=" call)? => { "other" };
    call ::= NAME ("(" ")")? | "(" call ")";
    #[lookahead(2)]
    pub function: (bool, &str) ::= a:"async"? n:NAME "(" ")" => { (a.is_some(), n) };
}

#[test]
fn a_soft_keyword_is_a_name_where_later_tokens_rule_it_out() {
    let input = "match x:; match = x; match; match(); match (x):; match match:;";
    assert_eq!(Soft::all().parse(input), Ok(vec!["match", "other", "other", "other", "match", "match"]));
    assert_eq!(Soft::all().tree(input).errors(), []);
    assert_eq!(Soft::all().parse("match )").unwrap_err().expected(), ["NAME", "`(`", "`;`", "`=`"]);
    assert_eq!(Soft::all().complete("match ", 6), ["NAME", "`(`", "`;`", "`=`"]);
    assert_eq!(
        ["async()", "async async()"].map(|input| Soft::function().parse(input).unwrap()),
        [(false, "async"), (true, "async")]
    );
}

#[test]
fn lookahead_follows_two_calls_that_end_a_rule_alike() {
    grammar! {
        grammar Signs;
        #[lookahead(3)] pub s: u8 ::= neg ":" => { 1 } | "-" "x" "!" => { 2 };
        neg ::= "-" neg | atom;
        atom ::= "x";
    }
    assert_eq!(["-x:", "--x:", "x:", "-x!"].map(|input| Signs::s().parse(input)), [1, 1, 1, 2].map(Ok));
}

grammar! {
    grammar Later;
    skip " ";
    token NAME = r"[a-z]+";
    contextual "match";

    #[lookahead(3)]
    pub line: &'static str ::= "@" "match" ":" => { "keyword" } | "@" NAME "=" => { "name" };
    #[lookahead(2)]
    pub first: u8 ::= "match"? NAME "=" => { 1 } | "match"? "(" => { 2 };
    #[lookahead(3)]
    pub second: u8 ::= "@" "match"? NAME "=" => { 1 } | "@" "match"? "(" => { 2 };
    #[lookahead(*)]
    pub proved: u8 ::= "match"? NAME "=" => { 1 } | "match"? "(" => { 2 };
    #[ordered]
    pub ordered: u8 ::= NAME => { 1 } | "match" "!"? => { 2 };
}

#[test]
fn a_soft_keyword_may_be_a_name_further_ahead() {
    assert_eq!(
        ["@match:", "@match=", "@a="].map(|input| Later::line().parse(input).unwrap()),
        ["keyword", "name", "name"]
    );
}

#[test]
fn a_rival_that_can_read_a_soft_keyword_in_both_ways_does() {
    for (input, branch) in [("match =", 1), ("match match =", 1), ("match (", 2)] {
        assert_eq!(Later::first().parse(input), Ok(branch));
        assert_eq!(Later::second().parse(&format!("@{input}")), Ok(branch));
        assert_eq!(Later::proved().parse(input), Ok(branch));
    }
}

#[test]
fn under_ordered_an_earlier_name_wins_over_a_soft_keyword() {
    assert_eq!(["match", "match!"].map(|input| Later::ordered().parse(input).unwrap()), [1, 2]);
}
