//! The variables that a path has at some point, and the tuples in which it takes them along.

use super::uses::Uses;
use crate::collections::map;
use crate::emit::names::{self, local};
use crate::syntax::{Binding, Parameter};
use crate::{lower::Slot, rust};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

#[derive(Clone, Default)]
pub struct Scope(Vec<Variable>);

/// Tells a variable from others of its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Id {
    Slot(Slot),
    Bound(usize),
}

#[derive(Clone)]
struct Variable {
    id: Id,
    ident: Ident,
    is_mutable: bool,
    /// It holds a `List`, and not yet a `Vec`.
    is_list: bool,
}

impl Scope {
    pub fn declare(&mut self, slots: &[Slot]) {
        self.0.append(&mut map(slots, &mut |&slot| Variable::of(slot)));
    }

    pub fn declare_list(&mut self, slot: Slot) {
        self.0.push(Variable { is_mutable: true, is_list: true, ..Variable::of(slot) });
    }

    /// Adds the user's names. Gives the statements that first save what they would shadow of the `kept` variables.
    pub fn bind(&mut self, binding: &Binding, kept: &[Id], count: &mut usize) -> TokenStream {
        let (mut saves, is_mutable) = (TokenStream::new(), is_mutable(binding));
        for ident in &binding.names {
            *count += 1;
            self.0.retain_mut(|old| {
                let is_shadowed = rust::unraw(&old.ident) == rust::unraw(ident)
                    && (!binding.has_namesake || rust::same_variable(&old.ident, ident));
                if is_shadowed && kept.contains(&old.id) {
                    let (name, saved) = (&old.ident, local(&format!("__shadowed{count}")));
                    saves.extend(quote!(let #saved = #name;));
                    old.ident = saved;
                }
                !is_shadowed || kept.contains(&old.id)
            });
            self.0.push(Variable { id: Id::Bound(*count), ident: ident.clone(), is_mutable, is_list: false });
        }
        saves
    }

    /// Statements that turn the lists among `uses` into `Vec`s.
    pub fn build_lists(&mut self, uses: &Uses) -> TokenStream {
        let mut code = TokenStream::new();
        for variable in &mut self.0 {
            if variable.is_in(uses) && std::mem::take(&mut variable.is_list) {
                let name = &variable.ident;
                code.extend(quote!(let #name = __rt::List::into_vec(#name);));
            }
        }
        code
    }

    /// Those that are used, or `kept` for what comes after.
    pub fn needed(&self, uses: &Uses, kept: &[Id]) -> Self {
        let mut needed = self.clone();
        needed.0.retain(|variable| variable.is_in(uses) || kept.contains(&variable.id));
        needed
    }

    pub fn only(&self, ids: &[Id]) -> Self {
        self.needed(&Uses::default(), ids)
    }

    pub fn ids(&self) -> Vec<Id> {
        map(&self.0, &mut |variable| variable.id)
    }

    /// An expression that moves them all.
    pub fn tuple(&self) -> TokenStream {
        nest(&self.0, &|Variable { ident, .. }| quote!(#ident))
    }

    /// Statements that use the user's variables in [`pattern`](Self::pattern), as one branch may need none of them.
    pub fn uses(&self) -> TokenStream {
        names::each(&self.0, &mut |variable| match variable.id {
            Id::Bound(_) => names::use_of(&variable.ident, variable.is_mutable),
            Id::Slot(_) => TokenStream::new(),
        })
    }

    /// The pattern that takes [`tuple`](Self::tuple) apart.
    pub fn pattern(&self) -> TokenStream {
        nest(&self.0, &|Variable { ident, is_mutable, .. }| match is_mutable {
            true => quote!(mut #ident),
            false => quote!(#ident),
        })
    }
}

impl Variable {
    fn of(slot: Slot) -> Self {
        Self { id: Id::Slot(slot), ident: names::slot(slot), is_mutable: false, is_list: false }
    }

    fn is_in(&self, uses: &Uses) -> bool {
        match self.id {
            Id::Slot(slot) => uses.has_slot(slot),
            Id::Bound(_) => uses.has_name(&self.ident),
        }
    }
}

/// Whether a parameter is a plain reference. All paths see the same, so none carries or compares it.
pub fn is_shared(parameter: &Parameter) -> bool {
    let is_reference = rust::is_punct(rust::flatten(parameter.ty.clone()).first(), '&');
    is_reference && parameter.binding.simple && !is_mutable(&parameter.binding)
}

/// Statements that use each `mut` of a binding. What changes the variable may be in a later stage, which has a copy.
pub fn uses_of_mut(binding: &Binding) -> TokenStream {
    names::each(&binding.names, &mut |name| match rust::is_mutable(&binding.pattern, name) {
        true => names::use_of(name, true),
        false => TokenStream::new(),
    })
}

fn is_mutable(binding: &Binding) -> bool {
    rust::words(&binding.pattern).contains("mut")
}

/// Tuples compare only up to twelve parts, so more become a tree.
fn nest(variables: &[Variable], part: &dyn Fn(&Variable) -> TokenStream) -> TokenStream {
    let mut parts = Vec::new();
    for chunk in variables.chunks(variables.len().div_ceil(12).max(1)) {
        parts.push(if variables.len() <= 12 { part(&chunk[0]) } else { nest(chunk, part) });
    }
    quote!((#(#parts,)*))
}
