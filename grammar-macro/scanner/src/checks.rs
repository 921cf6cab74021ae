//! Ties, tokens that never win, and `not before` that would make scanning quadratic. One pass over the states each.

use super::dfa::{State, StateId, DEAD};
use super::nfa::Closure;
use super::{Problem, Scanner};
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::limits;
use std::collections::BTreeSet;

pub fn check(scanner: &Scanner, problems: &mut Vec<Problem>) {
    let mut met = BTreeSet::new();
    let mut winners = TokenSet::default();
    for (id, state) in scanner.token_states() {
        let contenders = contenders(scanner, state);
        contenders.iter().for_each(|&token| winners.insert(token));
        // Each against the first of its rank that it ties with, so that many equal tokens give few messages.
        for (index, &second) in contenders.iter().enumerate() {
            let Some(&first) = contenders[..index].iter().find(|&&first| ties(scanner, first, second)) else {
                continue;
            };
            if met.insert((first, second)) {
                let (context, witness) = witness(scanner, id);
                problems.push(Problem::Tie { first, second, witness, context });
            }
        }
    }
    let losers = scanner.tokens.ids().filter(|&token| !winners.contains(token));
    problems.extend(losers.filter_map(|token| never_wins(scanner, token)));
    problems.extend(winners.iter().filter_map(|token| super::lazy::dead_branch(&scanner.tokens, token)));
    let unbounded = scanner.tokens.ids().filter(|&token| rereads(scanner, token));
    problems.extend(unbounded.map(|token| Problem::UnboundedNotBefore { token }));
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
    tokens.rank(first) == tokens.rank(second) && !(is_blank(first) && is_blank(second))
}

fn witness(scanner: &Scanner, state: StateId) -> (ContextId, Vec<u8>) {
    let (start, path) = scanner.dfa.path(state);
    let mode = scanner.starts.iter().find(|&&(_, state)| state == start);
    (mode.map_or(ContextId::PLAIN, |(mode, _)| mode.context), scanner.tokens.classes.spell(&path))
}

fn never_wins(scanner: &Scanner, token: TokenId) -> Option<Problem> {
    let &(_, start) = scanner.starts.iter().find(|&&(mode, _)| scanner.takes_part(token, mode))?;
    // A `then` token may cut it off before it matches, so its example comes from an automaton of its own.
    let (alone, _) = scanner.automaton_of([token].into_iter(), limits::SCANNER_STATES)?;
    let (_, path) = alone.path(alone.states.iter().position(|state| !state.matches.is_empty())?);
    let states = path.iter().scan(start, |state, &class| {
        *state = scanner.dfa.states[*state].next[class];
        Some(&scanner.dfa.states[*state])
    });
    let winner = *states.filter_map(|state| state.candidates(&scanner.tokens).last()).last()?;
    Some(Problem::NeverWins { token, winner, witness: scanner.tokens.classes.spell(&path) })
}

/// Whether the token can end on a unit that its `not before` reads in a loop, which would then start over at each.
fn rereads(scanner: &Scanner, token: TokenId) -> bool {
    let start = scanner.not_before(token);
    if start == DEAD || scanner.tokens.get(token).not_before.is_none() {
        return false;
    }
    let looping: BTreeSet<_> = scanner.dfa.loops(start).into_iter().map(|(_, class)| class).collect();
    let nfa = &scanner.tokens.nfa;
    let mut closure = Closure::new(nfa);
    scanner.tokens.steps(token).any(|(classes, next)| {
        classes.iter().any(|class| looping.contains(class)) && closure.of(&[next]).iter().any(|&node| nfa.accepts(node))
    })
}
