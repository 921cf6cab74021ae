//! The methods of a parser over text or bytes.
//!
//! rustdoc lists methods in the order of their modules, and links a name to the first that has it. So this module is
//! declared before `tokens`.

use super::rule::{Reads, Rule, Scans, SourceOf};
use super::{run, Iter, Parser};
use crate::core::error::ParseError;
use crate::core::source::{Source, Text, TextSource};

/// Over text, or over bytes with `#[input(bytes)]`.
impl<'input, I: Text + ?Sized, T, R> Parser<'input, I, T, R>
where
    R: Rule<Grammar: Scans<'input, I>> + Reads<SourceOf<'input, R, I>, T>,
{
    /// Parses all of the input.
    ///
    /// # Errors
    ///
    /// At the first token that cannot continue the input, the first `try` action that fails, or nesting past a limit.
    #[inline]
    pub fn parse(self, input: &'input I) -> Result<T, ParseError> {
        run::once(self.rule, TextSource::new(input), self.limits, true, drop).map(|(value, ())| value)
    }

    /// Parses as much of the input as the rule takes, and gives the rest, from the end of the last token.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse). There is no going back: input that starts an option must also finish it.
    #[inline]
    pub fn parse_prefix(self, input: &'input I) -> Result<(T, &'input I), ParseError> {
        let rest = |source: SourceOf<'input, R, I>| input.cut(source.end()..input.as_bytes().len());
        run::once(self.rule, TextSource::new(input), self.limits, false, rest)
    }

    /// Parses the rule again and again until the input ends, one value at a time. It stops after the first error.
    ///
    /// Each round gets a clone of the rule's arguments. Positions count from the start of the whole input.
    pub fn iter(self, input: &'input I) -> Iter<T, R, SourceOf<'input, R, I>> {
        Iter::new(self.rule, TextSource::new(input), self.limits)
    }
}
