//! Walks over line breaks and skipped tokens, up to what the parser has to see.

use crate::scan::{Cursor, Reader, Scanned, Scanner};
use crate::source::{gaps::Mode, Text, INVALID};
use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

/// The start and end of the blanks that begin a line.
pub(super) type Blanks = (usize, usize);

/// How far the logical line has got.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Line {
    /// It has no token yet, and would have this indentation.
    Fresh(Blanks),
    /// A line break would end it.
    Begun,
    /// A bracket is open.
    Bracketed,
}

/// What ends a walk.
pub(super) enum Stop {
    /// The line break that ends the logical line, and the start of the skipped token that holds it, if one does.
    Break {
        at: usize,
        within: usize,
    },
    Token {
        at: usize,
        token: Scanned,
        line: Line,
    },
}

/// Passes one line break or skipped token, and the blanks of a line that starts there.
pub(super) fn step<S: Scanner>(
    reader: &mut Reader<'_, S>,
    Cursor { at, state: line }: Cursor<Line>,
    (context, glued): Mode,
) -> ControlFlow<Stop, Cursor<Line>> {
    let input = reader.bytes();
    let end = match line_break(input, at) {
        Some(end) if !glued || matches!(line, Line::Fresh(_)) => end,
        // Within a tight rule a token may take the line break, as the text of a string does.
        line_break => match (S::scan(reader, at, context, glued), line_break) {
            ((kind, end), _) if S::skips(kind) => end,
            ((INVALID, _), Some(end)) if line == Line::Begun => end,
            (token, _) => return Break(Stop::Token { at, token, line }),
        },
    };
    match (breaks_within(input, at..end), line) {
        (Some((first, _)), Line::Begun) => Break(Stop::Break { at: first, within: at }),
        (Some((_, last_line)), _) => {
            let blanks = blanks(input, last_line);
            let state = if line == Line::Bracketed { line } else { Line::Fresh(blanks) };
            Continue(Cursor { at: end.max(blanks.1), state })
        }
        (None, _) => Continue(Cursor { at: end, state: line }),
    }
}

pub(super) fn blanks(input: &[u8], line: usize) -> Blanks {
    let rest = input.get(line..).unwrap_or_default();
    (line, line + rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count())
}

/// The end of the line break at `at`.
fn line_break(input: &[u8], at: usize) -> Option<usize> {
    match input.get(at..)? {
        [b'\n', ..] => Some(at + 1),
        [b'\r', b'\n', ..] => Some(at + 2),
        _ => None,
    }
}

/// Where the first line break in skipped text stands, and where its last line starts. A backslash joins lines.
fn breaks_within(input: &[u8], span: Range<usize>) -> Option<(usize, usize)> {
    let text = input.cut(span.clone());
    let first = text.iter().position(|&byte| byte == b'\n').filter(|_| !text.starts_with(b"\\"))?;
    let last = text.iter().rposition(|&byte| byte == b'\n')?;
    Some((span.start + first - usize::from(text.cut(0..first).ends_with(b"\r")), span.start + last + 1))
}
