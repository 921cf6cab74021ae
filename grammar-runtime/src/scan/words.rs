//! Tells keywords from names: a hash table with linear probing, built at compile time and keyed by a word's first
//! eight bytes. A lookup is one multiplication and, nearly always, one comparison.

use super::run::bytes_within;
use crate::source::Kind;

/// A set of words. `SLOTS` is a power of two greater than their number. With `FOLD` they are in lower case, and match
/// in any.
pub struct Words<const SLOTS: usize, const FOLD: bool> {
    slots: [Slot; SLOTS],
    words: &'static [(&'static [u8], Kind)],
}

#[derive(Clone, Copy)]
struct Slot {
    head: u64,
    /// 0 in an empty slot.
    length: u32,
    kind: Kind,
    index: u16,
}

const HEAD: usize = 8;

impl<const SLOTS: usize, const FOLD: bool> Words<SLOTS, FOLD> {
    /// Builds the table. No word is empty.
    pub const fn new(words: &'static [(&'static [u8], Kind)]) -> Self {
        let mut slots = [Slot { head: 0, length: 0, kind: 0, index: 0 }; SLOTS];
        let mut index = 0;
        while index < words.len() {
            let (word, kind) = words[index];
            let head = head_of(word);
            let mut slot = Self::home(head, word.len());
            while slots[slot].length != 0 {
                slot = (slot + 1) % SLOTS;
            }
            slots[slot] = Slot { head, length: word.len() as u32, kind, index: index as u16 };
            index += 1;
        }
        Self { slots, words }
    }

    /// The kind of the word `input[start..end]`, which is not empty, or `otherwise`.
    #[inline]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: Kind) -> Kind {
        let length = end - start;
        let word = || input.get(start..end).unwrap_or_default();
        let mut head = match input.get(start..).and_then(<[u8]>::first_chunk) {
            Some(&bytes) => u64::from_le_bytes(bytes) & u64::MAX >> (8 * HEAD.saturating_sub(length) % 64),
            None => head_of(word()),
        };
        if FOLD {
            head |= bytes_within(head, b'A', b'Z') >> 2;
        }
        let mut index = Self::home(head, length);
        loop {
            let slot = &self.slots[index % SLOTS];
            if slot.head == head && slot.length as usize == length && (length <= HEAD || self.is(slot, word())) {
                return slot.kind;
            }
            if slot.length == 0 {
                return otherwise;
            }
            index += 1;
        }
    }

    fn is(&self, slot: &Slot, text: &[u8]) -> bool {
        let word = self.words.get(usize::from(slot.index));
        word.is_some_and(|&(word, _)| if FOLD { word.eq_ignore_ascii_case(text) } else { word == text })
    }

    #[inline]
    const fn home(head: u64, length: usize) -> usize {
        // Fibonacci hashing: the high bits of the product depend on every byte.
        ((head ^ length as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOTS.ilog2())) as usize
    }
}

const fn head_of(word: &[u8]) -> u64 {
    let (mut head, mut index) = (0, 0);
    while index < word.len() && index < HEAD {
        head |= (word[index] as u64) << (8 * index);
        index += 1;
    }
    head
}
