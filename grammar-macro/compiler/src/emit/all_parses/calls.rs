//! Calls of rules, and the tables that remember them.

use crate::emit::names::{self, local, number};
use crate::emit::Emitter;
use crate::ids::RuleId;
use crate::lower::{Call, Exit, Slot, Step, Value};
use crate::rust;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// An expression: every match of the callee.
    pub(super) fn search_call(&self, call: &Call) -> TokenStream {
        let (variable, types) = (local("__arguments"), self.argument_types(call.rule));
        let jumps = self.tails.jumps.contains(&call.node) && self.is_remembered(self.rule);
        let invocation =
            self.invocation(call.rule, if jumps { quote!(jump) } else { quote!(call) }, &quote!(#variable));
        match call.arguments.is_empty() {
            true => quote!({ let #variable = (); #invocation? }),
            false => {
                self.with_arguments(call, |values| quote!({ let #variable: #types = (#(#values,)*); #invocation? }))
            }
        }
    }

    /// The method of a `pub` rule's `SearchEntry`, whose tuple of arguments has the type `types`.
    pub(in crate::emit) fn search_entry(&self, rule: RuleId, types: &TokenStream) -> TokenStream {
        let (p, request, arguments) = (names::state(), local("__request"), local("__arguments"));
        let (source, env, ty) = (&self.signature.source, &self.signature.env, self.value_type(rule));
        let root = self.invocation(rule, quote!(call), &quote!(::core::clone::Clone::clone(&#arguments)));
        let build = self.bare_list(rule).map(|_| quote!(.map(__rt::List::into_vec)));
        quote! {
            fn search(#request: __rt::Request<#source, #env>, #arguments: #types) -> __rt::Answer<#source, #ty> {
                __rt::search(#request, <Self as __rt::Grammar>::EXPECTATIONS, __Memos::new, |#p| #root) #build
            }
        }
    }

    fn invocation(&self, rule: RuleId, method: TokenStream, arguments: &TokenStream) -> TokenStream {
        let (p, function) = (names::state(), names::function("rule", self.grammar, rule));
        let (index, table) = (number(rule.index()), table(rule));
        match self.is_remembered(rule) {
            true => quote!(#p.#method(#index, #table, #arguments, __dispatch)),
            false => quote!(#function(#p, #arguments)),
        }
    }

    /// The struct that holds a memo for each rule.
    pub(super) fn memos(&self) -> TokenStream {
        let (signature, rules) = (&self.signature, self.remembered());
        let (generics, predicates, memos) = (signature.generics(&[], false), &signature.predicates, &signature.memos);
        let fields: Vec<_> = rules.iter().copied().map(field).collect();
        let values = rules.iter().map(|&rule| self.result_type(rule));
        let arguments = rules.iter().map(|&rule| self.argument_types(rule));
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

    /// The function that hands a job to its rule.
    pub(super) fn dispatch(&self) -> TokenStream {
        let (p, job) = (names::state(), local("__job"));
        let arm = |rule: RuleId| {
            let (index, table, function) =
                (number(rule.index()), table(rule), names::function("rule", self.grammar, rule));
            quote!(#index => #p.pass(#job, #table, #function),)
        };
        let arms = self.remembered().into_iter().map(arm);
        let body = quote!(match #job.rule { #(#arms)* _ => __rt::Err(__rt::Stop) });
        self.signature.function(&local("__dispatch"), &quote!(#job: __rt::Job), &quote!(()), &body)
    }

    /// The list, if a rule's value is just that of a repetition. Its callers then build the `Vec`, and only for the
    /// lengths that they have a use for.
    pub(super) fn bare_list(&self, rule: RuleId) -> Option<Slot> {
        let body = &self.core.rules[rule.index()].body;
        let Exit::Value(Value::Typed { value, .. }) = &body.exit else { return None };
        let Value::Slot(slot) = **value else { return None };
        body.steps.iter().any(|step| matches!(step, Step::NewList(list) if *list == slot)).then_some(slot)
    }

    /// What a rule's function gives for each match.
    pub(super) fn result_type(&self, rule: RuleId) -> TokenStream {
        let ty = self.value_type(rule);
        self.bare_list(rule).map_or_else(|| ty.clone(), |_| quote!(__rt::ListOf<#ty>))
    }

    pub(super) fn argument_types(&self, rule: RuleId) -> TokenStream {
        let types = self.grammar.rule(rule).parameters.iter().map(|parameter| &parameter.ty);
        quote!((#(#types,)*))
    }

    /// An argument that may borrow from its caller cannot be kept in a memo.
    pub(super) fn is_remembered(&self, rule: RuleId) -> bool {
        !rust::has_elided(&self.argument_types(rule))
    }

    fn remembered(&self) -> Vec<RuleId> {
        self.grammar.rule_ids().filter(|&rule| self.is_remembered(rule)).collect()
    }
}

fn field(rule: RuleId) -> Ident {
    local(&format!("rule{}", rule.index()))
}

/// The closure that picks a rule's memo.
fn table(rule: RuleId) -> TokenStream {
    let (memos, field) = (local("__memos"), field(rule));
    quote!(|#memos| &mut #memos.#field)
}
