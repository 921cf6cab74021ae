//! Splits the alphabet into classes of units that no pattern tells apart. A unit is a character, or a byte.
//!
//! The sets `[a-z]` and `[e]` give three classes: `e`, the other letters, and all the rest.
//!
//! The ends of all ranges cut the alphabet into intervals, and each set in turn splits the classes that it overlaps.
//! So `\p{XID_Continue}` adds a column or two to the automaton and no states. The cost is the number of intervals that
//! each set covers.

use super::{pattern::Ranges, Alphabet};
use crate::collections::{distinct, order};
use std::ops::Range;

/// A class of units. They are numbered in the order of their least units, so a byte's class is less than 256.
pub type Class = usize;

/// The partition of the alphabet.
pub struct Classes {
    alphabet: Alphabet,
    /// The first unit of each interval, ascending from 0.
    starts: Vec<usize>,
    /// The class of each interval.
    classes: Vec<Class>,
    /// The most readable unit of each class.
    examples: Vec<u32>,
    wide_classes: Vec<Class>,
}

const SURROGATES: Range<usize> = 0xD800..0xE000;

impl Classes {
    pub fn new(alphabet: Alphabet, sets: &[Ranges]) -> Self {
        let end = if alphabet == Alphabet::Text { char::MAX as usize + 1 } else { 256 };
        // Each ASCII unit is an interval, which makes it a candidate for its class's example.
        let mut starts = Vec::from_iter(0..129);
        for set in sets {
            for &(first, last) in set {
                starts.push(first);
                if after(last) < end {
                    starts.push(after(last));
                }
            }
        }
        let starts = distinct(starts);
        let mut partition =
            Self { alphabet, classes: vec![0; starts.len()], starts, examples: Vec::new(), wide_classes: Vec::new() };
        let count = partition.refine(sets);
        partition.renumber(count);
        if alphabet == Alphabet::Text {
            partition.wide_classes = distinct(partition.classes[128..].to_vec());
        }
        partition
    }

    pub fn count(&self) -> usize {
        self.examples.len()
    }

    pub fn of(&self, unit: u32) -> Class {
        self.classes[self.interval_from(unit as usize + 1) - 1]
    }

    /// The classes that make up one of the sets that the partition was built from.
    pub fn within(&self, set: &Ranges) -> Vec<Class> {
        let mut classes = self.intervals(set);
        for interval in &mut classes {
            *interval = self.classes[*interval];
        }
        distinct(classes)
    }

    /// The class of a byte that is a unit on its own.
    pub fn of_byte(&self, byte: u8) -> Option<Class> {
        (byte.is_ascii() || self.alphabet == Alphabet::Bytes).then(|| self.of(byte.into()))
    }

    /// Each byte that is a unit on its own, with its class.
    pub fn narrow(&self) -> impl Iterator<Item = (u8, Class)> + '_ {
        (0..=u8::MAX).map_while(|byte| Some((byte, self.of_byte(byte)?)))
    }

    /// The characters of several bytes: where each stretch of one class starts, and that class.
    pub fn wide(&self) -> Vec<(u32, Class)> {
        let mut stretches = Vec::new();
        if self.alphabet == Alphabet::Text {
            // The first 128 intervals are the ASCII characters.
            for at in 128..self.starts.len() {
                if at == 128 || self.classes[at] != self.classes[at - 1] {
                    stretches.push((self.starts[at] as u32, self.classes[at]));
                }
            }
        }
        stretches
    }

    /// The classes that hold a character of several bytes, ascending.
    pub fn wide_classes(&self) -> &[Class] {
        &self.wide_classes
    }

    /// All classes, those with the most readable examples first.
    pub fn by_readability(&self) -> Vec<Class> {
        order(self.count(), &|a, b| awkwardness(self.examples[a]) < awkwardness(self.examples[b]))
    }

    /// A text with one unit of each of these classes.
    pub fn spell(&self, classes: &[Class]) -> Vec<u8> {
        let mut text = Vec::new();
        for &class in classes {
            match (self.alphabet, char::from_u32(self.examples[class])) {
                (Alphabet::Text, Some(unit)) => text.extend_from_slice(unit.encode_utf8(&mut [0; 4]).as_bytes()),
                (Alphabet::Text, None) => {}
                (Alphabet::Bytes, _) => text.push(self.examples[class] as u8),
            }
        }
        text
    }

    fn intervals(&self, set: &Ranges) -> Vec<usize> {
        let mut intervals = Vec::new();
        for &(first, last) in set {
            intervals.extend(self.interval_from(first)..self.interval_from(after(last)));
        }
        intervals
    }

    /// The first interval that starts at this unit or later.
    fn interval_from(&self, unit: usize) -> usize {
        let (Ok(at) | Err(at)) = self.starts.binary_search(&unit);
        at
    }

    /// Gives the part of each class that lies in a set a new number. Returns how many numbers were used.
    fn refine(&mut self, sets: &[Ranges]) -> usize {
        // For each class: the last set that split it, and the number that the inner part got.
        let mut splits = vec![(usize::MAX, 0)];
        for index in 0..sets.len() {
            for interval in self.intervals(&sets[index]) {
                let class = self.classes[interval];
                if splits[class].0 != index {
                    splits[class] = (index, splits.len());
                    splits.push((usize::MAX, 0));
                }
                self.classes[interval] = splits[class].1;
            }
        }
        splits.len()
    }

    fn renumber(&mut self, count: usize) {
        let mut numbers = vec![usize::MAX; count];
        for at in 0..self.starts.len() {
            let (number, start) = (&mut numbers[self.classes[at]], self.starts[at] as u32);
            if *number == usize::MAX {
                *number = self.examples.len();
                self.examples.push(start);
            } else if awkwardness(start) < awkwardness(self.examples[*number]) {
                self.examples[*number] = start;
            }
            self.classes[at] = *number;
        }
    }
}

/// The next unit, so that no interval holds surrogates alone.
fn after(unit: usize) -> usize {
    if unit + 1 == SURROGATES.start {
        SURROGATES.end
    } else {
        unit + 1
    }
}

/// Lower for a unit that reads better in an example.
fn awkwardness(unit: u32) -> u32 {
    let grade = match char::from_u32(unit) {
        Some('a'..='z') => 0,
        Some('1'..='9') => 1,
        Some('A'..='Z' | '0') => 2,
        Some('!'..='~') => 3,
        Some(' ') => 4,
        Some(other) if other.is_alphanumeric() => 5,
        Some('\n') => 6,
        _ => 7,
    };
    grade << 24 | unit
}
