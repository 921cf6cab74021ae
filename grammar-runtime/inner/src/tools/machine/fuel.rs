//! Bounds the work of trials, so that all repairs together take linear time.

use crate::tools::interpreter::{At, Stack};

/// Each instruction of a trial costs one unit, and each token that is read for good earns some.
pub struct Fuel {
    pub left: isize,
    /// One move may return from any number of rules. So once the fuel is spent, no rule returns from below this height
    /// of the stack. It is 0 outside of a repair.
    pub floor: u32,
}

impl Fuel {
    pub const FULL: Self = Self { left: if isize::BITS > 16 { 3_000_000i32 } else { 30_000 } as isize, floor: 0 };
    pub const PER_TOKEN: isize = 20;

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.left <= 0
    }

    /// The steps after which a search in a trial guesses.
    #[inline]
    pub fn patience(&self) -> usize {
        self.left.clamp(200, 20_000) as usize
    }

    /// Charges for scanning text.
    #[inline]
    pub fn pay_for_bytes(&mut self, bytes: usize) {
        self.left -= (bytes / 16) as isize;
    }

    #[inline]
    pub fn forbids_return(&self, stack: &Stack, at: At) -> bool {
        self.is_spent() && stack.height(at.top) < self.floor
    }
}
