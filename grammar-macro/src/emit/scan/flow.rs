//! A group's automaton as a control-flow graph, and how that nests into blocks and loops.
//!
//! The nesting follows the dominator tree, as in Ramsey's "Beyond Relooper": a state with one way in is written at that
//! place, one with several after a labelled block, and one that is gone back to heads a loop. A cycle that is entered at
//! two places has no such form, so the edge that closes it leaves the token to the table. That is the usual lot of a
//! string with an escape where `"""` is a token too. All of this is about linear in the states.

use super::bytes::{gather, ByteSet};
use crate::scanner::{Dfa, Scanner, State, StateId, DEAD};

/// Code nested deeper than this would strain the compiler's stack.
const MAX_DEPTH: usize = 48;
/// A test of more ranges than this is no faster by vector.
const MAX_RUN_RANGES: usize = 6;
/// The most bytes to compare at once.
const MAX_TAIL: usize = 32;

/// What each state does, and where its code goes. All is indexed by state.
pub struct Flow {
    pub steps: Vec<Step>,
    /// The states that are reached, each before those that it leads forward to.
    pub order: Vec<StateId>,
    position: Vec<usize>,
    dominator: Vec<StateId>,
    forward_edges: Vec<usize>,
    pub heads_loop: Vec<bool>,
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

impl Flow {
    /// Gives `None` if the graph is too deep.
    pub fn new(scanner: &Scanner, dfa: &Dfa, start: StateId) -> Option<Self> {
        let planner = Planner::new(scanner, dfa);
        let steps: Vec<Step> = (0..dfa.states.len()).map(|state| planner.step(state)).collect();
        let successors: Vec<Vec<StateId>> = steps.iter().map(Step::targets).collect();
        let order = reverse_postorder(&successors, start);
        let count = steps.len();
        let mut position = vec![0; count];
        order.iter().enumerate().for_each(|(index, &state)| position[state] = index);
        let (dominator, forward_edges, heads_loop) = (vec![start; count], vec![0; count], vec![false; count]);
        let mut flow = Self { steps, order, position, dominator, forward_edges, heads_loop };
        flow.nest(&successors);
        (flow.depth() <= MAX_DEPTH).then_some(flow)
    }

    pub fn goes_back(&self, from: StateId, to: StateId) -> bool {
        self.position[to] <= self.position[from]
    }

    /// Whether an edge that goes back stays inside a loop that `to` heads.
    pub fn repeats(&self, from: StateId, to: StateId) -> bool {
        self.common_dominator(from, to) == to
    }

    /// Whether several edges lead forward to the state.
    pub fn is_join(&self, state: StateId) -> bool {
        self.forward_edges[state] > 1
    }

    /// The joins whose code follows that of `state`, in order.
    pub fn joins_after(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.order.iter().copied().filter(move |&join| self.is_join(join) && self.dominator[join] == state)
    }

    /// The edges back that are kept lead to dominators, so the forward edges alone settle those, in one pass.
    fn nest(&mut self, successors: &[Vec<StateId>]) {
        for from in self.order.clone() {
            for &to in &successors[from] {
                if self.goes_back(from, to) {
                    self.heads_loop[to] |= self.repeats(from, to);
                } else {
                    self.forward_edges[to] += 1;
                    let other = if self.is_join(to) { self.dominator[to] } else { from };
                    self.dominator[to] = self.common_dominator(from, other);
                }
            }
        }
    }

    fn common_dominator(&self, mut a: StateId, mut b: StateId) -> StateId {
        while a != b {
            let later = if self.position[a] > self.position[b] { &mut a } else { &mut b };
            *later = self.dominator[*later];
        }
        a
    }

    fn depth(&self) -> usize {
        let mut depths = vec![0; self.steps.len()];
        for &state in &self.order {
            depths[state] = depths[self.dominator[state]] + 1 + self.joins_after(state).count();
        }
        depths.into_iter().max().unwrap_or(0)
    }
}

impl Step {
    /// One for each place in its code that leads to another state.
    fn targets(&self) -> Vec<StateId> {
        match self {
            Self::Defer => Vec::new(),
            Self::Tail(_, target) => vec![*target],
            Self::Branch { narrow, wide, .. } => narrow.iter().map(|e| e.1).chain(wide.iter().map(|e| e.1)).collect(),
        }
    }
}

/// The vertices that `root` leads to, each before its successors unless the edge closes a cycle.
fn reverse_postorder(successors: &[Vec<usize>], root: usize) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = vec![false; successors.len()];
    let mut path = vec![(root, successors[root].iter())];
    seen[root] = true;
    while let Some((vertex, rest)) = path.last_mut() {
        if let Some(&next) = rest.find(|&&next| !seen[next]) {
            seen[next] = true;
            path.push((next, successors[next].iter()));
        } else {
            order.push(*vertex);
            path.pop();
        }
    }
    order.reverse();
    order
}

/// Whether a run of these bytes is best passed over many at a step.
pub fn is_vectorizable(bytes: ByteSet) -> bool {
    bytes.ranges().len().min(bytes.complement().ranges().len()) <= MAX_RUN_RANGES
}

struct Planner<'a> {
    scanner: &'a Scanner,
    dfa: &'a Dfa,
    wide_classes: Vec<usize>,
    /// For each state, the bytes that lead to each live state.
    edges: Vec<Vec<(ByteSet, StateId)>>,
}

impl<'a> Planner<'a> {
    fn new(scanner: &'a Scanner, dfa: &'a Dfa) -> Self {
        let classes = &scanner.tokens.classes;
        let narrow: Vec<(u8, usize)> = classes.narrow().collect();
        let edges = |state: &State| {
            gather(narrow.iter().map(|&(byte, class)| (byte, state.next[class])).filter(|edge| edge.1 != DEAD))
        };
        let wide_classes = classes.wide_classes().to_vec();
        Self { scanner, dfa, wide_classes, edges: dfa.states.iter().map(edges).collect() }
    }

    fn step(&self, state: StateId) -> Step {
        if self.dfa.states[state].matches.iter().any(|&token| self.scanner.tokens.get(token).then) {
            return Step::Defer;
        }
        let forced = std::iter::successors(self.forced(state), |&(_, next)| self.forced(next));
        let (tail, states): (Vec<u8>, Vec<StateId>) = forced.take(MAX_TAIL).unzip();
        match states[..] {
            [_, .., last] => Step::Tail(tail, last),
            _ => self.branch(state),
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
