//! The tables from which the runtime words an error.

use super::names::number;
use super::Expansion;
use crate::plan::{Expected, Note};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An `__rt::Expectations`.
pub fn table(Expansion { grammar, plan, kinds, .. }: &Expansion) -> TokenStream {
    let Expected { names, positions, .. } = &plan.expected;
    let [mut notes, mut labels, mut reserved, mut brackets, mut tokens] = [(); 5].map(|()| TokenStream::new());
    for &note in &plan.expected.notes {
        let (Note::Could(set, _) | Note::Bars(set) | Note::Opens(set)) = note;
        let set = number(set.0);
        notes.extend(match note {
            Note::Could(_, context) => {
                let context = number(context.index());
                quote!(__rt::Note::Could(#set, #context),)
            }
            Note::Bars(_) => quote!(__rt::Note::Bars(#set),),
            Note::Opens(_) => quote!(__rt::Note::Opens(#set),),
        });
    }
    for &(name, set) in &plan.expected.labels {
        let (name, set) = (number(name), number(set.0));
        labels.extend(quote!((#name, #set),));
    }
    for &(keyword, pattern) in &plan.tokens.reserved {
        let (keyword, name) = (kinds.of(keyword), number(positions[pattern.index()]));
        reserved.extend(quote!((#keyword, #name),));
    }
    for &(opener, closer) in &plan.tokens.brackets {
        let (opener, closer) = (kinds.of(opener), kinds.of(closer));
        brackets.extend(quote!((#opener, #closer),));
    }
    for &position in &positions[..grammar.tokens.len()] {
        let position = number(position);
        tokens.extend(quote!(#position,));
    }
    let whole_words = plan.tokens.whole_words.iter().map(|&token| kinds.of(token));
    let (sets, is_tight) = (Literal::byte_string(&rows(&plan.expected)), grammar.has_tight_rule());
    quote! {
        __rt::Expectations {
            names: &[#(#names),*],
            sets: #sets,
            notes: &[#notes],
            tokens: &[#tokens],
            labels: &[#labels],
            reserved: &[#reserved],
            brackets: &[#brackets],
            whole_words: &[#(#whole_words),*],
            is_tight: #is_tight,
        }
    }
}

/// Each set as a bit for each name, in whole 64-bit words.
fn rows(expected: &Expected) -> Vec<u8> {
    let width = expected.names.len().div_ceil(64) * 8;
    let mut rows = vec![0; width * expected.sets.len()];
    for (row, tokens) in expected.sets.iter().enumerate() {
        for token in tokens.iter() {
            let position = expected.positions[token.index()];
            rows[row * width + position / 8] |= 1 << (position % 8);
        }
    }
    rows
}
