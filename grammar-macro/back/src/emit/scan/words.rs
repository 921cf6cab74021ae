//! Takes keywords out of a group's automaton.
//!
//! A literal that a pattern matches too never changes where a token ends, only what it is called. So the code scans
//! the pattern, many bytes at a step, and looks the text up afterwards. That costs no state and no branch per keyword.

use super::groups::Group;
use super::{number, Kinds};
use crate::collections::map;
use crate::ids::{TokenId, TokenSet};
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
        let (mut words, mut rest) = (Vec::new(), group.tokens.clone());
        // Whether some literal with letters ignores their case, and whether some does not.
        let (mut fold, mut exact, mut literals) = (false, false, TokenSet::default());
        for token in group.tokens.iter() {
            let Shape::Literal { bytes, fold: folds } = &tokens.get(token).shape else { continue };
            if bytes.iter().any(u8::is_ascii_alphabetic) {
                (fold, exact) = (fold || *folds, exact || !folds);
            }
            literals.insert(token);
            words.push((token, bytes));
        }
        let (dfa, start) = scanner.automaton_of(rest.difference(&literals).iter(), MAX_STATES)?;
        words.retain(|&(token, text)| {
            !(fold && exact || tokens.get(token).then) && matches_whole(scanner, &dfa, start, text, fold)
        });
        for &(token, _) in &words {
            rest = rest.difference(&TokenSet::of(token));
        }
        let (dfa, start) = scanner.automaton_of(rest.iter(), MAX_STATES)?;
        let word_ends = map(&words, &mut |word| dfa.run(start, &tokens.classify(word.1)));
        let words = map(&words, &mut |&(_, text)| {
            let end = scanner.dfa.run(scanner.start(group.mode.context, group.mode.glued), &tokens.classify(text));
            let winner = scanner.dfa.states[end].matches.first().filter(|&&token| !tokens.is_conditional(token));
            (if fold { text.to_ascii_lowercase() } else { text.to_vec() }, winner.copied())
        });
        Some(Self { dfa, start, word_ends, words, fold })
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
        let words = map(&self.words, &mut |(text, token)| {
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
    let classify = |in_case: Vec<u8>| scanner.tokens.classify(if fold { &in_case } else { text });
    let (lower, upper) = (classify(text.to_ascii_lowercase()), classify(text.to_ascii_uppercase()));
    let end = (0..lower.len()).try_fold(start, |state, at| {
        let next = &dfa.states[state].next;
        (next[lower[at]] == next[upper[at]]).then_some(next[lower[at]])
    });
    end.is_some_and(|end| !dfa.states[end].matches.is_empty())
}
