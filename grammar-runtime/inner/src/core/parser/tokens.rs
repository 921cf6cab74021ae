//! The methods of a parser over the user's own tokens.

use super::rule::{Reads, Rule};
use super::{run, Iter, Parser};
use crate::core::error::{Found, ParseError};
use crate::core::source::{Classify, Lexed, Slice, Source, Stream, Unread};
use alloc::format;
use core::{fmt::Debug, marker::PhantomData};

/// Names the user's own tokens, of the type `K`, as a kind of input.
#[derive(Debug)]
pub struct Tokens<K>(PhantomData<fn() -> K>);

/// What a grammar `G` with `#[input(K)]` can read.
///
/// - A reference to a slice, array or `Vec` of `K`. Spans are then indices into it.
/// - An iterator of `(Result<K, E>, Range<usize>)`, such as `Lexer::spanned` of logos gives. Spans are then the
///   lexer's, and `E` is shown with `Debug`. It is read as the parse goes.
/// - Such an iterator in [`KeepErrors`](crate::KeepErrors), if `E` is an error type that is to be kept.
///
/// `Via` only tells these apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an input of `{K}` tokens",
    note = "pass `&[{K}]`, or an iterator of `(Result<{K}, E>, Range<usize>)` where `E: Debug`"
)]
pub trait TokenInput<'input, K, G, Via>: sealed::Sealed<Via> {
    /// What [`parse_prefix`](Parser::parse_prefix) leaves: a slice, or an iterator.
    type Rest;
    #[doc(hidden)]
    type Source: Source;
    #[doc(hidden)]
    fn open(self) -> Self::Source;
    #[doc(hidden)]
    fn rest(source: Self::Source) -> Self::Rest;
}

pub(super) mod sealed {
    pub trait Sealed<Via> {}
    pub enum BySlice {}
    pub enum ByIterator {}
    #[cfg(target_has_atomic = "ptr")]
    pub enum ByWrapper {}
    impl<S: ?Sized> Sealed<BySlice> for &S {}
    impl<I: Iterator> Sealed<ByIterator> for I {}
}

impl<'input, K: 'input, G: Classify<K>, S> TokenInput<'input, K, G, sealed::BySlice> for &'input S
where
    S: AsRef<[K]> + ?Sized,
{
    type Rest = &'input [K];
    type Source = Slice<'input, K, G>;

    fn open(self) -> Self::Source {
        Slice::new(self.as_ref())
    }

    fn rest(source: Self::Source) -> Self::Rest {
        source.rest()
    }
}

impl<K, G: Classify<K>, X: Debug, I: Iterator<Item = Lexed<K, X>>> TokenInput<'_, K, G, sealed::ByIterator> for I {
    type Rest = Unread<K, X, I>;
    type Source = Stream<K, X, I, G>;

    fn open(self) -> Self::Source {
        // The error type that logos has by default is `()`, which says nothing.
        Stream::new(self, |error| {
            Found::Lexer(Some(format!("{error:?}")).filter(|said| said != "()").unwrap_or_default())
        })
    }

    fn rest(source: Self::Source) -> Self::Rest {
        source.rest()
    }
}

/// Over the user's own tokens, with `#[input(K)]`. Each method does what its namesake over text does.
impl<'input, K, T, R: Rule> Parser<'input, Tokens<K>, T, R> {
    /// Parses all of the tokens.
    ///
    /// # Errors
    ///
    /// Also at an error of the lexer. The parser has seen no text, so [`ParseError::locate`] gives the error its line.
    pub fn parse<I: TokenInput<'input, K, <R as Rule>::Grammar, Via>, Via>(self, input: I) -> Result<T, ParseError>
    where
        R: Reads<I::Source, T>,
    {
        run::once(self.rule, input.open(), self.limits, true, drop).map(|(value, ())| value)
    }

    /// Parses as many of the tokens as the rule takes, and gives the rest.
    ///
    /// # Errors
    ///
    /// As for `parse`.
    pub fn parse_prefix<I: TokenInput<'input, K, <R as Rule>::Grammar, Via>, Via>(
        self,
        input: I,
    ) -> Result<(T, I::Rest), ParseError>
    where
        R: Reads<I::Source, T>,
    {
        run::once(self.rule, input.open(), self.limits, false, I::rest)
    }

    /// Parses the rule again and again until the tokens end.
    pub fn iter<I: TokenInput<'input, K, <R as Rule>::Grammar, Via>, Via>(self, input: I) -> Iter<T, R, I::Source> {
        Iter::new(self.rule, input.open(), self.limits)
    }
}
