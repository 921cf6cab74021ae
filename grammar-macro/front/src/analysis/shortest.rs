//! The shortest input that leads to each node from the start of its rule, and from each node to its rule's end.
//!
//! Both are Dijkstra's algorithm; in the second a call waits for its callee too, as in Knuth's form of it. Lengths
//! saturate, since `a ::= b b; b ::= c c; …` has no short input, and tokens are spelled out from the back, only as
//! many as are asked for. O(n log n) in the size of the grammar.

use super::graph::{Graph, Node};
use crate::collections::Heap;
use crate::ids::{NodeId, TokenId};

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
        let mut queue = Queue::default();
        for &entry in &graph.entries {
            queue.push(0, entry, entry);
        }
        while let Some((length, node, before)) = queue.pop() {
            if shortest.lead[node.index()].is_none() {
                shortest.lead[node.index()] = Some((length, before));
                let Some(own) = shortest.own_length(node) else { continue };
                for next in graph.successors(node) {
                    queue.push(length.saturating_add(own), next, node);
                }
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

    /// The fewest tokens that end the rule from here, and the next node on that way.
    pub fn rest(&self, node: NodeId) -> Option<(u64, NodeId)> {
        self.rest[node.index()]
    }

    /// The nodes on the shortest way from the start of its rule to a node, from the last to the first.
    pub fn way_back(&self, node: NodeId) -> Vec<NodeId> {
        let mut way = Vec::new();
        follow(&self.lead, node, &mut way);
        way
    }

    /// Adds the fewest tokens that the node itself reads.
    pub fn spell(&self, node: NodeId, tokens: &mut Vec<TokenId>) {
        tokens.append(&mut self.last_tokens(vec![node], usize::MAX));
    }

    /// The last `limit` tokens of the input that leads to the first node through the others, which are the calls
    /// around it from the inside out.
    pub fn tokens_before(&self, nodes: &[NodeId], limit: usize) -> Vec<TokenId> {
        let mut pending = Vec::new();
        for &node in nodes {
            follow(&self.lead, node, &mut pending);
        }
        pending.reverse();
        self.last_tokens(pending, limit)
    }

    /// The last `limit` of the fewest tokens that these nodes read, one after another.
    fn last_tokens(&self, mut pending: Vec<NodeId>, limit: usize) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        while let (true, Some(node)) = (tokens.len() < limit, pending.pop()) {
            match self.graph.node(node) {
                Node::Token { token, .. } => tokens.push(*token),
                Node::Call { call, .. } if self.own_length(node) != Some(0) => {
                    pending.push(self.graph.entry(call.rule));
                    follow(&self.rest, self.graph.entry(call.rule), &mut pending);
                }
                _ => {}
            }
        }
        tokens.reverse();
        tokens
    }

    /// The fewest tokens that the node itself reads.
    fn own_length(&self, node: NodeId) -> Option<u64> {
        own_length(self.graph, &self.rest, node)
    }
}

/// Adds the nodes that `links` lead to from `node`, up to one that is linked to itself.
fn follow(links: &[Option<(u64, NodeId)>], mut node: NodeId, way: &mut Vec<NodeId>) {
    while let Some((_, next)) = links[node.index()] {
        if next == node {
            break;
        }
        way.push(next);
        node = next;
    }
}

/// Nodes, each with the length of a way and its neighbour on that way. The shortest comes out first.
#[derive(Default)]
struct Queue(Heap);

impl Queue {
    fn push(&mut self, length: u64, node: NodeId, neighbour: NodeId) {
        self.0.push([length, node.index() as u64, neighbour.index() as u64, 0]);
    }

    fn pop(&mut self) -> Option<(u64, NodeId, NodeId)> {
        let [length, node, neighbour, _] = self.0.pop()?;
        Some((length, NodeId::new(node as usize), NodeId::new(neighbour as usize)))
    }
}

fn own_length(graph: &Graph, rest: &[Option<(u64, NodeId)>], node: NodeId) -> Option<u64> {
    match graph.node(node) {
        Node::Token { .. } => Some(1),
        Node::Call { call, .. } => rest[graph.entry(call.rule).index()].map(|(length, _)| length),
        _ => Some(0),
    }
}

fn rests(graph: &Graph) -> Vec<Option<(u64, NodeId)>> {
    let (dependents, mut rest) = (graph.dependents(), vec![None; graph.nodes.len()]);
    let mut queue = Queue::default();
    for node in graph.ids() {
        if let Node::Return = graph.node(node) {
            queue.push(0, node, node);
        }
    }
    while let Some((length, node, next)) = queue.pop() {
        if rest[node.index()].is_some() {
            continue;
        }
        rest[node.index()] = Some((length, next));
        for &before in &dependents[node.index()] {
            let next = if let Node::Call { next, .. } = graph.node(before) { *next } else { node };
            if let (Some(own), Some((after, _))) = (own_length(graph, &rest, before), rest[next.index()]) {
                queue.push(own.saturating_add(after), before, next);
            }
        }
    }
    rest
}
