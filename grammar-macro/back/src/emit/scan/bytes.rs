//! Sets of byte values, and the patterns that match them.

use super::number;
use crate::collections::map;
use proc_macro2::TokenStream;
use quote::quote;

/// A set of byte values.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    /// The bytes of characters beyond ASCII.
    pub const WIDE: Self = Self([0, u128::MAX]);

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 127);
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 127) & 1 == 1
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.0 == [0, 0]
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    /// The union of the sets that these indices stand for.
    pub fn union_of(indices: &[usize], set: &dyn Fn(usize) -> Self) -> Self {
        indices.iter().fold(Self::default(), |all, &index| all.union(set(index)))
    }

    pub fn difference(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn intersects(self, other: Self) -> bool {
        self.difference(other) != self
    }

    pub fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let half = rest.iter().position(|&bits| bits != 0)?;
            let bit = rest[half].trailing_zeros();
            rest[half] &= rest[half] - 1;
            Some((half as u8) << 7 | bit as u8)
        })
    }

    /// Its inclusive ranges, ascending.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// A pattern for what the runtime's `byte_at` gives. The set is not empty.
    pub fn pattern(self) -> TokenStream {
        let ranges = map(&self.ranges(), &mut |&(first, last)| {
            let (low, high) = (number(first.into()), number(last.into()));
            let rest = (first != last).then(|| quote!(..=#high));
            quote!(#low #rest)
        });
        quote!(#(#ranges)|*)
    }

    /// Whether the expression `byte` is in the set.
    pub fn test(self, byte: &TokenStream) -> TokenStream {
        if self.is_empty() {
            return quote!(false);
        }
        let pattern = self.pattern();
        quote!(::core::matches!(#byte, #pattern))
    }
}

/// Adds a byte to the set that has this value, or else starts a new set.
pub fn gather<T: PartialEq>(sets: &mut Vec<(ByteSet, T)>, byte: u8, value: T) {
    let at = sets.iter().rposition(|(_, known)| *known == value).unwrap_or(sets.len());
    if at == sets.len() {
        sets.push((ByteSet::default(), value));
    }
    sets[at].0.insert(byte);
}
