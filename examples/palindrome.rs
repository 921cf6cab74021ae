//! Gives the length of each palindrome that a word of `a` and `b` starts with, and the rest of the word:
//! `cargo run --example palindrome -- abaaaba`.
//!
//! No lookahead finds the middle of a palindrome, so this takes a parser that tries every way. Here is the same grammar
//! twice: as a macro, and by hand.

use grammar_runtime::combinators::{empty, literal, recursive, Parser};
use grammar_runtime::{grammar, ParseError};
use std::process::ExitCode;

grammar! {
    /// A palindrome's value is its length.
    #[all_parses]
    grammar Palindromes;

    pub pal: usize ::= "a" n:pal "a" => { n + 2 }
                     | "b" n:pal "b" => { n + 2 }
                     | ("a" | "b") => { 1 }
                     | => { 0 };
}

fn by_hand<'a>() -> Parser<'a, str, usize> {
    recursive(|pal| {
        ("a" + &pal + "a").map(|((_, n), _)| n + 2)
            | ("b" + &pal + "b").map(|((_, n), _)| n + 2)
            | (literal("a") | "b").map(|_| 1)
            | empty().map(|()| 0)
    })
}

fn show(word: &str) -> Result<(), ParseError> {
    println!("by macro: {:?}", Palindromes::pal().parse_prefixes(word)?);
    println!("by hand:  {:?}", by_hand().parse_prefixes(word)?);
    Palindromes::pal().parse_all(word)?;
    println!("the whole word is a palindrome");
    Ok(())
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let [word] = &words[..] else {
        eprintln!("usage: palindrome WORD");
        return ExitCode::FAILURE;
    };
    let word = word.to_string_lossy();
    match show(&word) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}", error.render("argument", &*word));
            ExitCode::FAILURE
        }
    }
}
