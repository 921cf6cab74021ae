//! What the guards said when the generated functions ran them. The machine follows later, and takes the same branches.

use super::program::Pc;
use alloc::vec::Vec;

/// In the order in which they were given, which is also that of their stamps.
#[derive(Default)]
pub struct Verdicts(Vec<Verdict>);

struct Verdict {
    stamp: usize,
    /// The choice that the guard belongs to.
    choice: Pc,
    holds: bool,
}

impl Verdicts {
    pub fn push(&mut self, stamp: usize, choice: Pc, holds: bool) {
        self.0.push(Verdict { stamp, choice, holds });
    }

    /// The next verdict that a choice got at a stamp. `used` starts each step at 0, and moves past those given out.
    #[inline]
    pub fn next(&self, stamp: usize, choice: Pc, used: &mut usize) -> Option<bool> {
        let from = self.count_before(stamp).max(*used);
        let mut here = self.0[from..].iter().take_while(|verdict| verdict.stamp == stamp);
        *used = from + here.position(|verdict| verdict.choice == choice)? + 1;
        Some(self.0[*used - 1].holds)
    }

    pub fn forget_before(&mut self, stamp: usize) {
        self.0.drain(..self.count_before(stamp));
    }

    pub fn forget_from(&mut self, stamp: usize) {
        self.0.truncate(self.count_before(stamp));
    }

    fn count_before(&self, stamp: usize) -> usize {
        self.0.partition_point(|verdict| verdict.stamp < stamp)
    }
}
