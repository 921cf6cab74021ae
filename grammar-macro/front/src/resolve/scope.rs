//! What the Rust code at one place in a rule can see.

use super::code::{Code, Environment};
use super::model::{Action, Symbol};
use super::types;
use crate::collections::map;
use crate::rust;
use crate::syntax::{self, Binding, Parameter};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Scope {
    /// The names of the grammar's parameters that nothing hides here.
    environment: Vec<GrammarParameter>,
    /// The variables that nothing hides here, in the order of their binding.
    pub variables: Vec<Variable>,
    pub placeholders: Rc<[Placeholder]>,
    /// The rule is a template that binds a name, say `f`, which the code of an argument uses for a function or a
    /// constant. Its variables then get the macro's own hygiene, so that this code does not see them.
    pub hides_variables: bool,
}

#[derive(Clone)]
struct GrammarParameter {
    name: Ident,
    position: usize,
    /// A variable from another `macro_rules!` has the same name.
    has_namesake: bool,
}

/// A binding, or a parameter of the rule.
#[derive(Clone)]
pub struct Variable {
    pub name: Ident,
    /// Missing if the grammar does not tell it, or if no template could ask for it.
    pub ty: Option<TokenStream>,
    pub is_mutable: bool,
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
        let mut scope = Self::default();
        for position in 0..parameters.len() {
            for name in &parameters[position].binding.names {
                scope.environment.push(GrammarParameter { name: name.clone(), position, has_namesake: false });
            }
        }
        scope
    }

    /// Adds the variables of a binding whose value has the type `ty`. Gives the binding as the expansion must write it.
    pub fn bind(&mut self, binding: &Binding, ty: Option<&TokenStream>) -> Binding {
        let mut binding = binding.clone();
        for name in &binding.names {
            self.environment.retain(|parameter| !rust::same_variable(&parameter.name, name));
        }
        if self.hides_variables {
            binding.pattern = rust::hide_variables(&binding.pattern, &map(&binding.names, &mut rust::unraw));
            binding.names.iter_mut().for_each(|name| name.set_span(Span::mixed_site().located_at(name.span())));
        }
        for name in &binding.names {
            let is_alike = |other: &Ident| rust::unraw(other) == rust::unraw(name);
            self.environment.iter_mut().for_each(|parameter| parameter.has_namesake |= is_alike(&parameter.name));
            self.variables.retain(|variable| !rust::same_variable(&variable.name, name));
            binding.has_namesake |= self.variables.iter().any(|variable| is_alike(&variable.name));
            let trees = |tokens: &TokenStream| rust::flatten(tokens.clone());
            let ty = ty.and_then(|ty| types::of_variable(name, &trees(&binding.pattern), &trees(ty)));
            let is_mutable = rust::is_mutable(&binding.pattern, name);
            self.variables.push(Variable { name: name.clone(), ty, is_mutable });
        }
        binding
    }

    /// Adds the variables of a token's Rust pattern.
    pub fn bind_all(&mut self, names: Vec<Ident>) {
        self.bind(&Binding { pattern: TokenStream::new(), names, simple: false, has_namesake: false }, None);
    }

    pub fn action(&self, action: &syntax::Action) -> Action {
        Action { code: self.code(&action.block.stream(), action.block.span()), fallible: action.fallible }
    }

    pub fn code(&self, tokens: &TokenStream, span: Span) -> Code {
        // In code a placeholder in lower case is far more likely a variable than a type.
        let tokens = self.fill(tokens, |name| name.starts_with(char::is_uppercase));
        if !self.hides_variables {
            return self.plain_code(tokens, span);
        }
        let names = map(&self.variables, &mut |variable| rust::unraw(&variable.name));
        self.plain_code(rust::hide_variables(&tokens, &names), span)
    }

    /// Code that has no placeholders.
    pub fn plain_code(&self, tokens: TokenStream, span: Span) -> Code {
        let (words, mut environment) = (rust::words(&tokens), Environment::default());
        for GrammarParameter { name, position, has_namesake } in &self.environment {
            if words.contains(&rust::unraw(name)) && (!has_namesake || rust::uses_variable(&tokens, name)) {
                environment.parameters.push(*position);
            }
        }
        environment.parameters.dedup();
        let mut variables = Vec::new();
        for variable in &self.variables {
            let name = rust::unraw(&variable.name);
            if words.contains(&name) {
                variables.push(name);
            }
        }
        let is_parameter = |name: &str| self.environment.iter().any(|parameter| rust::unraw(&parameter.name) == name);
        environment.free =
            rust::free_operands(&tokens, &|name| variables.iter().any(|v| v == name) || is_parameter(name));
        Code {
            tokens,
            span,
            words: Rc::new(words),
            environment,
            variables,
            in_template_argument: false,
            is_hidden_argument: false,
        }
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
    fn fill(&self, code: &TokenStream, wanted: fn(&str) -> bool) -> TokenStream {
        if self.placeholders.is_empty() {
            return code.clone();
        }
        rust::substitute(code, &mut |ident, before, after| {
            let placeholder = self.placeholders.iter().find(|p| *ident == p.name && wanted(&p.name))?;
            let ty = placeholder.ty.as_ref().filter(|_| rust::can_be_type(before, after))?;
            let starts_path = rust::is_punct(after.first(), ':') && !rust::is_lone_colon(after, 0);
            Some(if starts_path { quote!(<#ty>) } else { ty.clone() })
        })
    }
}
