//! Makes any text safe to print on one line of a terminal.

use core::fmt::{self, Display, Write};

/// A character, or a byte that is part of none. It displays as itself if that is safe, and as a Rust escape if not.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Char(char),
    Byte(u8),
}

impl Unit {
    /// The bytes of input that it stands for.
    pub(super) fn len(self) -> usize {
        match self {
            Self::Char(c) => c.len_utf8(),
            Self::Byte(_) => 1,
        }
    }
}

impl Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char('\0') => f.write_str("\\0"),
            Self::Char('\t') => f.write_str("\\t"),
            Self::Char('\n') => f.write_str("\\n"),
            Self::Char('\r') => f.write_str("\\r"),
            Self::Char(c) if is_hidden(c) => write!(f, "\\u{{{:x}}}", u32::from(c)),
            Self::Char(c) => f.write_char(c),
            Self::Byte(byte) => write!(f, "\\x{:x}", u32::from(byte)),
        }
    }
}

/// Takes apart text that need not be UTF-8.
pub(super) fn units(text: &[u8]) -> impl Iterator<Item = Unit> + '_ {
    text.utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().map(Unit::Char).chain(chunk.invalid().iter().copied().map(Unit::Byte)))
}

/// Whether `c` would steer the terminal, break or reorder the line, or pass unseen.
fn is_hidden(c: char) -> bool {
    matches!(c,
        '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}'
        | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff9}'..='\u{fffb}')
}

/// Displays someone else's text escaped, and cut short if it is very long: a message may quote a whole token.
pub(crate) struct Escaped<'a>(pub &'a dyn Display);

impl Escaped<'_> {
    const MAX_CHARACTERS: usize = 1000;
}

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper { out: f, written: 0 }, "{}", self.0)
    }
}

struct Escaper<'a, 'f> {
    out: &'a mut fmt::Formatter<'f>,
    written: usize,
}

impl Write for Escaper<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars().take(Escaped::MAX_CHARACTERS + 1 - self.written) {
            Unit::Char(if self.written < Escaped::MAX_CHARACTERS { c } else { '…' }).fmt(self.out)?;
            self.written += 1;
        }
        Ok(())
    }
}
