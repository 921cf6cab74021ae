//! Keeps deterministic walks over the input linear in all, however much they overlap.
//!
//! With the tokens `x` and `x+y`, each scan of `xxxx…` reads to the end and yields one byte. But two walks that are in
//! the same state at the same offset have the same future. So a long walk is kept as a thread: a cursor, and how the
//! walk came out. Later walks step the threads along, and stop as soon as they meet one. Threads that meet each other
//! become one, so an offset has no more of them than there are states, and a byte costs that number's square at worst.
//!
//! A thread cannot step back, and a jump forward may be only a look ahead. So over a long jump it sends a copy.

use crate::core::text::FAR;
use crate::core::token::Kind;
use alloc::vec::Vec;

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

type Stepper<'a, S> = &'a mut dyn FnMut(Cursor<S>) -> Step<S>;

/// How a walk came out.
#[derive(Clone, Copy)]
pub(crate) struct Outcome<S> {
    /// The last token that matched on the way, and its end.
    pub token: Option<(Kind, usize)>,
    /// The cursor from which no step leads on.
    pub last: Cursor<S>,
}

impl<S> Outcome<S> {
    /// After one more step.
    #[inline]
    pub fn then(self, next: Cursor<S>, kind: Option<Kind>) -> Self {
        Self { token: kind.map(|kind| (kind, next.at)).or(self.token), last: next }
    }
}

/// What earlier walks found out about the input.
pub(crate) struct Threads<S> {
    kept: Vec<Thread<S>>,
    /// Copies that keep step with the current walk.
    escort: Vec<Thread<S>>,
}

#[derive(Clone, Copy)]
struct Thread<S> {
    cursor: Cursor<S>,
    outcome: Outcome<S>,
    /// If this lies ahead, another thread carries the same news from there on.
    relayed_at: usize,
}

impl<S: Copy + PartialEq> Threads<S> {
    pub const fn new() -> Self {
        Self { kept: Vec::new(), escort: Vec::new() }
    }

    /// Steps from `from` to the end. It learns from the other walks, and they from it.
    #[inline]
    pub fn walk(&mut self, from: Cursor<S>, step: Stepper<'_, S>) -> Outcome<S> {
        self.escort.clear();
        self.gather(from.at, step);
        let mut own = Outcome { token: None, last: from };
        let met = loop {
            let met = self.escort.iter_mut().find_map(|thread| {
                (thread.advance(own.last.at, step) && thread.cursor == own.last).then_some(thread.outcome)
            });
            let (None, Some((next, kind))) = (met, step(own.last)) else { break met };
            own = own.then(next, kind);
        };
        let outcome = met.map_or(own, |outcome| Outcome {
            token: outcome.token.filter(|&(_, end)| end > own.last.at).or(own.token),
            last: outcome.last,
        });
        if own.last.at > from.at + FAR {
            self.kept.push(Thread { cursor: from, outcome, relayed_at: met.map_or(0, |_| own.last.at) });
        }
        outcome
    }

    /// Brings the threads to `at`. The escort gets copies of those there, and of those that wait further on.
    fn gather(&mut self, at: usize, step: Stepper<'_, S>) {
        self.kept.retain_mut(|original| {
            let mut thread = *original;
            let stays = thread.cursor.at + FAR < at;
            let is_relayed = stays && thread.cursor.at < thread.relayed_at && thread.relayed_at <= at;
            if !is_relayed && thread.advance(at, step) {
                original.relayed_at = at;
                match self.escort.iter_mut().find(|other| other.cursor == thread.cursor) {
                    Some(other) => other.relayed_at = other.relayed_at.max(thread.relayed_at),
                    None => self.escort.push(thread),
                }
            }
            stays
        });
        // The parser is least likely to come back to the earliest places.
        let below = |&bound: &usize| self.kept.iter().map(|thread| thread.cursor.at).filter(|&at| at < bound).max();
        if let Some(earliest) = core::iter::successors(Some(at), below).nth(PLACES) {
            self.kept.retain(|thread| thread.cursor.at > earliest);
        }
        self.kept.extend_from_slice(&self.escort);
    }
}

impl<S: Copy> Thread<S> {
    /// Steps up to `at`, or just past it. Gives false if its walk ends before.
    #[inline(never)]
    fn advance(&mut self, at: usize, step: Stepper<'_, S>) -> bool {
        while self.cursor.at < at && at <= self.outcome.last.at {
            let Some((next, _)) = step(self.cursor) else { break };
            self.cursor = next;
        }
        at <= self.cursor.at
    }
}
