//! Tells keywords from names: a hash table with linear probing, built at compile time and keyed by a word's first
//! eight bytes. A lookup is one multiplication and, nearly always, one comparison.

use super::Scanned;
use crate::core::run::bytes_within;
use crate::core::token::Kind;

/// A set of words. `SLOTS` is a power of two greater than their number. With `FOLD` they are in lower case, and match
/// in any.
pub struct Words<const SLOTS: usize, const FOLD: bool> {
    slots: [Slot; SLOTS],
    words: &'static [(&'static [u8], Kind)],
}

#[derive(Clone, Copy)]
struct Slot {
    head: u64,
    kind: Kind,
    index: u16,
    /// Of the head, so 0 in an empty slot.
    length: u8,
    /// It holds the whole of its word, and no word whose home it is had to move on.
    is_decisive: bool,
}

const HEAD: usize = 8;

impl<const SLOTS: usize, const FOLD: bool> Words<SLOTS, FOLD> {
    /// Builds the table. No word is empty.
    pub const fn new(words: &'static [(&'static [u8], Kind)]) -> Self {
        let mut slots = [Slot { head: 0, kind: 0, index: 0, length: 0, is_decisive: true }; SLOTS];
        let mut index = 0;
        while index < words.len() {
            let (word, kind) = words[index];
            let (head, is_whole) = (head_of(word), word.len() <= HEAD);
            let mut slot = Self::home(head, word.len());
            while slots[slot].length != 0 {
                slots[slot].is_decisive = false;
                slot = (slot + 1) % SLOTS;
            }
            let length = if is_whole { word.len() } else { HEAD } as u8;
            slots[slot] = Slot { head, kind, index: index as u16, length, is_decisive: is_whole };
            index += 1;
        }
        Self { slots, words }
    }

    /// The word `input[start..end]`, which is not empty, as a token: of its own kind, or else of the kind `otherwise`.
    #[inline]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: Kind) -> Scanned {
        if let Some(&bytes) = input.get(start..).and_then(<[u8]>::first_chunk) {
            let length = end - start;
            let head = Self::folded(u64::from_le_bytes(bytes) & u64::MAX >> (8 * HEAD.saturating_sub(length) % 64));
            let slot = &self.slots[Self::home(head, length)];
            if slot.is_decisive {
                let is_same = (slot.head == head) & (usize::from(slot.length) == length);
                return (if is_same { slot.kind } else { otherwise }, end);
            }
        }
        self.probe(input, start, end, otherwise)
    }

    #[cold]
    #[inline(never)]
    fn probe(&self, input: &[u8], start: usize, end: usize, otherwise: Kind) -> Scanned {
        let text = input.get(start..end).unwrap_or_default();
        let head = Self::folded(head_of(text));
        let slots = (Self::home(head, text.len())..).map(|index| &self.slots[index % SLOTS]);
        let is_text = |&(word, _): &(&[u8], Kind)| if FOLD { word.eq_ignore_ascii_case(text) } else { word == text };
        let holds = |slot: &&Slot| slot.head == head && self.words.get(usize::from(slot.index)).is_some_and(is_text);
        (slots.take_while(|slot| slot.length != 0).find(holds).map_or(otherwise, |slot| slot.kind), end)
    }

    #[inline]
    fn folded(head: u64) -> u64 {
        if FOLD {
            head | bytes_within(head, b'A', b'Z') >> 2
        } else {
            head
        }
    }

    #[inline]
    const fn home(head: u64, length: usize) -> usize {
        // Fibonacci hashing: the high bits of the product depend on every byte.
        ((head ^ length as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOTS.ilog2())) as usize
    }
}

#[inline]
const fn head_of(word: &[u8]) -> u64 {
    let (mut head, mut index) = (0, 0);
    while index < word.len() && index < HEAD {
        head |= (word[index] as u64) << (8 * index);
        index += 1;
    }
    head
}
