//! Which guards can run without actions. Under `#[tooling]` all of them have to.

use super::code::Code;
use super::model::{Alternative, Grammar, Input, Item, Symbol, SymbolKind};
use super::problem::{ProblemKind, Problems};
use crate::collections::{distinct, map};
use crate::{rust, site::Site};

/// A guard may see its own token, and those of the grammar's parameters that only guards mention.
pub fn check_guards(grammar: &Grammar, problems: &mut Problems) {
    let (Some(header), Some(_), Input::Text | Input::Bytes) = (&grammar.header, &grammar.tooling, &grammar.input)
    else {
        return;
    };
    let (alternatives, shared) = (alternatives(grammar), grammar.parameters_of_actions());
    for alternative in &alternatives {
        let Some(guard) = &alternative.guard else { continue };
        let own = match &alternative.items[..guard.position] {
            [.., Item { binding: Some(binding), symbol: Symbol { kind: SymbolKind::Token(_), .. } }] => {
                map(&binding.names, &mut rust::unraw)
            }
            _ => Vec::new(),
        };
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
        let mut positions = Vec::new();
        let mut add = |code: &Code| positions.extend_from_slice(&code.environment.parameters);
        for rule in &self.rules {
            for symbol in rule.symbols() {
                if let SymbolKind::Call { arguments, .. } = &symbol.kind {
                    arguments.iter().for_each(&mut add);
                }
            }
        }
        for alternative in alternatives(self) {
            if let Some(action) = &alternative.action {
                add(&action.code);
            }
        }
        for token in &self.tokens {
            if let Some((_, action)) = &token.action {
                add(&action.code);
            }
        }
        distinct(positions)
    }
}

fn alternatives(grammar: &Grammar) -> Vec<&Alternative> {
    let mut all = Vec::new();
    for rule in &grammar.rules {
        rule.all_alternatives().for_each(|alternative| all.push(alternative));
        if let Some(alternative) = &rule.error_alternative {
            all.push(alternative);
        }
    }
    all
}
