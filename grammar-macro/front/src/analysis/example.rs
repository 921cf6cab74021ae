//! A shortest input on which two rivals of a conflict are both possible.
//!
//! That a token is in FOLLOW says only that some caller puts it there, so the search goes outwards from the conflict,
//! caller by caller, by Dijkstra's algorithm. Its state is a rule and, for each rival, how much of the disputed run of
//! tokens can have been read when that rule ends. It stops at a `pub` rule by which both have read it all.
//!
//! A run has at most four tokens, so one search is O(n log n) in the size of the grammar. All share a budget.

use super::graph::Node;
use super::shortest::Shortest;
use super::{Analysis, Conflict, ConflictKind};
use crate::ids::{NodeId, RuleId, TokenId};
use crate::{limits, resolve::Grammar};
use std::collections::{BTreeMap, BinaryHeap};
use std::{cell::OnceCell, cmp::Reverse};

/// `before` and then `run` start a sentence of the rule `start`, whichever of `branches` is taken between them.
#[derive(Clone, Debug)]
pub struct Example {
    pub start: RuleId,
    /// The tokens before the decision; only the last [`limits::EXAMPLE_TOKENS`] if there are more.
    pub before: Vec<TokenId>,
    /// How many tokens come before the decision, or `u64::MAX` for more than that.
    pub length: u64,
    /// What the decision sees: one token, or under `#[lookahead]` several. The last may be the end of input.
    pub run: Vec<TokenId>,
    pub branches: [usize; 2],
    /// The calls that are open at the decision, from the inside out.
    pub calls: Vec<NodeId>,
}

/// The tables that the searches in one grammar share. They are built when first needed.
pub struct Examples<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis<'a>,
    shortest: OnceCell<Shortest<'a>>,
    dependents: OnceCell<Vec<Vec<NodeId>>>,
    budget: usize,
}

/// Bit `i` says that the first `i` tokens of the run, and no others, can have been read. The highest is for all of the
/// run and then anything.
type Progress = u8;

/// For each number of tokens read before a node, the progress that is possible at the end of its rule.
type Reading = [Progress; limits::LOOKAHEAD];

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis<'a>) -> Self {
        let (shortest, dependents) = (OnceCell::new(), OnceCell::new());
        Self { grammar, analysis, shortest, dependents, budget: limits::EXAMPLE_STEPS }
    }

    /// `None` if no `pub` rule leads to the conflict, if the budget is spent, or if under `#[lookahead]` each rival
    /// can read the run only for a different caller.
    pub fn of_conflict(&mut self, conflict: &Conflict) -> Option<Example> {
        let runs: Vec<_> = match conflict.run.is_empty() {
            true => conflict.tokens.iter().map(|token| vec![token]).collect(),
            false => vec![conflict.run.clone()],
        };
        // Where both rivals read the token themselves, the callers make no difference.
        let enough = if conflict.kind == ConflictKind::FirstFirst { 1 } else { limits::EXAMPLE_RUNS };
        let found = runs.iter().filter_map(|run| self.for_run(conflict, run));
        found.take(enough).min_by_key(|example| example.length)
    }

    /// A shortest input that leads to a node, as an example with no run.
    pub fn of_node(&mut self, node: NodeId) -> Option<Example> {
        self.outwards(node, &Run { tokens: &[], readings: BTreeMap::new() }, [1, 1])
    }

    pub fn is_spent(&self) -> bool {
        self.budget == 0
    }

    fn shortest(&self) -> &Shortest<'a> {
        self.shortest.get_or_init(|| Shortest::of(&self.analysis.graph))
    }

    fn dependents(&self, node: NodeId) -> &[NodeId] {
        &self.dependents.get_or_init(|| self.analysis.graph.dependents())[node.index()]
    }

    fn for_run(&mut self, conflict: &Conflict, tokens: &[TokenId]) -> Option<Example> {
        let Node::Choice { edges, .. } = self.analysis.graph.node(conflict.node) else { return None };
        let run = self.readings(tokens)?;
        let mut pairs = conflict.pairs(&self.analysis.decisions[&conflict.node], tokens[0]).take(limits::EXAMPLE_RUNS);
        pairs.find_map(|branches| {
            let progress = branches.map(|branch| self.advance(&run, 1, edges[branch].entry));
            Some(Example { branches, ..self.outwards(conflict.node, &run, progress)? })
        })
    }

    fn outwards(&mut self, node: NodeId, run: &Run, progress: [Progress; 2]) -> Option<Example> {
        let graph = &self.analysis.graph;
        // Each state that is settled, with the node of its rule that the way goes through and the state inside that.
        let mut settled = BTreeMap::new();
        let mut queue = BinaryHeap::from([Reverse((self.shortest().lead(node)?, progress, node, None))]);
        while let Some(Reverse((length, progress, node, inner))) = queue.pop() {
            let state = (graph.owner(node), progress);
            if progress.contains(&0) || settled.contains_key(&state) {
                continue;
            }
            settled.insert(state, (node, inner));
            if self.grammar.rule(state.0).visibility.is_some() && progress.iter().all(|&p| run.may_end(p)) {
                let way = std::iter::successors(Some((node, inner)), |(_, inner)| Some(settled[inner.as_ref()?]));
                return Some(self.example(state.0, length, way.map(|(node, _)| node).collect(), run));
            }
            let callers = self.dependents(graph.entry(state.0)).to_vec();
            self.budget = self.budget.saturating_sub(1 + callers.len());
            for &caller in callers.iter().filter(|_| self.budget > 0) {
                let Node::Call { call, next } = graph.node(caller) else { continue };
                // Precedence settles what follows an operand, unless its operator goes on after it.
                let counts = call.operand.is_none() || self.analysis.sets.callers(call.rule).contains(&caller);
                let is_open = counts || progress.iter().all(|&p| p & run.whole() != 0);
                let Some(lead) = self.shortest().lead(caller).filter(|_| is_open && call.rule == state.0) else {
                    continue;
                };
                let progress = progress.map(|progress| self.advance(run, progress, *next));
                queue.push(Reverse((length.saturating_add(lead), progress, caller, Some(state))));
            }
        }
        None
    }

    /// `way` goes from the outermost call to the decision.
    fn example(&self, start: RuleId, length: u64, mut way: Vec<NodeId>, run: &Run) -> Example {
        way.reverse();
        let before = self.shortest().tokens_before(way.iter().copied(), limits::EXAMPLE_TOKENS);
        Example { start, before, length, run: run.tokens.to_vec(), branches: [0, 0], calls: way.split_off(1) }
    }

    /// The least fixed point, over only the nodes that can be empty or start with a token of the run.
    fn readings<'r>(&mut self, tokens: &'r [TokenId]) -> Option<Run<'r>> {
        let graph = &self.analysis.graph;
        self.budget = self.budget.checked_sub(1)?.saturating_sub(graph.nodes.len() / 8);
        let mut run = Run { tokens, readings: BTreeMap::new() };
        let is_seed = |&node: &NodeId| match graph.node(node) {
            Node::Token { token, .. } => tokens.contains(token),
            other => matches!(other, Node::Return),
        };
        let mut pending: Vec<_> = graph.ids().filter(is_seed).map(|node| (node, node)).collect();
        while let Some((node, changed)) = pending.pop() {
            let known = run.readings.get(&node).copied().unwrap_or_default();
            let mut reading = known;
            (0..tokens.len()).for_each(|read| reading[read] |= self.step(&run, node, changed, read));
            self.budget = self.budget.checked_sub(1)?;
            if reading != known {
                run.readings.insert(node, reading);
                pending.extend(self.dependents(node).iter().map(|&before| (before, node)));
            }
        }
        Some(run)
    }

    /// What a node gains from a change in one that it depends on. A wide choice looks only at that branch.
    fn step(&self, run: &Run, node: NodeId, changed: NodeId, read: usize) -> Progress {
        let graph = &self.analysis.graph;
        let advance = |progress, node| self.advance(run, progress, node);
        match graph.node(node) {
            Node::Return => 1 << read,
            Node::Token { token, next, .. } if *token == run.tokens[read] => advance(2 << read, *next),
            Node::Token { .. } => 0,
            Node::Call { call, next } => advance(advance(1 << read, graph.entry(call.rule)), *next),
            Node::Pass { .. } | Node::Choice { .. } => advance(1 << read, changed),
        }
    }

    /// The progress at the end of a rule, from that at one of its nodes.
    fn advance(&self, run: &Run, progress: Progress, node: NodeId) -> Progress {
        let reading = run.readings.get(&node).copied().unwrap_or_default();
        let kept = if self.shortest().finishes(node) { progress & run.whole() } else { 0 };
        (0..run.tokens.len()).filter(|read| progress >> read & 1 == 1).fold(kept, |all, read| all | reading[read])
    }
}

struct Run<'r> {
    tokens: &'r [TokenId],
    /// Missing for a node that cannot go on with any of the tokens.
    readings: BTreeMap<NodeId, Reading>,
}

impl Run<'_> {
    fn whole(&self) -> Progress {
        1 << self.tokens.len()
    }

    /// Whether the input may end here, with all of the run read.
    fn may_end(&self, progress: Progress) -> bool {
        progress & self.whole() >> usize::from(self.tokens.last() == Some(&TokenId::END)) != 0
    }
}
