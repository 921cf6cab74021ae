//! The `pub` rules of a `grammar!` as parsers.
//!
//! A rule reads the whole input from an offset on, so its spans and errors need no shifting.

use super::deferred::Deferred;
use super::{Input, IntoParser, Parser, Tokens, Value};
use crate::all_parses::AllParses;
use crate::all_parses::{parser::Searches, Goal, Request, Results};
use crate::core::descent::{Expectations, Notes, State};
use crate::core::error::FromStart;
use crate::core::parser::rule::{Grammar, Reads, Rule, Scans};
use crate::core::source::{Classify, Position, Rewind, Slice, Source, Text, TextSource};
use core::fmt::Debug;

/// A kind of input that the grammar `G` reads.
pub trait ReadBy<'a, G>: Input {
    type Source: Source;

    fn open(input: &'a Self::Slice, at: usize) -> Self::Source;
}

impl<'a, I: Text + Input<Slice = I> + ?Sized, G: Scans<'a, I>> ReadBy<'a, G> for I {
    type Source = G::Source;

    fn open(input: &'a I, at: usize) -> G::Source {
        TextSource::starting_at(input, at)
    }
}

impl<'a, K: Debug + 'a, G: Classify<K>> ReadBy<'a, G> for Tokens<K> {
    type Source = Slice<'a, K, G>;

    fn open(input: &'a [K], at: usize) -> Self::Source {
        let mut source = Slice::new(input);
        source.rewind(Position::at(at));
        source
    }
}

/// An LL(1) rule has the one match that [`parse_prefix`](crate::Parser::parse_prefix) gives.
impl<'a, I, T: Value<'a>, R> IntoParser<'a, I> for crate::core::parser::Parser<'a, I, T, R>
where
    I: ReadBy<'a, <R as Rule>::Grammar> + ?Sized + 'a,
    R: Rule + Reads<I::Source, T> + Clone + 'a,
{
    type Value = T;

    fn into_parser(self) -> Parser<'a, I, T> {
        Parser::new(move |session, at| {
            let ((env, arguments), limits) = (self.rule.clone().into_parts(), session.run.limits_left());
            let mut state = State::new(I::open(session.input, at), env, Notes::new(limits, true), limits);
            let results = R::run(&mut state, arguments).map_or(Results::none(), |value| {
                // What the rule could have gone on with is expected here too.
                state.fail(Expectations::NOTHING, 0);
                Results::one(state.source.end(), Deferred::ready(value))
            });
            let (source, notes) = (&mut state.source, state.notes.noted());
            session.run.record_rule_error(state.failure.diagnose(
                source,
                &mut FromStart,
                R::Grammar::EXPECTATIONS,
                notes,
                limits,
                false,
            ))?;
            Ok(results)
        })
    }
}

/// A rule of an `#[all_parses]` grammar has the matches that [`parse_prefixes`](AllParses::parse_prefixes) gives.
impl<'a, I, T: Value<'a>, R> IntoParser<'a, I> for AllParses<'a, I, T, R>
where
    I: ReadBy<'a, <R as Rule>::Grammar> + ?Sized + 'a,
    R: Rule + Searches<I::Source, T> + Clone + 'a,
{
    type Value = T;

    fn into_parser(self) -> Parser<'a, I, T> {
        Parser::new(move |session, at| {
            let ((env, arguments), limits) = (self.rule.clone().into_parts(), session.run.limits_left());
            let request = Request { source: I::open(session.input, at), env, limits, goal: Goal::Part };
            let mut answer = R::search(request, arguments);
            answer.error.map_or(Ok(()), |error| session.run.record_rule_error(error))?;
            answer.parses.sort_by_key(|&(end, _)| end);
            Ok(Results::of(answer.parses).map(Deferred::ready))
        })
    }
}
