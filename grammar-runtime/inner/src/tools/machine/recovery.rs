//! The machine's part in `recover`: it follows the generated functions, and takes over from them at an error.
//!
//! Nothing that the functions do changes the machine's own course, so it finds the errors that it finds for `tree`.

use super::{At, Input, Machine, Sighting};
use crate::core::descent::{Failure, Frame, Recovery, RecoveryPoint, Resume};
use crate::core::error::{Cause, ParseError};
use crate::core::source::{self, Context, Source, END};
use alloc::vec::Vec;

/// How often the token at one place is tried. Any number of repetitions may end there, but only guards change the answer.
const MOST_PROBES: usize = 8;

/// See [`Guarded`](crate::core::descent::Guarded).
type Guard<S, E> = fn(u32, &S, &mut E) -> Option<bool>;

pub struct Follower<S: Source, E> {
    machine: Machine<S>,
    guard: Guard<S, E>,
    /// Where the machine stands in the source.
    place: S::Checkpoint,
    lead: Lead,
    /// The stamp at which a round was last begun again. Doing so twice would be no progress.
    retried: usize,
    /// The stamp at which the next token was last tried, and how often.
    probes: (usize, usize),
    /// How many rules with an `error` alternative are under way. The innermost of them outranks a repetition in it.
    fallbacks: usize,
    /// An alternative that starts before this offset has had some of its input repaired.
    repaired_until: usize,
    /// The same for each repair that no `error` alternative has stood in for, in order.
    holes: Vec<usize>,
}

/// Who is in charge of the source.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lead {
    /// The generated functions. The machine is somewhere behind them.
    Functions,
    /// The machine, which can read its next token. The functions finish what was complete before the error.
    Machine,
    /// The same, with only the end of input left. The functions cannot get out of step, and may keep what they have.
    AtEnd,
    /// The machine has accepted the input, or cannot go on.
    Over,
}

impl<S: Source, E> Follower<S, E> {
    pub fn new(machine: Machine<S>, source: &S, guard: Guard<S, E>) -> Self {
        let (place, lead) = (source.place(), Lead::Functions);
        Self {
            machine,
            guard,
            place,
            lead,
            retried: 0,
            probes: (0, 0),
            fallbacks: 0,
            repaired_until: 0,
            holes: Vec::new(),
        }
    }

    /// Reports how the start rule ended, and the errors in the rest of the input.
    pub fn finish(mut self, source: &mut S, env: &mut E, failure: Failure) -> Vec<ParseError> {
        let mut guards = with_parameters(self.guard, env);
        let source = &mut Input::new(source, &mut guards);
        self.take_over(source, failure);
        while self.lead != Lead::Over && self.machine.advance(source) {}
        self.machine.errors
    }

    /// Reads what the generated functions have read since they were last in charge, with the verdicts of their guards.
    fn catch_up(&mut self, source: &mut Input<S>) {
        let (stamp, machine) = (source.stamp(), &mut self.machine);
        source.retrace(self.place);
        while source.stamp() < stamp && machine.advance(source) {}
        machine.verdicts.forget_before(machine.history.front().map_or(0, |moment| moment.at.read));
        self.place = source.place();
    }

    /// If the machine is in charge already, only brings the source to where it stands.
    fn take_over(&mut self, source: &mut Input<S>, failure: Failure) {
        if self.lead == Lead::Functions {
            self.lead = if failure.is_too_deep() { Lead::Over } else { Lead::Machine };
            self.catch_up(source);
            self.report(source, failure);
        }
        source.go_to(self.place);
    }

    /// Reports a failure that the machine will not meet for itself.
    fn report(&mut self, source: &mut S, failure: Failure) {
        if failure.context().is_some() {
            return;
        }
        let Machine { locator, expectations, limits, .. } = &mut self.machine;
        let (span, cause) = failure.diagnose(source, locator, expectations, &[], *limits, false);
        // An action that is given less than was written may fail for that reason alone.
        if !matches!(cause, Cause::Action(_)) || span.start >= self.repaired_until {
            self.machine.list(source, span, cause);
        }
    }

    /// Whether the next token can continue the input at all.
    fn can_go_on(&mut self, source: &mut Input<S>) -> bool {
        let (place, stamp) = (source.place(), source.stamp());
        self.probes = (stamp, if self.probes.0 == stamp { self.probes.1 + 1 } else { 1 });
        if self.probes.1 > MOST_PROBES {
            return true;
        }
        self.catch_up(source);
        let (pushed, machine) = (self.machine.stack.len(), &mut self.machine);
        // On a valid input each guard runs once, as it does under `parse`.
        let can_go_on = match machine.errors.is_empty() {
            true => machine.probe(&mut Input::without_guards(source), machine.at).is_some(),
            false => machine.probe(source, machine.at).is_some(),
        };
        machine.stack.truncate(pushed);
        source.go_to(place);
        can_go_on
    }

    /// How the functions go on, if the machine has left the frame already. This leaves the source alone, since any
    /// number of frames may ask at one place.
    fn after_leaving(&self, frame: Frame) -> Option<Resume> {
        let Machine { at, stack, .. } = &self.machine;
        let has_left = || frame.entered < at.stamp && !stack.holds(at.top, frame);
        match self.lead {
            Lead::Functions => None,
            Lead::Machine => has_left().then_some(Resume::Outside),
            Lead::AtEnd => has_left().then_some(Resume::Leave),
            Lead::Over => Some(Resume::Outside),
        }
    }

    /// Reports the failure if that has not happened yet, and reads on until the frame can continue or is over.
    fn resume(&mut self, source: &mut Input<S>, failure: Option<&mut Failure>, frame: Frame) -> Resume {
        let failure = failure.map_or(Failure::NONE, |failure| core::mem::replace(failure, Failure::NONE));
        if let Some(resume) = self.after_leaving(frame) {
            return resume;
        }
        self.take_over(source, failure);
        self.machine.awaited = Some(frame);
        while self.lead != Lead::Over {
            self.machine.watch = Some(frame);
            let after = self.machine.probe(source, self.machine.at);
            self.machine.watch = None;
            match (after, self.machine.sighting.take()) {
                (Some(_), Some(sighting)) if sighting.resume == Resume::Leave || source.stamp() != self.retried => {
                    let resume = sighting.resume;
                    self.machine.hand_back(source, sighting);
                    self.retried = if resume == Resume::Again { source.stamp() } else { self.retried };
                    (self.place, self.lead) = (source.place(), Lead::Functions);
                    return resume;
                }
                (Some(after), _) if !self.machine.stack.holds(after.top, frame) => {
                    self.lead = if source.peek(0) == END { Lead::AtEnd } else { Lead::Machine };
                    break;
                }
                _ if self.machine.advance(source) => {}
                _ => self.lead = Lead::Over,
            }
        }
        self.place = source.place();
        if self.lead == Lead::AtEnd {
            Resume::Leave
        } else {
            Resume::Outside
        }
    }

    /// Notes that the input up to `end` is not what the values were built from.
    fn note_hole(&mut self, end: usize) {
        if self.holes.last().map_or(true, |&last| last < end) {
            self.holes.push(end);
        }
    }
}

impl<S: Source, E> Recovery<S, E> for Follower<S, E> {
    fn hear(&mut self, stamp: usize, choice: u32, holds: bool) {
        if self.lead == Lead::Functions {
            self.machine.verdicts.push(stamp, choice, holds);
        }
    }

    fn mend(
        &mut self,
        source: &mut S,
        env: &mut E,
        failure: Option<&mut Failure>,
        catch: RecoveryPoint,
        frame: Frame,
    ) -> (Resume, Option<usize>) {
        let mut guards = with_parameters(self.guard, env);
        let source = &mut Input::new(source, &mut guards);
        let is_done = failure.is_none();
        // A repetition is done at any token that is not its own. If that is nobody's, this is still the place to go on.
        let stays_done = is_done
            && match self.lead {
                Lead::Functions => self.fallbacks > 0 && !catch.calls_error_alternative || self.can_go_on(source),
                Lead::Machine => self.after_leaving(frame).is_some(),
                Lead::AtEnd | Lead::Over => true,
            };
        if stays_done || self.fallbacks > 0 && !catch.calls_error_alternative {
            return (if is_done { Resume::Leave } else { Resume::Outside }, None);
        }
        let (place, start) = (source.place(), source::start(&mut **source, 0));
        let resume = self.resume(source, failure, frame);
        if resume == Resume::Outside {
            // The repair lies beyond a repetition that is whole, so it need not cost the values around it.
            if is_done && self.lead == Lead::Machine {
                source.go_to(place);
                return (Resume::Leave, None);
            }
            return (resume, None);
        }
        let skipped = Some(start).filter(|&start| is_done && source.end() > start);
        self.repaired_until = self.repaired_until.max(source.end());
        let is_whole = if skipped.is_some() { catch.fills_gaps } else { is_done && resume == Resume::Leave };
        if !is_whole {
            self.note_hole(source.end());
        }
        (resume, skipped)
    }

    fn open(&mut self, source: &mut S, context: Context) -> usize {
        self.fallbacks += 1;
        source::start(source, context)
    }

    fn close(
        &mut self,
        source: &mut S,
        env: &mut E,
        failure: Option<&mut Failure>,
        frame: Frame,
        start: usize,
    ) -> bool {
        let mut guards = with_parameters(self.guard, env);
        let source = &mut Input::new(source, &mut guards);
        self.fallbacks -= 1;
        let fills_gaps = failure.is_some() && self.resume(source, failure, frame) == Resume::Leave;
        if fills_gaps {
            // It may stand in for nothing at all, at the very start of an alternative.
            self.repaired_until = self.repaired_until.max(source.end()).max(start + 1);
            self.holes.truncate(self.holes.partition_point(|&end| end <= start));
        }
        fills_gaps
    }

    fn excuses(&mut self, source: &mut S) -> bool {
        let excuses = self.fallbacks == 0 && source.peek(0) == END;
        if excuses {
            self.repaired_until = self.repaired_until.max(source.end());
            self.note_hole(source.end());
        }
        excuses
    }

    fn is_intact(&self, start: usize) -> bool {
        self.holes.last().map_or(true, |&end| end <= start)
    }
}

fn with_parameters<'a, S: 'a, E>(guard: Guard<S, E>, env: &'a mut E) -> impl FnMut(u32, &S) -> Option<bool> + 'a {
    move |number, source| guard(number, source, env)
}

impl<S: Source> Machine<S> {
    /// Goes to the place within the next step where the generated functions resume. The notes and the history become
    /// those of a machine that takes the step whole.
    fn hand_back(&mut self, source: &mut Input<S>, sighting: Sighting<S::Checkpoint>) {
        let before = self.moment(source);
        if !before.at.is_resumed {
            self.step_somehow::<true>(source, &mut { before.at }, None);
        }
        source.go_to(sighting.place);
        self.at = At { stamp: source.stamp(), is_resumed: true, ..sighting.at };
        if !before.at.is_resumed {
            self.remember(before);
        }
        self.verdicts.forget_from(source.stamp());
        (self.bars_at_resumption, self.may_be_astray, self.awaited) = (sighting.bars, false, None);
    }
}
