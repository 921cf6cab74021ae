//! The source for grammars in which indentation counts, by Python's rules.

mod blocks;
mod lines;

use super::gaps::{Gaps, Mode};
use super::{text, Context, Kind, Source, TextSource, END, INVALID};
use crate::core::error::{Found, Locate, Location};
use crate::core::scan::{Cursor, Reader, Scanned, Scanner};
use alloc::vec::Vec;
use blocks::{Blocks, Change, Column};
use core::ops::Range;
use lines::{Blanks, Line, Stop};

/// What an expansion says about its line structure.
pub trait Layout: Scanner {
    /// Ends each logical line.
    const NEWLINE: Kind;
    /// Stands before a line that is indented further than its block.
    const INDENT: Kind;
    /// Stands once for each block that ends.
    const DEDENT: Kind;

    /// Whether this token starts a stretch in which line structure does not count.
    fn opens(kind: Kind) -> bool;

    /// Whether this token ends such a stretch.
    fn closes(kind: Kind) -> bool;
}

/// Adds tokens of no width for line breaks and for changes of indentation. Like [`Lazy`](super::Lazy), it skips anew
/// for each context.
pub struct Indented<'input, S: Layout> {
    reader: Reader<'input, S>,
    gaps: Gaps<Line>,
    place: Place,
    blocks: Blocks,
    /// The context and glue for which `next` holds.
    peeked_in: Option<Mode>,
    next: Next,
    /// The furthest that a token has been scanned.
    reach: usize,
    checkpoints: usize,
    /// The places seen while looking ahead, which `seek` may be asked for.
    trail: Vec<Place>,
}

const TRAIL: usize = 32;

/// A place between two tokens.
#[derive(Clone, Copy)]
pub struct Place {
    /// Where scanning goes on.
    at: usize,
    /// The end of the last token that has text.
    end: usize,
    /// How many tokens without text have been consumed.
    textless: usize,
    brackets: usize,
    /// The innermost block, from 1. The top level is 0.
    block: usize,
    /// The indentation of a line that has no token yet.
    fresh: Option<Blanks>,
    glued: bool,
}

#[derive(Clone, Copy)]
struct Next {
    event: Event,
    start: usize,
    /// The innermost block that is still open there.
    block: usize,
}

#[derive(Clone, Copy)]
enum Event {
    Token(Scanned),
    /// With the offset of the line break, or of the skipped token that holds it.
    Newline(usize),
    /// With the indentation of the line.
    Change(Change, Blanks),
}

impl Place {
    fn stamp(&self) -> usize {
        self.end + self.textless + 1
    }
}

impl<S: Layout> Indented<'_, S> {
    fn scan(&mut self, context: Context) -> Next {
        let Place { at, fresh, brackets, glued, mut block, .. } = self.place;
        let line = fresh.map_or(if brackets == 0 { Line::Begun } else { Line::Bracketed }, Line::Fresh);
        let (from, mode, careful) = (Cursor { at, state: line }, (context, glued), self.reader.needs_care(at));
        match self.gaps.cross(from, mode, careful, |cursor| lines::pass(&mut self.reader, cursor, mode)) {
            Stop::Break { at, within } => Next { event: Event::Newline(within), start: at, block },
            Stop::Token { at, token, line } => loop {
                match self.before(token, at, line, block) {
                    Event::Change(Change::Dedent, _) if self.blocks.get(block).is_silent => {
                        block = self.blocks.get(block).outer
                    }
                    event => break Next { event, start: at, block },
                }
            },
        }
    }

    /// The token itself, unless line structure comes first.
    fn before(&self, token: Scanned, at: usize, line: Line, block: usize) -> Event {
        let blanks = match (line, token.0) {
            (Line::Begun, END) => return Event::Newline(at),
            (Line::Begun | Line::Bracketed, _) => return Event::Token(token),
            (Line::Fresh(_), END) => (at, at),
            (Line::Fresh(blanks), _) => blanks,
        };
        let change = self.blocks.compare(block, Column::of(self.reader.bytes(), blanks, at));
        change.map_or(Event::Token(token), |change| Event::Change(change, blanks))
    }

    /// The place after the token last peeked.
    fn after(&mut self) -> Place {
        let place = Place { glued: false, block: self.next.block, ..self.place };
        let after_textless = Place { at: self.next.start, textless: place.textless + 1, ..place };
        match self.next.event {
            Event::Token(token) => {
                let end = self.reader.after(token);
                Place { at: end, end, brackets: self.brackets_after(token.0), fresh: None, ..place }
            }
            Event::Newline(at) => Place { at, fresh: Some((at, at)), ..after_textless },
            Event::Change(change, blanks) => {
                let column = Column::of(self.reader.bytes(), blanks, self.next.start);
                Place { block: self.blocks.after(place.block, change, column), fresh: Some(blanks), ..after_textless }
            }
        }
    }

    fn brackets_after(&self, kind: Kind) -> usize {
        match S::closes(kind) && self.place.brackets > 0 {
            true => self.place.brackets - 1,
            false => self.place.brackets + usize::from(S::opens(kind)),
        }
    }

    fn move_to(&mut self, place: Place) {
        (self.place, self.peeked_in) = (place, None);
        self.next = Next { event: Event::Token((END, place.at)), start: place.at, block: place.block };
    }
}

impl<'input, S: Layout> TextSource<'input> for Indented<'input, S> {
    type Text = S::Text;

    fn starting_at(input: &'input S::Text, at: usize) -> Self {
        let mut reader = Reader::new(input);
        reader.guard_rescans();
        let end = reader.origin().max(at);
        let blanks = lines::blanks(reader.bytes(), end);
        let at = blanks.1;
        Self {
            reader,
            gaps: Gaps::new(),
            place: Place { at, end, textless: 0, brackets: 0, block: 0, fresh: Some(blanks), glued: false },
            blocks: Blocks::default(),
            peeked_in: None,
            next: Next { event: Event::Token((END, at)), start: at, block: 0 },
            reach: at,
            checkpoints: 0,
            trail: Vec::new(),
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

impl<S: Layout> Source for Indented<'_, S> {
    type Checkpoint = Place;

    #[inline]
    fn peek(&mut self, context: Context) -> Kind {
        if self.peeked_in != Some((context, self.place.glued)) {
            self.next = self.scan(context);
            self.peeked_in = Some((context, self.place.glued));
            self.reach = self.reach.max(self.peeked().end);
        }
        match self.next.event {
            Event::Token((kind, _)) => kind,
            Event::Newline(_) => S::NEWLINE,
            Event::Change(Change::Indent, _) => S::INDENT,
            Event::Change(Change::Dedent, _) => S::DEDENT,
            Event::Change(Change::Inconsistent | Change::Mixed, _) => INVALID,
        }
    }

    #[inline]
    fn peeked(&self) -> Range<usize> {
        match self.next.event {
            Event::Token((_, end)) => self.next.start..end,
            _ => self.next.start..self.next.start,
        }
    }

    fn bump(&mut self) {
        if matches!(self.next.event, Event::Token((END, _))) {
            return;
        }
        let place = self.after();
        self.move_to(place);
        self.reader.may_rescan(place.at, self.reach);
        if self.checkpoints > 0 {
            // Recovery holds a checkpoint throughout, and only the latest looks can matter.
            if self.trail.len() == 2 * TRAIL {
                self.trail.drain(..TRAIL);
            }
            self.trail.push(place);
            return;
        }
        self.trail.retain(|seen| seen.stamp() > place.stamp());
        if self.trail.is_empty() {
            self.blocks.truncate(place.block);
        }
    }

    fn discard(&mut self) {
        let (event, brackets) = (self.next.event, self.place.brackets);
        self.bump();
        self.place.brackets = brackets;
        if let Event::Change(Change::Indent, _) = event {
            self.place.block = self.blocks.with_silence(self.place.block, true);
            self.next.block = self.place.block;
        }
    }

    fn assume(&mut self, kind: Kind) {
        let Place { mut block, fresh, .. } = self.place;
        // The repair says what a badly indented line was meant to do: begin its block, or end it.
        let is_silent = self.blocks.get(block).is_silent;
        let settles = if is_silent { kind == S::INDENT } else { kind == S::DEDENT && self.blocks.has_moved(block) };
        if settles && fresh.is_some() {
            block = self.blocks.with_silence(block, !is_silent);
        }
        self.move_to(Place { brackets: self.brackets_after(kind), block, ..self.place });
    }

    fn is_indentation_error(&self) -> bool {
        matches!(self.next.event, Event::Change(Change::Inconsistent | Change::Mixed, _))
    }

    fn follows_indentation_error(&self) -> bool {
        let Next { event: Event::Change(_, blanks), start, block } = self.next else { return false };
        self.blocks.stood_at(block, Column::of(self.reader.bytes(), blanks, start))
    }

    #[inline]
    fn end(&self) -> usize {
        self.place.end
    }

    #[inline]
    fn stamp(&self) -> usize {
        self.place.stamp()
    }

    fn seek(&mut self, stamp: usize) {
        if let Some(&place) = self.trail.iter().rfind(|seen| seen.stamp() == stamp && stamp > self.stamp()) {
            self.move_to(place);
        }
    }

    #[inline]
    fn glue(&mut self, glued: bool) {
        self.place.glued = glued;
    }

    #[inline]
    fn is_glued(&self) -> bool {
        self.place.glued
    }

    fn place(&self) -> Place {
        self.place
    }

    fn go_to(&mut self, place: Place) {
        self.move_to(place);
    }

    fn save(&mut self) -> Place {
        self.checkpoints += 1;
        self.place
    }

    fn restore(&mut self, checkpoint: Place) {
        self.checkpoints = self.checkpoints.saturating_sub(1);
        self.move_to(checkpoint);
    }

    fn found(&self, locator: &mut impl Locate) -> Found {
        match self.next.event {
            Event::Token((kind, _)) => self.reader.found(locator, kind, self.peeked()),
            Event::Newline(_) => Found::Named("a line break"),
            Event::Change(Change::Indent, _) => Found::Named("an indent"),
            Event::Change(Change::Dedent, _) => Found::Named("a dedent"),
            Event::Change(Change::Inconsistent, _) => Found::InconsistentDedent,
            Event::Change(Change::Mixed, _) => Found::MixedIndentation,
        }
    }

    fn locate(&self, locator: &mut impl Locate, offset: usize) -> Location {
        locator.locate(self.reader.bytes(), offset)
    }
}
