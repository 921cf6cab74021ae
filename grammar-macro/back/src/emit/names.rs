//! The identifiers and literals of an expansion.

use crate::collections::map;
use crate::ids::{RuleId, TokenId, TokenSet};
use crate::lower::Slot;
use crate::resolve::Grammar;
use crate::{rust, site::Site, syntax::Binding};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

/// The constants by which an expansion speaks of its tokens, such as `__T_PLUS`.
pub struct Kinds(Vec<Ident>);

impl Kinds {
    pub fn new(names: &[String]) -> Self {
        Self(map(names, &mut |name| local(&format!("__T_{name}"))))
    }

    pub fn of(&self, token: TokenId) -> &Ident {
        &self.0[token.index()]
    }

    /// A pattern for any of the tokens.
    pub fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        let kinds = tokens.iter().map(|token| self.of(token));
        quote!(#(#kinds)|*)
    }

    pub fn constants(&self) -> TokenStream {
        let (names, kinds) = (&self.0, (0..self.0.len()).map(number));
        quote!(#(const #names: __rt::Kind = #kinds;)*)
    }
}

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

/// A span that counts as the macro's for hygiene and lints, but at which rustc shows errors in the user's `span`.
pub fn shown_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The function of a rule, or with another `prefix` one that goes with it.
pub fn function(prefix: &str, grammar: &Grammar, id: RuleId) -> Ident {
    let rule = grammar.rule(id);
    // No name starts with a digit, so the uses of a template and the variants of a rule cannot collide with a rule.
    let instance =
        if rule.used_at.is_some() || rule.variant.is_some() { format!("{}_", id.index()) } else { String::new() };
    Ident::new(&format!("__{prefix}_{instance}{}", rust::unraw(&rule.ident)), shown_at(rule.ident.span()))
}

/// The function of a `pub` rule. Written raw, its name may be a keyword in any edition.
pub fn public(rule: &Ident) -> Ident {
    Ident::new_raw(&rust::unraw(rule), shown_at(rule.span()))
}

/// A name or a visibility that the user wrote, with the macro's span, so that lints such as `dead_code` pass over it.
pub fn unlinted(tokens: &TokenStream) -> TokenStream {
    let respan = |mut tree: TokenTree| {
        tree.set_span(shown_at(tree.span()));
        tree
    };
    tokens.clone().into_iter().map(respan).collect()
}

pub fn token_action(kinds: &Kinds, token: TokenId) -> Ident {
    local(&format!("__action{}", &kinds.of(token).to_string()["__T".len()..]))
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The code for each item, one after the other. Collecting an iterator would compile a dozen functions for each use.
pub fn each<'a, T>(items: &'a [T], code: &mut dyn FnMut(&'a T) -> TokenStream) -> TokenStream {
    let mut all = TokenStream::new();
    for item in items {
        all.extend(code(item));
    }
    all
}

pub fn attributes(sites: &[Site]) -> TokenStream {
    each(sites, &mut |site| rust::stream(site.trees()))
}

/// A `let` whose variables may go unused.
pub fn quiet_let(binding: &Binding, value: &TokenStream) -> TokenStream {
    let (pattern, uses) = (&binding.pattern, uses_of(binding));
    quote!(let #pattern = #value; #uses)
}

/// Statements that use each variable of a binding, and do nothing.
pub fn uses_of(binding: &Binding) -> TokenStream {
    each(&binding.names, &mut |name| use_of(name, rust::is_mutable(&binding.pattern, name)))
}

/// A statement that uses a variable and its `mut`, and does nothing. An `#[allow]` would clash with a user's `#[forbid]`.
pub fn use_of(variable: &Ident, is_mutable: bool) -> TokenStream {
    match is_mutable {
        true => quote!(let _ = &mut #variable;),
        false => quote!(let _ = &#variable;),
    }
}
