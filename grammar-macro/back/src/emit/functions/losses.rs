//! A flag beside each variable, which tells whether it is lossy. See `plan::losses` for the rules that have them.
//!
//! With the names shortened, `v:list w:(";" => try { check(v) })` becomes
//!
//! ```text
//! let before1 = p.losses();
//! let v = list(p)?;
//! let lossy_v = p.losses() != before1;
//! …
//! p.check_lossy(lossy_v, check(v), span)?
//! ```

use super::RuleWriter;
use crate::emit::names::{self, local, number};
use crate::emit::{states, value};
use crate::lower::{Block, Call, Exit, Repeat, Slot, Step, Value};
use crate::resolve::Code;
use crate::rust;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Parameters from this position on share one bit.
const LAST_BIT: usize = 63;

impl RuleWriter<'_> {
    fn tracks_losses(self) -> bool {
        self.cx.plan.rule(self.rule).tracks_losses
    }

    /// Puts the flags of the parameters before `body`. All other flags and counts get a first value here, since
    /// no step makes the left operand of an operator, or a variable that a template's argument has captured.
    pub fn with_loss_flags(self, body: TokenStream) -> TokenStream {
        if !self.tracks_losses() {
            return body;
        }
        let (p, bits, count) = (names::state(), local("__lossy"), local("__before"));
        let mut code = quote!(let (#bits, #count) = (#p.swap_lossy_arguments(0), #p.losses()););
        let (rule, core) = (self.cx.grammar.rule(self.rule), &self.cx.plan.core.rules[self.rule.index()]);
        declare(&core.body, &mut code);
        if let Some((_, block)) = &core.error_alternative {
            declare(block, &mut code);
        }
        let mut alternatives = Vec::from_iter(&rule.error_alternative);
        for &parsed in core.parses(&self.rule) {
            alternatives.extend(&self.cx.grammar.rule(parsed).alternatives);
        }
        for alternative in alternatives {
            for user_code in alternative.code_from(0) {
                for variable in &user_code.variables {
                    let flag = flag(variable);
                    code.extend(quote!(let #flag = false;));
                }
            }
        }
        for at in 0..rule.parameters.len() {
            for name in &rule.parameters[at].binding.names {
                let (flag, bit) = (flag(&rust::unraw(name)), number(at.min(LAST_BIT)));
                code.extend(quote!(let #flag = (#bits >> #bit) & 1 == 1;));
            }
        }
        quote!({ #code #body })
    }

    /// The statements that come before a step's own.
    pub fn track_losses(self, step: &Step) -> TokenStream {
        let (p, mut code) = (names::state(), TokenStream::new());
        match step {
            _ if !self.tracks_losses() => {}
            Step::Token { into: Some(slot), .. }
            | Step::Call(Call { into: Some(slot), .. })
            | Step::Block { into: Some(slot), .. }
            | Step::Repeat(Repeat { into: Some(slot), .. })
            | Step::NewList(slot) => {
                let before = count_before(*slot);
                code.extend(quote!(let #before = #p.losses();));
            }
            Step::Bind { binding, from, .. } => {
                for name in &binding.names {
                    let (flag, before) = (flag(&rust::unraw(name)), count_before(*from));
                    code.extend(quote!(let #flag = #p.losses() != #before;));
                }
            }
            _ => {}
        }
        if let (Step::Call(call), true) = (step, self.tracks_losses()) {
            let mut bits = quote!(0);
            for at in 0..call.arguments.len() {
                let (is_lossy, bit) = (is_lossy(&call.arguments[at]), number(at.min(LAST_BIT)));
                code.extend(quote!(#p.use_variables(#is_lossy);));
                bits.extend(quote!(| (::core::primitive::u64::from(#is_lossy) << #bit)));
            }
            if self.cx.plan.rule(call.rule).tracks_losses && !call.arguments.is_empty() {
                code.extend(quote!(#p.swap_lossy_arguments(#bits);));
            }
        }
        code
    }

    /// A value. If an action makes it from a lossy variable, it is lossy too.
    pub fn value(self, value: &Value) -> TokenStream {
        match value {
            Value::Some(inner) => {
                let inner = self.value(inner);
                quote!(__rt::Some(#inner))
            }
            Value::State(state, inner) => states::state(*state, &self.value(inner)),
            Value::Action { action, start, ty } if self.tracks_losses() => {
                let (p, result, is_lossy) = (names::state(), local("__result"), is_lossy(&action.code));
                let mut code = value::action(self.cx, action, ty.as_ref());
                if let Some(start) = start.map(names::slot) {
                    code = quote!(let #result = #code; #p.check_lossy(#is_lossy, #result, #p.span(#start))?);
                }
                quote!({ #p.use_variables(#is_lossy); #code })
            }
            _ => value::value(self.cx, value),
        }
    }
}

/// Declares each count that the block's bindings read.
fn declare(block: &Block, code: &mut TokenStream) {
    for step in &block.steps {
        match step {
            Step::Bind { from, .. } => {
                let (before, count) = (count_before(*from), local("__before"));
                code.extend(quote!(let #before = #count;));
            }
            Step::Block { block, .. } => declare(block, code),
            Step::Repeat(repeat) => {
                if let Some(entry) = &repeat.entry {
                    declare(entry, code);
                }
                declare(&repeat.body, code);
            }
            Step::Fold(fold) => declare(&fold.body, code),
            _ => {}
        }
    }
    match &block.exit {
        Exit::Choice(choice) => choice.branches.iter().for_each(|branch| declare(&branch.block, code)),
        Exit::States(_, states) => states.iter().for_each(|state| declare(&state.block, code)),
        Exit::Value(_) | Exit::Again(_) | Exit::Done(_) => {}
    }
}

/// Whether the code mentions a lossy variable.
fn is_lossy(code: &Code) -> TokenStream {
    let mut flags = quote!(false);
    for variable in &code.variables {
        let flag = flag(variable);
        flags.extend(quote!(| #flag));
    }
    flags
}

fn flag(variable: &str) -> Ident {
    local(&format!("__lossy_{variable}"))
}

/// The count of losses before the step that fills the slot.
fn count_before(slot: Slot) -> Ident {
    local(&format!("__before{}", slot.0))
}
