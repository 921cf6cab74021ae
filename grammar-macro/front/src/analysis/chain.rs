//! Why a token is in FIRST: a breadth-first search through the calls that can come first. Linear in the grammar.

use super::graph::Node;
use super::Analysis;
use crate::ids::{NodeId, RuleId, TokenId};
use std::collections::{BTreeMap, VecDeque};

impl Analysis<'_> {
    /// The fewest rules, outermost first, through which `token` comes first from `start`. Empty if it is written right
    /// there; `None` if it cannot come first before one of `ends`.
    pub fn first_chain(&self, start: NodeId, ends: &[NodeId], token: TokenId) -> Option<Vec<RuleId>> {
        let mut came_from = BTreeMap::new();
        let mut queue = VecDeque::from([None]);
        while let Some(rule) = queue.pop_front() {
            let (start, ends) = rule.map_or((start, ends), |rule| (self.graph.entry(rule), &[]));
            for node in self.sets.before_reading(&self.graph, start, ends).into_iter().filter(|n| !ends.contains(n)) {
                match self.graph.node(node) {
                    Node::Token { token: found, .. } if *found == token => {
                        let mut chain: Vec<_> = std::iter::successors(rule, |rule| came_from[rule]).collect();
                        chain.reverse();
                        return Some(chain);
                    }
                    Node::Call { call, .. } if self.sets.first(self.graph.entry(call.rule)).contains(token) => {
                        came_from.entry(call.rule).or_insert_with(|| {
                            queue.push_back(Some(call.rule));
                            rule
                        });
                    }
                    _ => {}
                }
            }
        }
        None
    }
}
