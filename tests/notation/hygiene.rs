#![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

use grammar_runtime::grammar;

struct Result;
struct Vec;
struct Option;
struct Some;
struct None;
struct Ok;
struct Err;
struct Box;
struct usize;
struct u8;
struct u16;
struct bool;
struct str;
trait Clone {}
const p: i32 = 0;
const value: i32 = 0;
mod core {}

grammar! {
    grammar Shadowed;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: i32 = __span:r"[0-9]+" => try { __span.parse() };

    pub r#match: i32 ::= __p:INT __v0:INT? __value:r#type* % "," __result:list => try {
        (__p + __v0.unwrap_or(0) + __value.len() as i32 + __result).to_string().parse()
    };
    r#type ::= NAME | "(" operand ")";
    list: i32 ::= "!" __tail:list => { __tail + 1 } | => { 0 };
    operand: i32 ::= #[left(1)] __lowest:operand "+" b:operand => { __lowest + b } | INT;
}

#[test]
fn the_users_names_hide_nothing_that_an_expansion_needs() {
    assert_eq!(Shadowed::r#match().parse("1 2 a, (1 + 1) !!").unwrap(), 7);
}

macro_rules! keyword_grammar {
    ($visibility:vis $name:ident, $word:literal, $ty:ty, $action:block, $level:literal) => {
        grammar! {
            $visibility grammar $name;
            pub word: $ty ::= $word => $action | #[prefix($level)] "-" inner:word => { -inner };
        }
    };
}

keyword_grammar!(Made, "one", i64, { 1 }, 3);

#[test]
fn a_macro_rules_can_write_a_grammar() {
    assert_eq!(Made::word().parse("-one").unwrap(), -1);
}
