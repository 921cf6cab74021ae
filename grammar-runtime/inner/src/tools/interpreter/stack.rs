//! The call stack. Entries never change and point to the one below, so one index names a whole stack, and trying
//! something out or going back a few tokens copies nothing.

use crate::core::descent::{Construct, Frame};
use alloc::{vec, vec::Vec};
use grammar_runtime_format::program::Pc;

/// The position of an entry.
pub type Top = u32;

/// A call or a repetition under way.
#[derive(Clone, Copy)]
pub struct Entry {
    pub frame: Frame,
    pub below: Top,
    /// Where a call returns to.
    pub next: Pc,
    pub lowest: u32,
    pub depth: u32,
    /// The caller is tight.
    pub tight: bool,
    /// The stamp at which it began, or the first of the calls whose place it has taken.
    pub origin: usize,
    /// How many entries the stack has up to this one. [`Stack::push`] sets this and `skip`.
    pub height: u32,
    /// An entry further down. The distances are those of a skew-binary list, so a search takes logarithmic time.
    pub skip: Top,
}

impl Entry {
    #[inline]
    pub fn is(&self, frame: Frame) -> bool {
        let as_list = Frame { of: Construct::List, entered: self.origin, ..self.frame };
        frame == self.frame || frame == as_list && self.frame.of == Construct::Rule
    }
}

pub struct Stack {
    entries: Vec<Entry>,
    /// The size at which unreachable entries are next dropped.
    threshold: usize,
}

impl Stack {
    pub const BOTTOM: Top = 0;
    const SLACK: usize = 1024;

    #[inline]
    pub fn new() -> Self {
        let frame = Frame { node: Pc::MAX, of: Construct::Rule, entered: 0 };
        let bottom = Entry {
            frame,
            below: Self::BOTTOM,
            next: 0,
            lowest: 0,
            depth: 0,
            tight: false,
            origin: 0,
            height: 0,
            skip: Self::BOTTOM,
        };
        Self { entries: vec![bottom], threshold: Self::SLACK }
    }

    #[inline]
    pub fn get(&self, top: Top) -> Entry {
        self.entries[top as usize]
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) -> Top {
        let below = self.get(entry.below);
        let further = self.get(below.skip);
        let is_even = below.height - further.height == further.height - self.height(further.skip);
        let skip = if is_even { further.skip } else { entry.below };
        self.entries.push(Entry { height: below.height + 1, skip, ..entry });
        (self.entries.len() - 1) as Top
    }

    #[inline]
    pub fn height(&self, top: Top) -> u32 {
        self.entries[top as usize].height
    }

    /// Whether the frame is open in a stack.
    #[inline]
    pub fn holds(&self, mut top: Top, frame: Frame) -> bool {
        let began_later = |top| self.get(top).frame.entered > frame.entered;
        while began_later(self.get(top).below) {
            let Entry { below, skip, .. } = self.get(top);
            top = if began_later(skip) { skip } else { below };
        }
        self.open(top).take_while(|open| open.frame.entered >= frame.entered).any(|open| open.is(frame))
    }

    /// Whether two stacks go on in the same way.
    #[inline]
    pub fn are_alike(&self, mut one: Top, mut other: Top) -> bool {
        while one != other {
            let [a, b] = [one, other].map(|top| self.get(top));
            if (a.height, a.next, a.lowest) != (b.height, b.next, b.lowest) {
                return false;
            }
            (one, other) = (a.below, b.below);
        }
        true
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Drops what a trial has pushed.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.entries.truncate(len);
    }

    /// The entries of a stack, from its top.
    #[inline]
    pub fn open(&self, top: Top) -> impl Iterator<Item = Entry> + '_ {
        let tops = core::iter::successors(Some(top), |&top| Some(self.get(top).below));
        tops.take_while(|&top| top != Self::BOTTOM).map(|top| self.get(top))
    }

    /// The stamp at which the innermost rule began.
    #[inline]
    pub fn rule_entered(&self, top: Top) -> Option<usize> {
        self.open(top).find(|entry| entry.frame.of == Construct::Rule).map(|entry| entry.frame.entered)
    }

    #[inline]
    pub fn is_crowded(&self) -> bool {
        self.entries.len() > self.threshold
    }

    /// Keeps only these stacks, and gives each its new name.
    #[cold]
    #[inline]
    pub fn keep(&mut self, tops: &mut [&mut Top]) {
        let mut live = vec![false; self.entries.len()];
        live[Self::BOTTOM as usize] = true;
        for top in tops.iter() {
            let mut top = **top as usize;
            while !core::mem::replace(&mut live[top], true) {
                top = self.entries[top].below as usize;
            }
        }
        let (mut moved, mut kept) = (vec![Self::BOTTOM; live.len()], 0);
        for old in (0..live.len()).filter(|&old| live[old]) {
            let entry = self.entries[old];
            let (below, skip) = (moved[entry.below as usize], moved[entry.skip as usize]);
            (self.entries[kept], moved[old]) = (Entry { below, skip, ..entry }, kept as Top);
            kept += 1;
        }
        tops.iter_mut().for_each(|top| **top = moved[**top as usize]);
        self.entries.truncate(kept);
        self.threshold = 2 * kept + Self::SLACK;
    }
}
