//! Offsets → lines and columns.
//!
//! A [`Locator`] remembers its last two answers and counts from the nearer, in either direction. A call costs the
//! distance to it, plus the length of the line reached if it steps back over a line break. With two, going to and fro
//! between the starts of broken tokens and the far place where they all break stays linear.

use core::fmt;

/// The byte-order mark in UTF-8.
pub(super) const MARK: &[u8] = "\u{feff}".as_bytes();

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

/// Counts lines from the last offsets it was asked for, so that many errors cost one pass.
#[derive(Clone, Copy, Default)]
pub struct Locator {
    recent: [Point; 2],
}

impl Locator {
    /// Locates `offset` in `input`, which is the same at every call. A byte-order mark takes no column.
    pub fn locate(&mut self, input: &[u8], offset: usize) -> Location {
        let text = input.strip_prefix(MARK).unwrap_or(input);
        let offset = offset.min(input.len()).saturating_sub(input.len() - text.len());
        let [last, older] = self.recent;
        let nearer = if older.offset.abs_diff(offset) < last.offset.abs_diff(offset) { older } else { last };
        let point = nearer.moved(text, offset);
        self.recent = [point, last];
        Location::Text { line: point.line + 1, column: point.column + 1 }
    }
}

/// An offset with its line and column, all from 0.
#[derive(Clone, Copy, Default)]
struct Point {
    offset: usize,
    line: usize,
    column: usize,
}

impl Point {
    fn moved(self, text: &[u8], offset: usize) -> Self {
        let between = text.get(self.offset.min(offset)..self.offset.max(offset)).unwrap_or_default();
        let step = |from: usize, by: usize| if offset < self.offset { from.saturating_sub(by) } else { from + by };
        let breaks = count(between, u8::MAX, b'\n');
        let column = match breaks {
            0 => step(self.column, characters(between)),
            _ => characters(last_line(&text[..offset])),
        };
        Self { offset, line: step(self.line, breaks), column }
    }
}

/// What follows the last line break.
pub(super) fn last_line(text: &[u8]) -> &[u8] {
    text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text)
}

fn characters(text: &[u8]) -> usize {
    text.len() - count(text, 0xC0, 0x80)
}

/// Counts the bytes that are `value` under `mask`. Sums that fit a byte compile to full-width vector code.
#[inline(never)]
fn count(bytes: &[u8], mask: u8, value: u8) -> usize {
    let in_block = |block: &[u8]| block.iter().fold(0, |sum, &byte| sum + u8::from(byte & mask == value));
    bytes.chunks(224).map(|block| usize::from(in_block(block))).sum()
}
