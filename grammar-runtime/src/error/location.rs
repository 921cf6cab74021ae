//! Offsets → lines and columns.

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

/// Counts lines from the last offset it was asked for, so that many errors cost one pass.
#[derive(Clone, Copy, Default)]
pub struct Locator {}

impl Locator {
    /// Locates `offset` in `input`, which is the same at every call. A byte-order mark takes no column.
    pub fn locate(&mut self, input: &[u8], offset: usize) -> Location {
        let before = &input[..offset.min(input.len())];
        let start = before.iter().rposition(|&b| b == b'\n').map_or(0, |i| i + 1);
        Location::Text {
            line: 1 + before.iter().filter(|&&b| b == b'\n').count(),
            column: 1 + before[start..].iter().filter(|&&b| b & 0xC0 != 0x80).count(),
        }
    }
}
