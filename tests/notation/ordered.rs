//! `#[ordered]`: the first way with which the rest of the input can be parsed.

use crate::refusal;
use grammar_runtime::{grammar, ErrorKind};

grammar! {
    #[ordered]
    #[tooling]
    grammar First;
    skip " ";
    token N = r"[x-z]+";

    pub longer: u8 ::= n:("a" => { 1 } | "a" "b" => { 2 }) "c" => { n };

    pub member: (Vec<&str>, &str) ::= path "." N;
    pub whole: Vec<&str> ::= path;
    path: Vec<&str> ::= N+ % ".";

    pub twice: u8 ::= N N => { 1 } | N+ => { 2 } | N N N => { 3 };
    pub halves: (usize, usize) ::= a:N* b:N+ => { (a.len(), b.len()) };

    pub statement: String ::= "if" t:statement e:("else" statement)? => { format!("({t} {e:?})") } | n:N => { n.to_owned() };
    pub with_else: String ::= statement "else" "!";

    pub palindrome ::= "a" palindrome "a" | "b" palindrome "b" | "";
}

#[test]
fn an_earlier_alternative_that_leads_nowhere_is_passed_over() {
    assert_eq!(["a c", "a b c"].map(|input| First::longer().parse(input).unwrap()), [1, 2]);
    assert_eq!(refusal(First::longer().parse("a x")), "1:3: expected `b` or `c`, found `x`");
}

#[test]
fn the_way_depends_on_the_caller() {
    assert_eq!(First::member().parse("x.y.z"), Ok((vec!["x", "y"], "z")));
    assert_eq!(First::whole().parse("x.y.z"), Ok(vec!["x", "y", "z"]));
    assert_eq!(refusal(First::member().parse("x")), "1:2: expected `.`, found end of input");
}

#[test]
fn of_two_readings_the_earlier_wins() {
    assert_eq!(["x", "x y", "x y z"].map(|input| First::twice().parse(input).unwrap()), [2, 1, 2]);
    assert_eq!(First::halves().parse("x y z x y z x"), Ok((6, 1)));
}

#[test]
fn else_goes_to_the_nearest_if_unless_the_caller_needs_it() {
    assert_eq!(First::statement().parse("if if x else y").unwrap(), r#"((x Some("y")) None)"#);
    assert_eq!(First::with_else().parse("if if x else y else !").unwrap(), r#"((x Some("y")) None)"#);
}

#[test]
fn input_that_keeps_many_ways_open_meets_the_budget() {
    assert_eq!(First::palindrome().parse("abbaabba"), Ok(()));
    let input = "a".repeat(20_000);
    let error = First::palindrome().max_lookahead(10).parse(&input).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooMuchLookahead);
    assert_eq!(
        error.to_string(),
        "1:2: looking ahead takes more than 10 steps for each token; `max_lookahead` raises the limit"
    );
    assert_eq!(First::palindrome().max_lookahead(10).recover(&input).1, std::slice::from_ref(&error));
    assert_eq!(First::palindrome().max_lookahead(10).tree(&input).errors(), [error]);
}

grammar! {
    grammar Counted(log: &mut Vec<String>, types: &[&str]);
    skip " ";
    token N = r"[a-z]+";

    #[ordered]
    pub statement: &'static str ::= t:N if { types.contains(&t) } "*"+ name ";" => { "declaration" }
        | name ("*"+ name)* ";" => { "product" }
        | name "*"+ checked "!" => { "checked" }
        | name "*"+ N "!" => { "other" };
    name ::= n:N => { log.push(n.to_owned()) };
    checked ::= n:N if { n.len() == 1 };
}

#[test]
fn actions_run_once_and_guards_count_on_the_way() {
    let mut log = Vec::new();
    let kinds = ["t*****a;", "u*****b;", "c*****d!", "e*****ff!"]
        .map(|input| Counted::statement(&mut log, &["t"]).parse(input).unwrap());
    assert_eq!(kinds, ["declaration", "product", "checked", "other"]);
    assert_eq!(log, ["a", "u", "b", "c", "e"]);
}

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Word,
    Dot,
    Bang,
}

grammar! {
    #[input(Token)]
    #[ordered]
    grammar Own;
    token WORD = Token::Word;
    token DOT = Token::Dot;
    token BANG = Token::Bang;

    pub words: (usize, usize) ::= a:WORD* b:WORD+ DOT => { (a.len(), b.len()) } | a:WORD+ BANG => { (0, a.len()) };
}

#[test]
fn a_search_reads_the_users_own_tokens() {
    let tokens = |last| std::iter::repeat(Token::Word).take(100).chain([last]);
    assert_eq!(Own::words().parse(&tokens(Token::Dot).collect::<Vec<_>>()), Ok((99, 1)));
    assert_eq!(Own::words().parse(tokens(Token::Bang).map(|token| (Ok::<_, ()>(token), 0..0))), Ok((0, 100)));
    assert_eq!(
        Own::words().parse(&tokens(Token::Word).collect::<Vec<_>>()).unwrap_err().expected(),
        ["BANG", "DOT", "WORD"]
    );
}

grammar! {
    #[ordered]
    grammar Levels;
    skip " ";

    pub line: String ::= e ("+" "!")?;
    e: String ::= #[nonassoc(1)] a:e "<" b:e => { format!("({a}<{b})") } | #[left(2)] a:e "+" b:e => { format!("({a}+{b})") }
        | "x" => { "x".into() } | "x" "x" => { "xx".into() };
}

#[test]
fn a_search_keeps_to_the_levels_of_operators() {
    assert_eq!(Levels::line().parse("x < x x + x + x + !").unwrap(), "(x<((xx+x)+x))");
    assert_eq!(
        refusal(Levels::line().parse("x < x + x < x")),
        "1:11: expected `+`, `x` or end of input, found `<`, an operator that cannot be chained"
    );
}
