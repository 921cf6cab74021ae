//! For each token, a recipe by which `sample` makes up its text.
//!
//! A pattern's recipe says how far each state of the scanner is from matching that token, so that a random walk can
//! always end. It costs one search backwards for each pattern, over the states that lead to it.

use crate::ids::TokenId;
use crate::resolve::Token;
use crate::scanner::{Scanner, Shape, StateId, DEAD};
use grammar_runtime_format::packed::Packer;

/// The scanner, read backwards.
pub struct Guide<'a> {
    scanner: &'a Scanner,
    /// For each state, those that lead to it.
    sources: Vec<Vec<StateId>>,
    /// For each token, the states in which it can win.
    winning: Vec<Vec<StateId>>,
    /// For each state, the last token whose search has come to it.
    reached_by: Vec<Option<TokenId>>,
}

impl<'a> Guide<'a> {
    pub fn new(scanner: &'a Scanner, tokens: usize) -> Self {
        let mut sources = vec![Vec::new(); scanner.dfa.states.len()];
        let mut winning = vec![Vec::new(); tokens];
        for (id, state) in scanner.token_states() {
            for &next in &state.next {
                if next != DEAD && sources[next].last() != Some(&id) {
                    sources[next].push(id);
                }
            }
            for token in state.candidates(&scanner.tokens).iter() {
                winning[token.index()].push(id);
            }
        }
        Self { scanner, reached_by: vec![None; sources.len()], sources, winning }
    }

    /// In the order in which the runtime's `sample::spell` reads it.
    pub fn recipe(&mut self, id: TokenId, token: &Token) -> Packer {
        let shape = &self.scanner.tokens.get(id).shape;
        let is_drawn = token.samples.is_empty() && !token.has_then();
        let (texts, fold) = match shape {
            Shape::Literal { bytes, fold } if is_drawn => (std::slice::from_ref(bytes), *fold),
            _ => (&token.samples[..], false),
        };
        let walks = is_drawn && matches!(shape, Shape::Pattern(_));
        let needs_context = token.contextual || token.confined;
        let distances = if walks || needs_context { self.distances(id) } else { Vec::new() };
        let mut code = Packer::default();
        code.number(if needs_context { self.context(id) } else { 0 });
        code.number(fold);
        code.number(token.has_then());
        code.number(!token.samples.is_empty());
        code.number(texts.len());
        for text in texts {
            code.bytes(text);
        }
        for &(state, distance) in if walks { &distances[..] } else { &[] } {
            code.number(state);
            code.number(distance);
        }
        code
    }

    /// For each state from which the token can win, the fewest units that takes.
    fn distances(&mut self, token: TokenId) -> Vec<(StateId, usize)> {
        let mut found = Vec::new();
        let (mut states, mut distance, mut done) = (&self.winning[token.index()], 0, 0);
        loop {
            for &state in states {
                if self.reached_by[state].replace(token) != Some(token) {
                    found.push((state, distance));
                }
            }
            let Some(&(state, own)) = found.get(done) else { return found };
            (states, distance, done) = (&self.sources[state], own + 1, done + 1);
        }
    }

    /// Of the contexts in which the token last searched for can win, the last with the most contextual tokens.
    fn context(&self, token: TokenId) -> usize {
        let (mut best, mut most) = (0, 0);
        for (mode, state) in self.scanner.starts.iter() {
            if self.reached_by[*state] == Some(token) {
                let size = self.scanner.contexts[mode.context.index()].iter().count();
                if size >= most {
                    (best, most) = (mode.context.index(), size);
                }
            }
        }
        best
    }
}
