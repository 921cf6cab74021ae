//! A function for each token that has an action.

use super::classifier::arm_pattern;
use super::names::{self, local};
use super::{value, Expansion};
use crate::ids::TokenId;
use crate::resolve::Matcher;
use proc_macro2::TokenStream;
use quote::quote;

pub fn token_actions(cx: &Expansion) -> TokenStream {
    let mut functions = TokenStream::new();
    for token in cx.grammar.token_ids() {
        functions.extend(token_action(cx, token));
    }
    functions
}

fn token_action(cx: &Expansion, id: TokenId) -> Option<TokenStream> {
    let token = cx.grammar.token(id);
    let (binding, action) = token.action.as_ref()?;
    let (p, span, result, current) = (names::state(), local("__span"), local("__result"), local("__token"));
    let ty = token.ty.clone().unwrap_or_else(|| quote!(()));
    let value = value::action(cx, action, Some(&ty));
    let compute = match (&token.matcher, binding.iter().map(|binding| &binding.pattern)) {
        (Matcher::Rust(pattern), _) => {
            let pattern = arm_pattern(pattern);
            quote! {
                let __rt::Some(#current) = #p.source.current() else { return __rt::Err(__rt::Stop) };
                let #result = match #current { #pattern => #value, _ => return __rt::Err(__rt::Stop) };
                __rt::Source::bump(&mut #p.source);
            }
        }
        (_, pattern) => quote! {
            #(let #pattern = #p.text(::core::clone::Clone::clone(&#span));)*
            let #result = #value;
        },
    };
    let finish = if action.fallible { quote!(#p.check(#result, #span)) } else { quote!(__rt::Ok(#result)) };
    let parameter = quote!(#span: ::core::ops::Range<::core::primitive::usize>);
    let ty = cx.aliases.name(token.ty.as_ref());
    let function =
        cx.signature.function(&names::token_action(cx.kinds, id), &parameter, &ty, &quote!(#compute #finish));
    let lints = names::attributes(&token.passed.lints);
    Some(quote!(#[inline] #lints #function))
}
