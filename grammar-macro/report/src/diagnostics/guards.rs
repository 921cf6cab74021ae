//! A guard in a called rule that does not settle a conflict.

use super::Subject;
use crate::analysis::{called_guards, Conflict, Node};

/// A line for the conflict's message, if one of its rivals starts with such a guard.
pub fn out_of_reach(subject: &Subject, conflict: &Conflict) -> Option<String> {
    let (graph, sets) = (&subject.analysis.graph, &subject.analysis.sets);
    let Node::Choice { edges, .. } = graph.node(conflict.node) else { return None };
    let token = conflict.tokens.iter().next()?;
    for &branch in &conflict.branches {
        let Some(called) = called_guards(subject.grammar, graph, sets, &edges[branch], token) else { continue };
        let rule = subject.rule(graph.owner(called.guards[0].choice));
        let reason = match called.has_parameters {
            Some(outer) => {
                format!("{} has parameters; make them the grammar's, or write the guard here", subject.rule(outer))
            }
            None if branch != conflict.branches[0] => {
                "a way without a guard comes first; put the guarded one before it".to_owned()
            }
            None => continue,
        };
        return Some(format!("the guard in {rule} does not count here, as {reason}"));
    }
    None
}
