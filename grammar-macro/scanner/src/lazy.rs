//! Finds a branch that a lazy repeat keeps from matching.
//!
//! A pattern with a lazy repeat ends where the `regex` crate would end it: a match drops every branch after its own.
//! So in `"[^"]*"|""".*?"""` the first branch matches `""`, and the second never gets to its third quote. The pattern is
//! run on all texts, and a branch is dead if none of them reaches a node with which the branch could end.

use super::classes::Class;
use super::nfa::{Branch, Closure, Nfa, Node, NodeId};
use super::{Problem, Tokens};
use crate::collections::Interner;
use crate::ids::TokenId;

/// The search is given up after this many steps.
const MAX_WORK: usize = 300_000;

pub fn dead_branch(tokens: &Tokens, token: TokenId) -> Option<Problem> {
    let (nfa, entry) = (&tokens.nfa, tokens.entry(token).shape?);
    if !nfa.branches.iter().any(|branch| branch.token == token) {
        return None;
    }
    let reached = reached(tokens, entry)?;
    // A counted repeat has several copies of a branch, and one that can match is enough.
    let (mut alive, mut dead) = (Vec::new(), Vec::new());
    for branch in &nfa.branches {
        if branch.token != token {
            continue;
        }
        let last = last_reads(nfa, branch);
        if last.iter().any(|&node| reached[node]) {
            alive.push(branch.source as usize);
        } else if let Some(&node) = last.first() {
            dead.push((branch.source as usize, node));
        }
    }
    let &(_, last) = dead.iter().find(|(source, _)| !alive.contains(source))?;

    let mut witness = path(tokens, entry, &|node| node == last)?;
    witness.append(&mut path(tokens, last, &|node| nfa.accepts(node))?);
    let mut closure = Closure::new(nfa);
    let (mut nodes, mut length) = (closure.of(&[entry]), 0);
    for at in 0..witness.len() {
        nodes = closure.after(&nodes, witness[at]);
        if nodes.iter().any(|&node| nfa.accepts(node)) {
            length = at + 1;
        }
    }
    let (read, witness) = (tokens.classes.spell(&witness[..length]), tokens.classes.spell(&witness));
    Some(Problem::DeadBranch { token, witness, read })
}

/// For each node, whether some text leads to it.
fn reached(tokens: &Tokens, entry: NodeId) -> Option<Vec<bool>> {
    let (mut closure, mut reached) = (Closure::new(&tokens.nfa), vec![false; tokens.nfa.nodes.len()]);
    let (mut pending, mut seen) = (vec![closure.of(&[entry])], Interner::default());
    while let Some(nodes) = pending.pop() {
        for &node in &nodes {
            reached[node] = true;
        }
        closure.work += tokens.classes.count() * nodes.len();
        if closure.work > MAX_WORK {
            return None;
        }
        for class in 0..tokens.classes.count() {
            let next = closure.after(&nodes, class);
            if seen.insert(&next) {
                pending.push(next);
            }
        }
    }
    Some(reached)
}

/// The reading nodes after which a branch can end.
fn last_reads(nfa: &Nfa, branch: &Branch) -> Vec<NodeId> {
    let (mut ends, mut reads) = (vec![false; branch.nodes.len()], Vec::new());
    // A pattern is compiled backwards, so the way out of a node leads to an earlier one.
    for node in branch.nodes.clone() {
        let leaves = |next: &NodeId| !branch.nodes.contains(next) || ends[next - branch.nodes.start];
        match &nfa.nodes[node] {
            Node::Fork(targets) => ends[node - branch.nodes.start] = targets.iter().any(leaves),
            Node::Read { next, .. } if leaves(next) => reads.push(node),
            Node::Read { .. } | Node::Accept => {}
        }
    }
    reads
}

/// A short, readable text that leads from a node to a `goal`, whatever the pattern prefers.
fn path(tokens: &Tokens, from: NodeId, goal: &dyn Fn(NodeId) -> bool) -> Option<Vec<Class>> {
    let (nfa, readable) = (&tokens.nfa, tokens.classes.by_readability());
    let (mut queue, mut seen, mut at) = (vec![(from, Vec::new())], vec![false; nfa.nodes.len()], 0);
    loop {
        let (node, mut text) = std::mem::take(queue.get_mut(at)?);
        at += 1;
        match &nfa.nodes[node] {
            _ if goal(node) => return Some(text),
            _ if std::mem::replace(&mut seen[node], true) => {}
            Node::Fork(targets) => {
                for &target in targets {
                    queue.push((target, text.clone()));
                }
            }
            Node::Read { set, next } => {
                if let Some(&class) = readable.iter().find(|class| nfa.sets[*set].binary_search(class).is_ok()) {
                    text.push(class);
                }
                queue.push((*next, text));
            }
            Node::Accept => {}
        }
    }
}
