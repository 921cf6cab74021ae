//! rustc's own errors point into the user's code, and name nothing of the expansion.

use grammar_runtime::grammar;

struct NoError;

grammar! {
    grammar Types;
    token NUMBER: u32 = t:r"[0-9]+" => { t };
    token NAME = r"[a-z]+";
    pub action: u32 ::= name:NAME => { name };
    pub no_type ::= name:NAME => { name };
    pub argument ::= name:NAME takes(name);
    takes(_number: u32) ::= "!";
    pub guard ::= if { 1 } "a" | "b";
    pub no_result: u32 ::= NAME => try { 1 };
    pub wrong_error: u32 ::= NAME => try { Err(NoError) };
    pub no_action: u32 ::= NUMBER | "(" NAME ")";
    pub no_value: u32 ::= "(" ")";
    pub two_values: u32 ::= NUMBER "," NUMBER;
    pub group: u32 ::= n:(NUMBER | NAME) => { n };
    pub group_actions: u32 ::= n:("a" => { 1_u32 } | "b" => { "two" }) => { n };
    pub pattern: u32 ::= (a, _):NUMBER => { a };
    pub not_yet: u32 ::= NAME => { todo!() } | NUMBER => try { todo!() };
}

fn main() {}
