//! The automaton as data, in the layout of the runtime's `Table`.

use super::number;
use crate::scanner::{Scanner, State, DEAD};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// An expression of type `Table`.
pub fn table(scanner: &Scanner) -> TokenStream {
    let classes = &scanner.tokens.classes;
    let mut candidates = Candidates::default();
    let mut cells = Vec::new();
    for state in &scanner.dfa.states {
        cells.extend(&state.next);
        cells.push(candidates.add(scanner, state));
        cells.push(usize::from(state.in_pattern && state.matches.is_empty()));
    }
    // A byte string is one token, where an array would be thousands.
    let cell_size = if cells.iter().all(|&cell| cell < 256) { 1 } else { 2 };
    let mut bytes = Vec::with_capacity(cells.len() * cell_size);
    cells.iter().for_each(|cell: &usize| bytes.extend_from_slice(&cell.to_le_bytes()[..cell_size]));
    let cells = Literal::byte_string(&bytes);

    let narrow = Literal::byte_string(&classes.narrow().map(|(_, class)| class as u8).collect::<Vec<_>>());
    let wide = classes.wide();
    let wide_starts = wide.iter().map(|&(start, _)| Literal::u32_unsuffixed(start));
    let wide_classes = wide.iter().map(|&(_, class)| number(class));
    let starts = scanner.starts.iter().map(|&(_, state)| number(state));
    let candidates = candidates.all.iter().map(|fields| {
        let [kind, not_before, otherwise, opened] = fields.map(number);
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

/// The distinct candidates, numbered from 1.
#[derive(Default)]
struct Candidates {
    all: Vec<[usize; 4]>,
    numbers: HashMap<[usize; 4], usize>,
}

impl Candidates {
    /// The number of the state's first candidate, or 0 if it has none.
    fn add(&mut self, scanner: &Scanner, state: &State) -> usize {
        state.candidates(&scanner.tokens).iter().rev().fold(0, |otherwise, &token| {
            let opened = state.opened.filter(|_| scanner.tokens.get(token).then).unwrap_or(DEAD);
            let fields = [token.index(), scanner.not_before(token), otherwise, opened];
            *self.numbers.entry(fields).or_insert_with(|| {
                self.all.push(fields);
                self.all.len()
            })
        })
    }
}
