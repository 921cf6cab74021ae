//! What `tree`, `trace` and `complete` need besides the program: the rules' names, and the guards on their own.

use super::names::{self, local, number};
use super::Emitter;
use crate::ids::RuleId;
use crate::lower::Guard;
use crate::resolve::{Header, Role, Token};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn tooling(
        &self,
        header: &Header,
        input: &TokenStream,
        guards: &[(RuleId, &Guard)],
    ) -> Option<TokenStream> {
        self.grammar.tooling.as_ref().and(self.lexing.as_ref())?;
        let (p, which, text) = (names::state(), local("__guard"), local("__text"));
        // In a refused grammar a guard may need variables that are not here.
        let arms = guards.iter().enumerate().filter(|_| self.poison.is_empty()).map(|(index, &(rule, guard))| {
            let (index, token) =
                (number(index), guard.seen_binding().map(|binding| names::quiet_let(binding, &quote!(#text))));
            let (condition, lints) = (self.condition(guard), names::attributes(&self.grammar.rule(rule).passed.lints));
            quote!(#lints #index => { #token #condition })
        });
        let (name, rules) = (&header.name, self.grammar.rules.iter().map(|rule| &rule.name));
        let (generics, env, predicates) =
            (self.signature.generics(&[], false), &self.signature.env, &self.signature.predicates);
        let tokens = self.grammar.tokens.iter().map(node_name);
        Some(quote! {
            impl #generics __rt::Inspects<'input, #input, #env> for #name #predicates {
                const RULES: &'static [&'static ::core::primitive::str] = &[#(#rules),*];
                const TOKENS: &'static [&'static ::core::primitive::str] = &[#(#tokens),*];
                fn guard(
                    #which: ::core::primitive::u32,
                    #p: &mut __rt::State<'_, (), #env, ()>,
                    #text: &'input #input,
                ) -> ::core::primitive::bool {
                    match #which { #(#arms)* _ => false }
                }
            }
        })
    }
}

/// Not its label, which other tokens may share. Only a `skip` has no other name.
fn node_name(token: &Token) -> &str {
    match token.role {
        Role::Skip => token.label.as_deref().unwrap_or("skipped"),
        _ => &token.name,
    }
}
