//! The source for grammars in which what is skipped never depends on the parser.

use super::{text, Context, Kind, Source, TextSource, END};
use crate::core::error::{Found, Locate, Location};
use crate::core::scan::{byte_at, has_at, run_within, Byte, Reader, Scanned, Scanner, NO_BYTE};
use core::ops::Range;

/// What an expansion says about the tokens that it skips.
pub trait Skipper: Scanner {
    /// Whether one of them matches only at the start of the input.
    const HAS_ANCHORS: bool;

    /// Whether the others are nothing but runs of blanks.
    const ONLY_BLANKS: bool;

    /// Whether a parse that only goes forward may scan the same long text many times.
    const RESCANS: bool;

    /// True of each byte that a skipped token can start with, and of any that makes the test cheaper.
    fn may_skip(byte: Byte) -> bool;

    /// Whether it is a plain blank. Unless `may_skip` holds after a run of them, that run is all to skip.
    fn is_blank(byte: Byte) -> bool;

    /// The end of the blanks from `at` on.
    fn pass_blanks(input: &[u8], at: usize) -> usize;

    /// The token at `at`, or `INVALID` if none to skip can start with the `byte` there.
    fn scan_skip(reader: &mut Reader<'_, Self>, at: usize, byte: Byte) -> Scanned;
}

/// Skips right after each token, so that a decision can branch on the first byte of the next without scanning it.
pub struct Eager<'input, S: Skipper> {
    reader: Reader<'input, S>,
    /// The end of the last token.
    end: usize,
    /// The start of the next, and the byte there.
    start: usize,
    byte: Byte,
    /// Which scan gave `token`: a group's, from 1, or one of a whole context.
    key: u32,
    token: Scanned,
}

const NOT_SCANNED: u32 = 0;
const WHOLE_CONTEXT: u32 = 1 << 30;

impl<S: Skipper> Eager<'_, S> {
    /// The first byte of the next token.
    #[inline]
    pub fn byte(&self) -> Byte {
        self.byte
    }

    /// Where the next token starts.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// Whether the input goes on with `text`.
    #[inline]
    pub fn sees<const N: usize>(&self, text: &[u8; N]) -> bool {
        has_at(self.reader.bytes(), self.start, text)
    }

    /// The kind of the next token by `scan`, which is run only if it was not the last to be.
    #[inline]
    pub fn look(&mut self, key: u32, scan: impl FnOnce(&mut Reader<'_, S>, usize) -> Scanned) -> Kind {
        if self.key != key {
            (self.token, self.key) = (scan(&mut self.reader, self.start), key);
        }
        self.token.0
    }

    /// Consumes the token last looked at.
    #[inline]
    pub fn take_scanned(&mut self) -> Range<usize> {
        self.take_until(self.token.1)
    }

    /// Consumes a token of a known length.
    #[inline]
    pub fn take_bytes(&mut self, length: usize) -> Range<usize> {
        self.take_until(self.start + length)
    }

    #[inline]
    fn take_until(&mut self, end: usize) -> Range<usize> {
        let span = self.start..end;
        self.end = end;
        self.skip_from(end);
        span
    }

    #[inline]
    fn skip_from(&mut self, at: usize) {
        let byte = byte_at(self.reader.bytes(), at);
        (self.start, self.byte) = if S::may_skip(byte) { Self::skip(&mut self.reader, at, byte) } else { (at, byte) };
        self.key = NOT_SCANNED;
    }

    /// The start of the next token, and the byte there. Kept apart from `skip_tokens`, which has to save registers.
    #[inline(never)]
    fn skip(reader: &mut Reader<'_, S>, at: usize, byte: Byte) -> (usize, Byte) {
        let input = reader.bytes();
        if S::is_blank(byte) {
            let second = byte_at(input, at + 1);
            if !S::may_skip(second) {
                return (at + 1, second);
            }
            // A long run is nearly always indentation, and one byte is quicker to look for than a set.
            let mut end = at + 1;
            if second == Byte::from(b' ') && S::is_blank(second) {
                end = run_within(input, end, [(b' ', b' ')]);
                let next = byte_at(input, end);
                if !S::may_skip(next) {
                    return (end, next);
                }
            }
            let end = S::pass_blanks(input, end);
            let next = byte_at(input, end);
            if S::ONLY_BLANKS || !S::may_skip(next) {
                return (end, next);
            }
        } else if S::ONLY_BLANKS {
            return (at, byte);
        }
        Self::skip_tokens(reader, at, byte)
    }

    #[inline(never)]
    fn skip_tokens(reader: &mut Reader<'_, S>, mut at: usize, mut byte: Byte) -> (usize, Byte) {
        loop {
            match S::scan_skip(reader, at, byte) {
                (kind, end) if S::skips(kind) => (at, byte) = (end, byte_at(reader.bytes(), end)),
                _ => return (at, byte),
            }
        }
    }

    /// Goes to a place between tokens, which may be the start of the input.
    #[inline]
    fn move_to(&mut self, end: usize) {
        let first = (S::HAS_ANCHORS && end == self.reader.origin()).then(|| self.reader.by_table(end, 0, false));
        self.end = end;
        self.skip_from(first.filter(|token| S::skips(token.0)).map_or(end, |token| token.1));
    }
}

impl<'input, S: Skipper> TextSource<'input> for Eager<'input, S> {
    type Text = S::Text;

    #[inline]
    fn starting_at(input: &'input S::Text, at: usize) -> Self {
        let mut source =
            Self { reader: Reader::new(input), end: 0, start: 0, byte: 0, key: NOT_SCANNED, token: (END, 0) };
        if S::RESCANS {
            source.reader.guard_rescans();
        }
        source.move_to(source.reader.origin().max(at));
        source
    }

    #[inline]
    fn input(&self) -> &'input S::Text {
        self.reader.input()
    }

    fn token_at(&mut self, at: usize) -> Scanned {
        text::token_at(&mut self.reader, at)
    }
}

impl<S: Skipper> Source for Eager<'_, S> {
    type Checkpoint = usize;

    fn peek(&mut self, context: Context) -> Kind {
        self.look(WHOLE_CONTEXT | u32::from(context), |reader, at| S::scan(reader, at, context, false))
    }

    #[inline]
    fn inspect(&mut self, context: Context) -> Kind {
        self.look(WHOLE_CONTEXT | u32::from(context), |reader, at| reader.by_table(at, context, false))
    }

    #[inline]
    fn has_ended(&mut self, _: Context) -> bool {
        self.byte == NO_BYTE
    }

    #[inline]
    fn peeked(&self) -> Range<usize> {
        self.start..if self.key == NOT_SCANNED { self.start } else { self.token.1 }
    }

    fn bump(&mut self) {
        if self.key != NOT_SCANNED && self.token.0 != END {
            self.take_until(self.reader.after(self.token));
        }
    }

    #[inline]
    fn end(&self) -> usize {
        self.end
    }

    #[inline]
    fn stamp(&self) -> usize {
        self.end + 1
    }

    fn seek(&mut self, stamp: usize) {
        if stamp > self.stamp() {
            self.move_to(stamp - 1);
        }
    }

    #[inline]
    fn place(&self) -> Self::Checkpoint {
        self.end
    }

    #[inline]
    fn go_to(&mut self, end: Self::Checkpoint) {
        self.reader.guard_rescans();
        // In other contexts the same text may split into other tokens, so that what was seen is never consumed.
        if S::table().has_contexts() {
            self.reader.may_rescan(end, self.peeked().end);
        }
        match end == self.end {
            true => self.key = NOT_SCANNED,
            false => self.move_to(end),
        }
    }

    #[inline]
    fn retrace(&mut self, end: Self::Checkpoint) {
        self.reader.guard_rescans();
        self.move_to(end);
    }

    fn found(&self, locator: &mut impl Locate) -> Found {
        self.reader.found(locator, self.token.0, self.peeked())
    }

    fn locate(&self, locator: &mut impl Locate, offset: usize) -> Location {
        locator.locate(self.reader.bytes(), offset)
    }
}
