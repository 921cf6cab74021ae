//! What the Rust code at one place in a rule can see.

use super::model::{Action, Code, Symbol};
use crate::rust;
use crate::syntax::{self, Binding, Parameter};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Scope {
    /// The names of the grammar's parameters that nothing hides here, each with its parameter's position.
    environment: Vec<(String, usize)>,
    variables: Vec<String>,
    pub placeholders: Rc<[Placeholder]>,
}

/// The `X` of `list<X>`, in one use of the template.
pub struct Placeholder {
    pub name: String,
    pub argument: Symbol,
    /// Unknown if the argument has an action.
    pub ty: Option<TokenStream>,
}

impl Scope {
    pub fn of(parameters: &[Parameter]) -> Self {
        let names = parameters.iter().enumerate().flat_map(|(position, parameter)| {
            parameter.binding.names.iter().map(move |name| (rust::unraw(name), position))
        });
        Self { environment: names.collect(), ..Self::default() }
    }

    pub fn bind(&mut self, binding: Option<&Binding>) {
        for name in binding.iter().flat_map(|binding| &binding.names) {
            self.environment.retain(|(visible, _)| *visible != rust::unraw(name));
            self.variables.push(rust::unraw(name));
        }
    }

    pub fn action(&self, action: &syntax::Action) -> Action {
        Action { code: self.code(&action.block.stream(), action.block.span()), fallible: action.fallible }
    }

    pub fn code(&self, tokens: &TokenStream, span: Span) -> Code {
        // In code a placeholder in lower case is far more likely a variable than a type.
        let tokens = self.fill(tokens, |name| name.starts_with(char::is_uppercase));
        let words = rust::words(&tokens);
        let mentioned = self.environment.iter().filter(|(name, _)| words.contains(name));
        let mut environment: Vec<_> = mentioned.map(|&(_, position)| position).collect();
        environment.dedup();
        let variables = self.variables.iter().filter(|&name| words.contains(name)).cloned().collect();
        Code { tokens, span, words: Rc::new(words), environment, variables }
    }

    pub fn parameter(&self, parameter: &Parameter) -> Parameter {
        Parameter { binding: parameter.binding.clone(), ty: self.fill(&parameter.ty, |_| true) }
    }

    /// `None` for `()`. A value can only borrow from the input, so that is what an elided lifetime means.
    pub fn value_type(&self, ty: &TokenStream) -> Option<TokenStream> {
        let ty = rust::name_elided(&self.fill(ty, |_| true), &mut || "input".to_owned());
        (ty.to_string() != "()").then_some(ty)
    }

    /// Replaces placeholders by the types of their arguments.
    fn fill(&self, code: &TokenStream, wanted: impl Fn(&str) -> bool) -> TokenStream {
        if self.placeholders.is_empty() {
            return code.clone();
        }
        rust::substitute(code, &mut |ident, before, after| {
            let placeholder = self.placeholders.iter().find(|p| *ident == p.name && wanted(&p.name))?;
            let is_member = matches!(before, [.., TokenTree::Punct(last)] if ".'".contains(last.as_char()))
                || rust::is_punct(before.last(), ':') && !rust::is_lone_colon(before, before.len() - 1);
            let ty = placeholder.ty.as_ref().filter(|_| !is_member)?;
            let starts_path = rust::is_punct(after.first(), ':') && !rust::is_lone_colon(after, 0);
            Some(if starts_path { quote!(<#ty>) } else { ty.clone() })
        })
    }
}
