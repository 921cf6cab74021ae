//! A hash table of small numbers that is emptied in constant time, since a search empties one at every token.

use alloc::{vec, vec::Vec};

#[derive(Default)]
pub struct Table {
    /// Their count is 0 or a power of two, and at least half are free.
    slots: Vec<Slot>,
    len: u32,
    /// A slot of an earlier generation is free.
    generation: u32,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    key: [u32; 3],
    value: u32,
    generation: u32,
}

impl Table {
    #[inline]
    pub fn len(&self) -> u32 {
        self.len
    }

    #[inline]
    pub fn clear(&mut self) {
        if self.generation == u32::MAX {
            *self = Self::default();
        }
        (self.len, self.generation) = (0, self.generation + 1);
    }

    /// The key's value, which is `value` if it had none.
    #[inline]
    pub fn get_or_insert(&mut self, key: [u32; 3], value: u32) -> u32 {
        if 2 * self.len as usize >= self.slots.len() {
            self.grow();
        }
        let at = self.find(key);
        let slot = &mut self.slots[at];
        if slot.generation != self.generation {
            *slot = Slot { key, value, generation: self.generation };
            self.len += 1;
        }
        slot.value
    }

    /// The slot of a key, or the free one where it belongs.
    #[inline]
    fn find(&self, key: [u32; 3]) -> usize {
        let hash = (u64::from(key[0]) << 32 | u64::from(key[1]))
            .wrapping_add(u64::from(key[2]) << 16)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut at = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[at].generation == self.generation && self.slots[at].key != key {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    #[cold]
    #[inline]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); (2 * self.slots.len()).max(64)];
        for slot in core::mem::replace(&mut self.slots, larger) {
            if slot.generation == self.generation {
                let at = self.find(slot.key);
                self.slots[at] = slot;
            }
        }
    }
}
