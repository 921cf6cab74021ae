//! Splits the alphabet into classes of units that no pattern tells apart.
//!
//! The ends of all ranges cut the alphabet into intervals, and each set in turn splits the classes that it overlaps.
//! So `\p{XID_Continue}` adds a column or two to the automaton and no states. The cost is the number of intervals that
//! each set covers.

use super::{pattern::Ranges, Alphabet};
use std::{collections::BTreeSet, ops::Range};

/// A class of units. They are numbered in the order of their least units, so a byte's class is less than 256.
pub type Class = usize;

/// The partition of the alphabet.
pub struct Classes {
    alphabet: Alphabet,
    /// The first unit of each interval, ascending from 0.
    starts: Vec<u32>,
    /// The class of each interval.
    classes: Vec<Class>,
    /// The most readable unit of each class.
    examples: Vec<u32>,
    wide_classes: Vec<Class>,
}

const SURROGATES: Range<u32> = 0xD800..0xE000;

impl Classes {
    pub fn new(alphabet: Alphabet, sets: &[Ranges]) -> Self {
        let end = if alphabet == Alphabet::Text { u32::from(char::MAX) + 1 } else { 256 };
        // Each ASCII unit is an interval, which makes it a candidate for its class's example.
        let cuts = sets.iter().flatten().flat_map(|&(first, last)| [first, after(last)]).chain(0..=128);
        let mut starts: Vec<u32> = cuts.filter(|&cut| cut < end).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut partition =
            Self { alphabet, classes: vec![0; starts.len()], starts, examples: Vec::new(), wide_classes: Vec::new() };
        let count = partition.refine(sets);
        partition.renumber(count);
        partition.wide_classes = distinct(partition.wide().into_iter().map(|(_, class)| class));
        partition
    }

    pub fn count(&self) -> usize {
        self.examples.len()
    }

    pub fn of(&self, unit: u32) -> Class {
        self.classes[self.starts.partition_point(|&start| start <= unit) - 1]
    }

    /// The classes that make up one of the sets that the partition was built from.
    pub fn within(&self, set: &Ranges) -> Vec<Class> {
        distinct(self.intervals(set).map(|interval| self.classes[interval]))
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
        let intervals = self.starts.iter().copied().zip(self.classes.iter().copied());
        let is_wide = |start| start >= 128 && self.alphabet == Alphabet::Text;
        let mut stretches: Vec<_> = intervals.filter(|&(start, _)| is_wide(start)).collect();
        stretches.dedup_by_key(|&mut (_, class)| class);
        stretches
    }

    /// The classes that hold a character of several bytes, ascending.
    pub fn wide_classes(&self) -> &[Class] {
        &self.wide_classes
    }

    /// All classes, those with the most readable examples first.
    pub fn by_readability(&self) -> Vec<Class> {
        let mut classes: Vec<Class> = (0..self.count()).collect();
        classes.sort_by_key(|&class| awkwardness(self.examples[class]));
        classes
    }

    /// A text with one unit of each of these classes.
    pub fn spell(&self, classes: &[Class]) -> Vec<u8> {
        let units = classes.iter().map(|&class| self.examples[class]);
        match self.alphabet {
            Alphabet::Text => units.filter_map(char::from_u32).collect::<String>().into_bytes(),
            Alphabet::Bytes => units.map(|unit| unit as u8).collect(),
        }
    }

    fn intervals<'a>(&'a self, set: &'a Ranges) -> impl Iterator<Item = usize> + 'a {
        let index = |unit| self.starts.partition_point(|&start| start < unit);
        set.iter().flat_map(move |&(first, last)| index(first)..index(after(last)))
    }

    /// Gives the part of each class that lies in a set a new number. Returns how many numbers were used.
    fn refine(&mut self, sets: &[Ranges]) -> usize {
        // For each class: the last set that split it, and the number that the inner part got.
        let mut splits = vec![(usize::MAX, 0)];
        for (index, set) in sets.iter().enumerate() {
            for interval in self.intervals(set).collect::<Vec<_>>() {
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
        let mut numbers = vec![None; count];
        for (class, &start) in self.classes.iter_mut().zip(&self.starts) {
            *class = *numbers[*class].get_or_insert_with(|| {
                self.examples.push(start);
                self.examples.len() - 1
            });
            if awkwardness(start) < awkwardness(self.examples[*class]) {
                self.examples[*class] = start;
            }
        }
    }
}

fn distinct(classes: impl Iterator<Item = Class>) -> Vec<Class> {
    classes.collect::<BTreeSet<_>>().into_iter().collect()
}

/// The next unit, so that no interval holds surrogates alone.
fn after(unit: u32) -> u32 {
    if unit + 1 == SURROGATES.start {
        SURROGATES.end
    } else {
        unit + 1
    }
}

fn awkwardness(unit: u32) -> (u8, u32) {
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
    (grade, unit)
}
