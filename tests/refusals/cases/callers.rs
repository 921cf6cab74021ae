//! Each grammar has one mistake, and gets one message. Nothing that uses it gets any.

#![deny(warnings)]

use grammar_runtime::grammar;

grammar! {
    grammar CutOff;
    token NUMBER: u32 = t:r"[0-9]+" => try { t.parse() };
    pub finished: u32 ::= n:NUMBER => { n + 1 };
    pub halfway: u32 ::= a:NUMBER "+" b:
}

grammar! {
    grammar Misspelled;
    token NUMBER: u32 = t:r"[0-9]+" => try { t.parse() };
    pub sum(start: u32): u32 ::= a:NUMBER b:NUMBR => { start + a + b.pow(2) } | "-" NUMBR;
}

grammar! {
    grammar BrokenAction;
    pub length: usize ::= a:"a" b:"b" => a.len() + b.len();
}

grammar! {
    grammar BrokenHead;
    pub sum(start): u32 ::= "a" => { start };
    pub twice: u32 ::= n:sum(1) => { 2 * n };
}

grammar! {
    #[rewrite]
    grammar BrokenHeader<1>(count: &mut u32);
    pub s ::= s "a" => { *count += 1 } | "b";
}

grammar! {
    grammer MisspelledHeader;
    pub s ::= "a";
}

grammar! {
    grammar Recursive;
    pub count: u32 ::= n:count "a" => { n + 1 } | => { 0 };
}

fn main() -> Result<(), grammar_runtime::ParseError> {
    let _: u32 = CutOff::finished().parse("1")? + CutOff::halfway().parse("1+2")?;
    let _: u32 = Misspelled::sum(1).parse("")?;
    let _: usize = BrokenAction::length().parse("")?;
    let _: u32 = BrokenHead::sum(1).parse("")? + BrokenHead::twice().parse("")?;
    let _: u32 = Recursive::count().parse("")?;
    BrokenHeader::s(&mut 0).parse("")?;
    MisspelledHeader::s().parse("")
}
