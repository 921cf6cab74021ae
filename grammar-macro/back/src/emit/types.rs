//! The types of values, written so that a mistake in one gives one error in the user's terms.

use super::signature::Signature;
use crate::resolve::{spelling, Grammar};
use crate::rust;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

/// An alias for the type of each rule and token.
///
/// A type stands in several signatures. If it lacks a lifetime, as `Expr` for `Expr<'input>`, rustc would complain of
/// each. Of an alias it complains once, and suggests `'input`.
pub struct Aliases {
    pub definitions: TokenStream,
    /// Each type as text, and its first alias. So types that are written alike stay alike.
    names: Vec<(String, TokenStream)>,
}

impl Aliases {
    pub fn of(grammar: &Grammar, signature: &Signature) -> Self {
        let mut aliases = Self { definitions: TokenStream::new(), names: Vec::new() };
        let tokens = grammar.tokens.iter().filter(|token| token.action.is_some()).flat_map(|token| &token.ty);
        for (index, ty) in tokens.chain(grammar.rules.iter().flat_map(|rule| &rule.ty)).enumerate() {
            let Some((declared, used)) = signature.alias_generics(ty) else { continue };
            let (name, text) = (format_ident!("__Value{index}"), ty.to_string());
            aliases.definitions.extend(quote!(type #name #declared = #ty;));
            if !aliases.names.iter().any(|(known, _)| *known == text) {
                aliases.names.push((text, quote!(#name #used)));
            }
        }
        aliases
    }

    /// The type of a rule or a token, for a signature.
    pub fn name(&self, ty: Option<&TokenStream>) -> TokenStream {
        let Some(ty) = ty else { return quote!(()) };
        let text = ty.to_string();
        self.names.iter().find(|(known, _)| *known == text).map_or(ty, |(_, alias)| alias).clone()
    }
}

/// The value of an alternative without an action, which is a tuple unless it has one part. If its `own` type may not be
/// the `wanted` one, it goes through a check whose message says to add an action.
pub fn compared(parts: &[(TokenStream, Span)], own: &TokenStream, wanted: &TokenStream, span: Span) -> TokenStream {
    let (whole, values) = (Ident::new("__value", span), parts.iter().map(|(value, _)| value));
    let value = match parts {
        [(only, _)] => only.clone(),
        _ => quote_spanned!(span=> (#(#values,)*)),
    };
    // Function pointers coerce in ways that no trait can list.
    let is_function = |ty: &TokenStream| rust::words(ty).contains("fn");
    if spelling(own) == spelling(wanted) || is_function(own) || is_function(wanted) {
        return value;
    }
    match (parts, elements(own), elements(wanted)) {
        ([] | [_], _, _) => {
            quote_spanned!(span=> { let #whole = #value; __rt::compare::<#wanted, _>(&#whole).give(#whole) })
        }
        (_, Some(own), Some(wanted)) if own.len() == parts.len() && wanted.len() == parts.len() => {
            let parts = (0..parts.len()).map(|at| compared(&parts[at..=at], &own[at], &wanted[at], parts[at].1));
            quote_spanned!(span=> (#(#parts,)*))
        }
        (_, _, None) if parts.len() <= 12 => quote_spanned!(span=> __rt::compare::<#wanted, _>(&()).give_tuple(#value)),
        _ => value,
    }
}

fn elements(ty: &TokenStream) -> Option<Vec<TokenStream>> {
    match &rust::flatten(ty.clone())[..] {
        [TokenTree::Group(tuple)] if tuple.delimiter() == Delimiter::Parenthesis => {
            Some(rust::split_types(&rust::flatten(tuple.stream())).into_iter().map(rust::stream).collect())
        }
        _ => None,
    }
}
