//! Passes over a run of bytes from a set, 16 at a step.
//!
//! A set is a few inclusive ranges, and constant where it is used, so a step compiles to a load and one to three
//! instructions for each range.

#![allow(unsafe_code)]
#![allow(clippy::inline_always)]

const WIDTH: usize = 16;
type Block = [u8; WIDTH];

/// The first offset from `at` on whose byte is in none of the ranges, or the input's length.
#[inline(always)]
pub fn run_within<const N: usize>(input: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    run(input, at, &ranges, false)
}

/// The first offset from `at` on whose byte is in one of the ranges, or the input's length.
#[inline(always)]
pub fn run_until<const N: usize>(input: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    run(input, at, &ranges, true)
}

#[inline(always)]
fn run(input: &[u8], mut at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    let limit = input.len().saturating_sub(WIDTH - 1);
    while at < limit {
        // SAFETY: `at < limit` means that `at + WIDTH <= input.len()`, and bytes need no alignment.
        let block = unsafe { &*input.as_ptr().add(at).cast::<Block>() };
        if let Some(index) = find(block, ranges, inside) {
            return at + index;
        }
        at += WIDTH;
    }
    while at < input.len() && holds(ranges, input[at]) != inside {
        at += 1;
    }
    at
}

#[inline(always)]
fn holds(ranges: &[(u8, u8)], byte: u8) -> bool {
    ranges.iter().any(|&(first, last)| first <= byte && byte <= last)
}

/// The index of the first byte that is `inside` the ranges, or else outside them.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn find(block: &Block, ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    use core::arch::x86_64::*;
    // SAFETY: the target has SSE2, and the load reads the 16 bytes of `block`, which need no alignment.
    let hits = unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        let mut hits = _mm_setzero_si128();
        for &(first, last) in ranges {
            let hit = if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                let offsets = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
                _mm_cmpeq_epi8(_mm_min_epu8(offsets, _mm_set1_epi8(last.wrapping_sub(first) as i8)), offsets)
            };
            hits = _mm_or_si128(hits, hit);
        }
        _mm_movemask_epi8(hits) as u32
    };
    let wanted = if inside { hits } else { hits ^ 0xFFFF };
    (wanted != 0).then_some(wanted.trailing_zeros() as usize)
}

/// The index of the first byte that is `inside` the ranges, or else outside them.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[inline(always)]
fn find(block: &Block, ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    use core::arch::aarch64::*;
    // SAFETY: the target has NEON, and the load reads the 16 bytes of `block`, which need no alignment.
    let hits = unsafe {
        let bytes = vld1q_u8(block.as_ptr());
        let mut hits = vdupq_n_u8(0);
        for &(first, last) in ranges {
            hits = vorrq_u8(hits, vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(first)), vdupq_n_u8(last.wrapping_sub(first))));
        }
        // Narrowing leaves four bits of each byte.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(hits))))
    };
    let wanted = if inside { hits } else { !hits };
    (wanted != 0).then_some(wanted.trailing_zeros() as usize / 4)
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
use find_by_words as find;

/// What `find` does, in plain arithmetic.
#[allow(dead_code, reason = "a target with vectors uses it only in tests")]
#[inline(always)]
fn find_by_words(block: &Block, ranges: &[(u8, u8)], inside: bool) -> Option<usize> {
    let in_word = |word: u64| {
        let hits = ranges.iter().fold(0, |hits, &(first, last)| hits | bytes_within(word, first, last));
        let wanted = if inside { hits } else { hits ^ HIGH_BITS };
        (wanted != 0).then_some(wanted.trailing_zeros() as usize / 8)
    };
    let words = u128::from_le_bytes(*block);
    in_word(words as u64).or_else(|| Some(8 + in_word((words >> 64) as u64)?))
}

const LOW_BITS: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = LOW_BITS << 7;

/// The high bit of each byte of `word` that lies in `first..=last`.
#[inline(always)]
pub(crate) fn bytes_within(word: u64, first: u8, last: u8) -> u64 {
    // With the high bits cleared, no sum carries into the next byte.
    let at_least = |bound: u8| {
        let low_part = (word & !HIGH_BITS) + LOW_BITS * u64::from(0x80 - (bound & 0x7F));
        if bound < 0x80 {
            low_part | word
        } else {
            low_part & word
        }
    };
    at_least(first) & !last.checked_add(1).map_or(0, at_least) & HIGH_BITS
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec;

    #[test]
    fn vectors_and_words_agree_on_every_byte_in_every_lane() {
        let bounds = [0, 1, b'a', 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        let pairs = bounds.iter().flat_map(|&first| bounds.map(|last| (first, last))).filter(|(a, b)| a <= b);
        for (range, byte) in pairs.flat_map(|range| (0..=255).map(move |byte| (range, byte))) {
            let ranges = [range, (b'"', b'"')];
            let inside = holds(&ranges, byte);
            let Some(filler) = (0..=255).rev().find(|&filler| holds(&ranges, filler) != inside) else { continue };
            for lane in 0..WIDTH {
                let mut block = [filler; WIDTH];
                assert_eq!((find(&block, &ranges, inside), find_by_words(&block, &ranges, inside)), (None, None));
                block[lane] = byte;
                assert_eq!(find(&block, &ranges, inside), Some(lane), "{byte} in {range:?}");
                assert_eq!(find_by_words(&block, &ranges, inside), Some(lane), "{byte} in {range:?}");
            }
        }
    }

    #[test]
    fn a_run_ends_in_the_right_place_at_every_length_and_alignment() {
        for (stay, stop) in [(b'a', 0), (0, b'a')] {
            for (alignment, length) in (0..WIDTH).flat_map(|a| (0..3 * WIDTH + 2).map(move |length| (a, length))) {
                for end in 0..=length {
                    let mut buffer = vec![stay; alignment + length + WIDTH];
                    buffer[alignment + end] = if end < length { stop } else { stay };
                    let input = &buffer[alignment..alignment + length];
                    for at in [0, end / 2, end] {
                        assert_eq!(run_within(input, at, [(stay, stay)]), end);
                        assert_eq!(run_until(input, at, [(stop, stop), (0x80, 0xFF)]), end);
                    }
                }
            }
        }
    }
}
