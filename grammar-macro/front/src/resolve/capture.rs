//! Lets the code in a template's argument see the variables of the place where it is written.
//!
//! That code runs inside the template's rule. So in `k:D parens<times(k + 1)>` the rule for this use of `parens` gets
//! a hidden parameter, the call passes `k` for it, and `k` is bound from it again just before `k + 1`. This is lambda
//! lifting. Hidden parameters are numbered in the order of their first use, so a template that passes its argument on
//! to itself comes to the same rule.

use super::code::{Access, Capture, Code};
use super::model::{Symbol, SymbolKind};
use super::scope::{Scope, Variable};
use crate::rust;
use crate::syntax::{Binding, Parameter};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::rc::Rc;

/// One variable on its way into a template.
pub struct Hidden {
    /// What the template's rule takes.
    pub parameter: Parameter,
    /// What the call gives.
    pub argument: Code,
}

/// Makes the code in `arguments` read the variables of `scope` from hidden parameters, and gives those. With `clones`
/// each is passed as a clone. Fails with a variable whose type is unknown.
pub fn lift(arguments: &mut [Symbol], scope: &Scope, clones: bool) -> Result<Vec<Hidden>, Variable> {
    let mut captured: Vec<Captured> = Vec::new();
    visit(arguments, scope, &mut |code, variables| {
        for &variable in variables {
            let at = position(&captured, variable).unwrap_or_else(|| {
                captured.push(Captured { variable, is_handed_over: false });
                captured.len() - 1
            });
            captured[at].is_handed_over |= is_just(code, &variable.name);
        }
    });
    let (mut hidden, mut accesses) = (Vec::new(), Vec::new());
    for (at, &Captured { variable, is_handed_over }) in captured.iter().enumerate() {
        let (name, ty) = (&variable.name, variable.ty.as_ref().ok_or_else(|| variable.clone())?);
        let (ty, value, access) = if rust::is_exclusive_reference(ty) {
            (ty.clone(), quote!(#name), Access::Reborrowed)
        } else if clones || is_handed_over || rust::is_reference(ty) || is_hidden(name) {
            (ty.clone(), quote!(#name), Access::Owned)
        } else if variable.is_mutable {
            (quote!(&mut (#ty)), quote!(&mut #name), Access::Exclusive)
        } else {
            (quote!(&(#ty)), quote!(&#name), Access::Shared)
        };
        let own = hidden_name(at);
        let binding = Binding { pattern: quote!(#own), names: vec![own], simple: true, has_namesake: false };
        let mut argument = Code { is_hidden_argument: true, ..scope.plain_code(value, name.span()) };
        if clones && !rust::is_reference(&ty) {
            argument.environment.captures.push(Capture {
                name: name.clone(),
                from: name.clone(),
                access: Access::Cloned,
            });
        }
        hidden.push(Hidden { parameter: Parameter { binding, ty }, argument });
        accesses.push(access);
    }
    visit(arguments, scope, &mut |code, variables| {
        let mut moved = Vec::new();
        for &variable in variables {
            if let Some(at) = position(&captured, variable) {
                moved.push((variable.name.clone(), at));
            }
        }
        redirect(code, &moved, &accesses);
    });
    Ok(hidden)
}

struct Captured<'a> {
    variable: &'a Variable,
    /// It is a rule's whole argument, and so is moved or copied in any case.
    is_handed_over: bool,
}

fn position(captured: &[Captured], variable: &Variable) -> Option<usize> {
    captured.iter().position(|other| std::ptr::eq(other.variable, variable))
}

/// Whether the code is this variable and nothing else.
fn is_just(code: &Code, variable: &Ident) -> bool {
    *variable == code.tokens.to_string() && rust::uses_variable(&code.tokens, variable)
}

const PREFIX: &str = "__captured";

fn hidden_name(position: usize) -> Ident {
    Ident::new(&format!("{PREFIX}{position}"), Span::mixed_site())
}

/// Whether a variable is a hidden parameter.
fn is_hidden(name: &Ident) -> bool {
    name.to_string().starts_with(PREFIX)
}

/// Makes the code read each of the variables from the hidden parameter at its position.
fn redirect(code: &mut Code, variables: &[(Ident, usize)], accesses: &[Access]) {
    let (mut words, earlier) = (rust::Words::default(), code.environment.captures.clone());
    for word in code.words.iter() {
        if !variables.iter().any(|(name, _)| rust::unraw(name) == *word) {
            words.insert(word.clone());
        }
    }
    code.variables.retain(|name| !name.starts_with(PREFIX));
    for (name, at) in variables {
        let (from, access) = (hidden_name(*at), accesses[*at]);
        words.insert(from.to_string());
        code.variables.push(from.to_string());
        if let Some(again) = earlier.iter().position(|capture| capture.from == *name) {
            code.environment.captures[again].from = from;
        } else if code.is_hidden_argument || is_hidden(name) || is_just(code, name) {
            code.variables.retain(|other| other.starts_with(PREFIX) || *other != rust::unraw(name));
            code.tokens = match access {
                // The borrow that a nested template asks for has been made already.
                Access::Shared | Access::Exclusive => quote!(#from),
                Access::Owned | Access::Reborrowed | Access::Cloned => renamed(&code.tokens, name, &from),
            };
        } else {
            code.environment.captures.push(Capture { name: name.clone(), from, access });
        }
    }
    (code.words, code.in_template_argument) = (Rc::new(words), true);
}

fn renamed(tokens: &TokenStream, old: &Ident, new: &Ident) -> TokenStream {
    rust::substitute(tokens, &mut |ident, before, _| {
        (ident == old && !rust::is_punct(before.last(), ':')).then(|| quote!(#new))
    })
}

type Visitor<'v, 's> = &'v mut dyn FnMut(&mut Code, &[&'s Variable]);

/// Visits each piece of code with the variables of `scope` that it uses.
fn visit<'s>(symbols: &mut [Symbol], scope: &'s Scope, visitor: Visitor<'_, 's>) {
    let mut walk = Walk { scope, inner: Vec::new(), visitor };
    symbols.iter_mut().for_each(|symbol| walk.symbol(symbol));
}

struct Walk<'v, 's> {
    scope: &'s Scope,
    /// The variables that the argument itself has bound so far.
    inner: Vec<Ident>,
    visitor: Visitor<'v, 's>,
}

impl Walk<'_, '_> {
    fn symbol(&mut self, symbol: &mut Symbol) {
        match &mut symbol.kind {
            SymbolKind::Call { arguments, .. } => arguments.iter_mut().for_each(|code| self.code(code)),
            SymbolKind::Group(alternatives) => {
                for alternative in alternatives {
                    let outer = self.inner.len();
                    for position in 0..=alternative.items.len() {
                        if let Some(guard) = alternative.guard.as_mut().filter(|guard| guard.position == position) {
                            self.code(&mut guard.condition);
                        }
                        let Some(item) = alternative.items.get_mut(position) else { break };
                        self.symbol(&mut item.symbol);
                        if let Some(binding) = &item.binding {
                            self.inner.extend_from_slice(&binding.names);
                        }
                    }
                    if let Some(action) = &mut alternative.action {
                        self.code(&mut action.code);
                    }
                    self.inner.truncate(outer);
                }
            }
            SymbolKind::Optional(item) => self.symbol(item),
            SymbolKind::Repeat(repeat) => {
                self.symbol(&mut repeat.item);
                if let Some(separator) = &mut repeat.separator {
                    self.symbol(separator);
                }
            }
            SymbolKind::Token(_) | SymbolKind::Span | SymbolKind::Text => {}
        }
    }

    fn code(&mut self, code: &mut Code) {
        let mut used: Vec<&Variable> = Vec::new();
        // In the order of the code's own list, which stays the same when the code is passed on.
        for name in &code.variables {
            for variable in self.scope.variables.iter().filter(|variable| rust::unraw(&variable.name) == *name) {
                // Code that was itself an argument sees nothing here but the hidden parameters.
                let is_visible = !code.in_template_argument || is_hidden(&variable.name);
                let is_shadowed = self.inner.iter().any(|inner| rust::same_variable(inner, &variable.name));
                let is_meant = !code.is_hidden_argument
                    || code.in_template_argument
                    || rust::uses_variable(&code.tokens, &variable.name);
                if is_visible && !is_shadowed && is_meant && !used.iter().any(|&other| std::ptr::eq(other, variable)) {
                    used.push(variable);
                }
            }
        }
        (self.visitor)(code, &used);
    }
}
