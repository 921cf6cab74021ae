//! Under `#[tooling]` guards also run without actions, so they must not depend on any.

use super::model::{Alternative, Grammar, Input, SymbolKind};
use super::problem::{ProblemKind, Problems};
use crate::{rust, site::Site};

/// A guard may see its own token, and those of the grammar's parameters that only guards mention.
pub fn check_guards(grammar: &Grammar, problems: &mut Problems) {
    let (Some(header), Some(_), Input::Text | Input::Bytes) = (&grammar.header, &grammar.tooling, &grammar.input)
    else {
        return;
    };
    let (mut alternatives, mut others): (Vec<&Alternative>, Vec<_>) = Default::default();
    for rule in &grammar.rules {
        alternatives.extend(rule.alternatives.iter().chain(&rule.error_alternative));
        for symbol in rule.symbols() {
            match &symbol.kind {
                SymbolKind::Group(group) => alternatives.extend(group),
                SymbolKind::Call { arguments, .. } => others.extend(arguments),
                _ => {}
            }
        }
    }
    let of_tokens = grammar.tokens.iter().flat_map(|token| &token.action).map(|(_, action)| action);
    others.extend(alternatives.iter().flat_map(|a| &a.action).chain(of_tokens).map(|action| &action.code));

    for (alternative, guard) in alternatives.iter().filter_map(|a| Some((a, a.guard.as_ref()?))) {
        let token =
            alternative.items[..guard.position].last().filter(|item| matches!(item.symbol.kind, SymbolKind::Token(_)));
        let own: Vec<_> = token.iter().flat_map(|item| &item.binding).flat_map(|b| &b.names).map(rust::unraw).collect();
        let computed = guard.condition.variables.iter().find(|name| !own.contains(name)).cloned();
        let shared =
            guard.condition.environment.iter().find(|at| others.iter().any(|code| code.environment.contains(at)));
        if let Some(name) = computed.or(shared.map(|&at| header.parameters[at].binding.pattern.to_string())) {
            problems.push(ProblemKind::GuardNeedsActions(name), &Site::at(guard.condition.span));
        }
    }
}
