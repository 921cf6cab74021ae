//! Finds the brackets that every rule keeps balanced.
//!
//! If each `"("` is closed by a `")"` in its own rule, on every way through that rule, then in any sentence the closer
//! that belongs to an opener can be found by counting. It does not depend on how the sentence is parsed.

use crate::analysis::graph::{Graph, Node};
use crate::ids::{NodeId, TokenId};
use crate::resolve::Grammar;

const PAIRS: [[u8; 2]; 4] = [*b"()", *b"[]", *b"{}", *b"<>"];

pub struct Brackets {
    /// For each token, what it does.
    roles: Vec<Bracket>,
    /// For each node, the brackets of its own rule that are open there, as digits.
    open: Vec<Option<u64>>,
}

/// The number is that of the pair, from 1.
#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    Opens(u64),
    Closes(u64),
    None,
}

impl Brackets {
    pub fn of(grammar: &Grammar, graph: &Graph) -> Self {
        let mut brackets =
            Self { roles: vec![Bracket::None; grammar.tokens.len()], open: vec![None; graph.nodes.len()] };
        for (pair, [opener, closer]) in (1..).zip(PAIRS) {
            let mut roles = brackets.roles.clone();
            for (role, token) in roles.iter_mut().zip(&grammar.tokens) {
                // `${` opens too, but `<<` and `->` are operators.
                match token.literal.as_deref() {
                    Some([before @ .., last]) if *last == opener && (before.is_empty() || opener != b'<') => {
                        *role = Bracket::Opens(pair)
                    }
                    Some(&[only]) if only == closer => *role = Bracket::Closes(pair),
                    _ => {}
                }
            }
            if let Some(open) = open_at_each_node(graph, &roles) {
                brackets = Self { roles, open };
            }
        }
        brackets
    }

    pub fn role(&self, token: TokenId) -> Bracket {
        self.roles[token.index()]
    }

    /// Whether no bracket of its own rule is open at a node.
    pub fn is_outside(&self, node: NodeId) -> bool {
        self.open[node.index()].unwrap_or(0) == 0
    }
}

/// `None` unless these brackets are balanced.
fn open_at_each_node(graph: &Graph, roles: &[Bracket]) -> Option<Vec<Option<u64>>> {
    const BASE: u64 = PAIRS.len() as u64 + 1;
    let mut open = vec![None; graph.nodes.len()];
    let mut pending: Vec<(NodeId, u64)> = graph.entries.iter().map(|&entry| (entry, 0)).collect();
    while let Some((node, before)) = pending.pop() {
        match open[node.index()].replace(before) {
            Some(known) if known == before => continue,
            Some(_) => return None,
            None => {}
        }
        let after = match graph.node(node) {
            Node::Return if before != 0 => return None,
            Node::Token { token, .. } => match roles[token.index()] {
                Bracket::Opens(pair) => before.checked_mul(BASE)?.checked_add(pair)?,
                Bracket::Closes(pair) => (before % BASE == pair).then_some(before / BASE)?,
                Bracket::None => before,
            },
            _ => before,
        };
        for next in graph.successors(node) {
            pending.push((next, after));
        }
    }
    Some(open)
}
