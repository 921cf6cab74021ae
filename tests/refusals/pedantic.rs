//! Every kind of expansion, and one action with a needless clone.

#![warn(clippy::pedantic)]
#![forbid(unsafe_code, unused, nonstandard_style, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![forbid(unused_lifetimes, private_interfaces, private_bounds, overlapping_range_endpoints, trivial_casts)]
#![forbid(explicit_outlives_requirements, elided_lifetimes_in_paths, single_use_lifetimes, let_underscore_drop)]

use grammar_runtime::grammar;
use std::ops::Range;

grammar! {
    /// Plain rules, parameters and every form of repetition.
    pub grammar Forms<'a, T: Clone>(seen: &'a mut Vec<T>, item: T);
    skip r"\s+";
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[label("a number")]
    token INT: u32 = t:r"[0-9]+" not before r"\." => try { t.parse() };

    pub cloned: u32 ::= n:INT => { n.clone() };
    pub sum: u32 ::= n:INT v:more(n) => { v };
    more(sum: u32): u32 ::= "+" n:INT v:more(sum + n) => { v } | => { sum };
    pub lists: (Vec<u32>, Vec<&str>, Option<u32>) ::= "[" INT* % "," "]" NAME+ %% ";" [ INT ] { "!" };
    pub noted ::= NAME => { seen.push(item.clone()); };
    pub places: (Range<usize>, &str) ::= _:("a" | "b")+ @span @text;
    pub right: usize ::= "x" n:right => { n + 1 } | "(" n:right ")" => { n } | => { 0 };
    pub checked: u8 ::= n:INT => try { Ok(u8::try_from(n)? / 2) };
    pub pairs: Vec<(&str, u32)> ::= list<(NAME ":" INT)>;
    list<X>: Vec<X> ::= "{" X* % "," "}";
    pub wide ::= "1" sum | "2" lists | "3" right | "4" pairs;
}

fn comment(_opener: &str, rest: &str) -> Option<usize> {
    rest.find("*/").map(|at| at + 2)
}

grammar! {
    /// Every mark.
    #[tooling]
    #[ignore_case]
    pub grammar Marks;
    skip " ";
    skip r"/\*" then comment;
    token NAME = r"[a-z]+";
    token INT: i64 = t:r"[0-9]+" => try { t.parse() };
    #[contextual]
    token TEXT = r"[^'$]+";
    contextual "on";

    pub e: i64 ::= #[nonassoc(0)] a:e "<" b:e => { i64::from(a < b) }
        | #[left(1)] a:e "+" b:e => { a + b }
        | #[right(2)] a:e "^" b:e => { a ^ b }
        | #[prefix(3)] "-" a:e => { -a }
        | #[postfix(4)] a:e "!" => { !a }
        | INT;
    #[rewrite]
    pub folded: i64 ::= a:folded "-" b:INT => { a - b } | a:INT "%" => { a / 100 } | INT;
    #[greedy]
    statement ::= "if" e statement ("else" statement)? | ahead ";" | error => { };
    pub program ::= statement*;
    #[lookahead(2)]
    ahead ::= NAME "=" e | NAME "(" ")" | "on" string;
    pub guarded: bool ::= n:NAME if { n.len() == 1 } => { true } | NAME => { false };
    #[tight]
    string ::= "'" (TEXT | "$" NAME)* "'";
}

grammar! {
    /// Lines and their depth.
    pub grammar Outline;
    skip r" +";
    token WORD = r"[a-z]+";
    indentation NEWLINE, INDENT, DEDENT outside "(" ")";
    pub items ::= (WORD ("(" WORD* ")")? NEWLINE (INDENT items DEDENT)?)+;
}

grammar! {
    /// Bytes.
    #[input(bytes)]
    pub grammar Bytes;
    token HIGH = br"[\x80-\xff]+";
    pub frames: Vec<&[u8]> ::= (b"\0" HIGH)*;
}

/// What a user's lexer gives.
pub enum Token {
    /// A number.
    Number(i64),
    /// A name or a keyword.
    Word(String),
    /// White space.
    Blank,
}

grammar! {
    /// The user's own tokens.
    #[input(Token)]
    pub grammar Tokens;
    skip Token::Blank;
    token NUMBER: i64 = Token::Number(n) => { *n };
    token WORD = Token::Word(_);
    #[priority(1)]
    token "zero" = Token::Number(0);
    #[contextual]
    token "on" = Token::Word(word) if word == "on";
    pub value: i64 ::= NUMBER | "zero" => { 0 } | "on" WORD NUMBER;
}

grammar! {
    /// Every parse.
    #[all_parses]
    pub grammar Palindromes;
    pub length: usize ::= "a" n:length "a" => { n + 2 } | b:"b"+ => { b.len() } | => { 0 };
}

struct Private;

grammar! {
    grammar never_used(_flag: bool, (low, mut high): (u8, u8));
    token NAME = r"[a-z]+";
    pub Capital: Private ::= NAME => { Private };
    pub never_used: u8 ::= "1" => { todo!() } | "2" => try { unimplemented!() } | "3" => { low } | "4" => { return 4 };
    pub guard ::= t:NAME if { t.is_empty() } | NAME;
    pub asks: Option<u8> ::= t:NAME => { Some(t.parse::<u8>().ok()? / 2) };
    pub match: String ::= t:NAME v:parens<(n:NAME => { n.len() + t.len() })> => { v.to_string() };
    parens<X>: usize ::= "(" X ")";
}

grammar! {
    #[all_parses]
    grammar Paths;
    token NAME = r"[a-z]";
    pub changed(mut n: usize): usize ::= mut all:NAME* a:NAME rest:("," b:NAME => { b.len() + a.len() } | => { 0 }) => {
        all.push(a);
        n += rest;
        n + all.len()
    };
}

grammar! {
    #[input(u8)]
    grammar Overlapping;
    skip 0..=9;
    skip (9 | 10);
    #[priority(1)]
    token LOW: u8 = n @ 20..=30 => { *n };
    #[priority(-1)]
    token ANY = _;
    pub bytes ::= (_:LOW | ANY)*;
}
