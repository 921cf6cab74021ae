//! The machine's part in `recover`: it follows the generated functions, and takes over from them at an error.

use super::{At, Machine};
use crate::descent::{Catch, Failure, Frame, Recovery, Resume};
use crate::error::ParseError;
use crate::source::{self, Context, Source, END};
use alloc::vec::Vec;

pub struct Follower<S: Source> {
    machine: Machine<'static, S>,
    /// Where the machine stands in the source, while the generated functions are further on.
    behind: Option<S::Checkpoint>,
    /// Where the machine stands, while the generated functions finish what was complete before the error.
    ahead: Option<S::Checkpoint>,
    /// The stamp at which a round was last begun again. Doing so twice would be no progress.
    retried: usize,
    /// The machine has reached the end, or cannot go on.
    is_done: bool,
    /// How many rules with an `error` alternative are under way. The innermost of them outranks a repetition in it.
    fallbacks: usize,
}

impl<S: Source> Follower<S> {
    pub fn new(machine: Machine<'static, S>, source: &S) -> Self {
        Self { machine, behind: Some(source.place()), ahead: None, retried: 0, is_done: false, fallbacks: 0 }
    }

    /// Reports how the start rule ended, and the errors in the rest of the input.
    pub fn finish(mut self, source: &mut S, failure: Failure) -> Vec<ParseError> {
        self.take_over(source, failure);
        while !self.is_done && self.machine.advance(source) {}
        self.machine.errors
    }

    /// Reads what the generated functions have read since they were last in charge, with the verdicts of their guards.
    fn catch_up(&mut self, source: &mut S) {
        let (Some(behind), machine) = (self.behind, &mut self.machine) else { return };
        let stamp = source.stamp();
        source.retrace(behind);
        while source.stamp() < stamp && machine.advance(source) {}
        self.behind = Some(source.place());
    }

    /// If the machine is in charge already, only brings the source to where it stands.
    fn take_over(&mut self, source: &mut S, failure: Failure) {
        if self.behind.is_none() {
            self.ahead.take().into_iter().for_each(|place| source.go_to(place));
            return;
        }
        self.is_done |= failure.is_too_deep();
        self.catch_up(source);
        let (Some(place), machine) = (self.behind.take(), &mut self.machine) else { return };
        // The machine meets a fault of syntax for itself, and then has its expected set.
        if failure.context().is_none() {
            machine.report(source, failure, &[]);
            source.go_to(place);
        }
    }
}

impl<S: Source> Recovery<S> for Follower<S> {
    fn guard(&mut self, holds: bool) {
        self.machine.choices.verdicts.push(holds);
    }

    fn mend(
        &mut self,
        source: &mut S,
        failure: Option<&mut Failure>,
        catch: Catch,
        frame: Frame,
    ) -> (Resume, Option<usize>) {
        let is_done = failure.is_none();
        // A repetition is done at any token that is not its own. If that is nobody's, this is still the place to go on.
        if self.fallbacks > 0 && !catch.insists || is_done && self.ahead.is_none() && self.can_go_on(source) {
            return (if is_done { Resume::Leave } else { Resume::Outside }, None);
        }
        let (place, start) = (source.place(), source::start(source, 0));
        let resume = self.resume(source, failure, frame);
        // The repair lies beyond a repetition that is whole, so it need not cost the values around it.
        if is_done && resume == Resume::Outside && !self.is_done {
            self.ahead = Some(source.place());
            source.go_to(place);
            return (Resume::Leave, None);
        }
        (resume, Some(start).filter(|&start| is_done && source.end() > start))
    }

    fn open(&mut self, source: &mut S, context: Context) -> usize {
        self.fallbacks += 1;
        source::start(source, context)
    }

    fn close(&mut self, source: &mut S, failure: Option<&mut Failure>, frame: Frame) -> bool {
        self.fallbacks -= 1;
        failure.is_some() && self.resume(source, failure, frame) == Resume::Leave
    }

    fn excuses(&mut self, source: &mut S) -> bool {
        self.fallbacks == 0 && source.peek(0) == END
    }
}

impl<S: Source> Follower<S> {
    /// Whether the next token can continue the input at all.
    fn can_go_on(&mut self, source: &mut S) -> bool {
        let place = source.place();
        self.catch_up(source);
        let pushed = self.machine.stack.len();
        let can_go_on = self.machine.probe(source, self.machine.at).is_some();
        self.machine.stack.truncate(pushed);
        source.go_to(place);
        can_go_on
    }

    /// Reports the failure if that has not happened yet, and reads on until the frame can continue or is over.
    fn resume(&mut self, source: &mut S, failure: Option<&mut Failure>, frame: Frame) -> Resume {
        self.take_over(source, failure.map_or(Failure::NONE, |failure| core::mem::replace(failure, Failure::NONE)));
        self.machine.awaited = Some(frame);
        while !self.is_done {
            self.machine.watch = Some(frame);
            let after = self.machine.probe(source, self.machine.at);
            self.machine.watch = None;
            match (after, self.machine.sighting.take()) {
                (Some(_), Some((resume, at, place))) if resume == Resume::Leave || source.stamp() != self.retried => {
                    source.go_to(place);
                    self.machine.hand_back(at, source.stamp());
                    self.retried = if resume == Resume::Again { source.stamp() } else { self.retried };
                    self.behind = Some(place);
                    return resume;
                }
                (Some(after), _) if !self.machine.is_within(after, frame) => break,
                _ => self.is_done = !self.machine.advance(source),
            }
        }
        // With nothing left to read, the generated functions cannot get out of step, and may keep what they have.
        match !self.is_done && source.peek(0) == END {
            true => Resume::Leave,
            false => Resume::Outside,
        }
    }
}

impl<S: Source> Machine<'_, S> {
    fn hand_back(&mut self, at: At, stamp: usize) {
        self.at = At { stamp, verdicts: 0, ..at };
        self.choices.verdicts.clear();
        self.choices.has_guessed = false;
        self.awaited = None;
        self.history.clear();
    }

    fn is_within(&self, at: At, frame: Frame) -> bool {
        self.stack.open(at.top).take_while(|open| open.frame.entered >= frame.entered).any(|open| open.is(frame))
    }
}
