//! Items that spare the callers of a refused grammar further errors. They take the place of a header or a `pub` rule
//! that could not be read, or of a whole grammar that is huge.
//!
//! The poison is an expression that fails to compile, so rustc cannot tell the type `[(); poison]`. It then accepts any
//! path through that type and any call of a value of it, so no signature has to be guessed.

use super::names;
use crate::resolve::{Grammar, Header};
use proc_macro2::TokenStream;
use quote::quote;

pub fn header(header: &Header, poison: &TokenStream) -> TokenStream {
    let Header { visibility, name, .. } = header;
    quote!(#[allow(dead_code)] #visibility type #name = [(); #poison];)
}

pub fn rules(grammar: &Grammar, header: &Header, poison: &TokenStream) -> TokenStream {
    let name = &header.name;
    names::each(&grammar.missing, &mut |rule| {
        let rule = names::public(rule);
        quote!(#[allow(non_upper_case_globals, missing_docs)] impl #name { pub const #rule: [(); #poison] = #poison; })
    })
}
