//! Remembers what a rule gave at each offset, so that alternatives with a common prefix parse it once.

use super::{Halt, Results, Tally};
use alloc::{collections::BTreeMap, vec::Vec};
use core::{mem, ops};

/// The calls of one rule in one parse. Its value is `T`, and its arguments are `A`.
pub struct Memo<T, A = ()> {
    calls: Vec<Call<T, A>>,
    /// Arguments have only `PartialEq`, so those of one offset are searched in turn.
    by_offset: BTreeMap<usize, Vec<usize>>,
}

/// A rule's work at one offset, with one set of arguments.
pub struct Call<T, A> {
    pub(crate) at: usize,
    pub(crate) arguments: A,
    pub(crate) progress: Progress<T>,
}

pub(crate) enum Progress<T> {
    New,
    /// It has begun, and not returned.
    Running,
    /// For the one caller that is waiting, who takes them without a clone.
    Promised(Results<T>),
    /// That caller has been. If another comes, they are worked out again, and kept.
    Taken,
    Kept(Results<T>),
}

impl<T, A> Default for Memo<T, A> {
    fn default() -> Self {
        Self { calls: Vec::new(), by_offset: BTreeMap::new() }
    }
}

impl<T, A: PartialEq> Memo<T, A> {
    /// The index of a call, which is added if it is new. Each set of arguments stands for a parse up to here, so they
    /// count as results.
    pub(crate) fn find(&mut self, tally: &Tally, at: usize, arguments: A) -> Result<usize, Halt> {
        let known = self.by_offset.entry(at).or_default();
        if let Some(&index) = known.iter().find(|&&index| self.calls[index].arguments == arguments) {
            return Ok(index);
        } else if known.len() >= tally.limit.max(1) {
            return Err(tally.exceeded(at));
        }
        known.push(self.calls.len());
        self.calls.push(Call { at, arguments, progress: Progress::New });
        Ok(self.calls.len() - 1)
    }
}

impl<T: Clone> Progress<T> {
    /// The results, if they are at hand.
    pub(crate) fn recall(&mut self) -> Option<Results<T>> {
        match self {
            Self::Kept(results) => Some(results.clone()),
            Self::Promised(results) => {
                let results = mem::replace(results, Results::none());
                *self = Self::Taken;
                Some(results)
            }
            Self::New | Self::Running | Self::Taken => None,
        }
    }

    /// Keeps the results for good, if they are at hand, and tells whether they are.
    pub(crate) fn keep(&mut self) -> bool {
        if let Self::Promised(results) = self {
            *self = Self::Kept(mem::replace(results, Results::none()));
        }
        matches!(self, Self::Kept(_))
    }
}

impl<T, A> ops::Index<usize> for Memo<T, A> {
    type Output = Call<T, A>;

    fn index(&self, call: usize) -> &Call<T, A> {
        &self.calls[call]
    }
}

impl<T, A> ops::IndexMut<usize> for Memo<T, A> {
    fn index_mut(&mut self, call: usize) -> &mut Call<T, A> {
        &mut self.calls[call]
    }
}
