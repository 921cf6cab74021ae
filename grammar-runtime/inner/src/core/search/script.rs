//! The choices that searches have made, for the parser to follow.

use alloc::vec::Vec;
use grammar_runtime_format::program::Pc;

#[derive(Clone, Copy)]
pub struct Choice {
    pub stamp: usize,
    /// A search's instruction, or the choice that a guard belongs to.
    pub pc: Pc,
    /// The rival's position. For a guard, 0 if it holds and 1 if not.
    pub way: u32,
}

/// Each search adds its choices from the last to the first, after one that matches nothing. A *cursor* is the number
/// of choices up to and including the next one, so it counts down, and 0 has none to follow.
#[derive(Default)]
pub struct Script(Vec<Choice>);

impl Script {
    #[inline]
    pub(super) fn begin(&mut self) {
        self.0.push(Choice { stamp: 0, pc: 0, way: 0 });
    }

    #[inline]
    pub(super) fn add_earlier(&mut self, choice: Choice) {
        self.0.push(choice);
    }

    /// The cursor at the start of the latest search.
    #[inline]
    pub fn latest(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The way to take, if the next choice is this one.
    #[inline]
    pub fn follow(&self, cursor: &mut usize, stamp: usize, pc: Pc) -> Option<usize> {
        let next = self.0.get(cursor.wrapping_sub(1)).filter(|next| (next.stamp, next.pc) == (stamp, pc))?;
        *cursor -= 1;
        Some(next.way as usize)
    }

    /// Passes a guard, and tells whether its verdict is what the search had assumed.
    #[inline]
    pub fn agrees(&self, cursor: &mut usize, stamp: usize, choice: Pc, holds: bool) -> bool {
        self.follow(cursor, stamp, choice).map_or(true, |way| holds == (way == 0))
    }
}
