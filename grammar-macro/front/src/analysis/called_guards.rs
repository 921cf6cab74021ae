//! Guards at the start of called rules, which count at the caller's decision.
//!
//! In `stmt ::= ty NAME | NAME "*" NAME; ty ::= "int" | t:NAME if { is_type(t) };` the first branch can read a `NAME`
//! only past the guard of `ty`. So the decision can ask that guard itself, and go on to the second branch if it is false.
//! It does so only where it would otherwise have a conflict or a search.

use super::decide::{Attempt, Decider};
use super::graph::{Edge, Graph, Node};
use super::selector::Selector;
use super::sets::Sets;
use crate::collections::Interner;
use crate::ids::{NodeId, RuleId, TokenId};
use crate::lower::Guard;
use crate::resolve::Grammar;

/// A guard, by the choice and the branch that it belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct GuardAt {
    pub choice: NodeId,
    pub branch: usize,
}

/// The guards of which a branch has to pass one before it reads some token.
#[derive(Default)]
pub struct CalledGuards {
    pub guards: Vec<GuardAt>,
    /// The caller cannot ask them, since this rule on the way has parameters.
    pub has_parameters: Option<RuleId>,
}

/// `None` if the branch at `edge` can also come to the token without a guard.
pub fn called_guards(
    grammar: &Grammar,
    graph: &Graph,
    sets: &Sets,
    edge: &Edge,
    token: TokenId,
) -> Option<CalledGuards> {
    if !graph.has_guards || sets.nullable(edge.entry) && sets.follow(graph.owner(edge.entry)).contains(token) {
        return None;
    }
    // Each node comes with whether it lies inside a call.
    let (mut found, mut seen, mut pending) = (CalledGuards::default(), Interner::default(), vec![(edge.entry, false)]);
    while let Some((node, is_called)) = pending.pop() {
        if !sets.first(node).contains(token) || !seen.insert(&[node.index()]) {
            continue;
        }
        match graph.node(node) {
            Node::Token { .. } => return None,
            Node::Call { call, next } => {
                // Even an empty rule can have an action, which a later guard may depend on.
                if sets.nullable(graph.entry(call.rule)) && sets.first(*next).contains(token) {
                    return None;
                } else if !grammar.rule(call.rule).parameters.is_empty() {
                    found.has_parameters.get_or_insert(call.rule);
                }
                pending.push((graph.entry(call.rule), true));
            }
            Node::Choice { choice, edges } => {
                for branch in (0..edges.len()).rev() {
                    match &choice.branches[branch].guard {
                        _ if !sets.first(edges[branch].entry).contains(token) => {}
                        Some(guard) if is_called && (found.has_parameters.is_some() || sees_only_its_token(guard)) => {
                            found.guards.push(GuardAt { choice: node, branch });
                        }
                        _ => pending.push((edges[branch].entry, is_called)),
                    }
                }
            }
            Node::Pass { next, .. } => pending.push((*next, is_called)),
            Node::Return => {}
        }
    }
    found.guards.reverse();
    (!found.guards.is_empty()).then_some(found)
}

/// Whether the guard uses no other variable of its rule.
fn sees_only_its_token(guard: &Guard) -> bool {
    guard.condition.variables.len() <= guard.seen_binding().map_or(0, |binding| binding.names.len())
        && guard.condition.environment.captures.is_empty()
}

impl Decider<'_> {
    /// The called guards that this decision can ask in place of a guard of the branch's own. There may be none.
    pub fn called_guards(&self, branch: usize, token: TokenId) -> Vec<GuardAt> {
        match called_guards(self.grammar, self.graph, self.sets, &self.edges[branch], token) {
            Some(CalledGuards { guards, has_parameters: None }) if !self.is_guarded(branch) => guards,
            _ => Vec::new(),
        }
    }
}

/// Goes on with `then` if one of the guards holds.
pub fn if_any(attempt: Attempt, guards: &[GuardAt], then: &Selector, mut otherwise: Selector) -> Selector {
    for &guard in guards.iter().rev() {
        let (then, rest) = (Box::new(then.clone()), Box::new(otherwise));
        otherwise = Selector::CalledGuard { guard, context: attempt.context, then, otherwise: rest };
    }
    otherwise
}
