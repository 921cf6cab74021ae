//! Which variables a piece of the core grammar needs from outside. A path carries no others.
//!
//! The user's code is only tokens, so it needs every name that it mentions.

use crate::lower::{Block, Exit, Slot, Step, Value};
use crate::{resolve::Code, rust, syntax::Binding};
use std::collections::BTreeSet;

#[derive(Clone, Default)]
pub struct Uses {
    /// Each is assigned once, so those that are declared inside need not be taken out.
    slots: BTreeSet<usize>,
    names: BTreeSet<String>,
}

impl Uses {
    pub fn of_step(step: &Step) -> Self {
        let mut uses = Self::default();
        uses.precede(step);
        uses
    }

    pub fn of_exit(exit: &Exit) -> Self {
        let mut uses = Self::default();
        match exit {
            Exit::Value(value) | Exit::Again(value) | Exit::Done(value) => uses.value(value),
            Exit::States(_, states) => states.iter().for_each(|state| uses.block(&state.block)),
            Exit::Choice(choice) => {
                for branch in &choice.branches {
                    uses.block(&branch.block);
                    let Some(guard) = &branch.guard else { continue };
                    let mut own = Self::default();
                    own.code(&guard.condition);
                    guard.after.iter().flat_map(|(_, binding)| binding).for_each(|binding| own.unbind(binding));
                    uses.add(own);
                }
            }
        }
        uses
    }

    pub fn has_slot(&self, slot: Slot) -> bool {
        self.slots.contains(&slot.0)
    }

    pub fn has_name(&self, name: &proc_macro2::Ident) -> bool {
        self.names.contains(&rust::unraw(name))
    }

    /// Goes from what is needed after a step to what is needed before it.
    pub fn precede(&mut self, step: &Step) {
        match step {
            Step::Token { .. } | Step::Start { .. } | Step::NewList(_) | Step::Bar { .. } => {}
            Step::Call(call) => call.arguments.iter().for_each(|argument| self.code(argument)),
            Step::Block { block, .. } => self.block(block),
            Step::Repeat(repeat) => repeat.entry.iter().chain([&repeat.body]).for_each(|block| self.block(block)),
            Step::Fold(fold) => {
                self.value(&fold.seed);
                self.block(&fold.body);
            }
            Step::Let { value, .. } => self.value(value),
            Step::Bind { binding, from, .. } => {
                self.unbind(binding);
                self.slots.insert(from.0);
            }
            Step::Unpack { from, .. } => _ = self.slots.insert(from.0),
            Step::Push { list, item } => {
                self.slots.insert(list.0);
                self.value(item);
            }
        }
    }

    pub fn block(&mut self, block: &Block) {
        let mut inner = Self::of_exit(&block.exit);
        block.steps.iter().rev().for_each(|step| inner.precede(step));
        self.add(inner);
    }

    pub fn value(&mut self, value: &Value) {
        match value {
            Value::Unit | Value::None | Value::Unknown => {}
            Value::Slot(slot) | Value::Position { start: slot, .. } => _ = self.slots.insert(slot.0),
            Value::Variable(name) => _ = self.names.insert(rust::unraw(name)),
            Value::Tuple(parts) => parts.iter().for_each(|part| self.value(part)),
            Value::Some(value) | Value::State(_, value) | Value::Typed { value, .. } => self.value(value),
            Value::Action { action, start, .. } => {
                self.code(&action.code);
                self.slots.extend(start.map(|start| start.0));
            }
        }
    }

    fn code(&mut self, code: &Code) {
        self.names.extend(code.words.iter().cloned());
    }

    fn unbind(&mut self, binding: &Binding) {
        if !binding.has_namesake {
            binding.names.iter().for_each(|name| _ = self.names.remove(&rust::unraw(name)));
        }
    }

    fn add(&mut self, other: Self) {
        self.slots.extend(other.slots);
        self.names.extend(other.names);
    }
}

/// The steps, with each name bound only when it is first needed, or else at the end.
///
/// Binding a list builds its `Vec`. In `all:x* x ";"` that has to wait until `;` has ruled out all lengths but one.
pub fn with_late_bindings(steps: &[Step]) -> Vec<&Step> {
    let (mut ordered, mut waiting) = (Vec::new(), Vec::<(&Step, &Binding)>::new());
    for step in steps {
        if let Step::Bind { binding, .. } = step {
            let shadows = |name| binding.names.iter().any(|own| rust::unraw(own) == rust::unraw(name));
            if waiting.iter().flat_map(|(_, earlier)| &earlier.names).any(shadows) {
                ordered.extend(waiting.drain(..).map(|(step, _)| step));
            }
            waiting.push((step, binding));
            continue;
        } else if !waiting.is_empty() {
            let uses = Uses::of_step(step);
            let due: Vec<_>;
            (due, waiting) = waiting.into_iter().partition(|(_, late)| late.names.iter().any(|n| uses.has_name(n)));
            ordered.extend(due.into_iter().map(|(step, _)| step));
        }
        ordered.push(step);
    }
    ordered.extend(waiting.into_iter().map(|(step, _)| step));
    ordered
}
