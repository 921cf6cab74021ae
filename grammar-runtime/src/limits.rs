//! How far a parse may go.

use core::fmt;

/// The limits of one parse.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Calls of recursive rules inside one another.
    pub depth: usize,
    /// Bytes of stack.
    pub stack: usize,
    /// Errors that a recovering parse lists.
    pub errors: usize,
    /// Distinct values for one stretch of the input, in a parse that gives them all.
    pub results: usize,
}

impl Limits {
    /// The stack leaves a quarter of a 2 MiB thread to the caller, to the frames after the last check, and to actions.
    pub const DEFAULT: Self = Self { depth: 1000, stack: 3 << 19, errors: 10_000, results: 1000 };

    /// The address that the stack must stay above, if the parse starts in the caller. Stacks grow downwards on every
    /// target that Rust has.
    #[inline]
    pub fn stack_floor(self) -> usize {
        stack_address().saturating_sub(self.stack)
    }

    /// The `Debug` of a parser that has these limits. `own` is the one that only its kind of parser has.
    pub(crate) fn show(self, parser: &str, own: (&str, usize), f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(parser);
        fields.field(own.0, &own.1).field("max_depth", &self.depth).field("max_stack", &self.stack);
        fields.finish_non_exhaustive()
    }
}

/// Roughly where the stack ends now.
#[inline(always)]
pub fn stack_address() -> usize {
    let probe = core::mem::MaybeUninit::<u8>::uninit();
    probe.as_ptr() as usize
}
