//! peg on bytes, with `precedence!`.

use bench_common::short::{number, Number};
use peg::error::ParseError;

/// Evaluates an expression.
pub fn parse(text: &str) -> Result<Number, ParseError<usize>> {
    calculator::input(text.as_bytes())
}

peg::parser! {
    grammar calculator() for [u8] {
        pub rule input() -> Number = _ v:expr() { v }

        rule expr() -> Number = precedence! {
            a:(@) "+" _ b:@ { a + b }
            a:(@) "-" _ b:@ { a - b }
            --
            a:(@) "*" _ b:@ { a * b }
            --
            digits:$(quiet!{ [b'0'..=b'9']+ } / expected!("a number")) _ { number(digits) }
            "(" _ v:expr() ")" _ { v }
        }

        rule _ = quiet!{ " "* }
    }
}
