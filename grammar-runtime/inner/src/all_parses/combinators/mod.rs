//! Parsers written by hand, which give every parse.
//!
//! Use these where a language is ambiguous or not LL(1), or where the grammar is known only at run time. A [`Parser`]
//! gives the set of all (value, rest) pairs. `p | q` is the union of both sides, `p + q` a sequence, and strings,
//! characters and the `pub` rules of a `grammar!` stand for themselves.
//!
//! ```
//! use grammar_runtime::combinators::{character, empty, recursive, Parser};
//!
//! // Palindromes over `a` and `b`. The value is the length.
//! let palindrome: Parser<str, usize> = recursive(|inner| {
//!     let around = |c: char| (c + &inner + c).map(|((_, length), _)| length + 2);
//!     around('a') | around('b') | (character('a') | 'b').map(|_| 1) | empty().map(|()| 0)
//! });
//!
//! assert_eq!(palindrome.parse_all("abba"), Ok(vec![4]));
//! assert_eq!(palindrome.parse_prefixes("abab"), Ok(vec![(3, "b"), (1, "bab"), (0, "abab")]));
//! ```
//!
//! Nothing is skipped between parsers. Values need `Clone` and `PartialEq`. The functions given to a parser should be
//! pure: they may run for a match that leads nowhere, or not at all.

mod atoms;
mod compose;
mod deferred;
mod input;
mod node;
mod operators;
mod parser;
#[cfg(feature = "regex")]
mod pattern;
mod repeat;
mod rules;
mod run;

pub use crate::core::parser::Tokens;
pub use atoms::{byte_if, bytes, char_if, character, empty, literal, token, token_if};
pub use compose::{one_of, recursive};
pub use input::Input;
pub use parser::{IntoParser, Parser, Value};
#[cfg(feature = "regex")]
pub use pattern::{pattern, Pattern, PatternError};
