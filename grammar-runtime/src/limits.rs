//! How deep a parse may go.

/// The limits of one parse.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Calls of recursive rules inside one another.
    pub depth: usize,
    /// Bytes of stack.
    pub stack: usize,
    /// Errors that a recovering parse lists.
    pub errors: usize,
}

impl Limits {
    /// The stack leaves a quarter of a 2 MiB thread to the caller, to the frames after the last check, and to actions.
    pub const DEFAULT: Self = Self { depth: 1000, stack: 3 << 19, errors: 10_000 };

    /// The address that the stack must stay above, if the parse starts in the caller. Stacks grow downwards on every
    /// target that Rust has.
    #[inline]
    pub fn stack_floor(self) -> usize {
        stack_address().saturating_sub(self.stack)
    }
}

/// Roughly where the stack ends now.
#[inline(always)]
pub fn stack_address() -> usize {
    let probe = core::mem::MaybeUninit::<u8>::uninit();
    probe.as_ptr() as usize
}
