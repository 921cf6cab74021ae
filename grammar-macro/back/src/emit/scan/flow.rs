//! A group's automaton as a control-flow graph, and how that nests into blocks and loops.
//!
//! The nesting follows the dominator tree, as in Ramsey's "Beyond Relooper": a state with one way in is written at that
//! place, one with several after a labelled block, and one that is gone back to heads a loop. A cycle that is entered at
//! two places has no such form, so the edge that closes it leaves the token to the table. That happens to a
//! string with an escape where `"""` is a token too. All of this is about linear in the states.

use super::steps::{steps, Step};
use crate::collections::map;
use crate::scanner::{Dfa, Scanner, StateId};

/// Code nested deeper than this would strain the compiler's stack.
const MAX_DEPTH: usize = 48;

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

impl Flow {
    /// Gives `None` if the graph is too deep.
    pub fn new(scanner: &Scanner, dfa: &Dfa, start: StateId) -> Option<Self> {
        let steps = steps(scanner, dfa);
        let successors = map(&steps, &mut Step::targets);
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

    /// Finds the dominators, the joins and the heads of loops. One pass is enough, since an edge that goes back is kept only
    /// if it leads to a dominator, and so changes none.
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
