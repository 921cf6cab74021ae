//! The ways in which a parser could go on for ever: left recursion, a rule with no way out, a loop that reads nothing.

use super::graph::{Graph, Node};
use super::sets::{finishing, Sets};
use crate::digraph::{components, cycles};
use crate::ids::{NodeId, RuleId};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// Calls that lead back to the rule of the first, with nothing read before any of them.
pub struct LeftRecursion {
    pub calls: Vec<NodeId>,
    /// All the rules that it is tangled with.
    pub rules: Vec<RuleId>,
}

/// One for each rule that starts with itself, and one for each tangle of several rules.
pub fn left_recursion(graph: &Graph, sets: &Sets) -> Vec<LeftRecursion> {
    let leading = |&entry: &NodeId| {
        let call =
            |node| if let Node::Call { call, .. } = graph.node(node) { Some((node, call.rule.index())) } else { None };
        sets.before_reading(graph, entry, &[]).into_iter().filter_map(call).collect()
    };
    let calls: Vec<Vec<(NodeId, usize)>> = graph.entries.iter().map(leading).collect();
    let edges: Vec<Vec<_>> = calls.iter().map(|calls| calls.iter().map(|&(_, rule)| rule).collect()).collect();
    let mut found = Vec::new();
    for tangle in cycles(&edges) {
        for &rule in &tangle {
            let direct = calls[rule].iter().find(|&&(_, callee)| callee == rule);
            found.extend(direct.map(|&(call, _)| LeftRecursion { calls: vec![call], rules: vec![RuleId::new(rule)] }));
        }
        if let Some(calls) = shortest_detour(tangle[0], &calls) {
            found.push(LeftRecursion { calls, rules: tangle.into_iter().map(RuleId::new).collect() });
        }
    }
    found
}

/// Adds the rules that can be empty in front of a left-recursive call. The recursion puts their FIRST into their FOLLOW.
pub fn hiding(graph: &Graph, sets: &Sets, recursion: &LeftRecursion, found: &mut BTreeSet<RuleId>) {
    let recursive = sets.first(graph.entry(graph.owner(recursion.calls[0])));
    // Each rule to look into, and for those of the cycle the call up to which to look.
    let mut pending: Vec<_> = recursion.calls.iter().map(|&call| (graph.owner(call), Some(call))).collect();
    while let Some((rule, end)) = pending.pop() {
        for node in sets.before_reading(graph, graph.entry(rule), end.as_slice()) {
            let Node::Call { call, next } = graph.node(node) else { continue };
            let hides = sets.nullable(graph.entry(call.rule)) && Some(node) != end;
            let is_hit = end.is_none() || recursive.intersects(sets.first(*next));
            pending.extend((hides && is_hit && found.insert(call.rule)).then_some((call.rule, None)));
        }
    }
}

/// The shortest way from a rule back to itself through some other rule.
fn shortest_detour(start: usize, calls: &[Vec<(NodeId, usize)>]) -> Option<Vec<NodeId>> {
    let mut came_by = BTreeMap::new();
    let mut queue = VecDeque::from([start]);
    while !came_by.contains_key(&start) {
        let rule = queue.pop_front()?;
        for &(call, callee) in calls[rule].iter().filter(|&&(_, callee)| callee != rule) {
            came_by.entry(callee).or_insert_with(|| {
                queue.push_back(callee);
                (rule, call)
            });
        }
    }
    let hops = std::iter::successors(came_by.get(&start), |(rule, _)| came_by.get(rule).filter(|_| *rule != start));
    let mut path: Vec<_> = hops.map(|&(_, call)| call).collect();
    path.reverse();
    Some(path)
}

/// The groups of rules that can never finish because of one another. Rules that merely need such a group are left out.
pub fn endless(graph: &Graph) -> Vec<Vec<RuleId>> {
    let finishes = finishing(graph, true);
    let is_endless = |rule: RuleId| !finishes[graph.entry(rule).index()];
    let mut needs = vec![Vec::new(); graph.entries.len()];
    for (call, _) in graph.calls().filter(|(call, _)| is_endless(call.rule) && !finishes[call.node.index()]) {
        needs[graph.owner(call.node).index()].push(call.rule.index());
    }
    let is_root = |group: &Vec<usize>| {
        is_endless(RuleId::new(group[0]))
            && group.iter().flat_map(|&rule| &needs[rule]).all(|rule| group.binary_search(rule).is_ok())
    };
    let mut roots = components(&needs);
    roots.iter_mut().for_each(|group| group.sort_unstable());
    roots.retain(is_root);
    roots.sort_unstable();
    roots.into_iter().map(|group| group.into_iter().map(RuleId::new).collect()).collect()
}

/// The positions in [`Graph::loops`] of those that can go round without reading.
pub fn empty_loops(graph: &Graph, sets: &Sets) -> Vec<usize> {
    let is_empty = |&index: &usize| {
        let cycle = &graph.loops[index];
        sets.before_reading(graph, cycle.body, &[cycle.again, cycle.leave]).contains(&cycle.again)
    };
    (0..graph.loops.len()).filter(is_empty).collect()
}
