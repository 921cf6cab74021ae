//! Loops and recursions that never stop at the end of input, because `@eof` takes nothing: `(x | @eof)*`.
//!
//! For the sets `@eof` is a token, since it selects a branch as one does. Only here does it count as empty.

use super::graph::{Graph, Node};
use super::sets::finishing;
use crate::digraph::cycles;
use crate::ids::{NodeId, TokenId};
use crate::{resolve::Grammar, site::Site};

/// For each such cycle, one of its loops or calls, and the node there.
///
/// Loops that are empty without `@eof` have been taken out of the graph. Left recursion is found here too.
pub fn cycles_at_end(grammar: &Grammar, graph: &Graph) -> Vec<(NodeId, Site)> {
    if !graph.nodes.iter().any(|node| matches!(node, Node::Token { token: TokenId::END, .. })) {
        return Vec::new();
    }
    let (reads_nothing, mut edges) = (finishing(graph, &|token| token == TokenId::END), Vec::new());
    for id in graph.ids() {
        let mut onward = Vec::new();
        let passes = match *graph.node(id) {
            Node::Token { token, .. } => token == TokenId::END,
            Node::Call { call, .. } => {
                onward.push(graph.entry(call.rule).index());
                reads_nothing[graph.entry(call.rule).index()]
            }
            _ => true,
        };
        if passes {
            graph.successors(id).iter().for_each(|next| onward.push(next.index()));
        }
        edges.push(onward);
    }
    let mut found = Vec::new();
    for cycle in cycles(&edges) {
        let holds = |node: NodeId| cycle.binary_search(&node.index()).is_ok();
        if let Some(repeat) = graph.loops.iter().find(|repeat| holds(repeat.again)) {
            found.push((repeat.again, repeat.site.clone()));
        } else if let Some((call, _)) =
            graph.calls().find(|(call, _)| holds(call.node) && holds(graph.entry(call.rule)))
        {
            found.push((call.node, call.site.clone()));
        } else {
            // Only the states of an ascent form a cycle with neither.
            let rule = graph.owner(NodeId::new(cycle[0]));
            found.push((NodeId::new(cycle[0]), Site::of(grammar.rule(rule).ident.clone())));
        }
    }
    found
}
