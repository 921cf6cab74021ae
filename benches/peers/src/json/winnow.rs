//! winnow as its performance page advises: bytes, `dispatch!`, runs of plain characters, and a zero-sized error.

use bench_common::sink::Sink;
use winnow::ascii::digit1;
use winnow::combinator::{dispatch, empty, fail, opt, peek, separated, terminated};
use winnow::error::EmptyError;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};
use winnow::Parser;

use super::{is_blank, is_unescaped};

type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    let input = &mut text.as_bytes();
    blanks(input).ok()?;
    value(input, sink).ok().filter(|_| input.is_empty())
}

/// A value and the blanks after it.
fn value<'a, S: Sink<'a>>(input: &mut &'a [u8], sink: S) -> Result<S::Value> {
    let value = dispatch! { peek(any);
        b'"' => string.take().map(|token| sink.string(token)),
        b'-' | b'0'..=b'9' => number.take().map(|token| sink.number(token)),
        b'[' => |input: &mut &'a [u8]| array(input, sink),
        b'{' => |input: &mut &'a [u8]| object(input, sink),
        b'n' => b"null".map(|_| sink.null()),
        b't' => b"true".map(|_| sink.boolean(true)),
        b'f' => b"false".map(|_| sink.boolean(false)),
        _ => fail,
    };
    terminated(value, blanks).parse_next(input)
}

fn array<'a, S: Sink<'a>>(input: &mut &'a [u8], sink: S) -> Result<S::Value> {
    (b'[', blanks).parse_next(input)?;
    let items = separated(0.., |input: &mut &'a [u8]| value(input, sink), (b',', blanks));
    terminated(items, b']').parse_next(input).map(|items| sink.array(items))
}

fn object<'a, S: Sink<'a>>(input: &mut &'a [u8], sink: S) -> Result<S::Value> {
    (b'{', blanks).parse_next(input)?;
    let member = |input: &mut &'a [u8]| {
        let key = terminated(string.take(), (blanks, b':', blanks)).parse_next(input)?;
        Ok((sink.key(key), value(input, sink)?))
    };
    terminated(separated(0.., member, (b',', blanks)), b'}').parse_next(input).map(|members| sink.object(members))
}

#[inline]
fn string(input: &mut &[u8]) -> Result<()> {
    b'"'.parse_next(input)?;
    loop {
        take_while(0.., is_unescaped).parse_next(input)?;
        match any(input)? {
            b'"' => return Ok(()),
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
    }
}

fn escape(input: &mut &[u8]) -> Result<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

#[inline]
fn number(input: &mut &[u8]) -> Result<()> {
    let whole = dispatch! { any;
        b'0' => empty,
        b'1'..=b'9' => take_while(0.., AsChar::is_dec_digit).void(),
        _ => fail,
    };
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    (opt(b'-'), whole, opt((b'.', digit1).void()), opt(exponent.void())).void().parse_next(input)
}

#[inline]
fn blanks(input: &mut &[u8]) -> Result<()> {
    take_while(0.., is_blank).void().parse_next(input)
}
