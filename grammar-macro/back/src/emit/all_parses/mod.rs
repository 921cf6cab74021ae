//! The functions of an `#[all_parses]` grammar.
//!
//! Tokens, values, actions and guards are written as for any other grammar. Only what can match in several ways is written
//! here: calls, choices and loops. Each of those gives a set of paths, and the code after it runs for each of them.
//!
//! A *path* is one way to have read the input so far: a place, and the variables that later code needs. Take
//! `pair ::= a:word b:word => { (a, b) }` with `word ::= LETTER+`, on `xyz`. The first call gives three paths, in which
//! `a` is `x`, `xy` and `xyz`. The second call runs for each, and takes `a` along. The action then runs for each path
//! that has come to a place where `pair` may end: `(x, yz)` and `(xy, z)`. `block` shows the code for this.

mod block;
mod calls;
mod scope;
mod uses;

pub use calls::search_entry;

use super::functions::RuleWriter;
use super::names::{self, local, number};
use super::Expansion;
use crate::collections::Interner;
use crate::ids::RuleId;
use crate::plan::Next;
use block::Target;
use calls::{argument_types, dispatch, memos, remembered, result_type};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use scope::Scope;

/// A function for each rule, and the items that they share.
pub fn all_parses(cx: &Expansion) -> TokenStream {
    let code = RuleWriter { cx, rule: RuleId::new(0) };
    let mut writer = Writer { code, selection_ids: Interner::default(), selections: TokenStream::new(), variables: 0 };
    let mut rules = TokenStream::new();
    for rule in cx.grammar.rule_ids() {
        rules.extend(writer.rule(rule));
    }
    let (memos, dispatch, selections) = (memos(cx), dispatch(cx), writer.selections);
    quote!(#rules #memos #dispatch #selections)
}

/// Goes before all else, so that the first error about a missing `Clone` or `PartialEq` is at the user's type.
pub fn value_checks(cx: &Expansion) -> TokenStream {
    let check = |ty: &TokenStream| quote!(__rt::is_value::<#ty>(););
    let mut checks = names::each(&cx.grammar.rules, &mut |rule| rule.ty.as_ref().map(check).unwrap_or_default());
    for token in &cx.grammar.tokens {
        checks.extend(token.action.as_ref().and(token.ty.as_ref()).map(check));
    }
    for rule in remembered(cx) {
        checks.extend(names::each(&cx.grammar.rule(rule).parameters, &mut |parameter| check(&parameter.ty)));
    }
    let (name, body) = (local("__values"), quote!(#checks __rt::Ok(())));
    cx.signature.function(&name, &quote!(), &quote!(()), &body)
}

struct Writer<'a> {
    /// Writes the steps of the current rule that cannot match in several ways, such as tokens and actions.
    code: RuleWriter<'a>,
    selection_ids: Interner,
    /// A constant for each distinct `Next`.
    selections: TokenStream,
    /// How many variables have been declared.
    variables: usize,
}

impl Writer<'_> {
    fn rule(&mut self, id: RuleId) -> TokenStream {
        self.code.rule = id;
        let (grammar, p) = (self.code.cx.grammar, names::state());
        let (rule, mut scope) = (grammar.rule(id), Scope::default());
        for parameter in rule.parameters.iter().filter(|parameter| !scope::is_shared(parameter)) {
            scope.bind(&parameter.binding, &[], &mut self.variables);
        }
        let label = self.code.cx.plan.rule(id).label.map(|(set, _)| number(set.0));
        let body = self.block(&self.code.cx.plan.core.rules[id.index()].body, scope, Target::RULE);
        let (cx, label) = (self.code.cx, label.into_iter());
        let uses = names::each(&rule.parameters, &mut |parameter| scope::uses_of_mut(&parameter.binding));
        let body = self.code.framed(quote!({ #uses #(#p.could(#label);)* #body }));
        let (patterns, types) = (rule.parameters.iter().map(|p| &p.binding.pattern), argument_types(cx, id));
        let parameters = quote!((#(#patterns,)*): #types);
        let (name, ty) = (names::function("rule", grammar, id), result_type(cx, id));
        let function = cx.signature.function(&name, &parameters, &quote!(__rt::Results<#ty>), &body);
        let lints = self.code.lints();
        quote!(#lints #function)
    }

    /// The constant that says what can come next.
    fn next(&mut self, Next { tokens, can_end }: &Next) -> Ident {
        let (cx, count) = (self.code.cx, self.selection_ids.count());
        let index = self.selection_ids.intern(&[tokens.key(), vec![usize::from(*can_end)]].concat());
        let name = local(&format!("__NEXT{index}"));
        if index == count {
            // Each path reads a token in a context of its own, so every reading of a contextual token is tried. A source
            // keeps only its last scan, so the tokens of the plain context come first.
            let (mut plain, mut contextual) = (TokenStream::new(), TokenStream::new());
            for token in tokens.iter() {
                let (context, kind) = (cx.plan.tokens.own_contexts[token.index()].index(), cx.kinds.of(token));
                let (list, context) = (if context == 0 { &mut plain } else { &mut contextual }, number(context));
                list.extend(quote!((#context, #kind),));
            }
            self.selections.extend(
                quote!(const #name: __rt::Next = __rt::Next { tokens: &[#plain #contextual], can_end: #can_end };),
            );
        }
        name
    }
}
