//! One function for each rule.

mod block;
mod choice;
mod losses;
mod read;
mod tail;
mod wide;

pub use block::Known;

use super::names::{self, local, number};
use super::Expansion;
use crate::ids::RuleId;
use crate::lower::{Form, Level};
use crate::plan::{DepthCheck, NoteId};
use block::ok;
use proc_macro2::TokenStream;
use quote::quote;

/// A function for each rule, and one for each cycle of rules that run as a loop.
pub fn functions(cx: &Expansion) -> TokenStream {
    let mut functions = TokenStream::new();
    for rule in cx.grammar.rule_ids() {
        if cx.plan.core.rules[rule.index()].form != Form::Absorbed {
            functions.extend(RuleWriter { cx, rule }.function());
        }
    }
    for cycle in &cx.plan.cycles {
        functions.extend(tail::cycle(cx, cycle));
    }
    functions
}

/// Writes the code of one rule.
#[derive(Clone, Copy)]
pub struct RuleWriter<'a> {
    pub cx: &'a Expansion<'a>,
    pub rule: RuleId,
}

impl RuleWriter<'_> {
    fn function(self) -> TokenStream {
        let (id, plan) = (self.rule, self.cx.plan);
        let (rule, ty) = (self.cx.grammar.rule(id), self.cx.value_type(id));
        let (parameters, body) = match plan.rule(id).cycle {
            Some(cycle) => self.enter_cycle(&plan.cycles[cycle]),
            None => {
                let level = self.cx.plan.core.rules[id.index()].has_levels.then(|| local("__lowest")).into_iter();
                let (patterns, types) =
                    (rule.parameters.iter().map(|p| &p.binding.pattern), rule.parameters.iter().map(|p| &p.ty));
                let body = self.block(&self.cx.plan.core.rules[id.index()].body, Known::NONE);
                let body = self.pass(body, |value| value);
                (quote!(#(#level: ::core::primitive::usize,)* #(#patterns: #types),*), self.framed(body))
            }
        };
        let function =
            self.cx.signature.function(&names::function("rule", self.cx.grammar, id), &parameters, &ty, &body);
        let (lints, error_alternative) = (self.lints(), self.error_function());
        quote!(#lints #function #error_alternative)
    }

    /// The lint attributes of all rules whose actions are in the function.
    pub fn lints(self) -> TokenStream {
        let rules = self.cx.plan.core.rules[self.rule.index()].parses(&self.rule);
        let mut lints = TokenStream::new();
        rules.iter().for_each(|&rule| lints.extend(names::attributes(&self.cx.grammar.rule(rule).passed.lints)));
        lints
    }

    /// One pass through the current rule's `body`, with its label and its `error` alternative.
    pub fn pass(self, body: TokenStream, wrap_error_value: fn(TokenStream) -> TokenStream) -> TokenStream {
        let (p, id) = (names::state(), self.rule);
        let label = self.cx.plan.rule(id).label.map(|(_, label)| note(Some(label)));
        let Some((start, block)) = &self.cx.plan.core.rules[id.index()].error_alternative else {
            return self.with_loss_flags(if label.is_some() { quote!({ #label #body }) } else { body });
        };
        let (start, value) = (names::slot(*start), local("__value"));
        let error_alternative = wrap_error_value(if self.cx.grammar.rule(id).parameters.is_empty() {
            let function = names::function("error", self.cx.grammar, id);
            quote!(#function(#p, #start)?)
        } else {
            self.block(block, Known::NONE)
        });
        let entry = number(self.cx.plan.graph.entry(id).index());
        let context = number(self.cx.plan.rule(id).context.index());
        let body = ok(body);
        self.with_loss_flags(quote! {
            match #p.or_error(#entry, #context, |#p| { #label #body })? {
                __rt::Ok(#value) => #value,
                __rt::Err(#start) => #error_alternative,
            }
        })
    }

    /// An `error` alternative is a function of its own if it can be, so that a repetition can use it too.
    fn error_function(self) -> Option<TokenStream> {
        let (id, rule) = (self.rule, self.cx.grammar.rule(self.rule));
        let (start, block) =
            self.cx.plan.core.rules[id.index()].error_alternative.as_ref().filter(|_| rule.parameters.is_empty())?;
        let (start, body) = (names::slot(*start), self.with_loss_flags(self.block(block, Known::NONE)));
        let (name, parameter) =
            (names::function("error", self.cx.grammar, id), quote!(#start: ::core::primitive::usize));
        let function = self.cx.signature.function(&name, &parameter, &self.cx.value_type(id), &ok(body));
        let lints = names::attributes(&rule.passed.lints);
        Some(quote!(#lints #function))
    }

    /// The body of a function that gives `value`, with the current rule's limits and tightness around it.
    pub fn framed(self, value: TokenStream) -> TokenStream {
        let (p, rule) = (names::state(), self.cx.grammar.rule(self.rule));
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
        match self.cx.plan.rule(self.rule).depth_check {
            DepthCheck::Level => quote!(#p.nested(move |#p| { #body })),
            DepthCheck::Stack => {
                let ty = self.cx.value_type(self.rule);
                quote!(#p.check_stack::<#ty>()?; #body)
            }
            DepthCheck::None => body,
        }
    }
}

/// The argument that tells a rule with operators its lowest level, with its comma.
pub fn level(cx: &Expansion, rule: RuleId, operand: Option<Level>) -> Option<TokenStream> {
    let level = number(operand.map_or(0, |level| level.0));
    cx.plan.core.rules[rule.index()].has_levels.then(|| quote!(#level,))
}

/// The statement that sets a note.
fn note(note: Option<NoteId>) -> TokenStream {
    let (p, Some(note)) = (names::state(), note.map(|note| number(note.0))) else { return TokenStream::new() };
    quote!(#p.note(#note);)
}
