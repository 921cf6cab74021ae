//! One function for each rule.

use super::block::{ok, Known};
use super::names::{self, local, number};
use super::Emitter;
use crate::analysis::label_of;
use crate::ids::{ContextId, RuleId, TokenSet};
use crate::lower::Level;
use crate::resolve::SymbolKind;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// A function for each rule, and one for each cycle of rules that run as a loop.
    pub(super) fn rules(&mut self) -> TokenStream {
        let mut functions: TokenStream = self.grammar.rule_ids().map(|rule| self.rule(rule)).collect();
        functions.extend(self.tails.cycles.iter().map(|cycle| self.cycle(cycle)));
        functions
    }

    fn rule(&mut self, id: RuleId) -> TokenStream {
        self.rule = id;
        let (rule, ty) = (self.grammar.rule(id), self.value_type(id));
        let (parameters, body) = match self.tails.cycles.iter().find(|cycle| cycle.rules.contains(&id)) {
            Some(cycle) => self.enter_cycle(cycle),
            None => {
                let level = self.core.rules[id.index()].has_levels.then(|| local("__lowest")).into_iter();
                let (patterns, types) =
                    (rule.parameters.iter().map(|p| &p.binding.pattern), rule.parameters.iter().map(|p| &p.ty));
                let body = self.block(&self.core.rules[id.index()].body, Known::NONE);
                let body = self.pass(body, |value| value);
                (quote!(#(#level: ::core::primitive::usize,)* #(#patterns: #types),*), self.framed(body))
            }
        };
        let function = self.signature.function(&names::function("rule", self.grammar, id), &parameters, &ty, &body);
        let (lints, error_alternative) = (names::attributes(&rule.passed.lints), self.error_function());
        quote!(#lints #function #error_alternative)
    }

    /// One pass through the current rule's `body`, with its label and its `error` alternative.
    pub(super) fn pass(&mut self, body: TokenStream, wrap_error_value: fn(TokenStream) -> TokenStream) -> TokenStream {
        let (p, id) = (names::state(), self.rule);
        let label = label_of(self.grammar, id).map(|label| self.note(&TokenSet::of(label), ContextId::PLAIN, 0));
        let Some((start, block)) = &self.core.rules[id.index()].error_alternative else {
            return if label.is_some() { quote!({ #label #body }) } else { body };
        };
        let (start, value) = (names::slot(*start), local("__value"));
        let error_alternative = wrap_error_value(if self.grammar.rule(id).parameters.is_empty() {
            let function = names::function("error", self.grammar, id);
            quote!(#function(#p, #start)?)
        } else {
            self.block(block, Known::NONE)
        });
        let entry = number(self.analysis.graph.entry(id).index());
        let context = number(self.analysis.start_contexts[&id].index());
        let body = ok(body);
        quote! {
            match #p.or_error(#entry, #context, |#p| { #label #body })? {
                __rt::Ok(#value) => #value,
                __rt::Err(#start) => #error_alternative,
            }
        }
    }

    /// An `error` alternative is a function of its own if it can be, so that a repetition can use it too.
    fn error_function(&mut self) -> Option<TokenStream> {
        let (id, rule) = (self.rule, self.grammar.rule(self.rule));
        let (start, block) =
            self.core.rules[id.index()].error_alternative.as_ref().filter(|_| rule.parameters.is_empty())?;
        let (start, body) = (names::slot(*start), self.block(block, Known::NONE));
        let (name, parameter) = (names::function("error", self.grammar, id), quote!(#start: ::core::primitive::usize));
        let function = self.signature.function(&name, &parameter, &self.value_type(id), &ok(body));
        let lints = names::attributes(&rule.passed.lints);
        Some(quote!(#lints #function))
    }

    /// The body of a function that gives `value`, with the current rule's limits and tightness around it.
    pub(super) fn framed(&self, value: TokenStream) -> TokenStream {
        let (p, rule) = (names::state(), self.grammar.rule(self.rule));
        let (entered, result) = (local("__entered"), local("__value"));
        let body = match rule.marks.tight {
            None => ok(value),
            Some(_) => quote! {
                let #entered = __rt::Source::stamp(&#p.source);
                let #result = #value;
                #p.glue(#entered, false);
                __rt::Ok(#result)
            },
        };
        if self.counted[self.rule.index()] {
            quote!(#p.nested(move |#p| { #body }))
        } else if rule.symbols().any(|symbol| matches!(symbol.kind, SymbolKind::Call { .. })) {
            let ty = self.value_type(self.rule);
            quote!(#p.check_stack::<#ty>()?; #body)
        } else {
            body
        }
    }

    pub(super) fn value_type(&self, rule: RuleId) -> TokenStream {
        self.aliases.name(self.grammar.rule(rule).ty.as_ref())
    }

    /// The argument that tells a rule with operators its lowest level, with its comma.
    pub(super) fn level(&self, rule: RuleId, operand: Option<Level>) -> Option<TokenStream> {
        let level = number(operand.map_or(0, |level| level.0));
        self.core.rules[rule.index()].has_levels.then(|| quote!(#level,))
    }

    /// The statement which notes that these tokens could come next.
    pub(super) fn note(&mut self, tokens: &TokenSet, context: ContextId, ahead: usize) -> TokenStream {
        if tokens.is_empty() {
            return TokenStream::new();
        }
        let (p, note) = (names::state(), number(self.expectations.could(tokens, context, ahead)));
        quote!(#p.note(#note);)
    }
}
