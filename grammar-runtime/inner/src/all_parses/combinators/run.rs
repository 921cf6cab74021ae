//! The state of one parse: its limits, and the farthest failure.

use super::Input;
use crate::all_parses::{Halt, Tally};
use crate::core::error::{Cause, FromStart, ParseError};
use crate::core::limits::Limits;
use crate::core::stack::Stack;
use alloc::vec::Vec;
use core::{mem, ops::Range};

/// One parse of one input.
pub(super) struct Run {
    pub tally: Tally,
    limits: Limits,
    depth: usize,
    stack: Stack,
    farthest: usize,
    expected: Vec<&'static str>,
    /// What a grammar's rule has said about that point. It knows the whole token there, or a `try` action's error.
    heard: Option<(Range<usize>, Cause)>,
}

impl Run {
    pub const END: &'static str = "end of input";

    /// Starts a run at an offset. The stack is measured from the caller.
    pub fn new(limits: Limits, start: usize) -> Self {
        let (tally, stack) = (Tally::new(limits), Stack::new(limits.stack));
        Self { tally, limits, depth: 0, stack, farthest: start, expected: Vec::new(), heard: None }
    }

    /// Notes that the token called `name` could have stood at `at`, and does not.
    pub fn miss(&mut self, at: usize, name: &'static str) {
        if self.reach(at) && !self.expected.contains(&name) {
            self.expected.push(name);
        }
    }

    /// Notes why a grammar's rule went no farther, and halts if it passed a limit.
    pub fn hear(&mut self, (span, mut cause): (Range<usize>, Cause)) -> Result<(), Halt> {
        let at = match &mut cause {
            Cause::Syntax { expected, .. } if expected.is_empty() => return Ok(()),
            Cause::Syntax { expected, .. } => {
                mem::take(expected).into_iter().for_each(|name| self.miss(span.start, name));
                span.start
            }
            Cause::Action(_) => span.end,
            Cause::Depth(_) => return Err(Halt::new(span.start, Cause::Depth(self.limits.depth))),
            Cause::Stack(_) => return Err(Halt::new(span.start, Cause::Stack(self.limits.stack))),
            _ => return Err(Halt::new(span.start, cause)),
        };
        if self.reach(at) && !matches!(self.heard, Some((_, Cause::Action(_)))) {
            self.heard = Some((span, cause));
        }
        Ok(())
    }

    /// Whether nothing has got farther than `at`.
    fn reach(&mut self, at: usize) -> bool {
        if at > self.farthest {
            (self.farthest, self.heard) = (at, None);
            self.expected.clear();
        }
        at == self.farthest
    }

    /// The limits of a rule that starts in the caller.
    pub fn limits_left(&self) -> Limits {
        let (depth, stack) = (self.limits.depth - self.depth, self.stack.allowance_left());
        Limits { depth, stack, ..self.limits }
    }

    /// Goes one level deeper. Unless the run halts, [`leave`](Self::leave) follows.
    pub fn enter(&mut self, at: usize) -> Result<(), Halt> {
        if self.depth >= self.limits.depth {
            return Err(Halt::new(at, Cause::Depth(self.limits.depth)));
        }
        self.depth += 1;
        Ok(())
    }

    /// Comes back from [`enter`](Self::enter).
    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn has_stack(&mut self) -> bool {
        self.stack.check().is_ok()
    }

    /// Halts if the run has used up its stack.
    pub fn check_stack(&mut self, at: usize) -> Result<(), Halt> {
        self.stack.check().map_err(|limit| Halt::new(at, Cause::out_of_stack(limit, self.limits)))
    }

    /// The parses if there are any, and else the error.
    pub fn finish<I: Input + ?Sized, T>(
        mut self,
        outcome: Result<Vec<T>, Halt>,
        input: &I::Slice,
    ) -> Result<Vec<T>, ParseError> {
        let (span, mut cause) = match outcome {
            Ok(parses) if !parses.is_empty() => return Ok(parses),
            Ok(_) => self.heard.unwrap_or_else(|| {
                let (span, found) = I::describe(input, self.farthest);
                (span, Cause::Syntax { expected: Vec::new(), found, hint: None })
            }),
            Err(Halt(halt)) => (I::describe(input, halt.0).0, halt.1),
        };
        if let Cause::Syntax { expected, .. } = &mut cause {
            self.expected.sort_unstable_by_key(|&name| (name == Self::END, name));
            *expected = self.expected;
        }
        Err(ParseError::new(span.clone(), I::locate(input, &mut FromStart, span.start), cause)
            .noting_end(|last, offset| I::locate(input, last, offset)))
    }
}
