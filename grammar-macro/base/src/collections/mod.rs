//! Sorting, hashing and a priority queue, each compiled once.
//!
//! Every user builds the macro, without optimisation. A standard map, set or sort is compiled again for each type that
//! it is used with, at one or two hundred functions a time. These work on numbers, so all stages share one copy.

mod id_map;
mod interner;
mod sort;

pub use id_map::IdMap;
pub use interner::Interner;
pub use sort::{distinct, order, sort, sort_by_key};

use std::{cmp::Reverse, collections::BinaryHeap};

/// `items.iter().map(make).collect()`, as one function instead of a dozen.
pub fn map<'a, T, U>(items: &'a [T], make: &mut dyn FnMut(&'a T) -> U) -> Vec<U> {
    let mut made = Vec::new();
    for item in items {
        made.push(make(item));
    }
    made
}

/// A priority queue. Entries are compared number by number, and the least comes out first.
#[derive(Default)]
pub struct Heap(BinaryHeap<Reverse<[u64; 4]>>);

impl Heap {
    pub fn push(&mut self, entry: [u64; 4]) {
        self.0.push(Reverse(entry));
    }

    pub fn pop(&mut self) -> Option<[u64; 4]> {
        Some(self.0.pop()?.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_agrees_with_the_standard_stable_sort() {
        for length in 0..70 {
            let mut ours: Vec<_> = (0..length).map(|at| (at * 7919 % 13, at)).collect();
            let mut standard = ours.clone();
            sort_by_key(&mut ours, &|item| item.0);
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
        }
        assert_eq!(distinct(vec![3, 1, 3, 2, 1]), [1, 2, 3]);
    }

    #[test]
    fn keys_keep_their_numbers_as_the_table_grows() {
        let mut interner = Interner::default();
        for number in (0..1000).chain(0..1000) {
            assert_eq!(interner.intern(&[number % 10, number / 10]), number);
        }
        assert_eq!((interner.find(&[]), interner.find(&[1, 2]), interner.key(21)), (None, Some(21), &[1, 2][..]));
    }
}
