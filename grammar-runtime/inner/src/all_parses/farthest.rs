//! The farthest point that any way through the input has reached, which is where a parse that fails has its error.

use alloc::vec::Vec;

pub struct Farthest<Expected, Reason> {
    pub at: usize,
    /// What could have come next there, each once.
    pub expected: Vec<Expected>,
    /// What else stopped a way there.
    pub reason: Option<Reason>,
}

impl<Expected: PartialEq, Reason> Farthest<Expected, Reason> {
    pub fn new(start: usize) -> Self {
        Self { at: start, expected: Vec::new(), reason: None }
    }

    /// Records that a way has come to `at`, and tells whether none has got farther.
    pub fn reach(&mut self, at: usize) -> bool {
        if at > self.at {
            (self.at, self.reason) = (at, None);
            self.expected.clear();
        }
        at == self.at
    }

    /// Records that something could have stood at `at`, and does not.
    pub fn expect(&mut self, at: usize, expected: Expected) {
        if self.reach(at) && !self.expected.contains(&expected) {
            self.expected.push(expected);
        }
    }
}
