//! Sources that can be put at any position, for parsers that try several ways.

use super::{Classify, Eager, Lazy, Skipper, Slice, Source};
use crate::core::scan::Scanner;

/// A source whose whole state is its [`Position`].
pub trait Rewind: Source {
    /// Where it is.
    fn position(&self) -> Position {
        Position::at(self.end())
    }

    /// Goes there, forwards or back.
    fn rewind(&mut self, position: Position);
}

/// The end of the last token, and whether the next is glued to it. As a number, it grows as input is consumed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position(pub(crate) usize);

impl Position {
    #[inline]
    pub(crate) fn at(end: usize) -> Self {
        Self(end << 1)
    }

    #[inline]
    pub(crate) fn end(self) -> usize {
        self.0 >> 1
    }

    /// The same end, with the other glue.
    #[inline]
    pub(crate) fn reglued(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl<S: Skipper> Rewind for Eager<'_, S> {
    fn rewind(&mut self, position: Position) {
        if self.end() != position.end() {
            self.go_to(position.end());
        }
    }
}

impl<S: Scanner> Rewind for Lazy<'_, S> {
    fn position(&self) -> Position {
        let (end, glued) = self.place();
        Position(Position::at(end).0 | usize::from(glued))
    }

    fn rewind(&mut self, position: Position) {
        if self.position() != position {
            self.go_to((position.end(), position != Position::at(position.end())));
        }
    }
}

impl<K, G: Classify<K>> Rewind for Slice<'_, K, G> {
    fn rewind(&mut self, position: Position) {
        self.go_to((position.end(), position.end()));
    }
}
