//! The ways in which a parser could go on for ever: left recursion, a rule with no way out, a loop that reads nothing.

use super::graph::{Graph, Loop, Node};
use super::sets::{finishing, Sets};
use crate::collections::{map, sort, sort_by_key, Interner};
use crate::digraph::{components, cycles};
use crate::ids::{NodeId, RuleId};

/// Calls that lead back to the rule of the first, with nothing read before any of them.
pub struct LeftRecursion {
    pub calls: Vec<NodeId>,
    /// All the rules that can start with one another through it.
    pub rules: Vec<RuleId>,
}

/// One for each rule that starts with itself, and one for each group of rules that can start with one another.
pub fn left_recursion(graph: &Graph, sets: &Sets) -> Vec<LeftRecursion> {
    // For each rule, the calls that can come first in it, each with its callee.
    let mut calls = vec![Vec::new(); graph.entries.len()];
    for rule in 0..calls.len() {
        for node in sets.before_reading(graph, graph.entries[rule], &[]) {
            if let Node::Call { call, .. } = graph.node(node) {
                calls[rule].push((node, call.rule.index()));
            }
        }
    }
    let edges = map(&calls, &mut |calls| map(calls, &mut |&(_, callee)| callee));
    let mut found = Vec::new();
    for group in cycles(&edges) {
        for &rule in &group {
            if let Some(&(call, _)) = calls[rule].iter().find(|&&(_, callee)| callee == rule) {
                found.push(LeftRecursion { calls: vec![call], rules: vec![RuleId::new(rule)] });
            }
        }
        if let Some(calls) = shortest_detour(group[0], &calls) {
            found.push(LeftRecursion { calls, rules: rule_ids(&group) });
        }
    }
    found
}

/// Sets `found` for the rules that can be empty in front of a left-recursive call, such as `b` in `a ::= b a "x" | "y"`.
/// The recursion puts their FIRST into their FOLLOW, so their conflicts only follow from it.
pub fn find_empty_prefixes(graph: &Graph, sets: &Sets, recursion: &LeftRecursion, found: &mut [bool]) {
    let recursive = sets.first(graph.entry(graph.owner(recursion.calls[0])));
    // Each rule to look into, and for those of the cycle the call up to which to look.
    let mut pending = map(&recursion.calls, &mut |&call| (graph.owner(call), Some(call)));
    while let Some((rule, end)) = pending.pop() {
        for node in sets.before_reading(graph, graph.entry(rule), end.as_slice()) {
            let Node::Call { call, next } = graph.node(node) else { continue };
            let is_empty = sets.nullable(graph.entry(call.rule)) && Some(node) != end;
            let is_in_front = end.is_none() || recursive.intersects(sets.first(*next));
            if is_empty && is_in_front && !std::mem::replace(&mut found[call.rule.index()], true) {
                pending.push((call.rule, None));
            }
        }
    }
}

/// The shortest way from a rule back to itself through some other rule.
fn shortest_detour(start: usize, calls: &[Vec<(NodeId, usize)>]) -> Option<Vec<NodeId>> {
    // The rules in the order of a breadth-first search, and for each but `start` its caller's position and the call.
    let (mut reached, mut came_by, mut at) = (Interner::default(), Vec::new(), 0);
    reached.insert(&[start]);
    while at < reached.count() {
        let rule = reached.key(at)[0];
        for &(call, callee) in &calls[rule] {
            if callee == start && rule != start {
                let mut path = vec![call];
                while at > 0 {
                    let (caller, call) = came_by[at - 1];
                    path.push(call);
                    at = caller;
                }
                path.reverse();
                return Some(path);
            } else if reached.insert(&[callee]) {
                came_by.push((at, call));
            }
        }
        at += 1;
    }
    None
}

fn rule_ids(indices: &[usize]) -> Vec<RuleId> {
    map(indices, &mut |&index| RuleId::new(index))
}

/// The groups of rules that can never finish because of one another. Rules that merely need such a group are left out.
pub fn endless(graph: &Graph) -> Vec<Vec<RuleId>> {
    let finishes = finishing(graph, &|_| true);
    let is_endless = |rule: RuleId| !finishes[graph.entry(rule).index()];
    let mut needs = vec![Vec::new(); graph.entries.len()];
    for (call, _) in graph.calls() {
        if is_endless(call.rule) && !finishes[call.node.index()] {
            needs[graph.owner(call.node).index()].push(call.rule.index());
        }
    }
    let mut roots = Vec::new();
    for mut group in components(&needs) {
        sort(&mut group);
        let needs_no_other = |&rule: &usize| needs[rule].iter().all(|needed| group.binary_search(needed).is_ok());
        if is_endless(RuleId::new(group[0])) && group.iter().all(needs_no_other) {
            roots.push(group);
        }
    }
    sort_by_key(&mut roots, &|group| group[0] as u64);
    map(&roots, &mut |group| rule_ids(group))
}

/// The positions in [`Graph::loops`] of those that can go round without reading.
pub fn empty_loops(graph: &Graph, sets: &Sets) -> Vec<usize> {
    let mut found = Vec::new();
    for index in 0..graph.loops.len() {
        let Loop { body, again, leave, .. } = graph.loops[index];
        if sets.before_reading(graph, body, &[again, leave]).contains(&again) {
            found.push(index);
        }
    }
    found
}
