//! Rules that call one another last → one function that loops.
//!
//! A block that holds such a call gives a `Tail` instead of its value: either the value after all, or the call's
//! arguments with a closure for the rest of the block. Where several rules share the loop, or several branches make a
//! call, `Either` gives their arguments, values and closures one type.

use super::block::{catch, ok, Known};
use super::names::{self, local};
use super::Emitter;
use crate::ids::RuleId;
use crate::lower::{Block, Call, Cycle, Exit, Slot, Step, Value};
use proc_macro2::TokenStream;
use quote::quote;

/// What the rules of one cycle have in common.
#[derive(Clone, Copy)]
struct Shape<'c> {
    rules: &'c [RuleId],
    /// All have the same type of value.
    uniform: bool,
    /// Nothing is ever left to do after a call.
    bare: bool,
}

impl<'a> Emitter<'a> {
    /// The parameters and body of the current rule's own function, which only enters the loop.
    pub(super) fn enter_cycle(&self, cycle: &Cycle) -> (TokenStream, TokenStream) {
        let (p, shape, rule) = (names::state(), self.shape(cycle), self.grammar.rule(self.rule));
        let variables: Vec<_> = (0..rule.parameters.len()).map(|at| local(&format!("__argument{at}"))).collect();
        let (types, function) =
            (rule.parameters.iter().map(|p| &p.ty), names::function("loop", self.grammar, cycle.rules[0]));
        let arguments = shape.of_rule(self.rule, quote!((#(#variables,)*)));
        let value = shape.unwrap(self.rule, quote!(#function(#p, #arguments)?));
        (quote!(#(#variables: #types),*), ok(value))
    }

    pub(super) fn cycle(&mut self, cycle: &Cycle) -> TokenStream {
        let (p, call, shape) = (names::state(), local("__call"), self.shape(cycle));
        let (mut arms, mut lints) = (TokenStream::new(), TokenStream::new());
        for (position, &id) in cycle.rules.iter().enumerate() {
            self.rule = id;
            let rule = self.grammar.rule(id);
            let body = self.tail_block(&self.core.rules[id.index()].body, shape, Known::NONE);
            let mut pass = self.pass(body, |value| quote!(__rt::Tail::Done(#value)));
            if !shape.uniform {
                let value = local("__value");
                let wrapped = shape.of_rule(id, quote!(#value));
                pass = quote!((#pass).then(#p, |_, #value| __rt::Ok(#wrapped))?);
            }
            let patterns = rule.parameters.iter().map(|parameter| &parameter.binding.pattern);
            let (pattern, pass) =
                (shape.of_rule(id, quote!((#(#patterns,)*))), shape.among(pass, position, cycle.rules.len()));
            arms.extend(quote!(#pattern => #pass,));
            lints.extend(names::attributes(&rule.passed.lints));
        }
        let tuple = |&id: &RuleId| {
            let types = self.grammar.rule(id).parameters.iter().map(|parameter| &parameter.ty);
            quote!((#(#types,)*))
        };
        let arguments = either_type(cycle.rules.iter().map(tuple).collect());
        let values = cycle.rules.iter().take(if shape.uniform { 1 } else { usize::MAX });
        let ty = either_type(values.map(|&id| self.value_type(id)).collect());
        let pass = quote!(|#p, #call| __rt::Ok(match #call { #arms }));
        let body = self.framed(match self.list_catch(cycle) {
            Some(catch) => quote!(#p.tail_list::<#ty, _>(#catch, #pass)?),
            None => quote!(#p.tail_loop::<_, #ty, _>(#call, #pass)?),
        });
        let name = names::function("loop", self.grammar, cycle.rules[0]);
        let function = self.signature.function(&name, &quote!(#call: #arguments), &ty, &body);
        quote!(#[allow(dead_code)] #lints #function)
    }

    /// How recovery knows the cycle, if it is a list whose elements can be dropped.
    fn list_catch(&self, cycle: &Cycle) -> Option<TokenStream> {
        let &[id] = &cycle.rules[..] else { return None };
        let (rule, entry) = (self.grammar.rule(id), self.analysis.graph.entry(id));
        let is_list = rule.parameters.is_empty() && rule.fallback.is_none() && self.analysis.sets.nullable(entry);
        let insists = rule.symbols().any(|symbol| self.grammar.callee_with_fallback(symbol).is_some());
        is_list.then(|| catch(entry, insists, false))
    }

    fn shape<'c>(&self, cycle: &'c Cycle) -> Shape<'c> {
        let ty = |&rule: &RuleId| self.value_type(rule).to_string();
        let uniform = cycle.rules.iter().all(|rule| ty(rule) == ty(&cycle.rules[0]));
        let bare = uniform && cycle.rules.iter().all(|rule| self.is_bare(&self.core.rules[rule.index()].body));
        Shape { rules: &cycle.rules, uniform, bare }
    }

    /// Whether the block's value is simply that of each jump in it.
    fn is_bare(&self, block: &Block) -> bool {
        if let Exit::Choice(choice) = &block.exit {
            return choice.branches.iter().all(|branch| self.is_bare(&branch.block));
        }
        let Some(at) = self.jumping_step(block) else { return true };
        let rest = &block.steps[at + 1..];
        match &block.steps[at] {
            Step::Call(call) => hands_on(call.into, rest, &block.exit),
            Step::Block { block: inner, into } => self.is_bare(inner) && hands_on(*into, rest, &block.exit),
            _ => false,
        }
    }

    fn jumping_step(&self, block: &Block) -> Option<usize> {
        let at = block.steps.iter().rposition(|step| !step.is_silent())?;
        match &block.steps[at] {
            Step::Call(call) => self.tails.jumps.contains(&call.node).then_some(at),
            Step::Block { block, .. } => self.jumps(block).then_some(at),
            _ => None,
        }
    }

    fn jumps(&self, block: &Block) -> bool {
        match &block.exit {
            Exit::Choice(choice) => choice.branches.iter().any(|branch| self.jumps(&branch.block)),
            _ => self.jumping_step(block).is_some(),
        }
    }

    /// The block as a `Tail`.
    fn tail_block(&mut self, block: &Block, shape: Shape, mut known: Known) -> TokenStream {
        if let (Exit::Choice(choice), true) = (&block.exit, self.jumps(block)) {
            let steps = self.steps(&block.steps, &mut known);
            let count = choice.branches.iter().filter(|branch| self.jumps(&branch.block)).count();
            let mut positions = 0..;
            let choice = self.choice(choice, &mut |this, branch, known| {
                let code = this.tail_block(&branch.block, shape, known);
                let position = this.jumps(&branch.block).then(|| positions.next()).flatten();
                position.map_or(code.clone(), |position| shape.among(code, position, count))
            });
            return quote!({ #steps #choice });
        }
        let Some(at) = self.jumping_step(block) else {
            let value = self.block(block, known);
            return quote!(__rt::Tail::Done(#value));
        };
        let (p, tail, before) = (names::state(), local("__tail"), self.steps(&block.steps[..at], &mut known));
        let (jump, into) = match &block.steps[at] {
            Step::Call(call) => (self.jump(call, shape), call.into),
            Step::Block { block, into } => (self.tail_block(block, shape, known), *into),
            _ => return self.poison.clone(),
        };
        if shape.bare {
            return quote!({ #before #jump });
        }
        let into = into.map(names::slot).map_or(quote!(_), |slot| quote!(#slot));
        let (rest, exit) = (self.steps(&block.steps[at + 1..], &mut Known(None)), ok(self.exit(&block.exit)));
        quote!({ #before let #tail = #jump; #tail.then(#p, move |#p, #into| { #rest #exit })? })
    }

    fn jump(&mut self, call: &Call, shape: Shape) -> TokenStream {
        let (p, value) = (names::state(), local("__value"));
        let arguments = self.with_arguments(call, |arguments| shape.of_rule(call.rule, quote!((#(#arguments,)*))));
        let values = shape.rules.iter().filter(|&&rule| !shape.uniform || rule == call.rule);
        let ty = either_type(values.map(|&rule| self.value_type(rule)).collect());
        let jump = quote!(__rt::Tail::<_, _, #ty>::Call(#arguments, __rt::Same));
        let unwrapped = shape.unwrap(call.rule, quote!(#value));
        match shape.uniform {
            true => jump,
            false => quote!(#jump.then(#p, |_, #value| __rt::Ok(#unwrapped))?),
        }
    }
}

impl Shape<'_> {
    /// Wraps a value or a pattern as that of one of the rules.
    fn of_rule(self, rule: RuleId, inner: TokenStream) -> TokenStream {
        either(inner, self.rules.iter().position(|&other| other == rule).unwrap_or(0), self.rules.len())
    }

    /// The value of a rule, from the loop's. A call always gives the value of the rule that it called.
    fn unwrap(self, rule: RuleId, value: TokenStream) -> TokenStream {
        let inner = local("__inner");
        let pattern = self.of_rule(rule, quote!(#inner));
        match self.uniform {
            true => value,
            false => quote!(match #value { #pattern => #inner, _ => return __rt::Err(__rt::Stop) }),
        }
    }

    /// Makes a `Tail`'s closure one of `count`.
    fn among(self, tail: TokenStream, position: usize, count: usize) -> TokenStream {
        let rest = local("__rest");
        let wrapped = either(quote!(#rest), position, count);
        match self.bare || count == 1 {
            true => tail,
            false => quote!((#tail).among(|#rest| #wrapped)),
        }
    }
}

/// Wraps one of `count` things, in a balanced tree so that the types stay shallow.
fn either(inner: TokenStream, position: usize, count: usize) -> TokenStream {
    let half = count / 2;
    if count <= 1 {
        inner
    } else if position < half {
        let inner = either(inner, position, half);
        quote!(__rt::Either::Left(#inner))
    } else {
        let inner = either(inner, position - half, count - half);
        quote!(__rt::Either::Right(#inner))
    }
}

fn either_type(mut types: Vec<TokenStream>) -> TokenStream {
    if types.len() <= 1 {
        return types.pop().unwrap_or_default();
    }
    let right = either_type(types.split_off(types.len() / 2));
    let left = either_type(types);
    quote!(__rt::Either<#left, #right>)
}

/// Whether a block ends with just the value in `slot`: without an action, or with one that only names it.
fn hands_on(slot: Option<Slot>, rest: &[Step], exit: &Exit) -> bool {
    match (rest, exit) {
        ([], Exit::Value(Value::Unit)) => slot.is_none(),
        ([], Exit::Value(Value::Slot(own))) => Some(*own) == slot,
        ([], Exit::Value(Value::Typed { value, .. })) => matches!(**value, Value::Slot(own) if Some(own) == slot),
        ([Step::Bind { binding, .. }], Exit::Value(Value::Action { action, .. })) => {
            binding.simple && !action.fallible && binding.names[0] == action.code.tokens.to_string()
        }
        _ => false,
    }
}
