//! The proof for `#[lookahead(*)]`: no input can be read to its end by both of two rivals.
//!
//! That cannot be decided in general, so the proof may fail for a grammar that is fine. It never holds for one that is
//! not. `walk` follows two rivals through all the input that both could read, and the proof holds if they never stand
//! at the same node with the same open calls. Two things keep the walk short and exact:
//!
//! - If both call the same rule at the same token, that rule ends at the same token for both, and is stepped over.
//!   The exception is a rule that *splits*: a search inside it lets one way end the rule while another goes on in it.
//!   `path ::= N+ % "."` splits in `s ::= path "." N`.
//! - If both read an opening bracket, they reach its closing bracket together. See `brackets`.
//!
//! Which rules split is found by the same walks. They start from the assumption that none does, and are repeated if
//! they have stepped over one that turns out to.

mod brackets;
mod stacks;
mod walk;

use super::conflict::{Conflict, ConflictKind};
use super::decide::Summary;
use super::graph::{Graph, Node};
use super::selector::Decision;
use super::sets::Sets;
use crate::digraph::components;
use crate::ids::{NodeId, RuleId, TokenSet};
use crate::{limits, resolve::Grammar};
use brackets::Brackets;
use walk::Walk;

/// A choice that has been decided.
pub struct Decided {
    pub node: NodeId,
    pub decision: Decision,
    pub summary: Summary,
}

/// The conflicts of the decisions under `#[lookahead(*)]` that cannot be proved, each with its position in `decided`.
pub fn unproved(grammar: &Grammar, graph: &Graph, sets: &Sets, decided: &[Decided]) -> Vec<(usize, Conflict)> {
    let needs_proof = |one: &Decided| {
        let marks = graph.marks(grammar, one.node);
        marks.unbounded.is_some() && marks.ordered.is_none() && !one.summary.searched.is_empty()
    };
    if !decided.iter().any(needs_proof) {
        return Vec::new();
    }
    let mut prover = Prover::new(grammar, graph, sets, decided);
    let (mut proof_steps, mut split_steps) = (limits::ALL_PROOF_STEPS, limits::ALL_PROOF_STEPS / 4);
    // A proof that has failed is not tried again.
    let (mut conflicts, mut has_failed) = (Vec::new(), vec![false; decided.len()]);
    loop {
        // These come first, since they can only add rules that split. A conflict may yet be settled by a search.
        for one in decided.iter().filter(|one| prover.brackets.is_outside(one.node)).collect::<Vec<_>>() {
            let mut pairs = if needs_proof(one) { Vec::new() } else { one.summary.searched.clone() };
            for conflict in &one.summary.conflicts {
                for (at, &second) in conflict.branches.iter().enumerate().take(limits::EXAMPLE_RUNS) {
                    pairs.extend(
                        conflict.branches[..at].iter().map(|&first| ([first, second], conflict.tokens.clone())),
                    );
                }
            }
            for (pair, tokens) in &pairs {
                if !prover.splits.all_around[graph.owner(one.node).index()] {
                    prover.walk(one.node, *pair, tokens, limits::SPLIT_STEPS, &mut split_steps);
                }
            }
        }
        for (position, one) in decided.iter().enumerate().filter(|(_, one)| needs_proof(one)) {
            let (Node::Choice { choice, .. }, false) = (graph.node(one.node), has_failed[position]) else { continue };
            for (pair, tokens) in &one.summary.searched {
                // As with one token, a guarded branch may overlap a later one.
                let calls_guard = tokens.iter().all(|token| one.summary.guarded.contains(&(pair[0], token)));
                let is_guarded = (calls_guard || choice.branches[pair[0]].guard.is_some()) && pair[0] != pair[1];
                // Half of the steps are kept for short proofs, so that a few endless walks cannot make all others fail.
                let spare = proof_steps.saturating_sub(limits::ALL_PROOF_STEPS / 2);
                let most = spare.clamp(limits::SHORT_PROOF_STEPS, limits::PROOF_STEPS);
                let most = if is_guarded { limits::SPLIT_STEPS } else { most };
                if !prover.walk(one.node, *pair, tokens, most, &mut proof_steps) && !is_guarded {
                    conflicts.push((position, conflict(one, *pair, tokens)));
                    has_failed[position] = true;
                    break;
                }
            }
        }
        if !std::mem::take(&mut prover.splits.is_stale) {
            return conflicts;
        }
    }
}

fn conflict(one: &Decided, pair: [usize; 2], tokens: &TokenSet) -> Conflict {
    let starts = |branch: usize| one.decision.own[branch].first.intersection(tokens);
    let both = starts(pair[0]).intersection(&starts(pair[1]));
    let (kind, tokens) =
        if both.is_empty() { (ConflictKind::FirstFollow, tokens.clone()) } else { (ConflictKind::FirstFirst, both) };
    // A branch that is paired with itself stands for too many rivals.
    let branches = if pair[0] == pair[1] { one.summary.searched[0].0 } else { pair };
    Conflict { node: one.node, kind, branches: branches.into(), tokens, run: Vec::new(), is_unproved: true }
}

/// What the walks know of the grammar.
struct Prover<'a> {
    graph: &'a Graph<'a>,
    sets: &'a Sets,
    brackets: Brackets,
    all_tokens: TokenSet,
    /// For each rule, its calls.
    calls: Vec<Vec<NodeId>>,
    /// For each rule, a number that it shares with the rules that it is mutually recursive with.
    groups: Vec<usize>,
    /// For each rule, a number that is greater than those of the rules that it can start with.
    heights: Vec<usize>,
    /// For each choice that `#[greedy]` decides, that decision.
    greedy: Vec<Option<&'a Decision>>,
    splits: Splits,
}

struct Splits {
    /// For each rule, whether it splits.
    found: Vec<bool>,
    /// For each rule, whether its callers have been taken to split too.
    all_around: Vec<bool>,
    stepped_over: Vec<bool>,
    /// A rule that was stepped over has been found to split.
    is_stale: bool,
}

impl Splits {
    fn add(&mut self, rule: RuleId) {
        self.is_stale |= std::mem::take(&mut self.stepped_over[rule.index()]);
        self.found[rule.index()] = true;
    }
}

impl<'a> Prover<'a> {
    fn new(grammar: &Grammar, graph: &'a Graph<'a>, sets: &'a Sets, decided: &'a [Decided]) -> Self {
        let count = grammar.rules.len();
        let (mut calls, mut callees, mut leading) =
            (vec![Vec::new(); count], vec![Vec::new(); count], vec![Vec::new(); count]);
        for (call, _) in graph.calls() {
            calls[call.rule.index()].push(call.node);
            callees[graph.owner(call.node).index()].push(call.rule.index());
        }
        for rule in grammar.rule_ids() {
            for node in sets.before_reading(graph, graph.entry(rule), &[]) {
                if let Node::Call { call, .. } = graph.node(node) {
                    leading[rule.index()].push(call.rule.index());
                }
            }
        }
        let mut greedy = vec![None; graph.nodes.len()];
        for one in decided {
            if one.summary.used_greedy && one.summary.depth <= 1 {
                greedy[one.node.index()] = Some(&one.decision);
            }
        }
        let splits = Splits {
            found: vec![false; count],
            all_around: vec![false; count],
            stepped_over: vec![false; count],
            is_stale: false,
        };
        let (brackets, all_tokens) = (Brackets::of(grammar, graph), grammar.token_ids().collect());
        Self {
            graph,
            sets,
            brackets,
            all_tokens,
            calls,
            groups: numbered(&callees),
            heights: numbered(&leading),
            greedy,
            splits,
        }
    }

    /// Whether two branches are sure never to meet, on input that starts with one of `tokens`. Takes at most `most` of
    /// the `steps`.
    fn walk(&mut self, choice: NodeId, pair: [usize; 2], tokens: &TokenSet, most: usize, steps: &mut usize) -> bool {
        let end = Walk::run(self, choice, pair, tokens, most.min(*steps));
        *steps = steps.saturating_sub(end.steps);
        if !end.is_complete || pair[0] == pair[1] {
            self.split_all_around(choice);
        }
        end.is_complete && !end.have_met
    }

    /// For a choice that could not be followed to the end. Only a bracket around it keeps a rule from splitting.
    fn split_all_around(&mut self, choice: NodeId) {
        let mut pending = vec![choice];
        while let Some(node) = pending.pop() {
            let rule = self.graph.owner(node);
            if self.brackets.is_outside(node) && !std::mem::replace(&mut self.splits.all_around[rule.index()], true) {
                self.splits.add(rule);
                pending.extend_from_slice(&self.calls[rule.index()]);
            }
        }
    }
}

/// For each vertex, the position of its component.
fn numbered(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut numbers = vec![0; edges.len()];
    for (number, component) in components(edges).iter().enumerate() {
        component.iter().for_each(|&vertex| numbers[vertex] = number);
    }
    numbers
}
