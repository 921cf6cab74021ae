//! What another mark would do to one choice. The sets do not depend on such marks, so only the choice is looked at.

use super::decide::{decide, Shared};
use super::graph::{Event, Node};
use super::{other_followers, Analysis};
use crate::ids::{NodeId, TokenId, TokenSet};
use crate::lower::Form;
use crate::resolve::Grammar;

impl Analysis<'_> {
    /// Whether the choice has no conflict under the marks of `grammar`, which is otherwise the one that was analysed.
    /// Running out of `steps` counts as a conflict.
    pub fn is_settled_in(&self, grammar: &Grammar, node: NodeId, steps: &mut usize) -> bool {
        let Node::Choice { choice, edges } = self.graph.node(node) else { return true };
        let mut shared = Shared {
            grammar,
            graph: &self.graph,
            sets: &self.sets,
            contexts: self.contexts.anew(),
            lookahead_steps: *steps,
            table_steps: 0,
            stops_at_conflict: true,
        };
        let (_, summary) = decide(&mut shared, choice, edges, false);
        *steps = shared.lookahead_steps;
        summary.conflicts.is_empty() && !summary.gave_up
    }

    /// Whether `#[greedy]` is sure to lose no sentence at a choice. [`other_followers`] says why.
    pub fn greedy_loses_nothing(&self, node: NodeId) -> bool {
        let Node::Choice { choice, .. } = self.graph.node(node) else { return false };
        let (mut taken, mut empty) = (TokenSet::default(), Vec::new());
        for (branch, own) in self.decisions[&node].own.iter().enumerate() {
            match own.nullable {
                true => empty.push(branch),
                false => taken.add(&own.first),
            }
        }
        let [leave] = empty[..] else { return false };
        // An inner `a == b` that has taken one `==` cannot take the next, though an outer one could have.
        let has_levels = choice.branches.iter().any(|branch| branch.level.is_some());
        let bars = |other: NodeId| {
            matches!(self.graph.node(other), Node::Pass { event: Event::Bar(_), .. })
                && self.graph.owner(other) == self.graph.owner(node)
        };
        // The states of an ascent do not all lead on to the same place, and `@eof` can be read twice.
        self.graph.core.rules[self.graph.owner(node).index()].form == Form::Plain
            && !taken.contains(TokenId::END)
            && choice.branches[leave].guard.is_none()
            && !other_followers(&self.graph, &self.sets, node, leave).intersects(&taken)
            && !(has_levels && self.graph.ids().any(bars))
    }
}
