//! Regular expressions as parsers.

use super::{atoms::atom, IntoParser, Parser};
use alloc::string::{String, ToString};
use alloc::sync::Arc;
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
    Ok(Pattern::new(name, regex)?.into_parser())
}

/// A [`pattern`] that is compiled once, for parsers that are built again and again. It is tied to no input or thread.
///
/// ```
/// # use grammar_runtime::combinators::{IntoParser, Pattern};
/// let word = Pattern::new("a word", r"\w+")?;
/// for line in ["a,b", "c,d"].map(String::from) {
///     assert_eq!(word.into_parser().separated_by(',').parse_all(&line).unwrap()[0].len(), 2);
/// }
/// # Ok::<(), grammar_runtime::combinators::PatternError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern {
    name: &'static str,
    regex: Arc<Regex>,
}

impl Pattern {
    /// Compiles `regex`. Errors of a parse call it `name`.
    ///
    /// # Errors
    ///
    /// If `regex` is malformed or too large.
    pub fn new(name: &'static str, regex: &str) -> Result<Self, PatternError> {
        let regex = Regex::new(regex).map_err(|error| PatternError(error.source().unwrap_or(&error).to_string()))?;
        Ok(Self { name, regex: Arc::new(regex) })
    }
}

impl<'a> IntoParser<'a, str> for &Pattern {
    type Value = &'a str;

    fn into_parser(self) -> Parser<'a, str, &'a str> {
        let regex = Arc::clone(&self.regex);
        atom(self.name, move |rest: &'a str| {
            let end = regex.search_half(&Input::new(rest).anchored(Anchored::Yes))?.offset();
            Some((end, &rest[..end]))
        })
    }
}

/// Why a regular expression was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(String);

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for PatternError {}
