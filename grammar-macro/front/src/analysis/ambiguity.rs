//! Looks for an input that both rivals of a conflict read to its end.
//!
//! Take `s ::= "if" s ("else" s)? | "x"`. One side enters the option and stands before `else`. The other skips it and
//! ends its `s`, so a caller is chosen for both: the `s` after `"if"`. There the second side enters the option. Both
//! read `else x` and come to the end of the outer `s`, which makes `if if x else x` an `s` with two readings.
//!
//! The two sides keep their exact calls and obey operator levels, so what is found is real. The search is A*, by the
//! length of the whole phrase. It need not end, so it has a budget.

use super::graph::{Edge, Event, Node};
use super::shortest::Shortest;
use super::{Analysis, Conflict};
use crate::collections::{Heap, Interner};
use crate::ids::{NodeId, RuleId, TokenId};
use crate::{limits, lower::Call};

/// A phrase of `rule` that can be read with either of two branches.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub rule: RuleId,
    pub tokens: Vec<TokenId>,
    /// How many of the tokens come before the decision.
    pub start: usize,
    pub branches: [usize; 2],
    /// For each branch, how many tokens it reads itself.
    pub lengths: [usize; 2],
}

/// Stands for the level of a left-recursive alternative that has none, and so binds tightest.
const TIGHTEST: usize = usize::MAX - 1;

#[derive(Clone, Copy)]
struct Side {
    node: NodeId,
    /// One more than its position in [`Search::stacks`], or 0 if no call is open.
    stack: usize,
    /// Until a token is read, an operator must be below this level, or the operand before it would have taken it.
    ceiling: usize,
    branch: usize,
    /// The calls that were opened since the decision.
    depth: usize,
    /// How many tokens its branch has read, once that has ended.
    length: Option<usize>,
}

#[derive(Clone)]
struct State {
    sides: [Side; 2],
    /// The decision, and the calls around it from the inside out.
    way: Vec<NodeId>,
    /// How many tokens come before the decision.
    before: u64,
    read: Vec<TokenId>,
    /// The lowest level of an operator that the outermost rule has taken.
    loosest: usize,
}

pub struct Search<'a> {
    analysis: &'a Analysis<'a>,
    shortest: &'a Shortest<'a>,
    dependents: &'a [Vec<NodeId>],
    edges: &'a [Edge],
    /// Each is an open call and the stack below it.
    stacks: Interner,
    /// For each stack, the fewest tokens that finish it.
    rests: Vec<u64>,
    seen: Interner,
    states: Vec<Option<State>>,
    queue: Heap,
    steps: usize,
}

impl<'a> Search<'a> {
    pub fn run(
        analysis: &'a Analysis<'a>,
        shortest: &'a Shortest<'a>,
        dependents: &'a [Vec<NodeId>],
        conflict: &Conflict,
        budget: &mut usize,
    ) -> Option<Ambiguity> {
        let Node::Choice { choice, edges } = analysis.graph.node(conflict.node) else { return None };
        let (stacks, seen, states, queue) = Default::default();
        let mut search =
            Self { analysis, shortest, dependents, edges, stacks, rests: vec![0], seen, states, queue, steps: 0 };
        let (before, (loosest, ceiling)) = (shortest.lead(conflict.node)?, search.levels_before(conflict.node));
        let rivals = &conflict.branches[..conflict.branches.len().min(limits::EXAMPLE_RUNS)];
        for second in 1..rivals.len() {
            for first in 0..second {
                let side = |branch| Side { node: conflict.node, stack: 0, ceiling, branch, depth: 0, length: None };
                let sides = [side(rivals[first]), side(rivals[second])];
                let mut state = State { sides, way: vec![conflict.node], before, read: Vec::new(), loosest };
                let is_unguarded = choice.branches[rivals[first]].guard.is_none();
                if is_unguarded
                    && search.take(&mut state, 0, rivals[first])
                    && search.take(&mut state, 1, rivals[second])
                {
                    search.add(state);
                }
            }
        }
        // Searches that find nothing must not leave a later one without the few steps that most need.
        let most = (*budget / 4).clamp(limits::AMBIGUITY_STEPS / 8, limits::AMBIGUITY_STEPS);
        let mut found = None;
        while let (true, Some([.., id])) = (found.is_none() && search.steps < most, search.queue.pop()) {
            let state = search.states[!id as usize].take()?;
            let [a, b] = state.sides;
            match (a.node, a.stack) == (b.node, b.stack) {
                true => found = search.finish(state),
                false => search.step(state),
            }
        }
        *budget = budget.saturating_sub(search.steps);
        found
    }

    fn node(&self, id: NodeId) -> &'a Node<'a> {
        self.analysis.graph.node(id)
    }

    /// The innermost open call, the node after it, and the stack below it.
    fn top(&self, stack: usize) -> Option<(&'a Call, NodeId, usize)> {
        let key = self.stacks.key(stack.checked_sub(1)?);
        let &Node::Call { call, next } = self.node(NodeId::new(key[0])) else { return None };
        Some((call, next, key[1]))
    }

    fn push(&mut self, below: usize, call: NodeId) -> usize {
        let stack = 1 + self.stacks.intern(&[call.index(), below]);
        if stack == self.rests.len() {
            self.rests.push(self.rest(self.analysis.graph.after(call), below));
        }
        stack
    }

    fn rest(&self, node: NodeId, stack: usize) -> u64 {
        self.shortest.rest(node).map_or(u64::MAX, |(length, _)| length.saturating_add(self.rests[stack]))
    }

    /// The loosest operator on the shortest way to a node, and the ceiling at its end.
    fn levels_before(&self, node: NodeId) -> (usize, usize) {
        let (mut loosest, mut ceiling, mut next) = (usize::MAX, usize::MAX, node);
        let mut is_last = true;
        for before in self.shortest.way_back(node) {
            match self.node(before) {
                Node::Choice { choice, edges } => {
                    let branch = edges.iter().position(|edge| edge.entry == next);
                    loosest = loosest.min(branch.and_then(|at| choice.branches[at].level).map_or(loosest, |it| it.0));
                }
                Node::Call { call, .. } if is_last => ceiling = ceiling.min(call.operand.map_or(ceiling, |it| it.0)),
                Node::Token { .. } => is_last = false,
                _ => {}
            }
            next = before;
        }
        (loosest, ceiling)
    }

    /// Moves a side into a branch of the choice that it stands at, if the operator levels allow that.
    fn take(&self, state: &mut State, side: usize, branch: usize) -> bool {
        let Side { node, stack, ceiling, .. } = state.sides[side];
        let Node::Choice { choice, edges } = self.node(node) else { return false };
        let is_operator = choice.branches[branch].role == crate::lower::Role::Extend;
        if let Some(level) = choice.branches[branch].level.map(|level| level.0).or(is_operator.then_some(TIGHTEST)) {
            let lowest = self.top(stack).and_then(|(call, ..)| call.operand).map_or(0, |lowest| lowest.0);
            if level < lowest || level >= ceiling {
                return false;
            } else if stack == 0 {
                state.loosest = state.loosest.min(level);
            }
        }
        self.go(state, side, edges[branch].entry);
        true
    }

    /// Moves a side to a node of its rule, and on past those that read nothing.
    fn go(&self, state: &mut State, side: usize, node: NodeId) {
        let side = &mut state.sides[side];
        side.node = node;
        loop {
            let is_state = matches!(self.node(side.node), Node::Pass { event: Event::Ascend(_), .. });
            let is_end = is_state || self.edges[side.branch].ends.contains(&side.node);
            if is_end && side.length.is_none() && side.depth == 0 {
                side.length = Some(state.read.len());
            }
            let Node::Pass { event, next } = self.node(side.node) else { return };
            if let Event::Bar(level) = event {
                side.ceiling = side.ceiling.min(level.0);
            }
            side.node = *next;
        }
    }

    /// Moves a side past a call whose rule has ended.
    fn leave(&self, state: &mut State, side: usize, call: &Call, next: NodeId) {
        let ceiling = &mut state.sides[side].ceiling;
        *ceiling = call.operand.map_or(*ceiling, |lowest| lowest.0.min(*ceiling));
        self.go(state, side, next);
    }

    fn pop(&self, state: &mut State, side: usize) -> Option<()> {
        let (call, next, below) = self.top(state.sides[side].stack)?;
        (state.sides[side].stack, state.sides[side].depth) = (below, state.sides[side].depth.saturating_sub(1));
        self.leave(state, side, call, next);
        Some(())
    }

    /// Moves both sides past the token that they stand at, or past a shortest phrase of the rule that they call.
    fn read(&self, state: &mut State) {
        let count = state.read.len();
        self.shortest.spell(state.sides[0].node, &mut state.read);
        for side in 0..2 {
            if state.read.len() > count {
                state.sides[side].ceiling = usize::MAX;
            }
            match *self.node(state.sides[side].node) {
                Node::Call { call, next } => self.leave(state, side, call, next),
                Node::Token { next, .. } => self.go(state, side, next),
                _ => {}
            }
        }
    }

    fn add(&mut self, state: State) {
        self.steps += 1;
        let ([a, b], sets) = (state.sides, &self.analysis.sets);
        let agree = sets.nullable(a.node) || sets.nullable(b.node) || sets.first(a.node).intersects(sets.first(b.node));
        let rests = [self.rest(a.node, a.stack), self.rest(b.node, b.stack)];
        let length = rests[0].max(rests[1]).saturating_add(state.before).saturating_add(state.read.len() as u64);
        let key = [a.node.index(), a.stack, a.ceiling, b.node.index(), b.stack, b.ceiling, state.loosest];
        if agree && length <= limits::AMBIGUITY_TOKENS && self.seen.insert(&key) {
            // Of those that promise the same length, the nearest to its end comes first, and then the newest.
            self.queue.push([length, rests[0].max(rests[1]), 0, !(self.states.len() as u64)]);
            self.states.push(Some(state));
        }
    }

    fn step(&mut self, mut state: State) {
        let (nodes, sets) = ([self.node(state.sides[0].node), self.node(state.sides[1].node)], &self.analysis.sets);
        for side in 0..2 {
            if let Node::Choice { choice, edges } = nodes[side] {
                let other = state.sides[1 - side].node;
                self.steps += edges.len() / 16;
                for branch in (0..edges.len()).rev() {
                    let entry = edges[branch].entry;
                    let fits =
                        sets.nullable(entry) || sets.nullable(other) || sets.first(entry).intersects(sets.first(other));
                    if fits && choice.branches[branch].guard.is_none() {
                        let mut next = state.clone();
                        if self.take(&mut next, side, branch) {
                            self.add(next);
                        }
                    }
                }
                return;
            } else if matches!(nodes[side], Node::Return) && self.pop(&mut state, side).is_some() {
                return self.add(state);
            }
        }
        let first = |call: &Call| sets.first(self.analysis.graph.entry(call.rule));
        match nodes {
            [Node::Call { call: a, .. }, Node::Call { call: b, .. }] => {
                // The one that may start with the other goes first, so that they can come to the same call.
                let is_wider = first(a) != first(b) && first(a).difference(first(b)).is_empty();
                self.enter(state.clone(), usize::from(is_wider || first(a) == first(b) && b.rule < a.rule));
                if a.rule == b.rule {
                    self.read(&mut state);
                    self.add(state);
                }
            }
            [Node::Token { token, .. }, Node::Token { .. }] if *token != TokenId::END => {
                self.read(&mut state);
                self.add(state);
            }
            [Node::Call { .. }, Node::Token { .. }] => self.enter(state, 0),
            [Node::Token { .. }, Node::Call { .. }] => self.enter(state, 1),
            [Node::Return, _] => self.step_out(state, 0),
            [_, Node::Return] => self.step_out(state, 1),
            _ => {}
        }
    }

    fn enter(&mut self, mut state: State, side: usize) {
        let Side { node, stack, depth, .. } = state.sides[side];
        let Node::Call { call, .. } = self.node(node) else { return };
        (state.sides[side].stack, state.sides[side].depth) = (self.push(stack, node), depth + 1);
        self.go(&mut state, side, self.analysis.graph.entry(call.rule));
        self.add(state);
    }

    /// One side has ended the outermost rule. The other may end it too, or else both go on in one of its callers.
    fn step_out(&mut self, state: State, side: usize) {
        let (graph, other) = (&self.analysis.graph, state.sides[1 - side]);
        if self.analysis.sets.nullable(other.node) {
            self.enter(state.clone(), 1 - side);
        }
        let (rule, mut calls, mut stack) = (graph.owner(state.sides[side].node), Vec::new(), other.stack);
        while let Some((call, _, below)) = self.top(stack) {
            calls.push(call.node);
            stack = below;
        }
        for &caller in &self.dependents[graph.entry(rule).index()] {
            let (&Node::Call { call, next }, Some(lead)) = (self.node(caller), self.shortest.lead(caller)) else {
                continue;
            };
            if call.rule != rule || call.operand.is_some_and(|lowest| state.loosest < lowest.0) {
                continue;
            }
            let (before, loosest) = (state.before.saturating_add(lead), self.levels_before(caller).0);
            let mut outer = State { before, loosest, ..state.clone() };
            outer.way.push(caller);
            outer.sides[1 - side].stack = self.push(0, caller);
            for &call in calls.iter().rev() {
                outer.sides[1 - side].stack = self.push(outer.sides[1 - side].stack, call);
            }
            self.leave(&mut outer, side, call, next);
            self.add(outer);
        }
    }

    /// The sides have met. Both take the shortest way to the end of the outermost rule.
    fn finish(&self, mut state: State) -> Option<Ambiguity> {
        loop {
            let node = state.sides[0].node;
            match self.node(node) {
                Node::Return if self.pop(&mut state, 0).and(self.pop(&mut state, 1)).is_none() => break,
                Node::Return => {}
                Node::Token { .. } | Node::Call { .. } => self.read(&mut state),
                _ => {
                    let next = self.shortest.rest(node)?.1;
                    self.go(&mut state, 0, next);
                    self.go(&mut state, 1, next);
                }
            }
        }
        let (mut tokens, [a, b]) = (self.shortest.tokens_before(&state.way, usize::MAX), state.sides);
        let (rule, start, count) = (self.analysis.graph.owner(a.node), tokens.len(), state.read.len());
        tokens.append(&mut state.read);
        let lengths = [a.length.unwrap_or(count), b.length.unwrap_or(count)];
        Some(Ambiguity { rule, tokens, start, branches: [a.branch, b.branch], lengths })
    }
}
