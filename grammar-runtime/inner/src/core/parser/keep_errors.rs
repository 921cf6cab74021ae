//! An input of tokens whose lexer's errors are kept whole.

use super::tokens::{sealed, TokenInput};
use crate::core::error::{BoxError, Found, StoredError};
use crate::core::source::{Classify, Lexed, Stream, Unread};
use core::iter::Map;

/// Wraps a lexer so that its error is shown with `Display`, and is the [`source`](core::error::Error::source) of the
/// [`ParseError`](crate::ParseError).
///
/// The error may be of any type that a `try` action can give. Of a bare iterator's error only `Debug` is known.
///
/// ```
/// use grammar_runtime::{grammar, KeepErrors};
/// use std::{error::Error, num::ParseIntError};
///
/// grammar! {
///     #[input(u8)]
///     grammar Bytes;
///     token BYTE = _;
///     pub one ::= BYTE;
/// }
///
/// let lexer = [("300".parse::<u8>(), 0..3)].into_iter();
/// let error = Bytes::one().parse(KeepErrors(lexer)).unwrap_err();
/// assert!(error.to_string().ends_with("invalid input: number too large to fit in target type"));
/// assert!(error.source().unwrap().is::<ParseIntError>());
/// ```
#[derive(Clone, Debug)]
pub struct KeepErrors<I>(pub I);

impl<I> sealed::Sealed<sealed::ByWrapper> for KeepErrors<I> {}

/// The lexer, with its errors in the form in which they are kept.
type Storing<K, X, I> = Map<I, fn(Lexed<K, X>) -> Lexed<K, StoredError>>;

impl<K, G, X, I> TokenInput<'_, K, G, sealed::ByWrapper> for KeepErrors<I>
where
    G: Classify<K>,
    X: Into<BoxError>,
    I: Iterator<Item = Lexed<K, X>>,
{
    type Rest = Unread<K, StoredError, Storing<K, X, I>>;
    type Source = Stream<K, StoredError, Storing<K, X, I>, G>;

    fn open(self) -> Self::Source {
        let store: fn(Lexed<K, X>) -> _ =
            |(token, span)| (token.map_err(|error| StoredError::from(error.into())), span);
        Stream::new(self.0.map(store), |error| Found::LexerError(error.clone()))
    }

    fn rest(source: Self::Source) -> Self::Rest {
        source.rest()
    }
}
