//! Patterns → automaton, and the overlaps between tokens.
//!
//! `pattern` parses each token into a small tree, `classes` groups the characters that no pattern tells apart, `nfa`
//! and `dfa` build the automaton, and `checks` and `lazy` look for problems in it. `dfa` has a worked example.
//!
//! An inner crate of `grammar-macro`. Nothing in it is stable.

#![doc(hidden)]
// An index costs less to compile than `enumerate` or `zip`, and every user builds this crate.
#![allow(clippy::needless_range_loop)]

mod checks;
mod classes;
mod dfa;
mod lazy;
mod nfa;
mod pattern;

#[cfg(test)]
mod tests;
mod tokens;

pub use dfa::{Dfa, State, StateId, DEAD};
pub use pattern::{check as check_pattern, PatternError};
pub use spec::{is_exclusive, Alphabet, ContextualRules, Indentation, Part, Problem, Shape, Spec, TokenSpec};
pub use tokens::Tokens;

use crate::ids::{ContextId, TokenId, TokenSet};
use dfa::{Builder, TooLarge};
use grammar_macro_base::{collections, digraph, ids, limits, spec};
use nfa::NodeId;

/// How many tokens may be found too large before the search for other problems is given up.
const MAX_ATTEMPTS: usize = 3;

/// Builds the scanner. `contexts` holds the contextual tokens that take part in each context; the first is empty.
///
/// A token with a problem is left out, so that the others can still be checked and spelled.
pub fn build(spec: &Spec, contexts: &[TokenSet]) -> (Option<Scanner>, Vec<Problem>) {
    let mut problems = Vec::new();
    let mut scanner = Scanner {
        tokens: Tokens::compile(spec, &mut problems),
        dfa: Dfa { states: Vec::new() },
        starts: Vec::new(),
        contexts: contexts.to_vec(),
        not_before: Vec::new(),
        token_state_count: 0,
        deciding_state_count: 0,
    };
    for _ in 0..MAX_ATTEMPTS {
        let Err(token) = scanner.determinize() else {
            checks::check(&scanner, &mut problems);
            return (Some(scanner), problems);
        };
        problems.push(Problem::TooLarge { token, limit: limits::SCANNER_STATES });
        // A literal is to blame only for being one of too many.
        if scanner.tokens.is_literal(token) {
            break;
        }
        scanner.tokens.withdraw(token);
    }
    (None, problems)
}

/// One automaton for all of a grammar's tokens, with a start for each mode.
pub struct Scanner {
    pub tokens: Tokens,
    pub dfa: Dfa,
    /// By context, then by `glued`, then by `at_origin`.
    pub starts: Vec<(Mode, StateId)>,
    pub contexts: Vec<TokenSet>,
    not_before: Vec<StateId>,
    /// The states from this one on belong to `not before`.
    token_state_count: usize,
    /// The states from this one on serve no decision.
    deciding_state_count: usize,
}

/// All that decides which tokens take part in a scan.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mode {
    pub context: ContextId,
    /// Nothing is skipped.
    pub glued: bool,
    /// At the start of the input.
    pub at_origin: bool,
}

impl Scanner {
    /// A short, readable text that scans as `token`. A `then` token has none, as only its opener is known.
    pub fn spelling(&self, token: TokenId) -> Option<Vec<u8>> {
        let spec = self.tokens.spec.tokens.get(token.index()).filter(|spec| !spec.then)?;
        match &spec.shape {
            Shape::Virtual => None,
            Shape::Literal { bytes, .. } => Some(bytes.clone()),
            Shape::Pattern(_) => {
                let states = &self.dfa.states[..self.token_state_count];
                let wins = states.iter().position(|state| state.matches.first() == Some(&token));
                let state = wins.or_else(|| states.iter().position(|state| state.matches.contains(&token)))?;
                Some(self.tokens.classes.spell(&self.dfa.path(state).1))
            }
        }
    }

    /// The reserved words: each literal that is not contextual, such as `"if"`, with each pattern that matches it too.
    pub fn reserved(&self) -> Vec<(TokenId, TokenId)> {
        let mut pairs = Vec::new();
        for literal in self.tokens.ids() {
            let TokenSpec { shape: Shape::Literal { bytes, .. }, contextual: false, .. } = self.tokens.get(literal)
            else {
                continue;
            };
            let state =
                &self.dfa.states[self.dfa.run(self.start(ContextId::PLAIN, false), &self.tokens.classify(bytes))];
            for &pattern in &state.matches {
                if !self.tokens.is_literal(pattern) && !self.tokens.get(pattern).skip {
                    pairs.push((literal, pattern));
                }
            }
        }
        pairs
    }

    /// The start for a scan anywhere but at the start of the input.
    pub fn start(&self, context: ContextId, glued: bool) -> StateId {
        self.starts.get(context.index() * 4 + usize::from(glued) * 2).map_or(DEAD, |&(_, state)| state)
    }

    /// The start of the automaton that matches what must not follow `token`. It is [`DEAD`] if anything may.
    pub fn not_before(&self, token: TokenId) -> StateId {
        self.not_before[token.index()]
    }

    /// An automaton for some tokens alone, and its start. Gives `None` if it would pass `limit` states.
    pub fn automaton_of(&self, tokens: impl Iterator<Item = TokenId>, limit: usize) -> Option<(Dfa, StateId)> {
        let mut entries = Vec::new();
        for token in tokens {
            entries.extend_from_slice(self.tokens.entry(token).shape.as_slice());
        }
        let mut builder = Builder::new(&self.tokens, limit);
        let start = builder.start(&entries).ok()?;
        Some((builder.finish(), start))
    }

    /// Whether a scan can read on without bound past its longest match, and then come back to that.
    pub fn can_back_up_far(&self) -> bool {
        let is_unsure = |state: StateId| self.dfa.states[state].matches.iter().all(|&t| self.tokens.is_conditional(t));
        let mut matching = Vec::new();
        for state in 0..self.token_state_count {
            if !self.dfa.states[state].matches.is_empty() {
                matching.push(state);
            }
        }
        self.dfa.loops_from(&matching).iter().any(|&(state, _)| is_unsure(state))
    }

    /// Whether some token matches only at the start of the input.
    pub fn has_anchors(&self) -> bool {
        self.tokens.ids().any(|token| self.tokens.entry(token).anchored)
    }

    pub fn takes_part(&self, token: TokenId, mode: Mode) -> bool {
        let (spec, entry) = (self.tokens.get(token), self.tokens.entry(token));
        let context = &self.contexts[mode.context.index()];
        let is_ordinary = !spec.contextual && !self.tokens.confined.contains(token);
        entry.shape.is_some()
            && (spec.skip || context.contains(token) || is_ordinary && !is_exclusive(context))
            && !(spec.skip && mode.glued && self.tokens.spec.tight)
            && (!entry.anchored || mode.at_origin)
    }

    /// Where the patterns begin that take part in a mode.
    fn entries(&self, mode: Mode) -> Vec<NodeId> {
        let mut entries = Vec::new();
        for token in self.tokens.ids() {
            if self.takes_part(token, mode) {
                entries.extend_from_slice(self.tokens.entry(token).shape.as_slice());
            }
        }
        entries
    }

    pub fn token_states(&self) -> impl Iterator<Item = (StateId, &State)> {
        self.dfa.states[..self.token_state_count].iter().enumerate()
    }

    /// Fails with the token that is most to blame for the automaton's size.
    fn determinize(&mut self) -> Result<(), TokenId> {
        let mut builder = Builder::new(&self.tokens, limits::SCANNER_STATES);
        let mut starts = self
            .add_starts(&mut builder, usize::from(self.tokens.is_plain_unused()))
            .map_err(|TooLarge| builder.culprit())?;
        self.deciding_state_count = builder.state_count();
        if self.tokens.is_plain_unused() {
            starts = self.add_starts(&mut builder, 0).map_err(|TooLarge| builder.culprit())?;
        }
        let token_state_count = builder.state_count();
        let mut not_before = Vec::new();
        for token in self.tokens.ids() {
            let Ok(start) = builder.start(&self.tokens.entry(token).not_before) else { return Err(builder.culprit()) };
            not_before.push(start);
        }
        self.dfa = builder.finish();
        (self.starts, self.not_before, self.token_state_count) = (starts, not_before, token_state_count);
        Ok(())
    }

    /// For the contexts from `first` on.
    fn add_starts(&self, builder: &mut Builder, first: usize) -> Result<Vec<(Mode, StateId)>, TooLarge> {
        let anchors = self.has_anchors();
        let mut starts: Vec<(Mode, StateId)> = Vec::new();
        for index in first * 4..self.contexts.len() * 4 {
            let mode = Mode { context: ContextId::new(index / 4), glued: index & 2 != 0, at_origin: index & 1 != 0 };
            let state = if mode.at_origin && !anchors {
                starts[starts.len() - 1].1
            } else if mode.glued && !self.tokens.spec.tight {
                starts[starts.len() - 2].1
            } else {
                builder.start(&self.entries(mode))?
            };
            starts.push((mode, state));
        }
        Ok(starts)
    }
}
