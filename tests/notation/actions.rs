use grammar_runtime::{grammar, ErrorKind};
use std::{error::Error, num::ParseIntError};

grammar! {
    grammar Fallible;
    skip r"\s+";
    token DIGITS = r"[0-9]+";

    pub byte: u8 ::= t:DIGITS => try { t.parse() };
    pub only_ok: u8 ::= "!" => try { Ok(1) };
    pub asks: f64 ::= a:DIGITS "/" b:DIGITS => try { Ok(f64::from(a.parse::<u8>()?) / b.parse::<f64>()?) };
    pub text: u8 ::= "!" => try { Err("no") } | "?" => try { Err(format!("not {}", 1)) } | "." => try { Err("boxed".into()) };
    pub early: u8 ::= n:byte => try { if n == 0 { return Err("zero"); } Ok(n) };
    pub returns: Vec<u8> ::= (n:byte => { if n > 9 { return 9; } n })*;
    pub optional: Option<u8> ::= a:byte b:byte => { a.checked_add(b)?.checked_mul(2) };
}

#[test]
fn a_failed_try_action_has_its_span_and_its_own_error() {
    let error = Fallible::byte().parse("300").unwrap_err();
    assert_eq!((error.span(), error.kind()), (0..3, ErrorKind::Action));
    assert!(error.source().is_some_and(<dyn Error>::is::<ParseIntError>));
    assert_eq!(Fallible::asks().parse(" 256 / 2 ").unwrap_err().span(), 1..8);
}

#[test]
fn a_try_action_takes_any_error_or_none() {
    assert_eq!(Fallible::only_ok().parse("!"), Ok(1));
    assert_eq!(Fallible::asks().parse("1/2"), Ok(0.5));
    let messages = ["!", "?", "."].map(|input| crate::refusal(Fallible::text().parse(input)));
    assert_eq!(messages, ["1:1: no", "1:1: not 1", "1:1: boxed"]);
}

#[test]
fn return_and_the_question_mark_leave_only_the_action() {
    assert_eq!(crate::refusal(Fallible::early().parse("0")), "1:1: zero");
    assert_eq!(Fallible::returns().parse("1 20 3"), Ok(vec![1, 9, 3]));
    assert_eq!(Fallible::optional().parse("200 200"), Ok(None));
}

grammar! {
    grammar Logged(log: &mut Vec<String>);
    skip r"\s+";
    token NAME = t:r"[a-z]+" => { log.push(format!("token {t}")); t };
    pub list ::= (n:NAME => { log.push(format!("item {n}")) })+ % "," => { log.push("list".into()) };
}

#[test]
fn actions_run_once_left_to_right_and_only_for_what_is_consumed() {
    let mut log = Vec::new();
    assert_eq!(Logged::list(&mut log).parse_prefix("a, b c"), Ok(((), " c")));
    assert_eq!(log, ["token a", "item a", "token b", "item b", "list"]);
}

#[test]
fn a_group_that_ends_in_recursion_shares_names_with_the_action_around_it() {
    grammar! {
        grammar Shared;
        token NAME: String = t:r"[a-z]" => { t.to_owned() };
        pub owned: String ::= n:NAME rest:("," r:owned => { r + &n })? => { n + &rest.unwrap_or_default() };
        pub counted: u32 ::= mut n:(NAME => { 1 }) ("," r:counted => { n += r })? => { n };
    }
    assert_eq!(Shared::owned().parse("a,b,c").unwrap(), "abcba");
    assert_eq!(Shared::counted().parse("a,b,c"), Ok(3));
}

#[test]
fn a_group_that_is_the_rules_value_coerces_to_its_type() {
    grammar! {
        grammar Coerced;
        token NAME = r"[a-z]+";
        pub slice: &'static [u8] ::= ("+" => { &[1] } | "-" => { &[1, 2] });
        pub boxed: Box<dyn ToString> ::= "(" (n:NAME => { Box::new(n.len()) } | ("!" => try { Ok(Box::new('!')) } | boxed)) ")";
    }
    assert_eq!(Coerced::slice().parse("-"), Ok(&[1, 2][..]));
    assert_eq!(["(ab)", "((!))"].map(|input| Coerced::boxed().parse(input).unwrap().to_string()), ["2", "!"]);
}
