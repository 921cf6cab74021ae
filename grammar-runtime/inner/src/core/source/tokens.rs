//! Sources over the user's own tokens: a slice, or an iterator that is read as the parse goes.

use super::{Context, Kind, Source, END, INVALID};
use crate::core::error::{Found, Locate, Location};
use alloc::collections::{vec_deque, VecDeque};
use core::{iter, marker::PhantomData, ops::Range};

/// The kind of a token that a `skip` declaration matches.
pub const SKIPPED: Kind = INVALID - 1;

/// How a grammar sees tokens of the type `K`.
pub trait Classify<K> {
    /// The kind of the declaration that matches: [`SKIPPED`] for a `skip`, and [`INVALID`] if there is none.
    fn kind(token: &K, context: Context) -> Kind;

    /// How an error shows a kind.
    fn name(kind: Kind) -> Option<&'static str>;
}

/// A source that can show the user's token itself.
pub trait TokenSource<K>: Source {
    /// The token last peeked.
    fn current(&self) -> Option<&K>;
}

fn found<K, G: Classify<K>>(kind: Kind) -> Found {
    match kind {
        END => Found::End,
        _ => Found::Named(G::name(kind).unwrap_or("a token that the grammar does not declare")),
    }
}

/// Offsets are indices.
pub struct Slice<'input, K, G> {
    tokens: &'input [K],
    end: usize,
    next: usize,
    kind: Kind,
    grammar: PhantomData<fn() -> G>,
}

impl<'input, K, G> Slice<'input, K, G> {
    pub(crate) fn new(tokens: &'input [K]) -> Self {
        Self { tokens, end: 0, next: 0, kind: END, grammar: PhantomData }
    }

    /// The token last peeked, for as long as the input lives.
    #[inline]
    pub fn current(&self) -> Option<&'input K> {
        self.tokens.get(self.next)
    }

    /// A part of the input.
    #[inline]
    pub fn slice(&self, span: Range<usize>) -> &'input [K] {
        self.tokens.get(span).unwrap_or_default()
    }

    pub(crate) fn rest(self) -> &'input [K] {
        self.slice(self.end..self.tokens.len())
    }
}

impl<K, G: Classify<K>> TokenSource<K> for Slice<'_, K, G> {
    #[inline]
    fn current(&self) -> Option<&K> {
        self.tokens.get(self.next)
    }
}

impl<K, G: Classify<K>> Source for Slice<'_, K, G> {
    type Checkpoint = (usize, usize);

    #[inline]
    fn peek(&mut self, context: Context) -> Kind {
        loop {
            self.kind = self.tokens.get(self.next).map_or(END, |token| G::kind(token, context));
            if self.kind != SKIPPED {
                return self.kind;
            }
            self.next += 1;
        }
    }

    #[inline]
    fn peeked(&self) -> Range<usize> {
        self.next..self.tokens.len().min(self.next + 1)
    }

    #[inline]
    fn bump(&mut self) {
        if self.next < self.tokens.len() {
            self.next += 1;
            self.end = self.next;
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
        (self.end, self.next) = (stamp - 1, stamp - 1);
    }

    #[inline]
    fn place(&self) -> Self::Checkpoint {
        (self.end, self.next)
    }

    #[inline]
    fn go_to(&mut self, checkpoint: Self::Checkpoint) {
        (self.end, self.next) = checkpoint;
    }

    fn found(&self, _: &mut impl Locate) -> Found {
        found::<K, G>(self.kind)
    }

    fn locate(&self, _: &mut impl Locate, offset: usize) -> Location {
        Location::Token(offset)
    }
}

/// What a lexer gives: a token or an error, and its bytes in the text.
pub type Lexed<K, X> = (Result<K, X>, Range<usize>);

/// The tokens that a parse has not consumed.
pub type Unread<K, X, I> = iter::Chain<vec_deque::IntoIter<Lexed<K, X>>, iter::Fuse<I>>;

/// Holds only the next token, and those that a checkpoint may still come back to.
pub struct Stream<K, X, I, G> {
    lexer: iter::Fuse<I>,
    buffer: VecDeque<Lexed<K, X>>,
    /// How many of the buffer's tokens are consumed.
    behind: usize,
    checkpoints: usize,
    consumed: usize,
    end: usize,
    /// The end of all that the lexer has given, skipped tokens included.
    lexed: usize,
    kind: Kind,
    /// What a parse error keeps of an error of the lexer.
    keep: fn(&X) -> Found,
    grammar: PhantomData<fn() -> G>,
}

impl<K, X, I: Iterator<Item = Lexed<K, X>>, G> Stream<K, X, I, G> {
    pub(crate) fn new(lexer: I, keep: fn(&X) -> Found) -> Self {
        let (lexer, buffer, grammar) = (lexer.fuse(), VecDeque::new(), PhantomData);
        Self { lexer, buffer, behind: 0, checkpoints: 0, consumed: 0, end: 0, lexed: 0, kind: END, keep, grammar }
    }

    pub(crate) fn rest(mut self) -> Unread<K, X, I> {
        self.buffer.drain(..self.behind);
        self.buffer.into_iter().chain(self.lexer)
    }
}

impl<K, X, I: Iterator<Item = Lexed<K, X>>, G: Classify<K>> TokenSource<K> for Stream<K, X, I, G> {
    #[inline]
    fn current(&self) -> Option<&K> {
        self.buffer.get(self.behind)?.0.as_ref().ok()
    }
}

impl<K, X, I: Iterator<Item = Lexed<K, X>>, G: Classify<K>> Source for Stream<K, X, I, G> {
    type Checkpoint = (usize, usize);

    #[inline]
    fn peek(&mut self, context: Context) -> Kind {
        loop {
            if self.behind == self.buffer.len() {
                self.buffer.extend(self.lexer.next().inspect(|(_, span)| self.lexed = span.end));
            }
            self.kind = match self.buffer.get(self.behind) {
                Some((Ok(token), _)) => G::kind(token, context),
                Some((Err(_), _)) => INVALID,
                None => END,
            };
            if self.kind != SKIPPED {
                return self.kind;
            }
            self.buffer.remove(self.behind);
        }
    }

    #[inline]
    fn peeked(&self) -> Range<usize> {
        self.buffer.get(self.behind).map_or(self.lexed..self.lexed, |(_, span)| span.clone())
    }

    #[inline]
    fn bump(&mut self) {
        let Some((_, span)) = self.buffer.get(self.behind) else { return };
        (self.end, self.consumed, self.behind) = (span.end, self.consumed + 1, self.behind + 1);
        while self.checkpoints == 0 && self.behind > 0 {
            self.buffer.pop_front();
            self.behind -= 1;
        }
    }

    #[inline]
    fn end(&self) -> usize {
        self.end
    }

    #[inline]
    fn stamp(&self) -> usize {
        self.consumed + 1
    }

    fn seek(&mut self, stamp: usize) {
        while self.stamp() < stamp && self.peek(0) != END {
            self.bump();
        }
    }

    #[inline]
    fn place(&self) -> Self::Checkpoint {
        (self.consumed, self.end)
    }

    #[inline]
    fn go_to(&mut self, (consumed, end): Self::Checkpoint) {
        self.behind = self.behind + consumed - self.consumed;
        (self.consumed, self.end) = (consumed, end);
    }

    #[inline]
    fn save(&mut self) -> Self::Checkpoint {
        self.checkpoints += 1;
        self.place()
    }

    #[inline]
    fn restore(&mut self, checkpoint: Self::Checkpoint) {
        self.checkpoints -= 1;
        self.go_to(checkpoint);
    }

    fn found(&self, _: &mut impl Locate) -> Found {
        match self.buffer.get(self.behind) {
            Some((Err(error), _)) => (self.keep)(error),
            _ => found::<K, G>(self.kind),
        }
    }

    fn locate(&self, _: &mut impl Locate, offset: usize) -> Location {
        Location::Byte(offset)
    }
}
