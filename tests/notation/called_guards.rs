//! A guard at the start of a called rule counts at the caller's decision.

use grammar_runtime::grammar;
use std::cell::Cell;

grammar! {
    #[tooling]
    grammar C<'t>(types: &'t [&'t str]);
    skip " ";
    token N = r"[a-z]+";

    pub statement: u8 ::= ty "*"* N => { 1 } | N ("*" N)* => { 2 };
    pub chained: u8 ::= declaration => { 1 } | "int" "(" => { 0 } | n:N if { n == "own" } => { 3 } | N "*" N => { 2 };
    pub list: usize ::= all:ty* N => { all.len() };
    pub file: Vec<u8> ::= (statement ";")*;
    declaration ::= specifier+ "*" N;
    specifier ::= "const" | ty | t:N if { t.ends_with('t') };
    ty ::= t:N if { types.contains(&t) };
}

const TYPES: &[&str] = &["size"];

#[test]
fn it_settles_the_callers_conflict() {
    assert_eq!(["size * * n", "a * b * c"].map(|input| C::statement(TYPES).parse(input).unwrap()), [1, 2]);
    assert_eq!(C::list(TYPES).parse("size size n"), Ok(2));
}

#[test]
fn it_counts_through_a_chain_of_calls_and_among_several_guards() {
    let inputs = ["size * n", "const point * n", "point * n", "own", "a * b"];
    assert_eq!(inputs.map(|input| C::chained(TYPES).parse(input).unwrap()), [1, 1, 1, 3, 2]);
}

#[test]
fn the_tools_ask_it_too() {
    let input = "a * b; size * * ; size c; d * e;";
    let (value, errors) = C::file(TYPES).recover(input);
    assert_eq!((value, errors.len()), (Some(vec![2, 1, 2]), 1));
    assert_eq!(C::file(TYPES).tree(input).errors().len(), 1);
    assert_eq!(C::file(TYPES).complete("size * ", 7), ["N", "`*`"]);
    assert_eq!(C::file(TYPES).complete("a * ", 4), ["N"]);
}

grammar! {
    grammar Scoped<'t>(types: &'t mut Vec<String>, asked: &'t Cell<u32>);
    skip " ";
    token N = r"[a-z]+";

    pub unit: Vec<u8> ::= ("typedef" n:N => { types.push(n.to_owned()); 0 } | "1" plain | "2" ordered | "3" proved | "4" alone)* % ";";
    plain: u8 ::= ty "*" N => { 1 } | N "*" N => { 2 };
    #[ordered]
    ordered: u8 ::= ty "*"+ N => { 1 } | N "*"+ N "!"? => { 2 };
    #[lookahead(*)]
    proved: u8 ::= ty "*"+ N => { 1 } | N "*"+ N "!"? => { 2 };
    alone: u8 ::= ty => { 1 } | "*" => { 2 };
    ty ::= t:N if { asked.set(asked.get() + 1); types.iter().any(|known| known == t) };
}

fn run(input: &str) -> (Vec<u8>, u32) {
    let asked = Cell::new(0);
    (Scoped::unit(&mut Vec::new(), &asked).parse(input).unwrap(), asked.get())
}

#[test]
fn it_runs_again_in_its_own_rule_and_is_asked_only_where_it_is_needed() {
    assert_eq!(run("1 a * b"), (vec![2], 1));
    assert_eq!(run("typedef a; 1 a * b"), (vec![0, 1], 2));
    assert_eq!(run("typedef a; 4 a"), (vec![0, 1], 1));
}

#[test]
fn before_a_search_it_is_one_more_condition() {
    for rule in ["2", "3"] {
        for stars in ["*", "* * * * *"] {
            let input = format!("{rule} a {stars} b; typedef a; {rule} a {stars} b; {rule} a {stars} b !");
            assert_eq!(run(&input).0, [2, 0, 1, 2]);
        }
    }
}
