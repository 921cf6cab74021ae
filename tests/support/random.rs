//! Seeded random numbers for the tests and benchmarks.

use std::ops::Range;

/// SplitMix64, which gives the same numbers on every machine. Any number is a seed.
pub struct Random(pub u64);

impl Random {
    /// A number from 0 up to, and without, `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// One of the choices.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// A short stretch of a list of this length.
    pub fn range(&mut self, length: usize) -> Range<usize> {
        let start = self.below(length + 1);
        start..length.min(start + 1 + self.below(3) * self.below(3))
    }

    /// A number of one to four digits, each length about as likely as another.
    pub fn number(&mut self) -> String {
        let bound = self.pick(&[10, 100, 1_000, 10_000]);
        self.below(bound).to_string()
    }

    /// True once in so many times.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// True so many times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }
}
