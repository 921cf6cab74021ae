//! The kinds of input.

use crate::core::error::{Excerpt, Found, Locate, Location};
use crate::core::parser::Tokens;
use alloc::format;
use core::{fmt::Debug, ops::Range};

/// A kind of input: `str`, `[u8]` or [`Tokens`]. It cannot be implemented elsewhere.
pub trait Input: Sealed {
    /// What is parsed: `str`, `[u8]` or `[T]`.
    type Slice: ?Sized;

    /// The offsets to parse.
    #[doc(hidden)]
    fn range(input: &Self::Slice) -> Range<usize>;

    #[doc(hidden)]
    fn rest(input: &Self::Slice, at: usize) -> &Self::Slice;

    /// What stands at an offset, for an error.
    #[doc(hidden)]
    fn describe(input: &Self::Slice, at: usize) -> (Range<usize>, Found);

    #[doc(hidden)]
    fn locate(input: &Self::Slice, locator: &mut impl Locate, at: usize) -> Location;
}

pub trait Sealed {}

impl Sealed for str {}
impl Sealed for [u8] {}
impl<T> Sealed for Tokens<T> {}

/// A byte-order mark at the start is skipped.
impl Input for str {
    type Slice = str;

    #[inline]
    fn range(input: &str) -> Range<usize> {
        input.len() - input.strip_prefix('\u{feff}').unwrap_or(input).len()..input.len()
    }

    #[inline]
    fn rest(input: &str, at: usize) -> &str {
        &input[at..]
    }

    #[inline]
    fn describe(input: &str, at: usize) -> (Range<usize>, Found) {
        describe_text(input.as_bytes(), at..at + input[at..].chars().next().map_or(0, char::len_utf8))
    }

    fn locate(input: &str, locator: &mut impl Locate, at: usize) -> Location {
        locator.locate(input.as_bytes(), at)
    }
}

impl Input for [u8] {
    type Slice = [u8];

    #[inline]
    fn range(input: &[u8]) -> Range<usize> {
        0..input.len()
    }

    #[inline]
    fn rest(input: &[u8], at: usize) -> &[u8] {
        &input[at..]
    }

    #[inline]
    fn describe(input: &[u8], at: usize) -> (Range<usize>, Found) {
        describe_text(input, at..input.len().min(at + 1))
    }

    fn locate(input: &[u8], locator: &mut impl Locate, at: usize) -> Location {
        locator.locate(input, at)
    }
}

impl<T: Debug> Input for Tokens<T> {
    type Slice = [T];

    fn range(input: &[T]) -> Range<usize> {
        0..input.len()
    }

    fn rest(input: &[T], at: usize) -> &[T] {
        &input[at..]
    }

    fn describe(input: &[T], at: usize) -> (Range<usize>, Found) {
        let found = |token| Found::Text(Excerpt::new(format!("{token:?}").as_bytes()));
        (at..input.len().min(at + 1), input.get(at).map_or(Found::End, found))
    }

    fn locate(_: &[T], _: &mut impl Locate, at: usize) -> Location {
        Location::Token(at)
    }
}

#[inline]
fn describe_text(input: &[u8], span: Range<usize>) -> (Range<usize>, Found) {
    let found = if span.is_empty() { Found::End } else { Found::Text(Excerpt::new(&input[span.clone()])) };
    (span, found)
}
