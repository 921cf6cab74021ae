//! Lets one JSON parser be compiled twice, to count values and to build them.
//!
//! Tokens arrive as bytes, because most peers are fastest on bytes. Nobody validates UTF-8 a second time.

use std::borrow::Cow;
use std::cell::Cell;

use crate::json::{decode_number, decode_string, Member, Value};

/// What a JSON parser makes of the pieces it recognises. Each token is a validated part of the input.
pub trait Sink<'a>: Copy + 'a {
    type Key: 'a;
    type Value: 'a;

    fn null(self) -> Self::Value;
    fn boolean(self, value: bool) -> Self::Value;
    fn number(self, token: &[u8]) -> Self::Value;
    fn string(self, token: &[u8]) -> Self::Value;
    fn key(self, token: &[u8]) -> Self::Key;
    fn array(self, items: Vec<Self::Value>) -> Self::Value;
    fn object(self, members: Vec<(Self::Key, Self::Value)>) -> Self::Value;
}

/// Counts the values inside arrays and objects. A `Vec<()>` is only a length, so this allocates nothing.
#[derive(Clone, Copy)]
pub struct Count<'a>(pub &'a Cell<usize>);

impl<'a> Sink<'a> for Count<'a> {
    type Key = ();
    type Value = ();

    #[inline]
    fn null(self) {}

    #[inline]
    fn boolean(self, _: bool) {}

    #[inline]
    fn number(self, _: &[u8]) {}

    #[inline]
    fn string(self, _: &[u8]) {}

    #[inline]
    fn key(self, _: &[u8]) {}

    #[inline]
    fn array(self, items: Vec<()>) {
        self.0.set(self.0.get() + items.len());
    }

    #[inline]
    fn object(self, members: Vec<((), ())>) {
        self.0.set(self.0.get() + members.len());
    }
}

/// Builds a [`Value`] that borrows from this input.
#[derive(Clone, Copy)]
pub struct Build<'a>(pub &'a str);

impl<'a> Sink<'a> for Build<'a> {
    type Key = Cow<'a, str>;
    type Value = Value<'a>;

    #[inline]
    fn null(self) -> Value<'a> {
        Value::Null
    }

    #[inline]
    fn boolean(self, value: bool) -> Value<'a> {
        Value::Bool(value)
    }

    #[inline]
    fn number(self, token: &[u8]) -> Value<'a> {
        Value::Number(decode_number(text_of(token, self.0)))
    }

    #[inline]
    fn string(self, token: &[u8]) -> Value<'a> {
        Value::String(self.key(token))
    }

    #[inline]
    fn key(self, token: &[u8]) -> Cow<'a, str> {
        decode_string(text_of(token, self.0))
    }

    #[inline]
    fn array(self, items: Vec<Value<'a>>) -> Value<'a> {
        Value::Array(items)
    }

    #[inline]
    fn object(self, members: Vec<Member<'a>>) -> Value<'a> {
        Value::Object(members)
    }
}

/// The part of `input` that `token` points into, in constant time.
#[inline]
pub fn text_of<'a>(token: &[u8], input: &'a str) -> &'a str {
    let start = token.as_ptr() as usize - input.as_ptr() as usize;
    &input[start..start + token.len()]
}
