//! Cuts a regular expression at each `(?&NAME)`, so that a named pattern can be put there.
//!
//! `(?i)x(?&A)[(?&B)]` has one use, of `A`: in a class, after a backslash or in a comment these are plain characters.
//! A text that is not well formed is cut somehow, and is then refused by the parser of regular expressions.

use std::ops::Range;

/// A part of a pattern that changes when it is spelled out.
pub struct Piece {
    pub at: Range<usize>,
    pub kind: PieceKind,
}

pub enum PieceKind {
    /// `(?&NAME)`. With `has_flags`, some flag may have been set there.
    Use { has_flags: bool },
    /// The `(?<name>` of a group. A pattern that is used twice would repeat the name, which means nothing in a token.
    GroupName,
    /// A comment under `(?x)`. At the end of a pattern it would swallow the closing parenthesis.
    Comment,
}

#[derive(Clone, Copy, Default)]
struct Flags {
    any: bool,
    /// `(?x)`.
    is_verbose: bool,
}

/// The pieces in their order.
pub fn pieces(source: &str) -> Vec<Piece> {
    let (bytes, mut pieces, mut at) = (source.as_bytes(), Vec::new(), 0);
    // Those that hold here, those to go back to after each open group, and how many classes are open.
    let (mut flags, mut outer, mut classes) = (Flags::default(), Vec::new(), 0);
    let after =
        |from: usize, holds: &dyn Fn(u8) -> bool| from + bytes[from..].iter().take_while(|&&byte| holds(byte)).count();
    let is_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte > 127;
    while at < bytes.len() {
        let (start, mut kind) = (at, None);
        at += 1;
        match bytes[start..] {
            [b'\\', ..] => at += 1,
            [b'#', ..] if flags.is_verbose => (at, kind) = (after(at, &|byte| byte != b'\n'), Some(PieceKind::Comment)),
            [b'[', ..] => {
                // A `]` that comes first in a class is a member.
                classes += 1;
                for first in [b'^', b']'] {
                    at = after(at, &|byte| flags.is_verbose && byte.is_ascii_whitespace());
                    at += usize::from(bytes.get(at) == Some(&first));
                }
            }
            [b']', ..] if classes > 0 => classes -= 1,
            _ if classes > 0 => {}
            [b'(', b'?', b'&', ..] => {
                let end = after(start + 3, &is_name);
                if end > start + 3 && bytes.get(end) == Some(&b')') {
                    (at, kind) = (end + 1, Some(PieceKind::Use { has_flags: flags.any }));
                }
            }
            [b'(', b'?', b'<', b'=' | b'!', ..] => outer.push(flags),
            [b'(', b'?', b'<', ..] | [b'(', b'?', b'P', b'<', ..] => {
                outer.push(flags);
                (at, kind) = (bytes.len().min(after(at, &|byte| byte != b'>') + 1), Some(PieceKind::GroupName));
            }
            [b'(', b'?', ..] => {
                let end = after(start + 2, &|byte| byte.is_ascii_alphabetic() || byte == b'-');
                if bytes.get(end) != Some(&b')') {
                    outer.push(flags);
                }
                let written = &source[start + 2..end];
                flags.any |= !written.is_empty();
                if let Some(verbose) = written.find('x') {
                    flags.is_verbose = !written[..verbose].contains('-');
                }
                at = end + 1;
            }
            [b'(', ..] => outer.push(flags),
            [b')', ..] => flags = outer.pop().unwrap_or(flags),
            _ => {}
        }
        if let Some(kind) = kind {
            pieces.push(Piece { at: start..at, kind });
        }
    }
    pieces
}
