//! The state of one parse: its limits, and the farthest failure.

use crate::all_parses::{Halt, Limits, Tally};
use crate::error::{Cause, Found, Location, ParseError};
use crate::limits::stack_address;
use alloc::vec::Vec;
use core::ops::Range;

/// One parse of one input.
pub(super) struct Run {
    pub(super) tally: Tally,
    limits: crate::limits::Limits,
    depth: usize,
    stack_floor: usize,
    farthest: usize,
    expected: Vec<&'static str>,
}

impl Run {
    pub(super) const END: &'static str = "end of input";

    /// Starts a run at an offset. The stack is measured from the caller.
    pub fn new(limits: Limits, start: usize) -> Self {
        let (tally, limits) = (Tally::new(limits), limits.nesting);
        Self { tally, limits, depth: 0, stack_floor: limits.stack_floor(), farthest: start, expected: Vec::new() }
    }

    /// Notes that the token called `name` could have stood at `at`, and does not.
    pub fn miss(&mut self, at: usize, name: &'static str) {
        if at > self.farthest {
            self.farthest = at;
            self.expected.clear();
        }
        if at == self.farthest && !self.expected.contains(&name) {
            self.expected.push(name);
        }
    }

    /// Goes one level deeper. Unless the run halts, [`leave`](Self::leave) follows.
    pub fn enter(&mut self, at: usize) -> Result<(), Halt> {
        if self.depth >= self.limits.depth {
            return Err(Halt::new(at, Cause::Depth(self.limits.depth)));
        }
        self.depth += 1;
        self.check_stack(at)
    }

    /// Comes back from [`enter`](Self::enter).
    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn has_stack(&self) -> bool {
        stack_address() >= self.stack_floor
    }

    /// Halts if the run has used up its stack.
    pub fn check_stack(&self, at: usize) -> Result<(), Halt> {
        if !self.has_stack() {
            return Err(Halt::new(at, Cause::Stack(self.limits.stack)));
        }
        Ok(())
    }

    /// The parses if there are any, and else the error. `describe` tells what stands at an offset.
    pub fn finish<T>(
        mut self,
        outcome: Result<Vec<T>, Halt>,
        describe: impl FnOnce(usize) -> (Range<usize>, Location, Found),
    ) -> Result<Vec<T>, ParseError> {
        match outcome {
            Ok(parses) if !parses.is_empty() => Ok(parses),
            Ok(_) => {
                let (span, location, found) = describe(self.farthest);
                self.expected.sort_unstable_by_key(|&name| (name == Self::END, name));
                Err(ParseError::new(span, location, Cause::Syntax { expected: self.expected, found, hint: None }))
            }
            Err(Halt(halt)) => {
                let (at, cause) = *halt;
                let (span, location, _) = describe(at);
                Err(ParseError::new(span, location, cause))
            }
        }
    }
}
