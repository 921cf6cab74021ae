//! A shortest input on which two rivals of a conflict are both possible.
//!
//! Take `pub s ::= "if" s ("else" s)? | "x"`, whose option conflicts on `else`. The shortest way to the option is
//! `if x`. There, the branch that enters reads `else`, but the one that skips ends `s` without it, so `if x else` shows
//! no conflict. The search steps out to a caller, the `s` after `"if"`, which costs one more token. That caller can read
//! `else` next. Both rivals have then read it inside a `pub` rule, and the example is `if if x else`.
//!
//! The tokens to be read, here just `else`, are the *run*. The search is Dijkstra's algorithm, outwards from the
//! conflict. Its state is a rule and, for each rival, how much of the run can have been read when that rule ends.
//!
//! A run has at most four tokens, so one search is O(n log n) in the size of the grammar. All share a budget.

use super::ambiguity::{Ambiguity, Search};
use super::graph::Node;
use super::shortest::Shortest;
use super::{Analysis, Conflict, ConflictKind};
use crate::collections::{Heap, Interner};
use crate::ids::{NodeId, RuleId, TokenId};
use crate::{limits, resolve::Grammar};
use std::cell::OnceCell;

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
    ambiguity_budget: usize,
}

/// Bit `i` says that the first `i` tokens of the run, and no others, can have been read. The highest is for all of the
/// run and then anything.
type Progress = u8;

/// For each number of tokens read before a node, the progress that is possible at the end of its rule.
type Reading = [Progress; limits::LOOKAHEAD];

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis<'a>) -> Self {
        let (shortest, dependents) = (OnceCell::new(), OnceCell::new());
        Self {
            grammar,
            analysis,
            shortest,
            dependents,
            budget: limits::EXAMPLE_STEPS,
            ambiguity_budget: limits::ALL_AMBIGUITY_STEPS,
        }
    }

    /// `None` if no `pub` rule leads to the conflict, if the budget is spent, or if under `#[lookahead]` each rival
    /// can read the run only for a different caller.
    pub fn of_conflict(&mut self, conflict: &Conflict) -> Option<Example> {
        if !conflict.run.is_empty() {
            return self.for_run(conflict, &conflict.run);
        }
        // Where both rivals read the token themselves, the callers make no difference.
        let mut wanted = if conflict.kind == ConflictKind::FirstFirst { 1 } else { limits::EXAMPLE_RUNS };
        let mut best: Option<Example> = None;
        for token in conflict.tokens.iter() {
            let Some(example) = self.for_run(conflict, &[token]) else { continue };
            if best.as_ref().map_or(true, |best| example.length < best.length) {
                best = Some(example);
            }
            wanted -= 1;
            if wanted == 0 {
                break;
            }
        }
        best
    }

    /// A short phrase that two of the rivals can both read, if one is found.
    pub fn ambiguity(&mut self, conflict: &Conflict) -> Option<Ambiguity> {
        let shortest = self.shortest.get_or_init(|| Shortest::of(&self.analysis.graph));
        let dependents = self.dependents.get_or_init(|| self.analysis.graph.dependents());
        Search::run(self.analysis, shortest, dependents, conflict, &mut self.ambiguity_budget)
    }

    /// A shortest input that leads to a node, as an example with no run.
    pub fn of_node(&mut self, node: NodeId) -> Option<Example> {
        self.outwards(node, &Run { tokens: &[], readings: Vec::new() }, [1, 1])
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
        for branches in conflict.pairs(&self.analysis.decisions[&conflict.node], tokens[0]) {
            let progress = |rival: usize| self.advance(&run, 1, edges[branches[rival]].entry);
            if let Some(example) = self.outwards(conflict.node, &run, [progress(0), progress(1)]) {
                return Some(Example { branches, ..example });
            }
        }
        None
    }

    fn outwards(&mut self, node: NodeId, run: &Run, progress: [Progress; 2]) -> Option<Example> {
        let graph = &self.analysis.graph;
        // A state is packed into a number, which is never 0. Each entry of the queue has the length so far, the progress,
        // the node that the way goes through, and the state inside that node or 0.
        let pack = |[first, second]: [Progress; 2]| u64::from(first) << 8 | u64::from(second);
        let mut queue = Heap::default();
        queue.push([self.shortest().lead(node)?, pack(progress), node.index() as u64, 0]);
        // The states whose shortest way is known, and for each the last two parts of its entry.
        let (mut settled, mut ways) = (Interner::default(), Vec::new());
        while let Some([length, packed, node, inner]) = queue.pop() {
            let (node, progress) = (NodeId::new(node as usize), [(packed >> 8) as Progress, packed as Progress]);
            let rule = graph.owner(node);
            let state = (rule.index() as u64) << 16 | packed;
            if progress[0] == 0 || progress[1] == 0 || !settled.insert(&[state as usize]) {
                continue;
            }
            ways.push((node, inner));
            if self.grammar.rule(rule).visibility.is_some() && run.may_end(progress[0]) && run.may_end(progress[1]) {
                let (mut way, mut state) = (Vec::new(), state);
                while let Some(at) = settled.find(&[state as usize]) {
                    way.push(ways[at].0);
                    state = ways[at].1;
                }
                return Some(self.example(rule, length, way, run));
            }
            let callers = self.dependents(graph.entry(rule)).to_vec();
            self.budget = self.budget.saturating_sub(1 + callers.len());
            if self.budget == 0 {
                continue;
            }
            for caller in callers {
                let Node::Call { call, next } = graph.node(caller) else { continue };
                // Precedence settles what follows an operand, unless its operator goes on after it.
                let counts = call.operand.is_none() || self.analysis.sets.callers(call.rule).contains(&caller);
                let is_usable = call.rule == rule && (counts || progress[0] & progress[1] & run.whole() != 0);
                if let (true, Some(lead)) = (is_usable, self.shortest().lead(caller)) {
                    let progress = [self.advance(run, progress[0], *next), self.advance(run, progress[1], *next)];
                    queue.push([length.saturating_add(lead), pack(progress), caller.index() as u64, state]);
                }
            }
        }
        None
    }

    /// `way` goes from the outermost call to the decision.
    fn example(&self, start: RuleId, length: u64, mut way: Vec<NodeId>, run: &Run) -> Example {
        way.reverse();
        let before = self.shortest().tokens_before(&way, limits::EXAMPLE_TOKENS);
        Example { start, before, length, run: run.tokens.to_vec(), branches: [0, 0], calls: way.split_off(1) }
    }

    /// Finds the [`Reading`] of each node, as a least fixed point. It starts from the ends of rules and the tokens of
    /// the run, so it visits only the nodes that can be empty or start with such a token.
    fn readings<'r>(&mut self, tokens: &'r [TokenId]) -> Option<Run<'r>> {
        let graph = &self.analysis.graph;
        self.budget = self.budget.checked_sub(1)?.saturating_sub(graph.nodes.len() / 8);
        let mut run = Run { tokens, readings: vec![Reading::default(); graph.nodes.len()] };
        let mut pending = Vec::new();
        for node in graph.ids() {
            match graph.node(node) {
                Node::Token { token, .. } if tokens.contains(token) => pending.push((node, node)),
                Node::Return => pending.push((node, node)),
                _ => {}
            }
        }
        while let Some((node, changed)) = pending.pop() {
            let known = run.readings[node.index()];
            let mut reading = known;
            for read in 0..tokens.len() {
                reading[read] |= self.gain(&run, node, changed, read);
            }
            self.budget = self.budget.checked_sub(1)?;
            if reading != known {
                run.readings[node.index()] = reading;
                for &before in self.dependents(node) {
                    pending.push((before, node));
                }
            }
        }
        Some(run)
    }

    /// What a node gains from a change in one that it depends on. A wide choice looks only at that branch.
    fn gain(&self, run: &Run, node: NodeId, changed: NodeId, read: usize) -> Progress {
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
        let mut after = if self.shortest().finishes(node) { progress & run.whole() } else { 0 };
        for read in 0..run.tokens.len() {
            if progress >> read & 1 == 1 {
                after |= run.readings[node.index()][read];
            }
        }
        after
    }
}

struct Run<'r> {
    tokens: &'r [TokenId],
    /// For each node, unless there are no tokens.
    readings: Vec<Reading>,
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
