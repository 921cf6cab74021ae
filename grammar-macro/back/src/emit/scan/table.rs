//! The automaton as data, in the layout of the runtime's `Table`.

use super::number;
use crate::collections::{map, Interner};
use crate::scanner::{Scanner, State, DEAD};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An expression of type `Table`.
pub fn table(scanner: &Scanner) -> TokenStream {
    let classes = &scanner.tokens.classes;
    let mut candidates = Interner::default();
    let mut cells = Vec::new();
    for state in &scanner.dfa.states {
        cells.extend_from_slice(&state.next);
        cells.push(add_candidates(&mut candidates, scanner, state));
        cells.push(usize::from(state.in_pattern && state.matches.is_empty()));
    }
    // A byte string is one token, where an array would be thousands.
    let cell_size = if cells.iter().all(|&cell| cell < 256) { 1 } else { 2 };
    let mut bytes = Vec::with_capacity(cells.len() * cell_size);
    cells.iter().for_each(|cell: &usize| bytes.extend_from_slice(&cell.to_le_bytes()[..cell_size]));
    let cells = Literal::byte_string(&bytes);

    let narrow = Literal::byte_string(&classes.narrow().map(|(_, class)| class as u8).collect::<Vec<_>>());
    let wide = classes.wide();
    let wide_starts = map(&wide, &mut |&(start, _)| Literal::u32_unsuffixed(start));
    let wide_classes = map(&wide, &mut |&(_, class)| number(class));
    let starts = map(&scanner.starts, &mut |&(_, state)| number(state));
    let candidates = (0..candidates.count()).map(|index| {
        let [kind, not_before, otherwise, opened] = [0, 1, 2, 3].map(|field| number(candidates.key(index)[field]));
        quote!(__rt::Candidate { kind: #kind, not_before: #not_before, otherwise: #otherwise, opened: #opened })
    });
    let (class_count, cell_size) = (number(classes.count()), number(cell_size));
    quote! {
        __rt::Table {
            narrow: #narrow,
            wide_starts: &[#(#wide_starts),*],
            wide_classes: &[#(#wide_classes),*],
            class_count: #class_count,
            cell_size: #cell_size,
            cells: #cells,
            starts: &[#(#starts),*],
            candidates: &[#(#candidates),*],
        }
    }
}

/// Adds the tokens that a state may give, each linked to the next best. Gives the number of the best, from 1, or else 0.
fn add_candidates(candidates: &mut Interner, scanner: &Scanner, state: &State) -> usize {
    state.candidates(&scanner.tokens).iter().rev().fold(0, |otherwise, &token| {
        let opened = state.opened.filter(|_| scanner.tokens.get(token).then).unwrap_or(DEAD);
        1 + candidates.intern(&[token.index(), scanner.not_before(token), otherwise, opened])
    })
}
