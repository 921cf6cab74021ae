//! What the machine needs besides the program: the guards on their own, and under `#[tooling]` the names in a tree.

use super::names::{self, local, number};
use super::signature::Signature;
use super::Emitter;
use crate::ids::RuleId;
use crate::lower::Guard;
use crate::resolve::{Code, Header, Role, Token};
use crate::rust;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn tooling(&self, header: &Header, input: &TokenStream, guards: &[(RuleId, &Guard)]) -> TokenStream {
        // In a refused grammar a guard may need variables that are not here.
        let guards = if self.poison.is_empty() { guards } else { &[] };
        let (guarded, inspects) = (self.guarded(header, guards), self.inspects(header, input, guards));
        quote!(#guarded #inspects)
    }

    /// The guards that `recover` can run while it tries repairs.
    fn guarded(&self, header: &Header, guards: &[(RuleId, &Guard)]) -> Option<TokenStream> {
        if self.grammar.all_parses.is_some() {
            return None;
        }
        let (p, which, source, parameters) = (names::state(), local("__guard"), local("__source"), local("__env"));
        let shared = if guards.is_empty() { Vec::new() } else { self.grammar.parameters_of_actions() };
        let token = match self.lexing {
            Some(_) => quote!(__rt::TextSource::slice(#source, __rt::Source::peeked(#source))),
            None => quote!(#source.current()?),
        };
        let mut arms = TokenStream::new();
        for (index, &(rule, guard)) in guards.iter().enumerate() {
            if self.runs_alone(guard, &shared) {
                arms.extend(self.guard_arm(index, rule, guard, &token));
            }
        }
        let Signature { source: source_type, env, predicates, .. } = &self.signature;
        let function = (!arms.is_empty()).then(|| {
            quote! {
                fn guard(
                    #which: ::core::primitive::u32,
                    #source: &#source_type,
                    #parameters: &mut #env,
                ) -> ::core::option::Option<::core::primitive::bool> {
                    let #p = __rt::Parameters { env: #parameters };
                    __rt::Some(match #which { #arms _ => return __rt::None })
                }
            }
        });
        let (name, generics) = (&header.name, self.signature.generics(&[], true));
        Some(quote!(impl #generics __rt::Guarded<#source_type, #env> for #name #predicates { #function }))
    }

    /// Whether a guard sees only its own token, and parameters that are not among the `shared` ones. A `&mut` is there to
    /// be changed, so only `#[tooling]` allows running a guard on it more often than a parse would.
    fn runs_alone(&self, guard: &Guard, shared: &[usize]) -> bool {
        let own = guard.seen_binding().map_or(&[][..], |binding| &binding.names);
        let Code { variables, environment, .. } = &guard.condition;
        let is_fixed = |at: &usize| {
            let is_exclusive = rust::is_exclusive_reference(&self.signature.parameters[*at].ty);
            !shared.contains(at) && (!is_exclusive || self.grammar.tooling.is_some())
        };
        variables.iter().all(|variable| own.iter().any(|name| rust::unraw(name) == *variable))
            && environment.captures.is_empty()
            && environment.iter().all(is_fixed)
    }

    fn guard_arm(&self, index: usize, rule: RuleId, guard: &Guard, token: &TokenStream) -> TokenStream {
        let (index, token) = (number(index), guard.seen_binding().map(|binding| names::quiet_let(binding, token)));
        let (condition, lints) = (self.condition(guard), names::attributes(&self.grammar.rule(rule).passed.lints));
        quote!(#lints #index => { #token #condition })
    }

    fn inspects(&self, header: &Header, input: &TokenStream, guards: &[(RuleId, &Guard)]) -> Option<TokenStream> {
        self.grammar.tooling.as_ref().and(self.lexing.as_ref())?;
        let (p, which, text, parameters) = (names::state(), local("__guard"), local("__text"), local("__env"));
        let arms =
            guards.iter().enumerate().map(|(at, &(rule, guard))| self.guard_arm(at, rule, guard, &quote!(#text)));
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
                    #parameters: &mut #env,
                    #text: &'input #input,
                ) -> ::core::primitive::bool {
                    let #p = __rt::Parameters { env: #parameters };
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
