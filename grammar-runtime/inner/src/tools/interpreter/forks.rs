//! A *fork* is a decision that the interpreter cannot make: a guard that it cannot run, or a look at text that has not
//! been typed. It takes the first way, and the move can be run again for each of the others.

use alloc::vec::Vec;

/// For each fork of a run, the way taken and the number of ways.
pub type Ways = Vec<(usize, usize)>;

#[derive(Default)]
pub struct Forks {
    ways_taken: Ways,
    passed: usize,
    runs: usize,
    /// The text ahead is not known, so every decision that looks ahead is a fork.
    pub at_lookahead: bool,
}

impl Forks {
    /// Forks multiply, and a grammar may have any number in a row.
    const MOST_RUNS: usize = 256;

    /// The way to take at the next fork.
    #[inline]
    pub fn take(&mut self, ways: usize) -> usize {
        if self.passed == self.ways_taken.len() {
            self.ways_taken.push((0, ways));
        }
        self.passed += 1;
        self.ways_taken[self.passed - 1].0
    }

    /// How many forks the current run has passed.
    #[inline]
    pub fn passed(&self) -> usize {
        self.passed
    }

    /// Goes back within the current run, to pass the same forks again.
    #[inline]
    pub fn rewind(&mut self, passed: usize) {
        self.passed = passed;
    }

    #[inline]
    pub fn has_forked(&self) -> bool {
        !self.ways_taken.is_empty()
    }

    /// Prepares the next run, if there is a way that no run has taken.
    #[inline]
    pub fn another(&mut self) -> bool {
        (self.passed, self.runs) = (0, self.runs + 1);
        while let Some((way, ways)) = self.ways_taken.pop() {
            if way + 1 < ways && self.runs < Self::MOST_RUNS {
                self.ways_taken.push((way + 1, ways));
                return true;
            }
        }
        false
    }

    /// The ways that the current run has taken.
    #[inline]
    pub fn ways_taken(&self) -> Ways {
        self.ways_taken.clone()
    }

    /// Prepares a run that takes these ways.
    #[inline]
    pub fn follow(&mut self, ways_taken: Ways) {
        (self.ways_taken, self.passed) = (ways_taken, 0);
    }

    #[inline]
    pub fn reset(&mut self) {
        self.ways_taken.clear();
        (self.passed, self.runs) = (0, 0);
    }
}
