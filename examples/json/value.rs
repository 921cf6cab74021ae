//! A JSON value, and the decoding of its strings.

use std::borrow::Cow;

/// A value. A string without escapes is a slice of the input.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    /// The nearest `f64`, which beyond 1.8e308 is infinite.
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    /// In the order written, with any repeated name kept.
    Object(Vec<Member<'a>>),
}

/// A name and its value.
pub type Member<'a> = (Cow<'a, str>, Value<'a>);

/// Decodes the text between the quotes of a string that the grammar has accepted.
///
/// The RFC allows half of a surrogate pair on its own. A Rust string cannot hold that, so it becomes U+FFFD.
pub fn unescape(mut rest: &str) -> Cow<'_, str> {
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut text = String::with_capacity(rest.len());
    while let Some(at) = rest.find('\\') {
        text.push_str(&rest[..at]);
        rest = &rest[at..];
        let units = std::iter::from_fn(|| escape(&mut rest));
        text.extend(char::decode_utf16(units).map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)));
    }
    Cow::Owned(text + rest)
}

/// Takes an escape off the front of `rest`, if it starts with one, as a UTF-16 code unit.
fn escape(rest: &mut &str) -> Option<u16> {
    let (unit, length) = match rest.strip_prefix('\\')?.as_bytes()[0] {
        b'u' => (u16::from_str_radix(&rest[2..6], 16).expect("the token has four hex digits here"), 6),
        b'b' => (0x08, 2),
        b't' => (0x09, 2),
        b'n' => (0x0A, 2),
        b'f' => (0x0C, 2),
        b'r' => (0x0D, 2),
        itself => (itself.into(), 2),
    };
    *rest = &rest[length..];
    Some(unit)
}
