//! What keeps the callers of a refused grammar quiet. It takes the place of a header or a `pub` rule that could not
//! be read, or of a whole grammar that is huge.
//!
//! An array with the poison expression as its length is a type in error. rustc accepts any path through such a type
//! and any call of a value of it, so no signature has to be guessed.

use crate::resolve::{Grammar, Header};
use proc_macro2::TokenStream;
use quote::quote;

pub fn header(header: &Header, poison: &TokenStream) -> TokenStream {
    let Header { visibility, name, .. } = header;
    quote!(#[allow(dead_code)] #visibility type #name = [(); #poison];)
}

pub fn rules(grammar: &Grammar, header: &Header, poison: &TokenStream) -> TokenStream {
    let name = &header.name;
    let stand_in = |rule| quote!(#[allow(non_upper_case_globals, missing_docs)] impl #name { pub const #rule: [(); #poison] = #poison; });
    grammar.missing.iter().map(super::names::public).map(stand_in).collect()
}
