//! Finds the rules that have to know which of their variables are *lossy*: built from less than was written.
//!
//! In `v:list w:(";" => try { check(v) })` a repair may drop an element of `v`. The action then fails for that reason
//! alone, so `recover` must not list its error. Recovery sees that for itself only if the repair lies in the action's
//! own alternative.

use crate::analysis::Analysis;
use crate::resolve::{Alternative, Grammar, Item};
use crate::{collections::map, rust};

/// For each rule, whether it has such an action, or passes arguments to a rule that has to know.
pub fn tracking_rules(grammar: &Grammar, analysis: &Analysis) -> Vec<bool> {
    let (mut tracks, mut pending) = (vec![false; grammar.rules.len()], Vec::new());
    for id in grammar.rule_ids() {
        let parsed = analysis.graph.core.rules[id.index()].parses(&id);
        if grammar.all_parses.is_none()
            && parsed.iter().any(|&rule| grammar.rule(rule).all_alternatives().any(is_dependent))
        {
            pending.push(id);
        }
    }
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut tracks[id.index()], true) && !grammar.rule(id).parameters.is_empty() {
            for &call in analysis.sets.callers(id) {
                pending.push(analysis.graph.owner(call));
            }
        }
    }
    tracks
}

/// Whether the alternative has a `try` action, and uses a variable that it does not bind.
fn is_dependent(alternative: &Alternative) -> bool {
    let binds = |item: &Item| map(item.binding.as_ref().map_or(&[], |binding| &binding.names), &mut rust::unraw);
    let is_own = |variable: &String| alternative.items.iter().any(|item| binds(item).contains(variable));
    matches!(&alternative.action, Some(action) if action.fallible)
        && alternative.code_from(0).iter().any(|code| !code.variables.iter().all(is_own))
}
