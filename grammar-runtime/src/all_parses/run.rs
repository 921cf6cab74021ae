//! The state of one parse: its limits, and the farthest failure.

use crate::error::{Cause, Found, Location, ParseError};
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// How far a run may go.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Distinct values for one stretch of the input.
    pub results: usize,
    /// Nested calls of recursive rules.
    pub depth: usize,
    /// Bytes of stack.
    pub stack: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { results: 1000, depth: 1000, stack: 1 << 20 }
    }
}

/// Ends a whole run, where a mere mismatch gives empty results.
pub struct Halt(Box<(usize, Cause)>);

impl Halt {
    #[cold]
    pub(crate) fn new(at: usize, cause: Cause) -> Self {
        Self(Box::new((at, cause)))
    }
}

/// One parse of one input.
pub struct Run {
    pub(super) limits: Limits,
    /// The most distinct values seen for one stretch of the input, and at least 1.
    pub(super) ambiguity: usize,
    depth: usize,
    stack_base: usize,
    farthest: usize,
    expected: Vec<&'static str>,
}

impl Run {
    pub(super) const END: &'static str = "end of input";

    /// Starts a run at an offset. The stack is measured from the caller.
    pub fn new(limits: Limits, start: usize) -> Self {
        Self { limits, ambiguity: 1, depth: 0, stack_base: stack_address(), farthest: start, expected: Vec::new() }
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

    /// Halts if the run has used up its stack.
    pub fn check_stack(&self, at: usize) -> Result<(), Halt> {
        if self.stack_base.abs_diff(stack_address()) > self.limits.stack {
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

#[inline(never)]
fn stack_address() -> usize {
    let local = 0u8;
    core::hint::black_box(core::ptr::from_ref(&local)) as usize
}
