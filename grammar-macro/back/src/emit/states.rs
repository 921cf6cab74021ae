//! The states of an ascent → an enum, and a `match` on it.

use super::names::{self, local};
use super::Expansion;
use crate::lower::{Block, Exit, Slot, State};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The enum for a loop with this body, if it is an ascent. It is generic, since only rustc knows the type of a group.
pub fn declaration(cx: &Expansion, body: &Block) -> Option<TokenStream> {
    let Exit::States(_, states) = &body.exit else { return None };
    let (name, variants) = (local("__Ascent"), Vec::from_iter((0..states.len()).map(variant_name)));
    let derive =
        cx.grammar.all_parses.as_ref().map(|_| quote!(#[derive(::core::clone::Clone, ::core::cmp::PartialEq)]));
    let same = local("__same");
    Some(
        quote!(#derive enum #name<#(#variants),*> { #(#variants(#variants)),* } let #same = ::core::convert::identity;),
    )
}

/// A state with its value. All pass through one function, so rustc knows at once that they are of one type.
pub fn state(state: usize, value: &TokenStream) -> TokenStream {
    let (same, variant) = (local("__same"), variant(state));
    quote!(#same(#variant(#value)))
}

fn variant(state: usize) -> TokenStream {
    let (name, variant) = (local("__Ascent"), variant_name(state));
    quote!(#name::#variant)
}

fn variant_name(state: usize) -> Ident {
    local(&format!("S{state}"))
}

/// Goes on as the state in `from` does. `body` writes that.
pub fn dispatch(
    cx: &Expansion,
    from: Slot,
    states: &[State],
    body: &mut dyn FnMut(&State) -> TokenStream,
) -> TokenStream {
    // rustc has to see a group's value made before it sees it used. So groups come last, and inner ones before outer.
    let (mut arms, mut groups) = (TokenStream::new(), Vec::new());
    for (index, state) in states.iter().enumerate() {
        let (variant, value, body) = (variant(index), names::slot(state.value), body(state));
        match state.rule.map(|rule| cx.value_type(rule)) {
            Some(ty) => arms.extend(quote!(#variant(#value) => { let #value: #ty = #value; #body })),
            None if index == 0 => arms.extend(quote!(#variant(#value) => { #body })),
            None => groups.push(quote!(#variant(#value) => { #body })),
        }
    }
    groups.reverse();
    let from = names::slot(from);
    quote!(match #from { #arms #(#groups)* })
}
