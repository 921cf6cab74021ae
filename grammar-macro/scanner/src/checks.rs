//! Ties, tokens that never win, and `not before` that would make scanning quadratic. One pass over the states each.

use super::dfa::{State, StateId, DEAD};
use super::nfa::Closure;
use super::{Problem, Scanner};
use crate::collections::Interner;
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::limits;

pub fn check(scanner: &Scanner, problems: &mut Vec<Problem>) {
    let mut met = Interner::default();
    let mut winners = TokenSet::default();
    for (id, state) in scanner.token_states() {
        let contenders = contenders(scanner, state);
        // A token is reported only with the first that it ties with, so n equal tokens give n - 1 messages.
        for index in 0..contenders.len() {
            let second = contenders[index];
            winners.insert(second);
            let Some(&first) = contenders[..index].iter().find(|&&first| ties(scanner, first, second)) else {
                continue;
            };
            if id < scanner.deciding_state_count && met.insert(&[first.index(), second.index()]) {
                let (context, witness) = witness(scanner, id);
                problems.push(Problem::Tie { first, second, witness, context });
            }
        }
    }
    for token in scanner.tokens.ids() {
        if !winners.contains(token) {
            problems.extend(never_wins(scanner, token));
        }
    }
    for token in winners.iter() {
        problems.extend(super::lazy::dead_branch(&scanner.tokens, token));
    }
    for token in scanner.tokens.ids() {
        if rereads(scanner, token) {
            problems.push(Problem::UnboundedNotBefore { token });
        }
    }
}

/// The matches that no match of a higher rank is sure to beat.
fn contenders<'a>(scanner: &Scanner, state: &'a State) -> &'a [TokenId] {
    let tokens = &scanner.tokens;
    let Some(&last) = state.candidates(tokens).last() else { return &[] };
    &state.matches[..state.matches.partition_point(|&token| tokens.rank(token) >= tokens.rank(last))]
}

fn ties(scanner: &Scanner, first: TokenId, second: TokenId) -> bool {
    let tokens = &scanner.tokens;
    let is_blank = |token| tokens.get(token).skip && !tokens.get(token).then;
    let is_settled = is_blank(first) && is_blank(second) || tokens.beats_skips(first) && tokens.get(second).skip;
    tokens.rank(first) == tokens.rank(second) && !is_settled
}

fn witness(scanner: &Scanner, state: StateId) -> (ContextId, Vec<u8>) {
    let (start, path) = scanner.dfa.path(state);
    let is_used = |context| context != ContextId::PLAIN || !scanner.tokens.is_plain_unused();
    let mode = scanner.starts.iter().find(|&&(mode, state)| state == start && is_used(mode.context));
    (mode.map_or(ContextId::PLAIN, |(mode, _)| mode.context), scanner.tokens.classes.spell(&path))
}

fn never_wins(scanner: &Scanner, token: TokenId) -> Option<Problem> {
    let &(_, start) = scanner.starts.iter().find(|&&(mode, _)| scanner.takes_part(token, mode))?;
    // A `then` token may cut it off before it matches, so its example comes from an automaton of its own.
    let (alone, _) = scanner.automaton_of([token].into_iter(), limits::SCANNER_STATES)?;
    let (_, path) = alone.path(alone.states.iter().position(|state| !state.matches.is_empty())?);
    let (mut state, mut winner) = (start, None);
    for &class in &path {
        state = scanner.dfa.states[state].next[class];
        winner = scanner.dfa.states[state].candidates(&scanner.tokens).last().or(winner);
    }
    let winner = *winner?;
    Some(Problem::NeverWins { token, winner, witness: scanner.tokens.classes.spell(&path) })
}

/// Whether the token can end on a unit that its `not before` reads in a loop. With `r"a" not before r"a*b"`, the rest
/// of `aaaa…` would be read again after each `a`.
fn rereads(scanner: &Scanner, token: TokenId) -> bool {
    let start = scanner.not_before(token);
    if start == DEAD || scanner.tokens.get(token).not_before.is_none() {
        return false;
    }
    let mut looping = vec![false; scanner.tokens.classes.count()];
    for (_, class) in scanner.dfa.loops(start) {
        looping[class] = true;
    }
    let nfa = &scanner.tokens.nfa;
    let mut closure = Closure::new(nfa);
    scanner.tokens.reads(token).iter().any(|&(classes, next)| {
        classes.iter().any(|&class| looping[class]) && closure.of(&[next]).iter().any(|&node| nfa.accepts(node))
    })
}
