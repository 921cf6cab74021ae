//! The machine's part in `recover`: it follows the generated functions, and takes over from them at an error.

use super::{At, Machine};
use crate::descent::{Failure, Frame, Recovery, Resume};
use crate::error::ParseError;
use crate::source::Source;
use alloc::vec::Vec;

pub struct Follower<S: Source> {
    machine: Machine<'static, S>,
    /// Where the machine stands in the source, while the generated functions are further on.
    behind: Option<S::Checkpoint>,
    /// The stamp at which a round was last begun again. Doing so twice would be no progress.
    retried: usize,
    /// The machine has reached the end, or cannot go on.
    is_done: bool,
}

impl<S: Source> Follower<S> {
    pub fn new(machine: Machine<'static, S>, source: &S) -> Self {
        Self { machine, behind: Some(source.place()), retried: 0, is_done: false }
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
        source.go_to(behind);
        while source.stamp() < stamp && machine.advance(source) {}
        self.behind = Some(source.place());
    }

    /// Does nothing if the machine is in charge already.
    fn take_over(&mut self, source: &mut S, failure: Failure) {
        if self.behind.is_none() {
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

    fn can_go_on(&mut self, source: &mut S) -> bool {
        let place = source.place();
        self.catch_up(source);
        let pushed = self.machine.stack.len();
        let can_go_on = self.machine.probe(source, self.machine.at).is_some();
        self.machine.stack.truncate(pushed);
        source.go_to(place);
        can_go_on
    }

    fn resume(&mut self, source: &mut S, failure: Failure, frame: Frame) -> Resume {
        self.take_over(source, failure);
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
        Resume::Outside
    }
}

impl<S: Source> Machine<'_, S> {
    fn hand_back(&mut self, at: At, stamp: usize) {
        self.at = At { stamp, verdicts: 0, ..at };
        self.choices.verdicts.clear();
        self.choices.has_guessed = false;
        self.history.clear();
    }

    fn is_within(&self, at: At, frame: Frame) -> bool {
        self.stack.frames(at.top).take_while(|open| open.entered >= frame.entered).any(|open| open == frame)
    }
}
