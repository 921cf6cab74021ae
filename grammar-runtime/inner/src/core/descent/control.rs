//! The combinators that loop, and those at which a recovering parse can pick up again.

use super::failure::Stop;
use super::recovery::{Construct, Frame, RecoveryPoint, Resume};
use super::state::{Parsed, State};
use crate::core::source::{Context, Source};
use core::ops::ControlFlow::{self, Break, Continue};

/// How a round of a loop ends.
#[derive(PartialEq)]
pub enum Flow<A, T> {
    /// Go round again, with this state.
    Again(A),
    /// Leave with this value.
    Done(T),
}

/// What recovery keeps between the rounds of a repetition.
struct Run {
    catch: RecoveryPoint,
    entered: usize,
    /// The start of input that was passed over, for which the next round makes a stand-in.
    skipped: Option<usize>,
    /// How to go on after that round.
    after_stand_in: Option<Resume>,
    /// It must have an element, and has none so far.
    needs_round: bool,
}

/// Begins a repetition with its first round.
#[inline]
pub fn at_once<P, T>(_: &mut P) -> Parsed<Flow<(), T>> {
    Ok(Flow::Again(()))
}

impl<S: Source, E, M> State<'_, S, E, M> {
    /// Runs rounds until one is done. Under recovery a round that fails is dropped. If that passes over some input, the
    /// next round is given its start, and only makes a stand-in. With `needs_round`, as for `x+`, it fails if all rounds
    /// are dropped.
    ///
    /// `first` says whether there is any round, for rounds that start with their element. Otherwise it is [`at_once`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat<T: Default>(
        &mut self,
        catch: RecoveryPoint,
        needs_round: bool,
        first: impl FnOnce(&mut Self) -> Parsed<Flow<(), T>>,
        mut round: impl FnMut(&mut Self, Option<usize>) -> Parsed<Flow<(), T>>,
    ) -> Parsed<T> {
        let mut run = Run { catch, entered: self.source.stamp(), skipped: None, after_stand_in: None, needs_round };
        // The first step stays outside, so that each way through a round compiles to a plain jump.
        let flow = first(self);
        if let Break(result) = self.after_round(flow, &mut run) {
            return result;
        }
        loop {
            let flow = round(self, run.skipped.take());
            run.needs_round &= flow.is_err();
            if let Break(result) = self.after_round(flow, &mut run) {
                return result;
            }
        }
    }

    /// Passes on the result of reading the token that closes a list. Under recovery the end of input may stand for it,
    /// so that a text that is cut off keeps what it has.
    #[inline]
    pub fn closed<T>(&mut self, token: Parsed<T>) -> Parsed<()> {
        match token.is_ok() || self.recovery.as_mut().is_some_and(|recovery| recovery.excuses(&mut self.source)) {
            true => Ok(()),
            false => Err(Stop),
        }
    }

    /// Comes before `@text`. Under recovery it fails if the text since `start` has a mistake in it, since an action may
    /// rely on the form of that text.
    #[inline]
    pub fn intact(&self, start: usize) -> Parsed<()> {
        match &self.recovery {
            Some(recovery) if !recovery.is_intact(start) => Err(Stop),
            _ => Ok(()),
        }
    }

    /// Passes on the verdict of one of a choice's guards. Recovery has to know it, to take the same branch.
    #[inline]
    pub fn verdict(&mut self, choice: u32, holds: bool) -> bool {
        if let Some(recovery) = &mut self.recovery {
            recovery.hear(self.source.stamp(), choice, holds);
        }
        holds
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_round<T: Default>(&mut self, flow: Parsed<Flow<(), T>>, run: &mut Run) -> ControlFlow<Parsed<T>> {
        let value = match flow {
            Ok(Flow::Again(())) => return Continue(()),
            Ok(Flow::Done(value)) => Some(value),
            Err(Stop) => None,
        };
        if self.recovery.is_none() {
            return Break(value.ok_or(Stop));
        }
        let resume;
        (resume, run.skipped) = match run.after_stand_in.take() {
            Some(resume) if value.is_some() => (resume, None),
            _ => self.mend(value.is_none(), run.catch, Construct::Repetition, run.entered),
        };
        match resume {
            Resume::Outside => return Break(Err(Stop)),
            _ if run.catch.fills_gaps && run.skipped.is_some() => run.after_stand_in = Some(resume),
            Resume::Leave if run.needs_round => return Break(Err(Stop)),
            Resume::Leave => return Break(Ok(value.unwrap_or_default())),
            Resume::Again => {}
        }
        Continue(())
    }

    #[cold]
    #[inline(never)]
    pub(super) fn mend(
        &mut self,
        has_failed: bool,
        catch: RecoveryPoint,
        of: Construct,
        entered: usize,
    ) -> (Resume, Option<usize>) {
        let Some(recovery) = &mut self.recovery else { return (Resume::Outside, None) };
        recovery.mend(
            &mut self.source,
            &mut self.env,
            has_failed.then_some(&mut self.failure),
            catch,
            Frame { node: catch.node, of, entered },
        )
    }

    /// Runs rounds until one is done, handing a state from each to the next. Operators and left recursion are this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fold<A, T>(&mut self, seed: A, mut round: impl FnMut(&mut Self, A) -> Parsed<Flow<A, T>>) -> Parsed<T> {
        let mut state = seed;
        loop {
            match round(self, state)? {
                Flow::Again(next) => state = next,
                Flow::Done(value) => return Ok(value),
            }
        }
    }

    /// Runs a rule that has an `error` alternative. If it fails under recovery, gives where it started instead.
    #[inline]
    pub fn or_error<T>(
        &mut self,
        entry: u32,
        context: Context,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Result<T, usize>> {
        let frame = Frame { node: entry, of: Construct::Rule, entered: self.source.stamp() };
        let start = self.recovery.as_mut().map_or(0, |recovery| recovery.open(&mut self.source, context));
        let result = rule(self);
        let failure = result.is_err().then_some(&mut self.failure);
        match self
            .recovery
            .as_mut()
            .is_some_and(|recovery| recovery.close(&mut self.source, &mut self.env, failure, frame, start))
        {
            true => Ok(Err(start)),
            false => result.map(Ok),
        }
    }
}
