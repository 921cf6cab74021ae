//! Blocks and their steps.

use super::names::{self, local, number};
use super::Emitter;
use crate::ids::{ContextId, NodeId, TokenId};
use crate::lower::{Block, Call, Exit, Fold, Repeat, Slot, Step, Value};
use crate::resolve::Role;
use crate::rust;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// The token that a decision has just shown to be next, and the context in which it looked.
#[derive(Clone, Copy)]
pub struct Known(pub Option<(TokenId, ContextId)>);

impl Known {
    pub const NONE: Self = Self(None);
}

impl Emitter<'_> {
    /// An expression: the block's value, or in a loop a `Flow`.
    pub(super) fn block(&mut self, block: &Block, mut known: Known) -> TokenStream {
        let steps = self.steps(&block.steps, &mut known);
        let exit = self.exit(&block.exit);
        match block.steps.is_empty() {
            true => exit,
            false => quote!({ #steps #exit }),
        }
    }

    pub(super) fn exit(&mut self, exit: &Exit) -> TokenStream {
        let (value, flow) = match exit {
            Exit::Choice(choice) => {
                let wide = self.wide_choice(choice);
                return wide.unwrap_or_else(|| {
                    self.choice(choice, &mut |this, branch, known| this.block(&branch.block, known))
                });
            }
            Exit::Value(value) => return self.value(value),
            Exit::Again(value) => (self.value(value), quote!(Again)),
            Exit::Done(value) => (self.value(value), quote!(Done)),
        };
        quote!(__rt::Flow::#flow(#value))
    }

    /// Statements. `known` holds until one of them reads.
    pub(super) fn steps(&mut self, steps: &[Step], known: &mut Known) -> TokenStream {
        let mut code = TokenStream::new();
        let closer = self.closer(steps);
        for (at, step) in steps.iter().enumerate() {
            if let (true, Step::Token { node, token, .. }) = (closer == Some(at), step) {
                let read = self.closing_token(*node, *token);
                code.extend(self.glued(step, read));
                continue;
            }
            let keeps = step.is_silent() || matches!(step, Step::Start { .. });
            code.extend(self.step(step, if keeps { Known::NONE } else { std::mem::replace(known, Known::NONE) }));
        }
        code
    }

    /// The position of the last token, if it only closes a list that an earlier token has opened.
    fn closer(&self, steps: &[Step]) -> Option<usize> {
        let mut reading = steps.iter().enumerate().rev().filter(|(_, step)| !step.is_silent());
        let (at, &Step::Token { token, into: None, .. }) = reading.next()? else { return None };
        let is_list = match reading.next()?.1 {
            Step::Call(call) => self.analysis.sets.nullable(self.analysis.graph.entry(call.rule)),
            step => matches!(step, Step::Repeat(_)),
        };
        let is_opened = reading.any(|(_, step)| matches!(step, Step::Token { .. }));
        let token = self.grammar.token(token);
        (is_list && is_opened && token.role == Role::Literal && token.action.is_none()).then_some(at)
    }

    pub(super) fn step(&mut self, step: &Step, known: Known) -> TokenStream {
        let p = names::state();
        match step {
            Step::Token { node, token, into, .. } => {
                let code = self.token(*node, *token, *into, known);
                self.glued(step, code)
            }
            Step::Call(call) => {
                let (name, level) =
                    (names::function("rule", self.grammar, call.rule), self.level(call.rule, call.operand));
                let value = self.with_arguments(call, |arguments| quote!(#name(#p, #level #(#arguments),*)?));
                self.glued(step, assign(call.into, &value))
            }
            Step::Block { block, into } => assign(*into, &self.block(block, known)),
            Step::Repeat(repeat) => assign(repeat.into, &self.repeat(repeat)),
            Step::Fold(fold) => assign(Some(fold.into), &self.fold(fold)),
            Step::Start { node, into } => assign(Some(*into), &self.start(self.analysis.context(*node))),
            Step::Let { value: value @ Value::Position { start, empty: false, as_text: true }, into } => {
                let (start, assignment) = (names::slot(*start), assign(*into, &self.value(value)));
                quote!(#p.intact(#start)?; #assignment)
            }
            Step::Let { value, into } => assign(*into, &self.value(value)),
            Step::Bind { binding, from, quiet } => {
                let (pattern, probes, from) = (&binding.pattern, self.probes(Some(*from)), names::slot(*from));
                let uses = quiet.then(|| names::uses_of(binding));
                quote!(let #pattern = #from; #uses #probes)
            }
            Step::Unpack { from, into } => {
                let (from, into) = (names::slot(*from), into.iter().copied().map(names::slot));
                quote!(let (#(#into,)*) = #from;)
            }
            Step::NewList(list) => {
                let list = names::slot(*list);
                quote!(let mut #list = __rt::Vec::new();)
            }
            Step::Push { list, item } => {
                let (list, item) = (names::slot(*list), self.value(item));
                quote!((&mut #list).push(#item);)
            }
            Step::Bar { level, .. } => {
                let note = self.bar(self.rule, *level).map(number).into_iter();
                quote!(#(#p.note(#note);)*)
            }
        }
    }

    /// In a tight rule, nothing is skipped after what a step, whose code is `code`, reads.
    pub(super) fn glued(&self, step: &Step, mut code: TokenStream) -> TokenStream {
        let is_glued = match step {
            Step::Token { node, .. } | Step::Call(Call { node, .. }) => self.analysis.sets.gaps.is_glued_after(*node),
            _ => self.grammar.rule(self.rule).marks.tight.is_some(),
        };
        if is_glued {
            let (p, entered) = (names::state(), local("__entered"));
            code.extend(quote!(#p.glue(#entered, true);));
        }
        code
    }

    /// What `call` makes of the arguments. Those that borrow the state are computed before the state is passed.
    pub(super) fn with_arguments(&self, call: &Call, make: impl FnOnce(&[TokenStream]) -> TokenStream) -> TokenStream {
        if call.arguments.iter().all(|argument| argument.environment.is_empty()) {
            return make(&call.arguments.iter().map(|argument| argument.tokens.clone()).collect::<Vec<_>>());
        }
        let (mut statements, mut variables) = (TokenStream::new(), Vec::new());
        for (at, (argument, parameter)) in
            call.arguments.iter().zip(&self.grammar.rule(call.rule).parameters).enumerate()
        {
            let (variable, ty) =
                (local(&format!("__argument{at}")), rust::name_anonymous(&parameter.ty, &mut |_| quote!(_)));
            let (environment, value) = (self.environment(argument), &argument.tokens);
            statements.extend(quote!(#environment let #variable: #ty = #value;));
            variables.push(quote!(#variable));
        }
        let call = make(&variables);
        quote!({ #statements #call })
    }

    fn repeat(&mut self, repeat: &Repeat) -> TokenStream {
        let (p, skipped) = (names::state(), local("__skipped"));
        let catch = catch(repeat.node, repeat.calls_error_alternative, repeat.stand_in.is_some());
        let body = ok(self.block(&repeat.body, Known::NONE));
        let round = match repeat.stand_in {
            None => quote!(|#p, _| #body),
            Some((rule, list)) => {
                let (function, list) =
                    (names::function("error", self.grammar, rule), list.map(names::slot).into_iter());
                quote!(|#p, #skipped| {
                    if let __rt::Some(#skipped) = #skipped {
                        let _ = #(#list.push)*(#function(#p, #skipped)?);
                        return __rt::Ok(__rt::Flow::Done(::core::default::Default::default()));
                    }
                    #body
                })
            }
        };
        let first = match repeat.entry.as_ref().map(|entry| ok(self.block(entry, Known::NONE))) {
            Some(entry) => quote!(|#p| #entry),
            None => quote!(__rt::at_once),
        };
        let needs_round = repeat.needs_round;
        quote!(#p.repeat(#catch, #needs_round, #first, #round)?)
    }

    fn fold(&mut self, fold: &Fold) -> TokenStream {
        let (p, state) = (names::state(), names::slot(fold.state));
        let (seed, body) = (self.value(&fold.seed), ok(self.block(&fold.body, Known::NONE)));
        let types = fold.left_recursive.as_ref().map(|ty| quote!(::<#ty, #ty>));
        quote!(#p.fold #types(#seed, |#p, #state| #body)?)
    }
}

/// An `__rt::RecoveryPoint`: how recovery knows a repetition or a list.
pub fn catch(node: NodeId, calls_error_alternative: bool, fills_gaps: bool) -> TokenStream {
    let node = number(node.index());
    quote!(__rt::RecoveryPoint { node: #node, calls_error_alternative: #calls_error_alternative, fills_gaps: #fills_gaps })
}

/// `Ok(value)`, but never `Ok(call()?)`: clippy flags that, and dropping both would lose the value's coercion.
pub fn ok(value: TokenStream) -> TokenStream {
    match value.clone().into_iter().last() {
        Some(TokenTree::Punct(last)) if last.as_char() == '?' => {
            let result = local("__value");
            quote!({ let #result = #value; __rt::Ok(#result) })
        }
        _ => quote!(__rt::Ok(#value)),
    }
}

pub fn assign(into: Option<Slot>, value: &TokenStream) -> TokenStream {
    match into.map(names::slot) {
        Some(slot) => quote!(let #slot = #value;),
        None => quote!(let _ = #value;),
    }
}
