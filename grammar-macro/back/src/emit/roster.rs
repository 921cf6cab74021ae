//! Keeps a large grammar within rustc's `recursion_limit`.
//!
//! rustc finds the functions to compile by a depth-first walk, and gives up if a path holds 128 instances of one
//! generic function. A chain of 130 rules, each calling the next in a repetition, holds that many of `repeat`. But the
//! walk never enters a function that it has seen already. So one function names all the rules, in code that never runs.

use super::names::{self, local};
use super::Expansion;
use crate::rust;
use crate::syntax::{Generic, GenericKind};
use proc_macro2::TokenStream;
use quote::quote;

/// rustc's default.
const RECURSION_LIMIT: usize = 128;

fn is_needed(cx: &Expansion) -> bool {
    let is_large = cx.grammar.rules.len().max(cx.plan.graph.loops.len()) > RECURSION_LIMIT;
    is_large && cx.poison.is_empty() && cx.grammar.all_parses.is_none()
}

/// The call of a start rule, by way of that function.
pub fn through(cx: &Expansion, call: TokenStream) -> TokenStream {
    let p = names::state();
    if is_needed(cx) {
        quote!(__roster(#p, |#p| #call))
    } else {
        call
    }
}

pub fn roster(cx: &Expansion) -> Option<TokenStream> {
    is_needed(cx).then_some(())?;
    let (p, run, state, mut mentions) = (names::state(), local("__run"), &cx.signature.state, TokenStream::new());
    for id in cx.grammar.rule_ids() {
        let parameters = &cx.grammar.rule(id).parameters;
        // The type behind an `impl Trait` is known only at a call.
        if !parameters.iter().any(|parameter| rust::is_anonymous(&parameter.ty)) {
            let blanks = vec![quote!(_); parameters.len() + usize::from(cx.plan.core.rules[id.index()].has_levels)];
            let function = names::function("rule", cx.grammar, id);
            mentions.extend(quote!(let _ = ::core::hint::black_box::<fn(&mut #state, #(#blanks),*) -> _>(#function);));
        }
    }
    let value = Generic { kind: GenericKind::Type, name: quote!(__T), declaration: quote!(__T) };
    let (generics, predicates) = (cx.signature.generics(&[value], true), &cx.signature.predicates);
    // The condition is a loop, which is found to be false only after that walk.
    Some(quote! {
        fn __roster #generics(#p: &mut #state, #run: impl ::core::ops::FnOnce(&mut #state) -> __T) -> __T #predicates {
            if ::core::iter::Iterator::product::<::core::primitive::u8>(1..3u8) == 0 { #mentions }
            #run(#p)
        }
    })
}
