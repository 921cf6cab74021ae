//! Runs a rule with the machine behind it.

use super::rule::{Grammar, Reads};
use crate::descent::{Failure, Notes, State};
use crate::error::ParseError;
use crate::limits::Limits;
use crate::machine::{Follower, Machine};
use crate::source::Source;
use alloc::vec::Vec;

pub(super) fn recover<S: Source, T, R: Reads<S, T>>(
    rule: R,
    mut source: S,
    limits: Limits,
) -> (Option<T>, Vec<ParseError>) {
    let machine = Machine::new(R::Grammar::PROGRAM, R::Grammar::EXPECTATIONS, R::INDEX, &mut source, limits);
    let mut follower = Follower::new(machine, &source, R::guard);
    let (env, arguments) = rule.into_parts();
    let mut state = State::new(source, env, Notes::UNSET, limits);
    state.recovery = Some(&mut follower);
    let value = R::run(&mut state, arguments).ok();
    let State { mut source, mut env, failure, .. } = state;
    let failure = if value.is_some() { Failure::NONE } else { failure };
    (value, follower.finish(&mut source, &mut env, failure))
}
