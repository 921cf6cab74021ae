//! Why a token is in FIRST: a breadth-first search through the calls that can come first. Linear in the grammar.

use super::graph::Node;
use super::Analysis;
use crate::collections::Interner;
use crate::ids::{NodeId, RuleId, TokenId};

impl Analysis<'_> {
    /// The fewest rules, outermost first, through which `token` comes first from `start`. Empty if it is written right
    /// there; `None` if it cannot come first before one of `ends`.
    pub fn first_chain(&self, start: NodeId, ends: &[NodeId], token: TokenId) -> Option<Vec<RuleId>> {
        // The chains found so far, shortest first: the last rule of each, and the position of the chain before it.
        let mut chains: Vec<(Option<RuleId>, usize)> = vec![(None, 0)];
        let (mut seen, mut at) = (Interner::default(), 0);
        while at < chains.len() {
            let (start, ends) = chains[at].0.map_or((start, ends), |rule| (self.graph.entry(rule), &[]));
            for node in self.sets.before_reading(&self.graph, start, ends) {
                match self.graph.node(node) {
                    _ if ends.contains(&node) => {}
                    Node::Token { token: found, .. } if *found == token => {
                        let mut chain = Vec::new();
                        while let (Some(rule), before) = chains[at] {
                            chain.push(rule);
                            at = before;
                        }
                        chain.reverse();
                        return Some(chain);
                    }
                    Node::Call { call, .. }
                        if self.sets.first(self.graph.entry(call.rule)).contains(token)
                            && seen.insert(&[call.rule.index()]) =>
                    {
                        chains.push((Some(call.rule), at))
                    }
                    _ => {}
                }
            }
            at += 1;
        }
        None
    }
}
