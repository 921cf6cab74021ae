//! What the machine needs besides the program: the guards on their own, and under `#[tooling]` the names in a tree.

use super::names::{self, local, number};
use super::signature::Signature;
use super::{value, Expansion};
use crate::plan::GuardPlan;
use crate::resolve::{Role, Token};
use proc_macro2::TokenStream;
use quote::quote;

pub fn tooling(cx: &Expansion, input: &TokenStream) -> TokenStream {
    // In a refused grammar a guard may need variables that are not here.
    let guards = if cx.poison.is_empty() { &cx.plan.guards[..] } else { &[] };
    let (guarded, inspects) = (guarded(cx, guards), inspects(cx, input, guards));
    quote!(#guarded #inspects)
}

/// The guards that `recover` can run while it tries repairs.
fn guarded(cx: &Expansion, guards: &[GuardPlan]) -> Option<TokenStream> {
    if cx.grammar.all_parses.is_some() {
        return None;
    }
    let (p, which, source, parameters) = (names::state(), local("__guard"), local("__source"), local("__env"));

    let token = match cx.lexing {
        Some(_) => quote!(__rt::TextSource::slice(#source, __rt::Source::peeked(#source))),
        None => quote!(#source.current()?),
    };
    let mut arms = TokenStream::new();
    for (index, guard) in guards.iter().enumerate() {
        if guard.runs_alone {
            arms.extend(guard_arm(cx, index, guard, &token));
        }
    }
    let Signature { source: source_type, env, predicates, .. } = &cx.signature;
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
    let (name, generics) = (&cx.header.name, cx.signature.generics(&[], true));
    Some(quote!(impl #generics __rt::Guarded<#source_type, #env> for #name #predicates { #function }))
}

fn guard_arm(
    cx: &Expansion,
    index: usize,
    &GuardPlan { rule, guard, .. }: &GuardPlan,
    token: &TokenStream,
) -> TokenStream {
    let (index, token) = (number(index), guard.seen_binding().map(|binding| names::quiet_let(binding, token)));
    let (condition, lints) = (value::condition(cx, guard), names::attributes(&cx.grammar.rule(rule).passed.lints));
    quote!(#lints #index => { #token #condition })
}

fn inspects(cx: &Expansion, input: &TokenStream, guards: &[GuardPlan]) -> Option<TokenStream> {
    cx.grammar.tooling.as_ref().and(cx.lexing.as_ref())?;
    let (p, which, text, parameters) = (names::state(), local("__guard"), local("__text"), local("__env"));
    let arms = guards.iter().enumerate().map(|(at, guard)| guard_arm(cx, at, guard, &quote!(#text)));
    let (name, rules) = (&cx.header.name, cx.grammar.rules.iter().map(|rule| &rule.name));
    let (generics, env, predicates) = (cx.signature.generics(&[], false), &cx.signature.env, &cx.signature.predicates);
    let tokens = cx.grammar.tokens.iter().map(node_name);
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

/// A token's name in a tree. Tokens may share a label, so only a `skip`, which has no name, goes by its label.
fn node_name(token: &Token) -> &str {
    match token.role {
        Role::Skip => token.label.as_deref().unwrap_or("skipped"),
        _ => &token.name,
    }
}
