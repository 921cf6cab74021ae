//! Finds the rules and tokens that no `pub` rule leads to.

use super::model::{Grammar, Passed, Role, Rule, Symbol, SymbolKind};
use super::problem::{ProblemKind, Problems};
use crate::ids::{RuleId, TokenSet};
use crate::{digraph, rust, site::Site, syntax};

pub fn report_unused(grammar: &Grammar, file: &syntax::File, origins: &[usize], problems: &mut Problems) {
    let callees = |rule: &Rule| rule.symbols().filter_map(Symbol::callee).map(RuleId::index).collect();
    let calls: Vec<_> = grammar.rules.iter().map(callees).collect();
    let reached = digraph::reachable(&calls, grammar.public_rules().map(RuleId::index));
    let mut used = vec![false; file.rules.len()];
    origins.iter().zip(reached).for_each(|(&origin, reached)| used[origin] |= reached);
    let everywhere = grammar.header.iter().any(|header| allows_unused(&header.passed));
    for (rule, _) in file.rules.iter().zip(used).filter(|&(_, used)| !used && !everywhere) {
        let name = rust::unraw(&rule.name);
        if !name.starts_with('_') && !rule.attributes.iter().any(|attribute| is_allowance(&attribute.site)) {
            problems.push(ProblemKind::UnusedRule(name), &Site::of(rule.name.clone()));
        }
    }

    let symbols = grammar.rules.iter().flat_map(|rule| rule.symbols());
    let token = |kind: &SymbolKind| if let SymbolKind::Token(token) = *kind { Some(token) } else { None };
    let mentioned: TokenSet = symbols.filter_map(|symbol| token(&symbol.kind)).collect();
    for token in grammar.token_ids().filter(|&id| !mentioned.contains(id) && !everywhere).map(|id| grammar.token(id)) {
        if matches!(token.role, Role::Named | Role::Literal)
            && !token.name.starts_with('_')
            && !allows_unused(&token.passed)
        {
            problems.push(ProblemKind::UnusedToken(token.written()), &token.site);
        }
    }
}

/// Whether the attributes silence a warning about something unused.
pub fn allows_unused(passed: &Passed) -> bool {
    passed.lints.iter().any(is_allowance)
}

/// Whether an attribute is `#[allow(unused)]` or `#[allow(dead_code)]`.
fn is_allowance(attribute: &Site) -> bool {
    let words = rust::words(&rust::stream(attribute.trees()));
    words.contains("allow") && (words.contains("unused") || words.contains("dead_code"))
}
