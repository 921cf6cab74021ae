//! The finished rule still expands: rustc finds the type error in its action.

use grammar_runtime::grammar;

grammar! {
    grammar StillChecked;
    pub finished: u32 ::= text:"a" => { text };
    pub halfway ::= "b" x:
}

fn main() {}
