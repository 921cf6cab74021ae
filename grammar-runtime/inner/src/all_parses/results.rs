//! The set of (end, value) pairs that a parser gives from one offset.
//!
//! The pairs are kept in order of their ends, and those with one end form a *group*, in the order they were found.
//! Values have only `PartialEq`, so removing the duplicates of a group of k costs k² comparisons, and comparing may
//! force a deferred value to be built. Duplicates are therefore left in until a group is over twice as large as any
//! that the parse has found to be distinct. An unambiguous parse never compares, duplicates cannot multiply, and a
//! grammar that is ambiguous everywhere compares a few groups on its way to the limit, not all of them.

use super::{Abort, Tally};
use crate::core::descent::Flow;
use alloc::{vec, vec::Vec};

/// Bounds the memory of a set whose groups are each within the limit: it may hold this many times the limit in
/// values beyond the first of each group.
const SPARE_PER_RESULT: usize = 1000;

/// Every way in which a parser matches from one offset.
#[derive(Clone)]
pub struct Results<T> {
    pairs: Vec<(usize, T)>,
    /// The pairs that are not the first of their group.
    spare: usize,
}

impl<T> Results<T> {
    /// No match.
    pub fn none() -> Self {
        Self { pairs: Vec::new(), spare: 0 }
    }

    /// One match.
    pub fn one(end: usize, value: T) -> Self {
        Self { pairs: vec![(end, value)], spare: 0 }
    }

    /// The groups, the shortest match first. None is empty.
    pub fn groups(&self) -> impl Iterator<Item = &[(usize, T)]> {
        self.pairs.chunk_by(|a, b| a.0 == b.0)
    }

    /// The first group that ends at `from` or later, for a walk over a set that grows ahead of it.
    pub fn group_from(&self, from: usize) -> Option<&[(usize, T)]> {
        self.pairs[self.index_of(from)..].chunk_by(|a, b| a.0 == b.0).next()
    }

    /// Changes each value.
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Results<U> {
        Results { pairs: self.pairs.into_iter().map(|(end, value)| (end, change(value))).collect(), spare: self.spare }
    }

    /// Keeps the matches that end at `from` or later.
    pub fn keep_from(&mut self, from: usize) {
        self.pairs = self.split_off(from);
        self.spare = spare(&self.pairs);
    }

    /// Pairs each value with `other`, which is cloned for all but the last.
    pub fn with<U: Clone>(self, other: U) -> Results<(T, U)> {
        let mut others = Vec::new();
        others.resize(self.pairs.len(), other);
        let pairs = self.pairs.into_iter().zip(others).map(|((end, value), other)| (end, (value, other)));
        Results { pairs: pairs.collect(), spare: self.spare }
    }

    /// As if every match ended where the longest does.
    pub(super) fn into_one_group(mut self) -> Self {
        let end = self.pairs.last().map_or(0, |last| last.0);
        self.pairs.iter_mut().for_each(|pair| pair.0 = end);
        Self::of(self.pairs)
    }

    /// `pairs` are in order of their ends.
    pub(crate) fn of(pairs: Vec<(usize, T)>) -> Self {
        Self { spare: spare(&pairs), pairs }
    }

    fn index_of(&self, end: usize) -> usize {
        self.pairs.partition_point(|pair| pair.0 < end)
    }

    /// Removes the pairs that end at `from` or later.
    fn split_off(&mut self, from: usize) -> Vec<(usize, T)> {
        let tail = self.pairs.split_off(self.index_of(from));
        self.spare -= spare(&tail);
        tail
    }
}

impl<T: PartialEq> Results<T> {
    /// The union, in time linear in `other` and in the pairs that end after its first.
    #[inline(never)] // Its callers recurse, so their frames have to stay small.
    pub fn merge(&mut self, tally: &mut Tally, other: Self) -> Result<(), Abort> {
        let Some(&(first, _)) = other.pairs.first() else { return Ok(()) };
        if self.pairs.is_empty() {
            *self = other;
            return Ok(());
        }
        let mut later = self.split_off(first + 1).into_iter().peekable();
        for (end, value) in other.pairs {
            while let Some((end, value)) = later.next_if(|pair| pair.0 <= end) {
                self.push(tally, end, value)?;
            }
            self.push(tally, end, value)?;
        }
        later.try_for_each(|(end, value)| self.push(tally, end, value))
    }

    /// Adds a sequence: each value of `group`, joined to each of `next`, which was parsed from the group's end.
    pub fn merge_product<A, B>(
        &mut self,
        tally: &mut Tally,
        group: &[(usize, A)],
        next: &Results<B>,
        mut join: impl FnMut(&A, &B) -> T,
    ) -> Result<(), Abort> {
        let mut product = Self::none();
        for seconds in next.groups() {
            for (_, first) in group {
                for (end, second) in seconds {
                    product.push(tally, *end, join(first, second))?;
                }
            }
        }
        self.merge(tally, product)
    }

    /// The distinct pairs, the longest match first.
    pub fn into_distinct(mut self, tally: &mut Tally) -> Result<Vec<(usize, T)>, Abort> {
        let mut distinct = Vec::with_capacity(self.pairs.len());
        while let Some(&(end, _)) = self.pairs.last() {
            distinct.append(&mut self.take_distinct(tally, end)?);
        }
        Ok(distinct)
    }

    /// Removes the first group, for a loop whose last group had `width` values.
    ///
    /// Lists are compared back to where they parted. So duplicates go as soon as the loop widens, and while it does not,
    /// nothing is compared.
    pub(super) fn take_first(&mut self, tally: &mut Tally, width: &mut usize) -> Result<Option<Self>, Abort> {
        let Some(&(end, _)) = self.pairs.first() else { return Ok(None) };
        let mut group = Self::of(self.pairs.drain(..self.index_of(end + 1)).collect());
        self.spare -= group.spare;
        if group.pairs.len() > *width {
            group = Self::of(group.take_distinct(tally, end)?);
        }
        *width = group.pairs.len();
        Ok(Some(group))
    }

    /// Adds a pair that ends no sooner than any other.
    fn push(&mut self, tally: &mut Tally, end: usize, value: T) -> Result<(), Abort> {
        self.spare += usize::from(self.pairs.last().is_some_and(|last| last.0 == end));
        self.pairs.push((end, value));
        if self.pairs.iter().nth_back(2 * tally.ambiguity).is_some_and(|pair| pair.0 == end) {
            let mut group = self.take_distinct(tally, end)?;
            self.spare += group.len() - 1;
            self.pairs.append(&mut group);
        }
        if self.spare > tally.limit.saturating_mul(SPARE_PER_RESULT) {
            return Err(tally.exceeded(end));
        }
        Ok(())
    }

    /// Removes the last group, which ends at `end`, and gives it without duplicates.
    fn take_distinct(&mut self, tally: &mut Tally, end: usize) -> Result<Vec<(usize, T)>, Abort> {
        let mut group = Vec::new();
        for pair in self.split_off(end) {
            if !group.contains(&pair) {
                group.push(pair);
            }
            if group.len() > tally.limit {
                return Err(tally.exceeded(end));
            }
        }
        tally.ambiguity = tally.ambiguity.max(group.len());
        Ok(group)
    }
}

impl<A, B> Results<Flow<A, B>> {
    /// Those that go round again, and those that are done.
    pub(super) fn partition(self) -> (Results<A>, Results<B>) {
        let (mut again, mut done) = (Vec::new(), Vec::new());
        for (end, flow) in self {
            match flow {
                Flow::Again(state) => again.push((end, state)),
                Flow::Done(value) => done.push((end, value)),
            }
        }
        (Results::of(again), Results::of(done))
    }
}

/// The shortest match first.
impl<T> IntoIterator for Results<T> {
    type Item = (usize, T);
    type IntoIter = vec::IntoIter<(usize, T)>;

    fn into_iter(self) -> Self::IntoIter {
        self.pairs.into_iter()
    }
}

fn spare<T>(pairs: &[(usize, T)]) -> usize {
    pairs.windows(2).filter(|two| two[0].0 == two[1].0).count()
}
