//! The choices that each thread of a search has made, in lists that share their beginnings.

use super::script::{Choice, Script};
use alloc::vec::Vec;
use grammar_runtime_format::program::Pc;

/// A list, by the position of its last entry from 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct History(u32);

impl History {
    pub const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy)]
enum Entry {
    Choice(Choice),
    /// All the choices inside one call.
    Call(History),
}

#[derive(Default)]
pub struct Histories {
    /// Each with the list before it, which stands earlier.
    entries: Vec<(History, Entry)>,
    /// For writing a script.
    pending: Vec<History>,
    /// The work of comparisons, until the search takes it into its budget.
    pub steps: usize,
}

impl Histories {
    #[inline]
    pub fn clear(&mut self) {
        self.entries.clear();
    }

    /// A choice with the stamp 0 orders threads, and stays out of the script.
    #[inline]
    pub fn choose(&mut self, before: History, stamp: usize, pc: Pc, way: usize) -> History {
        self.add(before, Entry::Choice(Choice { stamp, pc, way: way as u32 }))
    }

    /// A caller's history after a call that had the history `inner`.
    #[inline]
    pub fn join(&mut self, before: History, inner: History) -> History {
        if inner == History::EMPTY {
            return before;
        }
        self.add(before, Entry::Call(inner))
    }

    /// Whether `one` takes the earlier way at the first choice where two histories of one call differ.
    #[inline]
    pub fn is_earlier(&mut self, mut one: History, mut other: History) -> bool {
        let mut parted = (None, None);
        loop {
            self.steps += 1;
            if one > other {
                (one, parted.0) = self.last(one);
            } else if other > one {
                (other, parted.1) = self.last(other);
            } else {
                match core::mem::take(&mut parted) {
                    (Some(Entry::Call(ours)), Some(Entry::Call(theirs))) => (one, other) = (ours, theirs),
                    (Some(Entry::Choice(ours)), Some(Entry::Choice(theirs))) => return ours.way < theirs.way,
                    _ => return false,
                }
            }
        }
    }

    #[inline]
    pub fn write(&mut self, history: History, script: &mut Script) {
        script.begin();
        self.pending.push(history);
        while let Some(history) = self.pending.pop() {
            match self.last(history) {
                (before, Some(Entry::Call(inner))) => self.pending.extend([before, inner]),
                (before, Some(Entry::Choice(choice))) => {
                    if choice.stamp > 0 {
                        script.add_earlier(choice);
                    }
                    self.pending.push(before);
                }
                (_, None) => {}
            }
        }
    }

    #[inline]
    fn add(&mut self, before: History, entry: Entry) -> History {
        self.entries.push((before, entry));
        History(self.entries.len() as u32)
    }

    #[inline]
    fn last(&self, history: History) -> (History, Option<Entry>) {
        let entry = self.entries.get((history.0 as usize).wrapping_sub(1));
        entry.map_or((History::EMPTY, None), |&(before, entry)| (before, Some(entry)))
    }
}
