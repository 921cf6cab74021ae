//! Parsers that match in one way at most.

use super::{deferred::Deferred, Input, IntoParser, Parser, Tokens, Value};
use crate::all_parses::Results;
use alloc::{collections::BTreeSet, format, string::String};
use core::fmt::{Debug, Display};
use std::sync::{Mutex, PoisonError};

/// Matches `text`, and gives it. Beside another parser, a plain `&str` does the same.
///
/// ```
/// # use grammar_runtime::combinators::literal;
/// assert_eq!((literal("in") | "int").parse_prefixes("into"), Ok(vec![("int", "o"), ("in", "to")]));
/// ```
#[inline]
pub fn literal<'a>(text: &str) -> Parser<'a, str, &'a str> {
    let text = String::from(text);
    atom(quoted(&text), move |rest: &'a str| rest.starts_with(&text).then(|| (text.len(), &rest[..text.len()])))
}

/// Matches `c`, and gives it. Beside another parser, a plain `char` does the same.
#[inline]
pub fn character<'a>(c: char) -> Parser<'a, str, char> {
    char_if(quoted(c), move |next| next == c)
}

/// Matches one character that passes `test`. Errors call it `name`.
///
/// ```
/// # use grammar_runtime::combinators::char_if;
/// let digit = char_if("a digit", |c| c.is_ascii_digit());
/// assert_eq!(digit.parse_all("x").unwrap_err().to_string(), "1:1: expected a digit, found `x`");
/// ```
pub fn char_if<'a>(name: &'static str, test: impl Fn(char) -> bool + 'a) -> Parser<'a, str, char> {
    atom(name, move |rest: &str| rest.chars().next().filter(|&c| test(c)).map(|c| (c.len_utf8(), c)))
}

/// Matches these bytes, and gives them. Beside another parser, a plain `b"…"` does the same.
#[inline]
pub fn bytes<'a>(bytes: &[u8]) -> Parser<'a, [u8], &'a [u8]> {
    let bytes = bytes.to_vec();
    let name = quoted(bytes.escape_ascii());
    atom(name, move |rest: &'a [u8]| rest.starts_with(&bytes).then(|| (bytes.len(), &rest[..bytes.len()])))
}

/// Matches one byte that passes `test`. Errors call it `name`.
pub fn byte_if<'a>(name: &'static str, test: impl Fn(u8) -> bool + 'a) -> Parser<'a, [u8], u8> {
    atom(name, move |rest: &[u8]| rest.first().filter(|&&byte| test(byte)).map(|&byte| (1, byte)))
}

/// Matches one token from which `extract` gets a value. Errors call it `name`.
///
/// ```
/// # use grammar_runtime::combinators::token;
/// #[derive(Debug, PartialEq)]
/// enum Token { Number(i64), Plus }
///
/// let input = [Token::Number(7), Token::Plus];
/// let number = token("a number", |token| match token {
///     Token::Number(n) => Some(*n),
///     _ => None,
/// });
/// assert_eq!(number.parse_prefixes(&input), Ok(vec![(7, &input[1..])]));
/// ```
pub fn token<'a, K: Debug, T: Value<'a>>(
    name: &'static str,
    extract: impl Fn(&'a K) -> Option<T> + 'a,
) -> Parser<'a, Tokens<K>, T> {
    atom(name, move |rest: &'a [K]| Some((1, extract(rest.first()?)?)))
}

/// Matches one token that passes `test`, and gives it. Errors call it `name`.
pub fn token_if<'a, K: Debug + PartialEq>(
    name: &'static str,
    test: impl Fn(&K) -> bool + 'a,
) -> Parser<'a, Tokens<K>, &'a K> {
    token(name, move |token| test(token).then_some(token))
}

/// Always matches, and consumes nothing.
pub fn empty<'a, I: Input + ?Sized + 'a>() -> Parser<'a, I, ()> {
    Parser::new(|_, at| Ok(Results::one(at, Deferred::ready(()))))
}

/// `scan` gives the length and the value of a match at the start of its argument.
pub(super) fn atom<'a, I: Input + ?Sized + 'a, T: Value<'a>>(
    name: &'static str,
    scan: impl Fn(&'a I::Slice) -> Option<(usize, T)> + 'a,
) -> Parser<'a, I, T> {
    Parser::new(move |session, at| match scan(I::rest(session.input, at)) {
        Some((length, value)) => Ok(Results::one(at + length, Deferred::ready(value))),
        None => {
            session.run.farthest.expect(at, name);
            Ok(Results::none())
        }
    })
}

/// A literal's name in errors. Those are `'static`, so each distinct one is kept for the life of the program.
fn quoted(literal: impl Display) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let name = format!("`{literal}`");
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.get(name.as_str()).copied().unwrap_or_else(|| {
        let name: &str = name.leak();
        names.insert(name);
        name
    })
}

impl<'a> IntoParser<'a, str> for &str {
    type Value = &'a str;

    #[inline]
    fn into_parser(self) -> Parser<'a, str, &'a str> {
        literal(self)
    }
}

impl<'a> IntoParser<'a, str> for char {
    type Value = char;

    #[inline]
    fn into_parser(self) -> Parser<'a, str, char> {
        character(self)
    }
}

impl<'a, const N: usize> IntoParser<'a, [u8]> for &[u8; N] {
    type Value = &'a [u8];

    fn into_parser(self) -> Parser<'a, [u8], &'a [u8]> {
        bytes(self)
    }
}
