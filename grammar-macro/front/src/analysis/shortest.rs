//! The shortest input that leads to each node from the start of its rule, and from each node to its rule's end.
//!
//! Both are Dijkstra's algorithm; in the second a call waits for its callee too, as in Knuth's form of it. Lengths
//! saturate, since `a ::= b b; b ::= c c; …` has no short input, and tokens are spelled out from the back, only as
//! many as are asked for. O(n log n) in the size of the grammar.

use super::graph::{Graph, Node};
use crate::ids::{NodeId, TokenId};
use std::{cmp::Reverse, collections::BinaryHeap};

pub struct Shortest<'a> {
    graph: &'a Graph<'a>,
    /// The tokens to the end of the rule, and the next node on that way. Missing where the rule cannot end.
    rest: Vec<Option<(u64, NodeId)>>,
    /// The tokens from the start of the rule, and the node before on that way. The rule's entry is its own.
    lead: Vec<Option<(u64, NodeId)>>,
}

impl<'a> Shortest<'a> {
    pub fn of(graph: &'a Graph<'a>) -> Self {
        let mut shortest = Self { graph, rest: rests(graph), lead: vec![None; graph.nodes.len()] };
        let mut queue: BinaryHeap<_> = graph.entries.iter().map(|&entry| Reverse((0_u64, entry, entry))).collect();
        while let Some(Reverse((length, node, before))) = queue.pop() {
            if shortest.lead[node.index()].is_none() {
                shortest.lead[node.index()] = Some((length, before));
                let Some(length) = shortest.own(node).map(|own| length.saturating_add(own)) else { continue };
                queue.extend(graph.successors(node).into_iter().map(|next| Reverse((length, next, node))));
            }
        }
        shortest
    }

    /// How many tokens come before the node in its rule, if any input leads there.
    pub fn lead(&self, node: NodeId) -> Option<u64> {
        self.lead[node.index()].map(|(length, _)| length)
    }

    /// Whether some input ends the rule from here.
    pub fn finishes(&self, node: NodeId) -> bool {
        self.rest[node.index()].is_some()
    }

    /// The last `limit` tokens of the input that leads to the first node through the others, which are the calls
    /// around it from the inside out.
    pub fn tokens_before(&self, nodes: impl Iterator<Item = NodeId>, limit: usize) -> Vec<TokenId> {
        let back = |&node: &NodeId| self.lead[node.index()].map(|(_, before)| before).filter(|&before| before != node);
        let on = |&node: &NodeId| self.rest[node.index()].map(|(_, next)| next).filter(|&next| next != node);
        let mut pending: Vec<_> = nodes.flat_map(|node| std::iter::successors(back(&node), back)).collect();
        pending.reverse();
        let mut tokens = Vec::new();
        while let Some(node) = pending.pop().filter(|_| tokens.len() < limit) {
            match self.graph.node(node) {
                Node::Token { token, .. } => tokens.push(*token),
                Node::Call { call, .. } if self.own(node) != Some(0) => {
                    pending.extend(std::iter::successors(Some(self.graph.entry(call.rule)), on));
                }
                _ => {}
            }
        }
        tokens.reverse();
        tokens
    }

    /// The fewest tokens that the node itself reads.
    fn own(&self, node: NodeId) -> Option<u64> {
        own(self.graph, &self.rest, node)
    }
}

fn own(graph: &Graph, rest: &[Option<(u64, NodeId)>], node: NodeId) -> Option<u64> {
    match graph.node(node) {
        Node::Token { .. } => Some(1),
        Node::Call { call, .. } => rest[graph.entry(call.rule).index()].map(|(length, _)| length),
        _ => Some(0),
    }
}

fn rests(graph: &Graph) -> Vec<Option<(u64, NodeId)>> {
    let (dependents, mut rest) = (graph.dependents(), vec![None; graph.nodes.len()]);
    let ends = graph.ids().filter(|&node| matches!(graph.node(node), Node::Return));
    let mut queue: BinaryHeap<_> = ends.map(|end| Reverse((0_u64, end, end))).collect();
    while let Some(Reverse((length, node, next))) = queue.pop() {
        if rest[node.index()].is_some() {
            continue;
        }
        rest[node.index()] = Some((length, next));
        for &before in &dependents[node.index()] {
            let next = if let Node::Call { next, .. } = graph.node(before) { *next } else { node };
            let parts = own(graph, &rest, before).zip(rest[next.index()]);
            queue.extend(parts.map(|(own, (after, _))| Reverse((own.saturating_add(after), before, next))));
        }
    }
    rest
}
