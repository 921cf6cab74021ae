//! Patterns → one nondeterministic automaton, by Thompson's construction. Its size is that of the patterns with their
//! counted repeats written out. Forks keep the `regex` crate's order of preference, which lazy repeats depend on.

use super::classes::Class;
use super::pattern::{Expr, Pattern};
use crate::ids::TokenId;

/// An index into [`Nfa::nodes`].
pub type NodeId = usize;

/// The automata of all patterns. The nodes of one pattern are contiguous.
#[derive(Default)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    /// For each node, the index of its pattern.
    patterns: Vec<usize>,
    /// For each pattern, what it is for.
    owners: Vec<Owner>,
    /// The classes in each set of units.
    pub sets: Vec<Vec<Class>>,
    /// The branches of the patterns that have a lazy repeat.
    pub branches: Vec<Branch>,
}

/// One side of a `|` that cannot be empty.
pub struct Branch {
    pub token: TokenId,
    /// The same for the copies that a counted repeat makes. It is only compared.
    pub source: *const Expr,
    pub nodes: std::ops::Range<NodeId>,
}

pub enum Node {
    /// Reads one unit of a set.
    Read {
        set: usize,
        next: NodeId,
    },
    Fork(Vec<NodeId>),
    Accept,
}

/// What one pattern is for.
pub struct Owner {
    pub token: TokenId,
    pub ending: Ending,
}

/// Where a pattern that could match several lengths ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Longest,
    /// Where the `regex` crate would end it.
    Preferred,
    /// Any match will do, as for `not before`.
    Shortest,
}

impl Nfa {
    /// Adds a pattern and returns its first node.
    pub fn add(&mut self, expr: &Expr, owner: Owner) -> NodeId {
        self.owners.push(owner);
        let accept = self.push(Node::Accept);
        self.compile(expr, accept)
    }

    /// Adds a token's own pattern.
    pub fn add_token(&mut self, token: TokenId, pattern: &Pattern) -> NodeId {
        let ending = if pattern.expr.has_lazy_repeat() { Ending::Preferred } else { Ending::Longest };
        self.add(&pattern.expr, Owner { token, ending })
    }

    pub fn owner(&self, node: NodeId) -> &Owner {
        &self.owners[self.patterns[node]]
    }

    /// Splits a list of nodes into those of each pattern.
    pub fn by_pattern<'a>(&'a self, nodes: &'a [NodeId]) -> impl Iterator<Item = &'a [NodeId]> {
        nodes.chunk_by(|&a, &b| self.patterns[a] == self.patterns[b])
    }

    pub fn accepts(&self, node: NodeId) -> bool {
        matches!(self.nodes[node], Node::Accept)
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.patterns.push(self.owners.len() - 1);
        self.nodes.len() - 1
    }

    fn compile(&mut self, expr: &Expr, next: NodeId) -> NodeId {
        match *expr {
            Expr::Unit(set) => self.push(Node::Read { set, next }),
            Expr::Sequence(ref parts) => parts.iter().rev().fold(next, |next, part| self.compile(part, next)),
            Expr::Choice(ref parts) => {
                let mut branches = Vec::new();
                for part in parts {
                    branches.push(self.branch(part, next));
                }
                self.push(Node::Fork(branches))
            }
            Expr::Repeat { ref body, min, max, greedy } => self.repeat(body, min, max, greedy, next),
        }
    }

    fn branch(&mut self, expr: &Expr, next: NodeId) -> NodeId {
        let start = self.nodes.len();
        let entry = self.compile(expr, next);
        if let Some(&Owner { token, ending: Ending::Preferred }) = self.owners.last().filter(|_| !expr.can_be_empty()) {
            self.branches.push(Branch { token, source: expr, nodes: start..self.nodes.len() });
        }
        entry
    }

    fn repeat(&mut self, body: &Expr, min: u32, max: Option<u32>, greedy: bool, next: NodeId) -> NodeId {
        let fork = |more| Node::Fork(if greedy { vec![more, next] } else { vec![next, more] });
        let (copies, tail) = if let Some(max) = max {
            let optional = (min..max).fold(next, |rest, _| {
                let more = self.compile(body, rest);
                self.push(fork(more))
            });
            (min, optional)
        } else {
            let again = self.push(Node::Fork(Vec::new()));
            let more = self.compile(body, again);
            self.nodes[again] = fork(more);
            match min {
                // `x*` is `(x+)?` only when `x` can be empty. The order of preference in nested repeats shows it.
                0 if body.can_be_empty() => (0, self.push(fork(more))),
                0 => (0, again),
                _ => (min - 1, more),
            }
        };
        (0..copies).fold(tail, |rest, _| self.compile(body, rest))
    }
}

/// Follows forks. Visits are numbered by round, so a call need not clear them and costs only the nodes it visits.
pub struct Closure<'a> {
    nfa: &'a Nfa,
    visited_in: Vec<usize>,
    round: usize,
    /// Nodes visited so far.
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, visited_in: vec![0; nfa.nodes.len()], round: 0, work: 0 }
    }

    /// The reading and accepting nodes that `seeds` lead to, in a canonical order. Those are dropped that come after
    /// the match with which their pattern ends.
    pub fn of(&mut self, seeds: &[NodeId]) -> Vec<NodeId> {
        self.round += 1;
        let mut reached = Vec::new();
        for seeds in self.nfa.by_pattern(seeds) {
            let from = reached.len();
            self.explore(seeds, &mut reached);
            let ending = self.nfa.owner(seeds[0]).ending;
            let accept = reached[from..].iter().position(|&node| self.nfa.accepts(node)).map(|index| from + index);
            match (ending, accept) {
                (Ending::Preferred, Some(accept)) => reached.truncate(accept + 1),
                (Ending::Preferred, None) => {}
                (Ending::Shortest, Some(accept)) => return vec![reached[accept]],
                _ => crate::collections::sort(&mut reached[from..]),
            }
        }
        reached
    }

    /// The nodes after one unit of `class`.
    pub fn after(&mut self, nodes: &[NodeId], class: Class) -> Vec<NodeId> {
        let mut seeds = Vec::new();
        for &node in nodes {
            match self.nfa.nodes[node] {
                Node::Read { set, next } if self.nfa.sets[set].binary_search(&class).is_ok() => seeds.push(next),
                _ => {}
            }
        }
        self.of(&seeds)
    }

    fn explore(&mut self, seeds: &[NodeId], reached: &mut Vec<NodeId>) {
        let mut pending = seeds.to_vec();
        pending.reverse();
        while let Some(node) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visited_in[node], self.round) == self.round {
                continue;
            }
            match &self.nfa.nodes[node] {
                Node::Fork(branches) => {
                    for &branch in branches.iter().rev() {
                        pending.push(branch);
                    }
                }
                _ => reached.push(node),
            }
        }
    }
}
