//! How each state of a group's automaton moves on: by a vector run, by comparing several bytes, or by a branch.

use super::bytes::{gather, ByteSet};
use crate::collections::map;
use crate::scanner::{Dfa, Scanner, StateId, DEAD};

/// A test of more ranges than this is no faster by vector.
const MAX_RUN_RANGES: usize = 6;
/// The most bytes to compare at once.
const MAX_TAIL: usize = 32;

/// The step of each state.
pub fn steps(scanner: &Scanner, dfa: &Dfa) -> Vec<Step> {
    let decider = Decider::new(scanner, dfa);
    (0..dfa.states.len()).map(|state| decider.step(state)).collect()
}

/// How a state moves on.
pub enum Step {
    /// It leaves the token to the table.
    Defer,
    /// Nothing but these bytes can follow.
    Tail(Vec<u8>, StateId),
    Branch {
        /// The bytes on which it stays, passed over many at a time.
        run: ByteSet,
        narrow: Vec<(ByteSet, StateId)>,
        /// By the class of a character of several bytes.
        wide: Vec<(Vec<usize>, StateId)>,
    },
}

impl Step {
    /// One for each place in its code that leads to another state.
    pub fn targets(&self) -> Vec<StateId> {
        match self {
            Self::Defer => Vec::new(),
            Self::Tail(_, target) => vec![*target],
            Self::Branch { narrow, wide, .. } => [map(narrow, &mut |e| e.1), map(wide, &mut |e| e.1)].concat(),
        }
    }
}

/// Whether a run of these bytes is best passed over many at a step.
pub fn is_vectorizable(bytes: ByteSet) -> bool {
    bytes.ranges().len().min(bytes.complement().ranges().len()) <= MAX_RUN_RANGES
}

struct Decider<'a> {
    scanner: &'a Scanner,
    dfa: &'a Dfa,
    wide_classes: Vec<usize>,
    /// For each state, the bytes that lead to each live state.
    edges: Vec<Vec<(ByteSet, StateId)>>,
}

impl<'a> Decider<'a> {
    fn new(scanner: &'a Scanner, dfa: &'a Dfa) -> Self {
        let classes = &scanner.tokens.classes;
        let mut edges = vec![Vec::new(); dfa.states.len()];
        for (byte, class) in classes.narrow() {
            for (at, state) in dfa.states.iter().enumerate() {
                if state.next[class] != DEAD {
                    gather(&mut edges[at], byte, state.next[class]);
                }
            }
        }
        Self { scanner, dfa, wide_classes: classes.wide_classes().to_vec(), edges }
    }

    fn step(&self, state: StateId) -> Step {
        if self.dfa.states[state].matches.iter().any(|&token| self.scanner.tokens.get(token).then) {
            return Step::Defer;
        }
        let (mut tail, mut last) = (Vec::new(), state);
        while let (Some((byte, next)), true) = (self.forced(last), tail.len() < MAX_TAIL) {
            tail.push(byte);
            last = next;
        }
        match tail.len() {
            0 | 1 => self.branch(state),
            _ => Step::Tail(tail, last),
        }
    }

    /// The only way on from a state that matches nothing, if that is one byte.
    fn forced(&self, state: StateId) -> Option<(u8, StateId)> {
        let [(bytes, next)] = self.edges[state][..] else { return None };
        let only = bytes.len() == 1 && self.dfa.states[state].matches.is_empty() && self.wide(state).is_empty();
        Some((bytes.iter().next().filter(|_| only)?, next))
    }

    fn branch(&self, state: StateId) -> Step {
        let (mut narrow, mut wide) = (self.edges[state].clone(), self.wide(state));
        // If every wide character stays, so does each of its bytes, and none has to be decoded.
        let all_wide = matches!(&wide[..], [(classes, next)] if *next == state && *classes == self.wide_classes);
        let stays = narrow.iter().find(|edge| edge.1 == state).map(|edge| edge.0).unwrap_or_default();
        let run = if all_wide { stays.union(ByteSet::WIDE) } else { stays };
        if !is_vectorizable(run) {
            return Step::Branch { run: ByteSet::default(), narrow, wide };
        }
        narrow.retain(|edge| edge.1 != state);
        wide.retain(|_| !all_wide);
        Step::Branch { run, narrow, wide }
    }

    fn wide(&self, state: StateId) -> Vec<(Vec<usize>, StateId)> {
        let mut edges: Vec<(Vec<usize>, StateId)> = Vec::new();
        for &class in &self.wide_classes {
            let next = self.dfa.states[state].next[class];
            match edges.iter_mut().find(|edge| edge.1 == next) {
                Some(edge) => edge.0.push(class),
                None if next != DEAD => edges.push((vec![class], next)),
                None => {}
            }
        }
        edges
    }
}
