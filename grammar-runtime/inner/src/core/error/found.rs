//! What stood where a token was expected.

use super::{escape, ErrorKind, Location};
use alloc::string::String;
use core::fmt::{self, Write};

/// The offending part of the input.
#[derive(Clone)]
pub enum Found {
    /// The end of the input.
    End,
    /// A token of the grammar, by its text.
    Text(Excerpt),
    /// A token that has no text of its own, by its name.
    Named(&'static str),
    /// A character or byte that starts no token.
    Stray(Excerpt),
    /// The start of a token that breaks off further on, such as a string with a bad escape.
    Broken {
        /// The first character.
        start: Excerpt,
        /// The character that no token can go on with, or `None` at the end of the input.
        obstacle: Option<Excerpt>,
        /// Where the obstacle stands.
        at: Location,
    },
    /// The opener of a `then` token that has no end.
    Unterminated(Excerpt),
    /// A dedent to a column at which no enclosing block starts.
    InconsistentDedent,
    /// Indentation that cannot be compared with the block's, because tabs and spaces differ.
    MixedIndentation,
    /// What the user's lexer said, which may be nothing.
    Lexer(String),
    /// The lexer's error itself.
    #[cfg(target_has_atomic = "ptr")]
    LexerError(super::StoredError),
}

impl Found {
    pub(super) fn kind(&self) -> ErrorKind {
        match self {
            Self::End => ErrorKind::UnexpectedEnd,
            Self::Text(_) | Self::Named(_) => ErrorKind::UnexpectedToken,
            Self::Stray(_) | Self::Broken { .. } | Self::Lexer(_) => ErrorKind::InvalidToken,
            #[cfg(target_has_atomic = "ptr")]
            Self::LexerError(_) => ErrorKind::InvalidToken,
            Self::Unterminated(_) => ErrorKind::Unterminated,
            Self::InconsistentDedent | Self::MixedIndentation => ErrorKind::Indentation,
        }
    }
}

/// The start of a piece of input, kept without allocating.
#[derive(Clone, Copy)]
pub struct Excerpt {
    bytes: [u8; Self::CAPACITY],
    len: u8,
    cut: bool,
}

impl Excerpt {
    const CAPACITY: usize = 38;

    /// Keeps the first bytes of `text`, which need not be UTF-8.
    #[inline]
    pub fn new(text: &[u8]) -> Self {
        let len = text.len().min(Self::CAPACITY);
        let mut bytes = [0; Self::CAPACITY];
        bytes[..len].copy_from_slice(&text[..len]);
        Self { bytes, len: len as u8, cut: len < text.len() }
    }

    /// The bytes kept, without the half of a character that the cut may have left.
    pub(super) fn bytes(&self) -> &[u8] {
        let kept = &self.bytes[..usize::from(self.len)];
        match core::str::from_utf8(kept) {
            Err(error) if self.cut && error.error_len().is_none() => &kept[..error.valid_up_to()],
            _ => kept,
        }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('`')?;
        escape::units(self.bytes()).try_for_each(|unit| unit.fmt(f))?;
        f.write_str(if self.cut { "…`" } else { "`" })
    }
}
