//! How far a parse may go.

use crate::core::stack::kibibytes;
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
    /// Steps that searches may take for each token.
    pub lookahead: usize,
}

impl Limits {
    /// The limits that a new parser has.
    pub const DEFAULT: Self =
        Self { depth: 1000, stack: DEFAULT_STACK, errors: 10_000, results: 1000, lookahead: 2000 };

    /// The `Debug` of a parser that has these limits. `own` is the one that only its kind of parser has.
    #[inline]
    pub(crate) fn show(self, parser: &str, own: (&str, usize), f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(parser);
        fields.field(own.0, &own.1).field("max_depth", &self.depth).field("max_stack", &self.stack);
        fields.finish_non_exhaustive()
    }
}

/// Where the end of the stack cannot be known, this alone has to prevent an overflow. So it leaves part of the stack that
/// is usual on the target to the caller, to the frames after the last check, and to actions.
const DEFAULT_STACK: usize = kibibytes(if cfg!(target_pointer_width = "16") {
    1
} else if cfg!(any(target_family = "wasm", all(windows, not(feature = "std")))) {
    768
} else if cfg!(any(target_os = "none", target_os = "uefi")) {
    32
} else {
    1536
});
