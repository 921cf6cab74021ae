//! Takes keywords out of a group's automaton.
//!
//! A literal that a pattern matches too never changes where a token ends, only what it is called. So the code scans
//! the pattern, many bytes at a step, and looks the text up afterwards. That costs no state and no branch per keyword.

use super::groups::Group;
use super::{number, Kinds};
use crate::ids::TokenId;
use crate::scanner::{Dfa, Scanner, Shape, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A group with more states than this, keywords aside, is left to the table.
const MAX_STATES: usize = 160;

/// A group's automaton, and the literals that it leaves to a lookup.
pub struct Reduced {
    pub dfa: Dfa,
    pub start: StateId,
    /// The states in which one of the words can end.
    pub word_ends: Vec<StateId>,
    /// Each text with the token that it scans as, unless that depends on what follows.
    words: Vec<(Vec<u8>, Option<TokenId>)>,
    fold: bool,
}

impl Reduced {
    pub fn new(scanner: &Scanner, group: &Group) -> Option<Self> {
        let tokens = &scanner.tokens;
        let literal = |token| match &tokens.get(token).shape {
            Shape::Literal { bytes, fold } => Some((token, bytes.as_slice(), *fold)),
            _ => None,
        };
        let mut words: Vec<_> = group.tokens.iter().filter_map(literal).collect();
        let foldings = || words.iter().filter(|word| word.1.iter().any(u8::is_ascii_alphabetic)).map(|word| word.2);
        let fold = foldings().any(|fold| fold);
        let uniform = foldings().all(|other| other == fold);

        let patterns = group.tokens.iter().filter(|&token| !tokens.is_literal(token));
        let (dfa, start) = scanner.automaton_of(patterns, MAX_STATES)?;
        words.retain(|&(token, text, _)| {
            uniform && !tokens.get(token).then && matches_whole(scanner, &dfa, start, text, fold)
        });

        let rest = group.tokens.difference(&words.iter().map(|word| word.0).collect());
        let (dfa, start) = scanner.automaton_of(rest.iter(), MAX_STATES)?;
        let word_ends = words.iter().map(|word| dfa.run(start, &tokens.classify(word.1))).collect();
        let words = words.iter().map(|&(_, text, _)| {
            let end = scanner.dfa.run(scanner.start(group.mode.context, group.mode.glued), &tokens.classify(text));
            let winner = scanner.dfa.states[end].matches.first().filter(|&&token| !tokens.is_conditional(token));
            (if fold { text.to_ascii_lowercase() } else { text.to_vec() }, winner.copied())
        });
        Some(Self { dfa, start, word_ends, words: words.collect(), fold })
    }

    /// Whether the lookup can answer `INVALID`, which leaves the word to the table.
    pub fn has_doubtful_words(&self) -> bool {
        self.words.iter().any(|(_, token)| token.is_none())
    }

    /// The item `__WORDS`, if there are any.
    pub fn lookup(&self, kinds: &Kinds) -> TokenStream {
        if self.words.is_empty() {
            return quote!();
        }
        let words = self.words.iter().map(|(text, token)| {
            let (text, token) = (Literal::byte_string(text), token.map(|token| kinds.of(token)));
            let token = token.map_or(quote!(__rt::INVALID), |token| quote!(#token));
            quote!((#text, #token))
        });
        // Sparse, so that a name seldom has to probe twice.
        let (slots, fold) = (number((self.words.len() * 4).next_power_of_two()), self.fold);
        quote!(static __WORDS: __rt::Words<#slots, #fold> = __rt::Words::new(&[#(#words),*]);)
    }
}

/// Whether the automaton matches `text`, and with `fold` does so alike in every letter case.
fn matches_whole(scanner: &Scanner, dfa: &Dfa, start: StateId, text: &[u8], fold: bool) -> bool {
    let cases = if fold { [text.to_ascii_lowercase(), text.to_ascii_uppercase()] } else { [text, text].map(Vec::from) };
    let [lower, upper] = cases.map(|text| scanner.tokens.classify(&text));
    let end = lower.iter().zip(&upper).try_fold(start, |state, (&lower, &upper)| {
        let next = &dfa.states[state].next;
        (next[lower] == next[upper]).then_some(next[lower])
    });
    end.is_some_and(|end| !dfa.states[end].matches.is_empty())
}
