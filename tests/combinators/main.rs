//! Parsers that give every parse, written by hand or as a grammar.

mod errors;
mod grammars;
mod limits;
mod oracle;
mod results;
mod rules;

use grammar_runtime::combinators::{char_if, character, empty, recursive, Parser};

/// `Pal ::= "a" Pal "a" | "b" Pal "b" | "a" | "b" | ""`, giving the text matched.
fn palindrome<'a>() -> Parser<'a, str, String> {
    recursive(|inner| {
        let around = |c: char| (c + &inner + c).map(|((a, inner), b)| format!("{a}{inner}{b}"));
        around('a') | around('b') | (character('a') | 'b').map(String::from) | empty().map(|()| String::new())
    })
}

/// `E ::= T "+" E | T "-" E | T; T ::= F "*" T | F; F ::= "(" E ")" | NUM`
fn calculator<'a>() -> Parser<'a, str, f64> {
    recursive(|e| {
        let number = digit().many1().map(|digits| String::from_iter(digits).parse().unwrap());
        let f = ('(' + &e + ')').map(|((_, value), _)| value) | number;
        let t: Parser<str, f64> = recursive(|t| (&f + '*' + t).map(|((a, _), b)| a * b) | &f);
        (&t + '+' + &e).map(|((a, _), b)| a + b) | (&t + '-' + &e).map(|((a, _), b)| a - b) | t
    })
}

fn digit<'a>() -> Parser<'a, str, char> {
    char_if("a digit", |c| c.is_ascii_digit())
}

fn parentheses(levels: usize) -> String {
    format!("{}1{}", "(".repeat(levels), ")".repeat(levels))
}
