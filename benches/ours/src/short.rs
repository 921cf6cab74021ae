//! Wrapping integer arithmetic with `+`, `-`, `*` and parentheses.

use bench_common::short::{number, Number};
use grammar_runtime::{grammar, ParseError};

/// Evaluates an expression.
pub fn parse(text: &str) -> Result<Number, ParseError> {
    Calculator::expr().parse(text)
}

grammar! {
    grammar Calculator;

    skip r" +";
    #[label("a number")]
    token NUMBER: Number = t:r"[0-9]+" => { number(t.as_bytes()) };

    pub expr: Number ::= #[left(1)] a:expr "+" b:expr => { a + b }
        | #[left(1)] a:expr "-" b:expr => { a - b }
        | #[left(2)] a:expr "*" b:expr => { a * b }
        | NUMBER
        | "(" expr ")";
}
