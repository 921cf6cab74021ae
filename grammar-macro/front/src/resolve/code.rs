//! The user's Rust code, and what it needs from around it.

use crate::syntax::Binding;
use proc_macro2::{Ident, Span, TokenStream};
use std::rc::Rc;

/// An argument, or what stands inside the braces of an action or guard.
#[derive(Clone)]
pub struct Code {
    pub tokens: TokenStream,
    pub span: Span,
    /// See [`crate::rust::words`].
    pub words: Rc<crate::rust::Words>,
    pub environment: Environment,
    /// The bindings and the rule's parameters that it mentions.
    pub variables: Vec<String>,
    /// It stands in a template's argument, and so was written outside the rule that holds it.
    pub in_template_argument: bool,
    /// It is the argument for a hidden parameter, which passes a variable into a template. See `capture`.
    pub is_hidden_argument: bool,
}

impl Code {
    pub fn mentions(&self, binding: &Binding) -> bool {
        binding.names.iter().any(|name| self.words.contains(&crate::rust::unraw(name)))
    }
}

/// The names from outside its rule that a piece of code uses.
#[derive(Clone, Default)]
pub struct Environment {
    /// The parameters of the grammar that it mentions, by position.
    pub parameters: Vec<usize>,
    pub captures: Vec<Capture>,
    /// The names that look like variables, and that the grammar does not bind.
    pub free: Vec<Ident>,
}

impl Environment {
    pub fn is_empty(&self) -> bool {
        self.parameters.is_empty() && self.captures.is_empty() && self.free.is_empty()
    }

    /// The positions of the grammar's parameters.
    pub fn iter(&self) -> std::slice::Iter<'_, usize> {
        self.parameters.iter()
    }

    pub fn contains(&self, position: &usize) -> bool {
        self.parameters.contains(position)
    }
}

/// A variable of the place where a template's argument is written.
#[derive(Clone)]
pub struct Capture {
    pub name: Ident,
    /// The hidden parameter that brings it.
    pub from: Ident,
    pub access: Access,
}

/// How a hidden parameter holds its variable.
#[derive(Clone, Copy, Debug)]
pub enum Access {
    /// It is the value.
    Owned,
    /// It is the value, which is a `&mut`.
    Reborrowed,
    /// It is a `&` to the value.
    Shared,
    /// It is a `&mut` to the value.
    Exclusive,
    /// It is the value, and the code gets a clone.
    Cloned,
}
