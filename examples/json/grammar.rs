//! JSON, after sections 2 to 7 of RFC 8259.

use super::value::{unescape, Member, Value};
use grammar_runtime::grammar;
use std::borrow::Cow;

grammar! {
    /// The syntax of JSON.
    #[tooling]
    pub grammar Json;

    skip r"[ \t\n\r]+";
    #[label("a number")]
    token NUMBER: f64 = t:r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => try { t.parse() };
    #[label("a string")]
    token STRING: Cow<'input, str> = t:r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*""#
        => { unescape(&t[1..t.len() - 1]) };

    /// A whole text, or any value in it.
    #[label("a value")]
    pub value: Value<'input> ::= "false" => { Value::Bool(false) }
        | "null" => { Value::Null }
        | "true" => { Value::Bool(true) }
        | members:object => { Value::Object(members) }
        | values:array => { Value::Array(values) }
        | n:NUMBER => { Value::Number(n) }
        | s:STRING => { Value::String(s) };
    object: Vec<Member<'input>> ::= "{" member* % "," "}";
    member: Member<'input> ::= STRING ":" value;
    array: Vec<Value<'input>> ::= "[" value* % "," "]";
}
