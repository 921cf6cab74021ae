//! For each token, a recipe by which `sample` makes up its text.
//!
//! A pattern's recipe says how far each state of the scanner is from matching that token, so that a random walk can
//! always end. It costs one search backwards for each pattern, over the states that lead to it.

use crate::ids::TokenId;
use crate::resolve::Token;
use crate::scanner::{Scanner, Shape, StateId, DEAD};
use grammar_runtime_format::packed::Packer;
use std::collections::BTreeMap;

/// The scanner, read backwards.
pub struct Guide<'a> {
    scanner: &'a Scanner,
    /// For each state, those that lead to it.
    sources: Vec<Vec<StateId>>,
    /// For each token, the states in which it can win.
    winning: BTreeMap<TokenId, Vec<StateId>>,
}

impl<'a> Guide<'a> {
    pub fn new(scanner: &'a Scanner) -> Self {
        let mut sources = vec![Vec::new(); scanner.dfa.states.len()];
        let mut winning = BTreeMap::<_, Vec<_>>::new();
        for (id, state) in scanner.token_states() {
            for &next in &state.next {
                if next != DEAD && sources[next].last() != Some(&id) {
                    sources[next].push(id);
                }
            }
            state.candidates(&scanner.tokens).iter().for_each(|&token| winning.entry(token).or_default().push(id));
        }
        Self { scanner, sources, winning }
    }

    /// In the order in which the runtime's `sample::spell` reads it.
    pub fn recipe(&self, id: TokenId, token: &Token) -> Packer {
        let shape = &self.scanner.tokens.get(id).shape;
        let is_drawn = token.samples.is_empty() && !token.has_then();
        let (texts, fold) = match shape {
            Shape::Literal { bytes, fold } if is_drawn => (std::slice::from_ref(bytes), *fold),
            _ => (&token.samples[..], false),
        };
        let walks = is_drawn && matches!(shape, Shape::Pattern(_));
        let distances = if walks || token.contextual { self.distances(id) } else { BTreeMap::new() };
        let mut code = Packer::default();
        code.number(if token.contextual { self.context(&distances) } else { 0 });
        [fold, token.has_then(), !token.samples.is_empty()].into_iter().for_each(|flag| code.number(flag));
        code.number(texts.len());
        texts.iter().for_each(|text| code.bytes(text));
        for (&state, &distance) in distances.iter().filter(|_| walks) {
            code.number(state);
            code.number(distance);
        }
        code
    }

    /// For each state from which the token can win, the fewest units that takes.
    fn distances(&self, token: TokenId) -> BTreeMap<StateId, usize> {
        let mut distances = BTreeMap::new();
        let (mut layer, mut distance) = (self.winning.get(&token).cloned().unwrap_or_default(), 0);
        while !layer.is_empty() {
            layer.retain(|&state| !distances.contains_key(&state) && distances.insert(state, distance).is_none());
            layer = layer.iter().flat_map(|&state| &self.sources[state]).copied().collect();
            distance += 1;
        }
        distances
    }

    /// Of the contexts in which a token can win, the one where it has the most rivals.
    fn context(&self, distances: &BTreeMap<StateId, usize>) -> usize {
        let live = self.scanner.starts.iter().filter(|(_, state)| distances.contains_key(state));
        let contexts = live.map(|(mode, _)| mode.context.index());
        contexts.max_by_key(|&context| self.scanner.contexts[context].iter().count()).unwrap_or(0)
    }
}
