//! The identifiers and literals of an expansion.

use crate::ids::{RuleId, TokenId};
use crate::lower::Slot;
use crate::resolve::Grammar;
use crate::{rust, site::Site};
use proc_macro2::{Ident, Literal, Span, TokenStream};

/// A variable that the user's code cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The state of the parse.
pub fn state() -> Ident {
    local("__p")
}

pub fn slot(slot: Slot) -> Ident {
    local(&format!("__v{}", slot.0))
}

/// Ours as far as hygiene and lints go, but shown at the user's `span` if rustc complains.
pub fn shown_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The function of a rule, or with another `prefix` one that goes with it.
pub fn function(prefix: &str, grammar: &Grammar, id: RuleId) -> Ident {
    let rule = grammar.rule(id);
    // No name starts with a digit, so the uses of a template cannot collide with a rule.
    let instance = rule.used_at.as_ref().map_or(String::new(), |_| format!("{}_", id.index()));
    Ident::new(&format!("__{prefix}_{instance}{}", rust::unraw(&rule.ident)), shown_at(rule.ident.span()))
}

pub fn token_action(token: TokenId) -> Ident {
    Ident::new(&format!("__token{}", token.index()), Span::mixed_site())
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn attributes(sites: &[Site]) -> TokenStream {
    sites.iter().flat_map(Site::trees).cloned().collect()
}
