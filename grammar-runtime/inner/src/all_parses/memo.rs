//! Remembers what a rule gave at each offset, so that alternatives with a common prefix parse it once.

use super::{Abort, Results, Tally};
use alloc::{collections::BTreeMap, vec::Vec};
use core::{iter, mem, ops};

/// The calls of one rule in one parse. Its value is `T`, and its arguments are `A`.
pub struct Memo<T, A = ()> {
    calls: Vec<Call<T, A>>,
    /// The last call at each offset. Arguments have only `PartialEq`, so the calls there are searched in turn.
    latest: BTreeMap<usize, Option<usize>>,
}

/// A rule's work at one offset, with one set of arguments.
pub struct Call<T, A> {
    pub(crate) at: usize,
    pub(crate) arguments: A,
    pub(crate) progress: Progress<T>,
    /// The call before it at the same offset.
    earlier: Option<usize>,
}

pub(crate) enum Progress<T> {
    New,
    /// It has begun, and not returned. To call it now is left recursion, which only a parser written by hand can have.
    #[cfg(feature = "std")]
    Running,
    /// The results are known. The first caller to ask takes them, which saves a clone.
    Promised(Results<T>),
    /// The first caller has taken the results. If another asks, they are worked out again, and kept.
    Taken,
    /// Each caller gets a clone.
    Kept(Results<T>),
}

impl<T, A> Default for Memo<T, A> {
    fn default() -> Self {
        Self { calls: Vec::new(), latest: BTreeMap::new() }
    }
}

impl<T, A: PartialEq> Memo<T, A> {
    /// The index of a call, which is added if it is new. Each set of arguments at one offset comes from another parse of
    /// the input before it, so `max_results` bounds their number.
    pub(crate) fn find(&mut self, tally: &Tally, at: usize, arguments: A) -> Result<usize, Abort> {
        let latest = self.latest.entry(at).or_default();
        let mut known = 0;
        for index in iter::successors(*latest, |&index| self.calls[index].earlier) {
            if self.calls[index].arguments == arguments {
                return Ok(index);
            }
            known += 1;
        }
        if known >= tally.limit.max(1) {
            return Err(tally.exceeded(at));
        }
        let earlier = latest.replace(self.calls.len());
        self.calls.push(Call { at, arguments, progress: Progress::New, earlier });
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
            _ => None,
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
