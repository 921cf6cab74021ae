//! Regular expressions as parsers.

use super::{atoms::atom, Parser};
use alloc::string::{String, ToString};
use core::{error::Error, fmt};
use regex_automata::{meta::Regex, Anchored, Input};

/// Matches a regular expression, and gives the text. Errors call it `name`. Needs the `regex` feature.
///
/// It matches in one way only: as the `regex` crate would at the start of the rest of the input.
///
/// ```
/// # use grammar_runtime::combinators::pattern;
/// assert_eq!(pattern("a number", "[0-9]+")?.parse_prefixes("123abc"), Ok(vec![("123", "abc")]));
/// # Ok::<(), grammar_runtime::combinators::PatternError>(())
/// ```
///
/// # Errors
///
/// If `regex` is malformed or too large.
pub fn pattern<'a>(name: &'static str, regex: &str) -> Result<Parser<'a, str, &'a str>, PatternError> {
    let regex = Regex::new(regex).map_err(|error| PatternError(error.source().unwrap_or(&error).to_string()))?;
    Ok(atom(name, move |rest: &'a str| {
        let end = regex.search_half(&Input::new(rest).anchored(Anchored::Yes))?.offset();
        Some((end, &rest[..end]))
    }))
}

/// Why [`pattern`] refused a regular expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(String);

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for PatternError {}
