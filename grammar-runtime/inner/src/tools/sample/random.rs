//! SplitMix64, which gives the same numbers on every platform.

pub(super) struct Random(u64);

impl Random {
    /// Scrambles the seed, so that seeds made with the same constant do not give one stream, shifted.
    #[inline]
    pub fn new(seed: u64) -> Self {
        Self(Self(seed).next())
    }

    #[inline]
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// A number below `bound`, or 0 if there is none.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next()) * bound as u128) >> 64) as usize
    }

    #[inline]
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// A small number, whose mean is `mean`, and at most eight times that.
    #[inline]
    pub fn few(&mut self, mean: usize) -> usize {
        (0..8 * mean).take_while(|_| !self.one_in(mean + 1)).count()
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len())).copied()
    }
}
