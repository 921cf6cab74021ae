//! Calls of rules, and the tables that remember them.

use crate::collections::map;
use crate::emit::names::{self, local, number};
use crate::emit::{functions::RuleWriter, Expansion};
use crate::ids::RuleId;
use crate::lower::{Call, Exit, Slot, Step, Value};
use crate::rust;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// An expression: every match of the callee.
pub fn search_call(writer: RuleWriter, call: &Call) -> TokenStream {
    let cx = writer.cx;
    let (variable, types) = (local("__arguments"), argument_types(cx, call.rule));
    let jumps = cx.plan.node(call.node).jumps && is_remembered(cx, writer.rule);
    let invocation = invocation(cx, call.rule, if jumps { quote!(jump) } else { quote!(call) }, &quote!(#variable));
    match call.arguments.is_empty() {
        true => quote!({ let #variable = (); #invocation? }),
        false => {
            writer.with_arguments(call, &|values| quote!({ let #variable: #types = (#(#values,)*); #invocation? }))
        }
    }
}

/// The method of a `pub` rule's `SearchEntry`, whose tuple of arguments has the type `types`.
pub fn search_entry(cx: &Expansion, rule: RuleId, types: &TokenStream) -> TokenStream {
    let (p, request, arguments) = (names::state(), local("__request"), local("__arguments"));
    let (source, env, ty) = (&cx.signature.source, &cx.signature.env, cx.value_type(rule));
    let root = invocation(cx, rule, quote!(call), &quote!(::core::clone::Clone::clone(&#arguments)));
    let build = bare_list(cx, rule).map(|_| quote!(.map(__rt::List::into_vec)));
    quote! {
        fn search(#request: __rt::Request<#source, #env>, #arguments: #types) -> __rt::Answer<#source, #ty> {
            __rt::search(#request, <Self as __rt::Grammar>::EXPECTATIONS, __Memos::new, |#p| #root) #build
        }
    }
}

fn invocation(cx: &Expansion, rule: RuleId, method: TokenStream, arguments: &TokenStream) -> TokenStream {
    let (p, function) = (names::state(), names::function("rule", cx.grammar, rule));
    let (index, table) = (number(rule.index()), table(rule));
    match is_remembered(cx, rule) {
        true => quote!(#p.#method(#index, #table, #arguments, __dispatch)),
        false => quote!(#function(#p, #arguments)),
    }
}

/// The struct that holds a memo for each rule.
pub fn memos(cx: &Expansion) -> TokenStream {
    let (signature, rules) = (&cx.signature, remembered(cx));
    let (generics, predicates, memos) = (signature.generics(&[], false), &signature.predicates, &signature.memos);
    let fields = map(&rules, &mut |&rule| field(rule));
    let values = map(&rules, &mut |&rule| result_type(cx, rule));
    let arguments = map(&rules, &mut |&rule| argument_types(cx, rule));
    let env = &signature.env;
    quote! {
        struct __Memos #generics #predicates {
            #(#fields: __rt::Memo<#values, #arguments>,)*
            generics: ::core::marker::PhantomData<(&'input (), #env)>,
        }
        impl #generics #memos #predicates {
            fn new() -> Self {
                Self { #(#fields: ::core::default::Default::default(),)* generics: ::core::marker::PhantomData }
            }
        }
    }
}

/// The function by which the runtime runs a remembered rule, given its number.
pub fn dispatch(cx: &Expansion) -> TokenStream {
    let (p, job) = (names::state(), local("__job"));
    let arms = names::each(&remembered(cx), &mut |&rule| {
        let (index, table, function) = (number(rule.index()), table(rule), names::function("rule", cx.grammar, rule));
        quote!(#index => #p.pass(#job, #table, #function),)
    });
    let body = quote!(match #job.rule { #arms _ => __rt::Err(__rt::Stop) });
    cx.signature.function(&local("__dispatch"), &quote!(#job: __rt::Job), &quote!(()), &body)
}

/// The list, if a rule's value is just that of a repetition. Its callers then build the `Vec`, and only for the
/// lengths that they have a use for.
pub fn bare_list(cx: &Expansion, rule: RuleId) -> Option<Slot> {
    let body = &cx.plan.core.rules[rule.index()].body;
    let Exit::Value(Value::Typed { value, .. }) = &body.exit else { return None };
    let Value::Slot(slot) = **value else { return None };
    body.steps.iter().any(|step| matches!(step, Step::NewList(list) if *list == slot)).then_some(slot)
}

/// What a rule's function gives for each match.
pub fn result_type(cx: &Expansion, rule: RuleId) -> TokenStream {
    let ty = cx.value_type(rule);
    bare_list(cx, rule).map_or_else(|| ty.clone(), |_| quote!(__rt::ListOf<#ty>))
}

pub fn argument_types(cx: &Expansion, rule: RuleId) -> TokenStream {
    let types = cx.grammar.rule(rule).parameters.iter().map(|parameter| &parameter.ty);
    quote!((#(#types,)*))
}

/// An argument that may borrow from its caller cannot be kept in a memo.
pub fn is_remembered(cx: &Expansion, rule: RuleId) -> bool {
    !rust::has_elided(&argument_types(cx, rule))
}

pub fn remembered(cx: &Expansion) -> Vec<RuleId> {
    cx.grammar.rule_ids().filter(|&rule| is_remembered(cx, rule)).collect()
}

fn field(rule: RuleId) -> Ident {
    local(&format!("rule{}", rule.index()))
}

/// The closure that picks a rule's memo.
fn table(rule: RuleId) -> TokenStream {
    let (memos, field) = (local("__memos"), field(rule));
    quote!(|#memos| &mut #memos.#field)
}
