//! What an expansion says about sampling. Each trait that may be missing has the words for its compile error.

// Rust before 1.85 ignores `do_not_recommend`, and gives a plainer error.
#![allow(unknown_or_malformed_diagnostic_attributes)]

use crate::core::error::ParseError;
use crate::core::parser::rule::{Rule, Scans, SourceOf, Start};
use crate::core::parser::{parser, Parser};
use crate::core::scan::Scanner;
use crate::core::source::{Text, TextSource};
use crate::tools::describe::model::Described;
use crate::tools::tree;
use alloc::borrow::ToOwned;

/// A grammar over text or bytes that has `#[tooling]`.
#[diagnostic::on_unimplemented(
    message = "the grammar `{Self}` cannot be sampled",
    label = "needs `#[tooling]`",
    note = "add `#[tooling]` above `grammar {Self};`"
)]
pub trait Sampled: Described {
    /// Its scanner.
    type Scanner: Scanner;
    /// [`AllTexts`] or [`SomeTexts`].
    type Texts;
    /// [`ByParser`] or [`ByRecogniser`].
    type Judge;
}

/// What a grammar reads.
pub type TextOf<G> = <<G as Sampled>::Scanner as Scanner>::Text;

/// Every token's text can be made up.
pub enum AllTexts {}
/// A `then` token has no `#[sample]`.
pub enum SomeTexts {}

/// See [`AllTexts`].
#[diagnostic::on_unimplemented(
    message = "`sample` cannot make up the text of a `then` token",
    label = "a `then` token of this grammar has no `#[sample]`",
    note = "give it some whole texts to draw from, as in `#[sample(\"[[text]]\", \"[=[]=]\")]`"
)]
pub trait Spelled {}

impl Spelled for AllTexts {}

/// No type has this.
#[diagnostic::on_unimplemented(
    message = "`sample` cannot make up tokens of the type `{Self}`",
    label = "needs a grammar over text or bytes",
    note = "a grammar with `#[input({Self})]` knows how to match its tokens, but not how to build them"
)]
pub trait Buildable {
    /// Stands for the body of a method that cannot be called.
    fn never() -> !;
}

/// Whether a candidate is accepted.
pub type Verdict = Result<(), ParseError>;

/// Drops the value of a parse.
pub fn verdict<T>(result: Result<T, ParseError>) -> Verdict {
    result.map(drop)
}

/// The same parser, for another lifetime of the input and so another type of value.
pub fn retyped<'input, I: ?Sized, Old, T, R>(old: Parser<'_, I, Old, R>) -> Parser<'input, I, T, R> {
    let mut new = parser(old.rule);
    new.limits = old.limits;
    new
}

/// A grammar's rule number `N`, if its arguments do not borrow from the input.
pub trait Trial<E, A, const N: usize>: Sampled + Sized {
    /// Parses the text.
    fn run(rule: Parser<'_, TextOf<Self>, (), Start<Self, E, A, N>>, text: &TextOf<Self>) -> Verdict;
}

/// The grammar has a `try` action or a guard, so only its parser knows what is valid.
pub enum ByParser {}
/// No code of the user's can refuse an input, so none has to run.
pub enum ByRecogniser {}

/// A way to try candidates for the rule `R`.
#[diagnostic::on_unimplemented(
    message = "`sample` cannot run this parser more than once",
    label = "its arguments are not all `Clone`, or borrow from the input",
    note = "the grammar has a `try` action or a guard, so each candidate has to be parsed",
    note = "use `sample_with(seed, |text| …)`, and parse `text` there with fresh arguments"
)]
pub trait Judges<R, I: ?Sized> {
    /// Tries one.
    fn judge(rule: &Parser<'_, I, (), R>, text: &I) -> Verdict;
}

#[diagnostic::do_not_recommend]
impl<G, E: Clone, A: Clone, I: ?Sized, const N: usize> Judges<Start<G, E, A, N>, I> for ByParser
where
    G: Trial<E, A, N, Scanner: Scanner<Text = I>>,
{
    fn judge(rule: &Parser<'_, I, (), Start<G, E, A, N>>, text: &I) -> Verdict {
        G::run(rule.clone(), text)
    }
}

impl<R: Rule<Grammar: for<'any> Scans<'any, I>>, I: Text + ?Sized> Judges<R, I> for ByRecogniser {
    fn judge(rule: &Parser<'_, I, (), R>, text: &I) -> Verdict {
        tree::first_error::<R>(<SourceOf<'_, R, I>>::new(text), rule.limits).map_or(Ok(()), Err)
    }
}

/// `str` or `[u8]`.
pub trait Drawn: Text + ToOwned {
    /// The bytes as such an input, or the empty one if they are not UTF-8 and have to be.
    fn of(bytes: &[u8]) -> &Self;
}

impl Drawn for str {
    #[inline]
    fn of(bytes: &[u8]) -> &Self {
        core::str::from_utf8(bytes).unwrap_or_default()
    }
}

impl Drawn for [u8] {
    #[inline]
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}
