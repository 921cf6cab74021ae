//! Keeps deterministic walks over the input linear in all, however much they overlap.
//!
//! With the tokens `x` and `x+y`, each scan of `xxxx…` reads to the end and yields one byte. But two walks that are in
//! the same state at the same offset have the same future. So a long walk is kept as a thread: a cursor, and how the
//! walk came out. Later walks step the threads along, and stop as soon as they meet one. Threads that meet each other
//! become one, so an offset has no more of them than there are states, and a byte costs that number's square at worst.
//!
//! A thread cannot step back, and a jump forward may be only a look ahead. So over a long jump it sends a copy.

use crate::source::Kind;
use alloc::vec::Vec;

/// Reading this many bytes again is not worth avoiding.
pub(crate) const FAR: usize = 64;
/// At how many offsets threads are kept. Looking ahead needs two for each token.
const PLACES: usize = 16;

/// All that the rest of a walk depends on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Cursor<S> {
    pub at: usize,
    pub state: S,
}

/// The cursor after a step, and the token that matches there. `None` ends the walk.
pub(crate) type Step<S> = Option<(Cursor<S>, Option<Kind>)>;

/// How a walk came out.
#[derive(Clone, Copy)]
pub(crate) struct Outcome<S> {
    /// The last token that matched on the way, and its end.
    pub token: Option<(Kind, usize)>,
    /// The cursor from which no step leads on.
    pub last: Cursor<S>,
}

/// What earlier walks found out about the input.
pub(crate) struct Threads<S>(Vec<Thread<S>>);

#[derive(Clone, Copy)]
struct Thread<S> {
    cursor: Cursor<S>,
    outcome: Outcome<S>,
    /// If this lies ahead, another thread carries the same news from there on.
    relayed_at: usize,
}

impl<S: Copy + PartialEq> Threads<S> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Steps from `from` to the end. A `careful` walk learns from the others, and they from it.
    pub fn walk(&mut self, from: Cursor<S>, careful: bool, step: &mut impl FnMut(Cursor<S>) -> Step<S>) -> Outcome<S> {
        let mut escort = if careful { self.gather(from.at, step) } else { Vec::new() };
        let mut own = Outcome { token: None, last: from };
        let met = loop {
            escort.retain_mut(|thread| thread.advance(own.last.at, step));
            let met = escort.iter().find(|thread| thread.cursor == own.last);
            let (None, Some((next, kind))) = (met, step(own.last)) else { break met };
            own = Outcome { token: kind.map(|kind| (kind, next.at)).or(own.token), last: next };
        };
        let outcome = met.map_or(own, |Thread { outcome, .. }| Outcome {
            token: outcome.token.filter(|&(_, end)| end > own.last.at).or(own.token),
            last: outcome.last,
        });
        if careful && own.last.at > from.at + FAR {
            self.0.push(Thread { cursor: from, outcome, relayed_at: met.map_or(0, |_| own.last.at) });
        }
        outcome
    }

    /// Brings the threads to `at`. Returns copies of those there, and of those that wait further on.
    fn gather(&mut self, at: usize, step: &mut impl FnMut(Cursor<S>) -> Step<S>) -> Vec<Thread<S>> {
        let (mut behind, mut ahead) = (Vec::new(), Vec::<Thread<S>>::new());
        for mut thread in self.0.drain(..) {
            if thread.cursor.at + FAR < at {
                let is_needed =
                    at < thread.outcome.last.at && !(thread.cursor.at + 1..=at).contains(&thread.relayed_at);
                behind.push(Thread { relayed_at: if is_needed { at } else { thread.relayed_at }, ..thread });
                if !is_needed {
                    continue;
                }
            }
            if thread.advance(at, step) {
                match ahead.iter_mut().find(|other| other.cursor == thread.cursor) {
                    Some(other) => other.relayed_at = other.relayed_at.max(thread.relayed_at),
                    None => ahead.push(thread),
                }
            }
        }
        // The parser is least likely to come back to the earliest places.
        let below = |&bound: &usize| behind.iter().map(|thread| thread.cursor.at).filter(|&at| at < bound).max();
        let earliest = core::iter::successors(Some(at), below).nth(PLACES).unwrap_or(0);
        self.0.extend(behind.iter().filter(|thread| thread.cursor.at >= earliest).chain(&ahead));
        ahead
    }
}

impl<S: Copy> Thread<S> {
    /// Steps up to `at`, or just past it. Gives false if the walk ends before.
    fn advance(&mut self, at: usize, step: &mut impl FnMut(Cursor<S>) -> Step<S>) -> bool {
        while self.cursor.at < at {
            let Some((next, _)) = step(self.cursor) else { return false };
            self.cursor = next;
        }
        true
    }
}
