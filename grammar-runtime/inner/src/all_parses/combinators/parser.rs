//! The parser type, and how it is run.

use super::node::{Matches, Node, Session};
use super::{run::Run, Input};
use crate::core::error::ParseError;
use crate::core::limits::Limits;
use alloc::{rc::Rc, vec::Vec};
use core::fmt;

/// A parser of `I` (`str`, `[u8]` or [`Tokens`](super::Tokens)) whose values are `T`.
///
/// However it was put together, this is its whole type. Values may borrow from the input, which lives for `'a`, so
/// the input must outlive the parser: for short-lived inputs, build the parser in a function and call that for each.
///
/// Cloning is cheap. A parser that is used in several places is run once at each offset, and its results remembered.
#[must_use]
pub struct Parser<'a, I: Input + ?Sized, T> {
    pub(super) node: Rc<Node<'a, I, T>>,
    limits: Limits,
}

/// What a parser's values must be. Equal values of the same stretch of input count as one parse.
pub trait Value<'a>: Clone + PartialEq + 'a {}

impl<'a, T: Clone + PartialEq + 'a> Value<'a> for T {}

/// What can stand for a parser: a [`Parser`] or a reference to one, a string, a character, a byte string, or a `pub`
/// rule of a `grammar!` whose arguments are `Clone`.
pub trait IntoParser<'a, I: Input + ?Sized> {
    /// The parser's value.
    type Value: Value<'a>;

    /// Makes the parser.
    fn into_parser(self) -> Parser<'a, I, Self::Value>;
}

impl<'a, I: Input + ?Sized + 'a, T: Value<'a>> Parser<'a, I, T> {
    pub(super) fn new(matcher: impl Fn(&mut Session<'a, I>, usize) -> Matches<'a, T> + 'a) -> Self {
        Self::of(Rc::new(Node::new(matcher)))
    }

    pub(super) fn of(node: Rc<Node<'a, I, T>>) -> Self {
        Self { node, limits: Limits::DEFAULT }
    }

    /// Every distinct value of a parse of the whole input. Those of an earlier alternative come first.
    ///
    /// # Errors
    ///
    /// If there is no parse, the error stands at the farthest point reached and lists what was expected there. Left
    /// recursion and passing a limit are errors too.
    pub fn parse_all(&self, input: &'a I::Slice) -> Result<Vec<T>, ParseError> {
        let parses = self.parse(input, Some(I::range(input).end))?;
        Ok(parses.into_iter().map(|(value, _)| value).collect())
    }

    /// Every distinct pair of a value and the rest of the input, the longest match first.
    ///
    /// # Errors
    ///
    /// As for [`parse_all`](Self::parse_all): the list is never empty.
    pub fn parse_prefixes(&self, input: &'a I::Slice) -> Result<Vec<(T, &'a I::Slice)>, ParseError> {
        self.parse(input, None)
    }

    fn parse(&self, input: &'a I::Slice, end: Option<usize>) -> Result<Vec<(T, &'a I::Slice)>, ParseError> {
        let start = I::range(input).start;
        let (mut run, matches) = Session::run(&self.node, input, Run::new(self.limits, start), start);
        let outcome = matches.and_then(|mut results| {
            if let Some(end) = end {
                results
                    .groups()
                    .filter(|group| group[0].0 < end)
                    .for_each(|group| run.farthest.expect(group[0].0, Run::END));
                results.keep_from(end);
            }
            results.into_distinct(&mut run.tally)
        });
        let parses = run.finish::<I, _>(outcome, input)?;
        Ok(parses.into_iter().map(|(end, value)| (value.into_inner(), I::rest(input, end))).collect())
    }

    /// Allows this many distinct values for one stretch of the input. The default is 1,000.
    ///
    /// Only the limits of the parser that is asked to parse count, so set them last.
    pub fn max_results(mut self, values: usize) -> Self {
        self.limits.results = values;
        self
    }

    /// Allows [`recursive`](super::recursive) parsers to nest this deep. The default is 1,000.
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.limits.depth = levels;
        self
    }

    /// Allows a parse this much stack, as [`Parser::max_stack`](crate::Parser::max_stack) does.
    pub fn max_stack(mut self, bytes: usize) -> Self {
        self.limits.stack = bytes;
        self
    }
}

impl<I: Input + ?Sized, T> Clone for Parser<'_, I, T> {
    fn clone(&self) -> Self {
        Self { node: Rc::clone(&self.node), limits: self.limits }
    }
}

impl<I: Input + ?Sized, T> fmt::Debug for Parser<'_, I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.limits.show("Parser", ("max_results", self.limits.results), f)
    }
}

impl<'a, I: Input + ?Sized, T: Value<'a>> IntoParser<'a, I> for Parser<'a, I, T> {
    type Value = T;

    fn into_parser(self) -> Self {
        self
    }
}

impl<'a, I: Input + ?Sized, T: Value<'a>> IntoParser<'a, I> for &Parser<'a, I, T> {
    type Value = T;

    fn into_parser(self) -> Parser<'a, I, T> {
        self.clone()
    }
}
