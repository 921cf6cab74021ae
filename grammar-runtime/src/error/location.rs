//! Offsets → lines and columns.
//!
//! A parse that stops at its first error counts [`FromStart`]. One that goes on has a [`Locator`], which remembers its
//! last two answers and counts from the nearer, in either direction. A call costs the distance to it, plus the length
//! of the line reached if it steps back over a line break.

use crate::run::run_until;
use crate::text::{BYTE_ORDER_MARK, FAR};
use alloc::vec::Vec;
use core::fmt;

/// Where an error stands, as a person counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// In text. Both count from 1, the column in characters.
    Text {
        /// The line.
        line: usize,
        /// The column.
        column: usize,
    },
    /// At this index of a slice of tokens.
    Token(usize),
    /// At this byte of a text that only the user's lexer has seen.
    Byte(usize),
}

impl Location {
    pub(super) fn line_and_column(self) -> (usize, usize) {
        match self {
            Self::Text { line, column } => (line, column),
            Self::Token(offset) | Self::Byte(offset) => (1, offset.saturating_add(1)),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text { line, column } => write!(f, "{line}:{column}"),
            Self::Token(index) => write!(f, "token index {index}"),
            Self::Byte(offset) => write!(f, "byte offset {offset}"),
        }
    }
}

/// A way to count lines and columns in one input. A byte-order mark takes no column.
pub trait Locate {
    /// Where `offset` stands.
    fn locate(&mut self, input: &[u8], offset: usize) -> Location;

    /// Where the token that begins at `start` breaks off, which may be far from the next error.
    #[inline]
    fn locate_obstacle(&mut self, input: &[u8], _start: usize, obstacle: usize) -> Location {
        self.locate(input, obstacle)
    }
}

/// Counts from the start of the input each time.
pub struct FromStart;

impl Locate for FromStart {
    #[cold]
    #[inline]
    fn locate(&mut self, input: &[u8], offset: usize) -> Location {
        let (text, offset) = without_mark(input, offset);
        Point::after(text.get(..offset).unwrap_or(text)).location()
    }
}

/// Counts from the last offsets it was asked for, so that many errors cost one pass.
#[derive(Default)]
pub struct Locator {
    recent: [Point; 2],
    /// Obstacles far ahead, which many broken tokens may share.
    obstacles: Vec<(usize, Location)>,
}

impl Locate for Locator {
    fn locate(&mut self, input: &[u8], offset: usize) -> Location {
        let (text, offset) = without_mark(input, offset);
        let [last, older] = self.recent;
        let nearer = if older.offset.abs_diff(offset) < last.offset.abs_diff(offset) { older } else { last };
        self.recent = [nearer.moved(text, offset), last];
        self.recent[0].location()
    }

    /// Stays at `start`, where the next error will be near.
    fn locate_obstacle(&mut self, input: &[u8], start: usize, obstacle: usize) -> Location {
        self.obstacles.retain(|&(offset, _)| offset > start);
        if let Some(&(_, location)) = self.obstacles.iter().find(|&&(offset, _)| offset == obstacle) {
            return location;
        }
        self.locate(input, start);
        let location = Self { recent: self.recent, obstacles: Vec::new() }.locate(input, obstacle);
        if obstacle > start + FAR {
            self.obstacles.push((obstacle, location));
        }
        location
    }
}

/// The text after any byte-order mark, and the offset within that.
#[inline]
fn without_mark(input: &[u8], offset: usize) -> (&[u8], usize) {
    let text = input.strip_prefix(BYTE_ORDER_MARK).unwrap_or(input);
    (text, offset.min(input.len()).saturating_sub(input.len() - text.len()))
}

/// An offset with its line and column, all from 0.
#[derive(Clone, Copy, Default)]
struct Point {
    offset: usize,
    line: usize,
    column: usize,
}

impl Point {
    /// The end of `text`.
    #[inline]
    fn after(text: &[u8]) -> Self {
        let (mut line_start, mut column) = (text.len(), 0);
        while line_start > 0 && text[line_start - 1] != b'\n' {
            line_start -= 1;
            column += usize::from(text[line_start] & 0xC0 != 0x80);
        }
        let (mut at, mut line) = (0, 0);
        while at < line_start {
            at = run_until(text, at, [(b'\n', b'\n')]) + 1;
            line += 1;
        }
        Self { offset: text.len(), line, column }
    }

    fn moved(self, text: &[u8], offset: usize) -> Self {
        let between = Self::after(&text[self.offset.min(offset)..self.offset.max(offset)]);
        let (line, column) = match (offset < self.offset, between.line) {
            (false, 0) => (self.line, self.column + between.column),
            (false, breaks) => (self.line + breaks, between.column),
            (true, 0) => (self.line, self.column - between.column),
            (true, breaks) => (self.line - breaks, Self::after(last_line(&text[..offset])).column),
        };
        Self { offset, line, column }
    }

    #[inline]
    fn location(self) -> Location {
        Location::Text { line: self.line + 1, column: self.column + 1 }
    }
}

/// What follows the last line break.
pub(super) fn last_line(text: &[u8]) -> &[u8] {
    text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text)
}
