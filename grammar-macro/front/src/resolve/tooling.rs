//! Which guards can run without actions. Under `#[tooling]` all of them have to.

use super::code::Code;
use super::model::{Alternative, Grammar, Input, Rule, SymbolKind};
use super::problem::{ProblemKind, Problems};
use crate::{rust, site::Site};

/// A guard may see its own token, and those of the grammar's parameters that only guards mention.
pub fn check_guards(grammar: &Grammar, problems: &mut Problems) {
    let (Some(header), Some(_), Input::Text | Input::Bytes) = (&grammar.header, &grammar.tooling, &grammar.input)
    else {
        return;
    };
    let (alternatives, shared) = (alternatives(grammar), grammar.parameters_of_actions());
    for (alternative, guard) in alternatives.iter().filter_map(|a| Some((a, a.guard.as_ref()?))) {
        let token =
            alternative.items[..guard.position].last().filter(|item| matches!(item.symbol.kind, SymbolKind::Token(_)));
        let own: Vec<_> = token.iter().flat_map(|item| &item.binding).flat_map(|b| &b.names).map(rust::unraw).collect();
        let computed = guard.condition.variables.iter().find(|name| !own.contains(name)).cloned();
        let shared = guard.condition.environment.iter().find(|at| shared.contains(at));
        if let Some(name) = computed.or(shared.map(|&at| header.parameters[at].binding.pattern.to_string())) {
            problems.push(ProblemKind::GuardNeedsActions(name), &Site::at(guard.condition.span));
        }
    }
}

impl Grammar {
    /// The positions of the grammar's parameters that some action or argument mentions, and so may change.
    pub fn parameters_of_actions(&self) -> Vec<usize> {
        let mut code: Vec<&Code> = Vec::new();
        for symbol in self.rules.iter().flat_map(Rule::symbols) {
            if let SymbolKind::Call { arguments, .. } = &symbol.kind {
                code.extend(arguments);
            }
        }
        let of_tokens = self.tokens.iter().flat_map(|token| &token.action).map(|(_, action)| action);
        code.extend(alternatives(self).into_iter().flat_map(|a| &a.action).chain(of_tokens).map(|action| &action.code));
        let count = self.header.as_ref().map_or(0, |header| header.parameters.len());
        (0..count).filter(|at| code.iter().any(|code| code.environment.contains(at))).collect()
    }
}

fn alternatives(grammar: &Grammar) -> Vec<&Alternative> {
    grammar.rules.iter().flat_map(|rule| rule.all_alternatives().chain(&rule.error_alternative)).collect()
}
