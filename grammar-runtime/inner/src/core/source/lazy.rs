//! The source for grammars in which what is skipped depends on what the parser expects.

use super::gaps::{Gaps, Mode};
use super::{text, Context, Kind, Source, TextSource, END};
use crate::core::error::{Found, Locate, Location};
use crate::core::scan::{Cursor, Reader, Scanned, Scanner};
use core::ops::ControlFlow::{Break, Continue};
use core::ops::Range;

/// Stays at the end of the last token, and skips anew for each context that it is asked about.
pub struct Lazy<'input, S: Scanner> {
    reader: Reader<'input, S>,
    gaps: Gaps<()>,
    end: usize,
    glued: bool,
    /// The context and glue for which `start` and `token` hold.
    peeked_in: Option<Mode>,
    start: usize,
    token: Scanned,
    /// The furthest that a token has been scanned.
    reach: usize,
}

impl<S: Scanner> Lazy<'_, S> {
    fn scan(&mut self, context: Context) {
        let (from, glued) = (Cursor { at: self.end, state: () }, self.glued);
        (self.start, self.token) = self.gaps.cross(from, (context, glued), self.reader.needs_care(from.at), |cursor| {
            match S::scan(&mut self.reader, cursor.at, context, glued) {
                (kind, at) if S::skips(kind) => Continue(Cursor { at, state: () }),
                token => Break((cursor.at, token)),
            }
        });
        self.reach = self.reach.max(self.token.1);
        self.peeked_in = Some((context, self.glued));
    }

    #[inline]
    fn move_to(&mut self, end: usize, glued: bool) {
        (self.end, self.glued, self.peeked_in) = (end, glued, None);
        (self.start, self.token) = (end, (END, end));
    }
}

impl<'input, S: Scanner> TextSource<'input> for Lazy<'input, S> {
    type Text = S::Text;

    #[inline]
    fn starting_at(input: &'input S::Text, at: usize) -> Self {
        let mut reader = Reader::new(input);
        reader.guard_rescans();
        let end = reader.origin().max(at);
        Self {
            reader,
            gaps: Gaps::new(),
            end,
            glued: false,
            peeked_in: None,
            start: end,
            token: (END, end),
            reach: end,
        }
    }

    #[inline]
    fn input(&self) -> &'input S::Text {
        self.reader.input()
    }

    fn token_at(&mut self, at: usize) -> Scanned {
        text::token_at(&mut self.reader, at)
    }
}

impl<S: Scanner> Source for Lazy<'_, S> {
    type Checkpoint = (usize, bool);

    #[inline]
    fn peek(&mut self, context: Context) -> Kind {
        if self.peeked_in != Some((context, self.glued)) {
            self.scan(context);
        }
        self.token.0
    }

    #[inline]
    fn peeked(&self) -> Range<usize> {
        self.start..self.token.1
    }

    #[inline]
    fn bump(&mut self) {
        if self.token.0 != END {
            self.move_to(self.reader.after(self.token), false);
            self.reader.may_rescan(self.end, self.reach);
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
            self.move_to(stamp - 1, false);
        }
    }

    #[inline]
    fn glue(&mut self, glued: bool) {
        self.glued = glued;
    }

    #[inline]
    fn is_glued(&self) -> bool {
        self.glued
    }

    #[inline]
    fn place(&self) -> Self::Checkpoint {
        (self.end, self.glued)
    }

    #[inline]
    fn go_to(&mut self, (end, glued): Self::Checkpoint) {
        self.move_to(end, glued);
    }

    fn found(&self, locator: &mut impl Locate) -> Found {
        self.reader.found(locator, self.token.0, self.peeked())
    }

    fn locate(&self, locator: &mut impl Locate, offset: usize) -> Location {
        locator.locate(self.reader.bytes(), offset)
    }
}
