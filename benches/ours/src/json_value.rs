//! RFC 8259 JSON, into the shared value.

use bench_common::json::{decode_number, decode_string, Member, Value};
use grammar_runtime::grammar;

/// Parses a document into a value.
pub fn parse(text: &str) -> Option<Value<'_>> {
    Json::value().parse(text).ok()
}

grammar! {
    grammar Json;

    skip r"[ \t\n\r]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub value: Value<'input> ::= "null" => { Value::Null }
        | "true" => { Value::Bool(true) }
        | "false" => { Value::Bool(false) }
        | t:NUMBER => { Value::Number(decode_number(t)) }
        | t:STRING => { Value::String(decode_string(t)) }
        | "[" items:value* % "," "]" => { Value::Array(items) }
        | "{" members:member* % "," "}" => { Value::Object(members) };
    member: Member<'input> ::= key:STRING ":" v:value => { (decode_string(key), v) };
}
