//! A calculator that is not LL(1): its alternatives start alike, and it recurses to the right.

use grammar_runtime::{grammar, ParseError};

/// Every value of an expression.
pub fn parse_all(text: &str) -> Result<Vec<f64>, ParseError> {
    Calculator::expr().parse_all(text)
}

grammar! {
    #[all_parses]
    grammar Calculator;

    token NUMBER: f64 = t:r"[0-9]+" => try { t.parse() };

    pub expr: f64 ::= a:term "+" b:expr => { a + b } | a:term "-" b:expr => { a - b } | term;
    term: f64 ::= a:factor "*" b:term => { a * b } | factor;
    factor: f64 ::= "(" expr ")" | NUMBER;
}
