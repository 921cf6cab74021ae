//! What is said when there is no parse.

use super::textbook::Calculator;
use grammar_runtime::{grammar, ErrorKind};
use std::{error::Error, num::ParseIntError};

#[test]
fn the_expected_set_is_exact_and_not_follow() {
    let message = |input| Calculator::e().parse_all(input).unwrap_err().to_string();
    assert_eq!(message("1+(2]"), "1:5: expected `)`, `*`, `+` or `-`, found `]`");
    assert_eq!(message("1+2)"), "1:4: expected `*`, `+`, `-` or end of input, found `)`");
    assert_eq!(message("1+"), "1:3: expected NUM or `(`, found end of input");
    assert_eq!(Calculator::e().parse_prefixes("(1").unwrap_err().expected(), ["`)`", "`*`", "`+`", "`-`"]);
}

grammar! {
    #[all_parses]
    grammar Sizes;
    skip r"\s+";
    token DIGITS = r"[0-9]+";
    token NAME = r"[a-z]+";

    pub size: &'static str ::= byte => { "byte" } | word "!"? => { "word" };
    pub bytes: Vec<u8> ::= byte*;
    pub setting ::= "let" NAME "=" value;
    #[label("a value")] value ::= byte => {} | "[" value* "]" => {};
    byte: u8 ::= t:DIGITS => try { t.parse() };
    word: u16 ::= t:DIGITS => try { t.parse() };
}

#[test]
fn a_failing_action_drops_only_its_own_parse() {
    assert_eq!(Sizes::size().parse_all("200"), Ok(vec!["byte", "word"]));
    assert_eq!(Sizes::size().parse_all("300"), Ok(vec!["word"]));
}

#[test]
fn a_failing_action_is_the_error_unless_another_parse_got_farther() {
    for input in ["1 300 2", "1 300 ?"] {
        let error = Sizes::bytes().parse_all(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 2..5));
        assert!(error.source().unwrap().is::<ParseIntError>());
    }
    assert_eq!(Sizes::size().parse_all("300!!").unwrap_err().expected(), ["end of input"]);
}

#[test]
fn labels_and_reserved_words() {
    let message = |input| Sizes::setting().parse_all(input).unwrap_err().to_string();
    assert_eq!(message("let a =\n b"), "2:2: expected a value, found `b`");
    assert_eq!(message("let a = [1"), "1:11: expected `]` or a value, found end of input");
    assert_eq!(message("let let"), "1:5: expected NAME, found `let`, which is a reserved word");
}
