//! chumsky set up for speed: bytes, the zero-sized default error, no boxing and no stack growth.
//!
//! Classes of bytes use `select!`, which is much faster than `any().filter(..)`.

use bench_common::sink::Sink;
use chumsky::prelude::*;

use super::{is_blank, is_unescaped};

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    blanks().ignore_then(value(sink)).parse(text.as_bytes()).into_output()
}

/// A value and the blanks after it.
fn value<'a, S: Sink<'a>>(sink: S) -> impl Parser<'a, &'a [u8], S::Value> {
    recursive(|value| {
        let mark = |byte: u8| just(byte).then(blanks());
        let key = string().map(move |token| sink.key(token)).then_ignore(blanks()).then_ignore(mark(b':'));
        let members = key.then(value.clone()).separated_by(mark(b',')).collect();
        let items = value.separated_by(mark(b',')).collect();
        choice((
            string().map(move |token| sink.string(token)),
            number().map(move |token| sink.number(token)),
            members.delimited_by(mark(b'{'), just(b'}')).map(move |members| sink.object(members)),
            items.delimited_by(mark(b'['), just(b']')).map(move |items| sink.array(items)),
            just(b"null").map(move |_| sink.null()),
            just(b"true").map(move |_| sink.boolean(true)),
            just(b"false").map(move |_| sink.boolean(false)),
        ))
        .then_ignore(blanks())
    })
}

fn string<'a>() -> impl Parser<'a, &'a [u8], &'a [u8]> + Copy {
    let plain = select! { byte if is_unescaped(byte) => () }.repeated();
    let unicode = just(b'u').then_ignore(any().filter(u8::is_ascii_hexdigit).repeated().exactly(4));
    let escape = just(b'\\').then(one_of(br#""\/bfnrt"#).or(unicode));
    just(b'"').then(plain).then(escape.then(plain).repeated()).then(just(b'"')).to_slice()
}

fn number<'a>() -> impl Parser<'a, &'a [u8], &'a [u8]> + Copy {
    let digit = select! { byte @ b'0'..=b'9' => byte };
    let digits = digit.then_ignore(digit.repeated());
    let fraction = just(b'.').then(digits);
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits);
    just(b'-').or_not().then(just(b'0').or(digits)).then(fraction.or_not()).then(exponent.or_not()).to_slice()
}

fn blanks<'a>() -> impl Parser<'a, &'a [u8], ()> + Copy {
    select! { byte if is_blank(byte) => () }.repeated()
}
