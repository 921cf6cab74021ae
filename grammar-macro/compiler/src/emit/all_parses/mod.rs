//! The functions of an `#[all_parses]` grammar.
//!
//! Tokens, values, actions and guards are written by the LL(1) emitter. Only what can match in several ways is written
//! here: calls, choices and loops. Each of those gives a set of paths, and the code after it runs for each of them.

mod block;
mod calls;
mod scope;
mod uses;

use super::names::{self, local, number};
use super::Emitter;
use crate::analysis::label_of;
use crate::ids::{ContextId, RuleId, TokenId, TokenSet};
use block::Target;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use scope::Scope;
use std::collections::BTreeMap;

impl Emitter<'_> {
    /// A function for each rule, and the items that they share.
    pub(super) fn all_parses(&mut self) -> TokenStream {
        let grammar = self.grammar;
        let mut writer = Writer { emitter: self, selections: BTreeMap::new(), variables: 0 };
        let rules: TokenStream = grammar.rule_ids().map(|rule| writer.rule(rule)).collect();
        let selections = writer.selections();
        let (memos, dispatch) = (self.memos(), self.dispatch());
        quote!(#rules #memos #dispatch #selections)
    }

    /// Goes before all else, so that the first error about a missing `Clone` or `PartialEq` is at the user's type.
    pub(super) fn value_checks(&self) -> TokenStream {
        let tokens = self.grammar.tokens.iter().filter(|token| token.action.is_some()).flat_map(|token| &token.ty);
        let remembered = self.grammar.rule_ids().filter(|&rule| self.is_remembered(rule));
        let parameters = remembered.flat_map(|rule| &self.grammar.rule(rule).parameters).map(|p| &p.ty);
        let types = self.grammar.rules.iter().flat_map(|rule| &rule.ty).chain(tokens).chain(parameters);
        let checks = types.map(|ty| quote!(__rt::is_value::<#ty>();));
        let (name, body) = (local("__values"), quote!(#(#checks)* __rt::Ok(())));
        self.signature.function(&name, &quote!(), &quote!(()), &body)
    }
}

struct Writer<'e, 'a> {
    emitter: &'e mut Emitter<'a>,
    /// The number of each `Next`, by its tokens and whether the rule can end there.
    selections: BTreeMap<(TokenSet, bool), usize>,
    /// How many variables have been declared.
    variables: usize,
}

impl Writer<'_, '_> {
    fn rule(&mut self, id: RuleId) -> TokenStream {
        self.emitter.rule = id;
        let (grammar, p) = (self.emitter.grammar, names::state());
        let (rule, mut scope) = (grammar.rule(id), Scope::default());
        for parameter in rule.parameters.iter().filter(|parameter| !scope::is_shared(parameter)) {
            scope.bind(&parameter.binding, &[], &mut self.variables);
        }
        let label = label_of(grammar, id).map(|label| number(self.emitter.expectations.set(&TokenSet::of(label))));
        let body = self.block(&self.emitter.core.rules[id.index()].body, scope, Target::RULE);
        let (emitter, label) = (&*self.emitter, label.into_iter());
        let uses = rule.parameters.iter().map(|parameter| scope::uses_of_mut(&parameter.binding));
        let body = emitter.framed(quote!({ #(#uses)* #(#p.could(#label);)* #body }));
        let (patterns, types) = (rule.parameters.iter().map(|p| &p.binding.pattern), emitter.argument_types(id));
        let parameters = quote!((#(#patterns,)*): #types);
        let (name, ty) = (names::function("rule", grammar, id), emitter.result_type(id));
        let function = emitter.signature.function(&name, &parameters, &quote!(__rt::Results<#ty>), &body);
        let lints = names::attributes(&rule.passed.lints);
        quote!(#lints #function)
    }

    /// The constant that says what can come next.
    fn next(&mut self, tokens: TokenSet, can_end: bool) -> Ident {
        let count = self.selections.len();
        next_name(*self.selections.entry((tokens, can_end)).or_insert(count))
    }

    fn selections(&self) -> TokenStream {
        let constant = |((tokens, can_end), &index): (&(TokenSet, bool), _)| {
            let mut tokens: Vec<_> = tokens.iter().map(|token| (self.context(token).index(), token.index())).collect();
            // A source keeps only its last scan.
            tokens.sort_unstable();
            let (contexts, kinds) =
                (tokens.iter().map(|pair| number(pair.0)), tokens.iter().map(|pair| number(pair.1)));
            let name = next_name(index);
            quote!(const #name: __rt::Next = __rt::Next { tokens: &[#((#contexts, #kinds)),*], can_end: #can_end };)
        };
        self.selections.iter().map(constant).collect()
    }

    /// Each path reads a token in a context of its own, so every reading of a contextual token is tried.
    fn context(&self, token: TokenId) -> ContextId {
        if !self.emitter.grammar.token(token).contextual {
            return ContextId::PLAIN;
        }
        let alone = TokenSet::of(token);
        self.emitter
            .analysis
            .contexts
            .sets
            .iter()
            .position(|set| *set == alone)
            .map_or(ContextId::PLAIN, ContextId::new)
    }
}

fn next_name(index: usize) -> Ident {
    Ident::new(&format!("__NEXT{index}"), Span::mixed_site())
}
