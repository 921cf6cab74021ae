//! Which guards the machine can run. It runs no actions, so they must not need what an action computes.

use crate::collections::map;
use crate::ids::RuleId;
use crate::lower::Guard;
use crate::resolve::{Code, Grammar};
use crate::rust;

#[derive(Clone, Copy)]
pub struct GuardPlan<'a> {
    pub rule: RuleId,
    pub guard: &'a Guard,
    /// It sees only its own token, and parameters of the grammar that no action touches.
    pub runs_alone: bool,
}

pub fn plan<'a>(grammar: &Grammar, guards: &[(RuleId, &'a Guard)]) -> Vec<GuardPlan<'a>> {
    let (Some(header), [_, ..]) = (&grammar.header, guards) else { return Vec::new() };
    let shared = grammar.parameters_of_actions();
    // A `&mut` is there to be changed, so only `#[tooling]` allows running a guard on it more often than a parse would.
    let is_fixed = |at: &usize| {
        !shared.contains(at) && (grammar.tooling.is_some() || !rust::is_exclusive_reference(&header.parameters[*at].ty))
    };
    map(guards, &mut |&(rule, guard)| {
        let own = guard.seen_binding().map_or(&[][..], |binding| &binding.names);
        let Code { variables, environment, .. } = &guard.condition;
        let is_own = |variable: &String| own.iter().any(|name| rust::unraw(name) == *variable);
        let runs_alone =
            variables.iter().all(is_own) && environment.captures.is_empty() && environment.iter().all(is_fixed);
        GuardPlan { rule, guard, runs_alone }
    })
}
