//! What the sources over text and bytes have in common.

use super::{Context, Kind, Source};
use crate::scan::Scanned;
use alloc::borrow::ToOwned;
use core::ops::Range;

/// An input that a grammar scans for itself: `str`, or `[u8]` with `#[input(bytes)]`.
pub trait Text: sealed::Sealed + ToOwned + 'static {
    /// Whether it is made of characters rather than bytes.
    const IS_UNICODE: bool;

    /// Its bytes.
    fn as_bytes(&self) -> &[u8];

    /// A part of it, which is empty if the range is out of bounds or splits a character.
    fn cut(&self, range: Range<usize>) -> &Self;

    /// Whether `offset` is in bounds and splits no character.
    fn can_cut_at(&self, offset: usize) -> bool;

    /// A copy with a character inserted that no grammar is likely to give a meaning of its own.
    fn with_stranger_at(&self, offset: usize) -> Self::Owned;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

impl Text for str {
    const IS_UNICODE: bool = true;

    #[inline]
    fn as_bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn cut(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn can_cut_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    fn with_stranger_at(&self, offset: usize) -> Self::Owned {
        [self.cut(0..offset), "\u{E000}", self.cut(offset..self.len())].concat()
    }
}

impl Text for [u8] {
    const IS_UNICODE: bool = false;

    #[inline]
    fn as_bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn cut(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn can_cut_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    fn with_stranger_at(&self, offset: usize) -> Self::Owned {
        [self.cut(0..offset), b"\xFE", self.cut(offset..self.len())].concat()
    }
}

/// A source that scans text or bytes.
pub trait TextSource<'input>: Source + Sized {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized + 'static;

    /// Starts at the beginning of `input`, after the byte-order mark if it is text. Allocates nothing.
    #[inline]
    fn new(input: &'input Self::Text) -> Self {
        Self::starting_at(input, 0)
    }

    /// The same from an offset on.
    fn starting_at(input: &'input Self::Text, at: usize) -> Self;

    /// The whole input.
    fn input(&self) -> &'input Self::Text;

    /// The token that starts at an offset, skipped or not, with no contextual token taking part.
    fn token_at(&mut self, at: usize) -> Scanned;

    /// A part of the input. Never panics.
    #[inline]
    fn slice(&self, range: Range<usize>) -> &'input Self::Text {
        self.input().cut(range)
    }
}

/// Consumes the next token if it is of this kind.
#[inline]
pub fn eat(source: &mut impl Source, context: Context, kind: Kind) -> Option<Range<usize>> {
    (source.peek(context) == kind).then(|| take_peeked(source))
}

/// Consumes the next token.
#[inline]
pub fn take(source: &mut impl Source, context: Context) -> Range<usize> {
    source.peek(context);
    take_peeked(source)
}

/// Where the next token starts.
#[inline]
pub fn start(source: &mut impl Source, context: Context) -> usize {
    source.peek(context);
    source.peeked().start
}

#[inline]
fn take_peeked(source: &mut impl Source) -> Range<usize> {
    let span = source.peeked();
    source.bump();
    span
}
