//! What the machine does where it cannot know the way: at a guard that it cannot run, or a look at text that has not
//! been typed. It takes the first way, and can be run again for each of the others.

use alloc::vec::Vec;

/// For each fork of a run, the way taken and the number of ways.
pub type Script = Vec<(usize, usize)>;

#[derive(Default)]
pub struct Choices {
    script: Script,
    passed: usize,
    runs: usize,
    /// Every look ahead is a fork.
    pub is_blind: bool,
}

impl Choices {
    /// Forks multiply, and a grammar may have any number in a row.
    const MOST_RUNS: usize = 256;

    pub fn fork(&mut self, ways: usize) -> usize {
        if self.passed == self.script.len() {
            self.script.push((0, ways));
        }
        self.passed += 1;
        self.script[self.passed - 1].0
    }

    /// How many forks the current run has passed.
    pub fn passed(&self) -> usize {
        self.passed
    }

    /// Goes back within the current run, to pass the same forks again.
    pub fn rewind(&mut self, passed: usize) {
        self.passed = passed;
    }

    #[inline]
    pub fn has_forked(&self) -> bool {
        !self.script.is_empty()
    }

    /// Prepares the next run, if there is a way that no run has taken.
    pub fn another(&mut self) -> bool {
        (self.passed, self.runs) = (0, self.runs + 1);
        while let Some((way, ways)) = self.script.pop() {
            if way + 1 < ways && self.runs < Self::MOST_RUNS {
                self.script.push((way + 1, ways));
                return true;
            }
        }
        false
    }

    /// The ways that the current run has taken.
    pub fn script(&self) -> Script {
        self.script.clone()
    }

    /// Prepares a run that takes these ways.
    pub fn follow(&mut self, script: Script) {
        (self.script, self.passed) = (script, 0);
    }

    pub fn reset(&mut self) {
        self.script.clear();
        (self.passed, self.runs) = (0, 0);
    }
}
