//! How far a parse that gives every result may go.

use crate::error::Cause;
use alloc::boxed::Box;
use core::fmt;

/// The limits of one parse.
#[derive(Clone, Copy)]
pub struct Limits {
    /// Distinct values for one stretch of the input.
    pub results: usize,
    /// Depth and stack.
    pub nesting: crate::limits::Limits,
}

impl Limits {
    /// Those of a parser that was given no others.
    pub const DEFAULT: Self = Self { results: 1000, nesting: crate::limits::Limits::DEFAULT };

    /// The `Debug` of a parser that has these limits.
    pub(crate) fn show(self, parser: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(parser);
        fields.field("max_results", &self.results).field("max_depth", &self.nesting.depth);
        fields.field("max_stack", &self.nesting.stack).finish_non_exhaustive()
    }
}

/// How ambiguous a parse has been, and may be.
pub struct Tally {
    pub(super) limit: usize,
    /// The most distinct values seen for one stretch of the input, and at least 1.
    pub(super) ambiguity: usize,
}

impl Tally {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limit: limits.results, ambiguity: 1 }
    }

    pub(super) fn exceeded(&self, at: usize) -> Halt {
        Halt::new(at, Cause::Results(self.limit))
    }
}

/// Ends a whole parse at an offset, where a mere mismatch gives empty results.
pub struct Halt(pub(crate) Box<(usize, Cause)>);

impl Halt {
    #[cold]
    pub(crate) fn new(at: usize, cause: Cause) -> Self {
        Self(Box::new((at, cause)))
    }
}
