//! Which gaps between tokens may hold skipped text.
//!
//! A gap belongs to the innermost rule that has tokens on both sides of it. The one exception is a hole in a text, such
//! as `"${" e "}"`: a rule that is not tight, called between two different literals by a tight rule that reads a
//! contextual pattern. Its setting reaches up to those literals.

use super::graph::{Graph, Node};
use crate::ids::{NodeId, RuleId, TokenId};
use crate::resolve::{Grammar, Role};
use std::collections::BTreeSet;

pub struct Gaps {
    /// For each node, whether its rule lets nothing be skipped before it, and after it.
    glued: Vec<(bool, bool)>,
}

impl Gaps {
    pub fn of(grammar: &Grammar, graph: &Graph) -> Self {
        let is_tight = |rule: RuleId| grammar.rule(rule).marks.tight.is_some();
        let mut glued: Vec<_> = graph.owners.iter().map(|&rule| (is_tight(rule), is_tight(rule))).collect();
        let is_text = |token: TokenId| grammar.token(token).contextual && grammar.token(token).role == Role::Named;
        let reads_text = |&node: &NodeId| matches!(graph.node(node), Node::Token { token, .. } if is_text(*token));
        let texts: BTreeSet<_> = graph.ids().filter(reads_text).map(|node| graph.owner(node)).collect();
        let literal = |node: NodeId| match *graph.node(node) {
            Node::Token { token, next } if grammar.token(token).role == Role::Literal => Some((token, next)),
            _ => None,
        };
        for opener in graph.ids().filter(|&node| texts.contains(&graph.owner(node))) {
            let Some((open, hole)) = literal(opener) else { continue };
            let Node::Call { call, next: closer } = *graph.node(hole) else { continue };
            if !is_tight(call.rule) && literal(closer).is_some_and(|(close, _)| close != open) {
                (glued[opener.index()].1, glued[closer.index()].0) = (false, false);
                glued[hole.index()] = (false, false);
            }
        }
        Self { glued }
    }

    pub fn is_glued_before(&self, node: NodeId) -> bool {
        self.glued[node.index()].0
    }

    pub fn is_glued_after(&self, node: NodeId) -> bool {
        self.glued[node.index()].1
    }
}
