//! The combinators that loop, and those at which a recovering parse can pick up again.

use super::expected::Failure;
use super::state::{Parsed, State, Stop};
use crate::source::{self, Context, Source};

/// How a round of a loop ends.
#[derive(PartialEq)]
pub enum Flow<A, T> {
    /// Go round again, with this state.
    Again(A),
    /// Leave with this value.
    Done(T),
}

/// A repetition, as recovery knows it.
#[derive(Clone, Copy)]
pub struct Catch {
    /// Its place in the grammar.
    pub node: u32,
    /// Its element has an `error` alternative, so it is the user's unit of recovery even inside another such rule.
    pub insists: bool,
    /// Its rounds can make that alternative's value for input that was passed over between two elements.
    pub stands_in: bool,
}

/// One run of a repetition, or of a rule with an `error` alternative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    /// The repetition's place in the grammar, or the rule's entry.
    pub node: u32,
    /// Whether it is a rule.
    pub is_rule: bool,
    /// The stamp at which it began.
    pub entered: usize,
}

/// Where a recovering parse goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Resume {
    /// With another round of the frame.
    Again,
    /// After the frame.
    Leave,
    /// Further out.
    Outside,
}

/// What `recover` adds to a parse. It is reached only through this trait, so a program that never recovers links none
/// of it.
pub trait Recovery<S> {
    /// Hears a guard's verdict.
    fn guard(&mut self, holds: bool);

    /// Whether the next token can continue the input at all.
    fn can_go_on(&mut self, source: &mut S) -> bool;

    /// Reports the failure if that has not happened yet, and reads on until the frame can continue or is over.
    fn resume(&mut self, source: &mut S, failure: Failure, frame: Frame) -> Resume;
}

impl<S: Source, E, M: AsMut<[usize]>> State<'_, S, E, M> {
    /// Runs rounds until one is done. Under recovery a round that fails is dropped. If that passes over some input, the
    /// next round is given its start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat<T: Default>(
        &mut self,
        catch: Catch,
        round: impl FnMut(&mut Self, Option<usize>) -> Parsed<Flow<(), T>>,
    ) -> Parsed<T> {
        self.separated(catch, |_| Ok(Flow::Again(())), round)
    }

    /// [`repeat`](Self::repeat) for rounds that start with their element, so that `first` says whether there is any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn separated<T: Default>(
        &mut self,
        catch: Catch,
        first: impl FnOnce(&mut Self) -> Parsed<Flow<(), T>>,
        mut round: impl FnMut(&mut Self, Option<usize>) -> Parsed<Flow<(), T>>,
    ) -> Parsed<T> {
        let entered = self.source.stamp();
        let (mut flow, mut skipped, mut leaving) = (first(self), None, false);
        loop {
            let done = match flow {
                Ok(Flow::Again(())) if leaving => return Ok(T::default()),
                Ok(Flow::Again(())) => None,
                Ok(Flow::Done(value)) if self.recovery.is_none() => return Ok(value),
                Err(Stop) if self.recovery.is_none() => return Err(Stop),
                Ok(Flow::Done(value)) => Some(Some(value)),
                Err(Stop) => Some(None),
            };
            if let Some(value) = done {
                let resume;
                (resume, skipped) = self.mend(catch, entered, value.is_some());
                match resume {
                    Resume::Outside => return Err(Stop),
                    Resume::Leave if skipped.is_none() => return Ok(value.unwrap_or_default()),
                    _ => leaving = resume == Resume::Leave,
                }
            }
            flow = round(self, skipped.take());
        }
    }

    /// Decides how a repetition that has failed, or is `done`, goes on under recovery.
    #[cold]
    #[inline(never)]
    fn mend(&mut self, catch: Catch, entered: usize, done: bool) -> (Resume, Option<usize>) {
        let untouched = (if done { Resume::Leave } else { Resume::Outside }, None);
        let Some(recovery) = self.recovery.as_mut().filter(|_| self.fallbacks == 0 || catch.insists) else {
            return untouched;
        };
        // A repetition ends at any token that is not its own. If that is nobody's, the repetition is still the place.
        if done && recovery.can_go_on(&mut self.source) {
            return untouched;
        }
        let start = source::start(&mut self.source, 0);
        let resume = self.resume(Frame { node: catch.node, is_rule: false, entered });
        (resume, Some(start).filter(|&start| catch.stands_in && done && self.source.end() > start))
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
        let frame = Frame { node: entry, is_rule: true, entered: self.source.stamp() };
        let start = self.recovery.is_some().then(|| source::start(&mut self.source, context));
        self.fallbacks += 1;
        let result = rule(self);
        self.fallbacks -= 1;
        match (result, start) {
            (Ok(value), _) => Ok(Ok(value)),
            (Err(Stop), Some(start)) if self.resume(frame) == Resume::Leave => Ok(Err(start)),
            (Err(Stop), _) => Err(Stop),
        }
    }

    #[cold]
    fn resume(&mut self, frame: Frame) -> Resume {
        let Some(recovery) = &mut self.recovery else { return Resume::Outside };
        self.marks.as_mut().fill(0);
        recovery.resume(&mut self.source, core::mem::replace(&mut self.failure, Failure::NONE), frame)
    }
}
