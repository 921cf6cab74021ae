//! Where lines end: at `\n`, at `\r\n`, and at a `\r` that stands alone.

use core::ops::Range;

/// Whether the byte at `at` is the last of a line break.
#[inline]
pub(crate) fn ends_line(input: &[u8], at: usize) -> bool {
    matches!(input.get(at..), Some([b'\n', ..] | [b'\r'] | [b'\r', ..=0x09 | 0x0B..=0xFF, ..]))
}

/// The start of the last line that starts after a line break within `span`.
#[inline]
pub(crate) fn last_line_start(input: &[u8], span: Range<usize>) -> Option<usize> {
    span.rev().find(|&at| ends_line(input, at)).map(|at| at + 1)
}

/// How many line breaks end within `span`.
pub(crate) fn count(input: &[u8], span: Range<usize>) -> usize {
    if span.is_empty() {
        return 0;
    }
    let mut total = usize::from(ends_line(input, span.end - 1));
    let mut at = span.start;
    while at + 1 < span.end {
        // A sum that fits in a byte, of terms without branches, compiles to vector instructions.
        let length = (span.end - 1 - at).min(224);
        let (bytes, next) = (&input[at..at + length], &input[at + 1..at + 1 + length]);
        let mut breaks = 0u8;
        for index in 0..length {
            breaks += u8::from((bytes[index] == b'\n') | (bytes[index] == b'\r') & (next[index] != b'\n'));
        }
        total += usize::from(breaks);
        at += length;
    }
    total
}
