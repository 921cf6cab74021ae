//! Why the paths that got farthest ended.

use crate::core::descent::{Expectations, Failure};
use crate::core::error::{Cause, FromStart};
use crate::core::limits::Limits;
use crate::core::source::{Context, Position, Rewind};
use alloc::vec::Vec;
use core::{mem, ops::Range};

pub(super) struct DeadEnds {
    /// The end of the farthest token that any path has read.
    farthest: usize,
    /// The expected sets there, each with how its token was looked for.
    misses: Vec<((Position, Context), u32)>,
    /// The first `try` action that failed there.
    action: Option<Failure>,
}

impl DeadEnds {
    pub(super) fn new(start: Position) -> Self {
        Self { farthest: start.end(), misses: Vec::new(), action: None }
    }

    pub(super) fn farthest(&self) -> usize {
        self.farthest
    }

    /// Notes that a path has come to `position`, and tells whether none has got farther.
    pub(super) fn reach(&mut self, position: Position) -> bool {
        if position.end() > self.farthest {
            (self.farthest, self.action) = (position.end(), None);
            self.misses.clear();
        }
        position.end() == self.farthest
    }

    pub(super) fn expected(&mut self, position: Position, set: u32, context: Context) {
        let miss = ((position, context), set);
        if self.reach(position) && set != Expectations::NOTHING && !self.misses.contains(&miss) {
            self.misses.push(miss);
        }
    }

    /// Takes the failure of a path that has ended at `position`.
    pub(super) fn note(&mut self, position: Position, failure: &mut Failure) {
        let failure = mem::replace(failure, Failure::NONE);
        if let Some((set, context)) = failure.expected() {
            self.expected(position, set, context);
        } else if self.reach(position) {
            self.action.get_or_insert(failure);
        }
    }

    pub(super) fn diagnose(
        self,
        source: &mut impl Rewind,
        all: &Expectations,
        limits: Limits,
    ) -> (Range<usize>, Cause) {
        if let Some(failure) = self.action {
            return failure.diagnose(source, &mut FromStart, all, &[], limits, false);
        }
        // What was found is read in the plainest way that any path tried.
        let (position, context) =
            self.misses.iter().map(|miss| miss.0).min().unwrap_or((Position::at(self.farthest), 0));
        source.rewind(position);
        let sets: Vec<_> = self.misses.iter().map(|miss| Some(miss.1)).collect();
        all.mismatch(source, &mut FromStart, context, &[], &sets)
    }
}
