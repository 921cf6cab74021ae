//! winnow on bytes, with `dispatch!` and plain loops, so that it never backtracks. The error is its usual one.

use bench_common::short::{number, Number};
use winnow::ascii::digit1;
use winnow::combinator::{delimited, dispatch, fail, opt, peek, preceded, terminated};
use winnow::error::{ContextError, ParseError, StrContext, StrContextValue};
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};

/// Evaluates an expression.
pub fn parse(text: &str) -> Result<Number, ParseError<&[u8], ContextError>> {
    preceded(blanks, sum).parse(text.as_bytes())
}

fn sum(input: &mut &[u8]) -> Result<Number> {
    let mut value = product(input)?;
    while let Some(sign) = opt(terminated(one_of([b'+', b'-']), blanks)).parse_next(input)? {
        let term = product(input)?;
        value = if sign == b'+' { value + term } else { value - term };
    }
    Ok(value)
}

#[inline]
fn product(input: &mut &[u8]) -> Result<Number> {
    let mut value = factor(input)?;
    while opt((b'*', blanks)).parse_next(input)?.is_some() {
        value *= factor(input)?;
    }
    Ok(value)
}

#[inline]
fn factor(input: &mut &[u8]) -> Result<Number> {
    let expected = |what| StrContext::Expected(StrContextValue::Description(what));
    let factor = dispatch! { peek(opt(any));
        Some(b'0'..=b'9') => digit1.map(number),
        Some(b'(') => delimited((b'(', blanks), sum, b')'.context(expected("an operator or `)`"))),
        _ => fail.context(expected("a number or `(`")),
    };
    terminated(factor, blanks).parse_next(input)
}

#[inline]
fn blanks(input: &mut &[u8]) -> Result<()> {
    take_while(0.., b' ').void().parse_next(input)
}
