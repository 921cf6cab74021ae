//! A hash table that numbers its keys.

/// Numbers distinct keys from 0, in the order of their arrival. A key is a list of numbers, or a text.
///
/// Alone it is a set. With a vector that is indexed by those numbers, it is a map.
#[derive(Clone, Default)]
pub struct Interner {
    keys: Vec<Vec<usize>>,
    /// A key's number plus one, or 0 for a free slot. At least half are free.
    slots: Vec<usize>,
}

impl Interner {
    /// The number of the key, which is added if it is new.
    pub fn intern(&mut self, key: &[usize]) -> usize {
        if self.slots.len() <= 2 * self.keys.len() {
            self.slots = vec![0; 8.max(4 * self.slots.len())];
            for number in 0..self.keys.len() {
                let slot = self.slot(&self.keys[number]);
                self.slots[slot] = number + 1;
            }
        }
        let slot = self.slot(key);
        if self.slots[slot] == 0 {
            self.keys.push(key.to_vec());
            self.slots[slot] = self.keys.len();
        }
        self.slots[slot] - 1
    }

    /// Adds the key, and tells whether it was new.
    pub fn insert(&mut self, key: &[usize]) -> bool {
        self.count() == self.intern(key)
    }

    pub fn find(&self, key: &[usize]) -> Option<usize> {
        if self.keys.is_empty() {
            return None;
        }
        self.slots[self.slot(key)].checked_sub(1)
    }

    pub fn intern_text(&mut self, text: &[u8]) -> usize {
        self.intern(&widened(text))
    }

    pub fn insert_text(&mut self, text: &[u8]) -> bool {
        self.insert(&widened(text))
    }

    pub fn find_text(&self, text: &[u8]) -> Option<usize> {
        self.find(&widened(text))
    }

    pub fn key(&self, number: usize) -> &[usize] {
        &self.keys[number]
    }

    pub fn count(&self) -> usize {
        self.keys.len()
    }

    /// The slot that holds the key, or else the free one that would.
    fn slot(&self, key: &[usize]) -> usize {
        let mut hash = key.len() as u64;
        for &number in key {
            hash = (hash ^ (hash >> 29) ^ number as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let slots = &self.slots[..];
        let mut slot = (hash >> 32) as usize % slots.len();
        while slots[slot] != 0 && self.keys[slots[slot] - 1] != key {
            slot = (slot + 1) % slots.len();
        }
        slot
    }
}

fn widened(text: &[u8]) -> Vec<usize> {
    let mut key = Vec::with_capacity(text.len());
    for &byte in text {
        key.push(byte.into());
    }
    key
}
