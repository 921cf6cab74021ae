//! nom on complete bytes, choosing a value by its first byte, with `()` as the error.

use bench_common::sink::Sink;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{all_consuming, opt, recognize};
use nom::multi::{many0_count, separated_list0};
use nom::sequence::{delimited, preceded, terminated};
use nom::Parser;

use super::{is_blank, is_unescaped};

type Result<'a, T> = nom::IResult<&'a [u8], T, ()>;

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    let (_, value) =
        all_consuming(preceded(blanks, |input| value(input, sink))).parse_complete(text.as_bytes()).ok()?;
    Some(value)
}

/// A value and the blanks after it.
fn value<'a, S: Sink<'a>>(input: &'a [u8], sink: S) -> Result<'a, S::Value> {
    let (rest, value) = match input.first() {
        Some(b'"') => string.map(|token| sink.string(token)).parse_complete(input),
        Some(b'[') => array(input, sink),
        Some(b'{') => object(input, sink),
        Some(b'n') => tag("null").map(|_| sink.null()).parse_complete(input),
        Some(b't') => tag("true").map(|_| sink.boolean(true)).parse_complete(input),
        Some(b'f') => tag("false").map(|_| sink.boolean(false)).parse_complete(input),
        _ => number.map(|token| sink.number(token)).parse_complete(input),
    }?;
    Ok((blanks(rest)?.0, value))
}

fn array<'a, S: Sink<'a>>(input: &'a [u8], sink: S) -> Result<'a, S::Value> {
    let items = separated_list0((char(','), blanks), |input| value(input, sink));
    delimited((char('['), blanks), items, char(']')).map(|items| sink.array(items)).parse_complete(input)
}

fn object<'a, S: Sink<'a>>(input: &'a [u8], sink: S) -> Result<'a, S::Value> {
    let key = terminated(string, (blanks, char(':'), blanks)).map(|token| sink.key(token));
    let members = separated_list0((char(','), blanks), (key, |input| value(input, sink)));
    delimited((char('{'), blanks), members, char('}')).map(|members| sink.object(members)).parse_complete(input)
}

#[inline]
fn string(input: &[u8]) -> Result<'_, &[u8]> {
    let plain = || take_while(is_unescaped);
    let unicode = terminated(char('u'), take_while_m_n(4, 4, |byte: u8| byte.is_ascii_hexdigit()));
    let escape = (char('\\'), alt((one_of(&br#""\/bfnrt"#[..]), unicode)));
    recognize((char('"'), plain(), many0_count((escape, plain())), char('"'))).parse_complete(input)
}

#[inline]
fn number(input: &[u8]) -> Result<'_, &[u8]> {
    let exponent = (alt((char('e'), char('E'))), opt(alt((char('+'), char('-')))), digit1);
    recognize((opt(char('-')), alt((tag("0"), digit1)), opt((char('.'), digit1)), opt(exponent))).parse_complete(input)
}

#[inline]
fn blanks(input: &[u8]) -> Result<'_, &[u8]> {
    take_while(is_blank).parse_complete(input)
}
