//! What the calculators for short inputs share.

use std::num::Wrapping;

/// The value of an expression. It wraps, so that only syntax can make an input wrong.
pub type Number = Wrapping<i64>;

/// Converts a run of ASCII digits.
#[inline]
pub fn number(digits: &[u8]) -> Number {
    digits.iter().fold(Wrapping(0), |value, digit| value * Wrapping(10) + Wrapping(i64::from(digit - b'0')))
}
