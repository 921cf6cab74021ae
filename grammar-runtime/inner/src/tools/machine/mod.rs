//! Runs a grammar without its actions, on a stack that can be shared and rewound.
//!
//! That lets it do what the generated functions cannot: try repairs after an error and keep the one that gets
//! furthest. `tree` and `complete` are this machine alone. Under `recover` it follows behind the generated functions,
//! takes over at an error, and hands back where they can go on.

mod choices;
mod edit;
mod explore;
mod guess;
mod input;

mod recovery;
mod repair;
mod stack;
mod step;
mod verdicts;

pub use input::{Guards, Input};
pub use recovery::Follower;

use crate::core::descent::{Expectations, Failure, Frame, Resume};
use crate::core::error::{Cause, Locator, ParseError};
use crate::core::limits::Limits;
use crate::core::source::{Kind, Source};
use alloc::{collections::VecDeque, vec, vec::Vec};
use choices::Choices;
use core::{cmp::Ordering, ops::Range};
use grammar_runtime_format::program::{self, Pc, Program};
use stack::{Stack, Top};
use step::Step;
use verdicts::Verdicts;

/// How many tokens a repair may reach back.
const HISTORY: usize = 16;

pub struct Machine<S: Source> {
    program: Program,
    expectations: &'static Expectations,
    limits: Limits,
    stack: Stack,
    /// Right after the last token, before any choice that depends on the next.
    at: At,
    /// Where it stood before each of the last tokens, back to the last repair.
    history: VecDeque<Moment<S::Checkpoint>>,
    notes: Vec<usize>,
    /// The notes of the non-associative levels that cannot come next.
    bars: Vec<u32>,
    /// Those that held where the generated functions took charge again, for the rest of that step.
    bars_at_resumption: Vec<u32>,
    verdicts: Verdicts,
    /// A guard's verdict has been guessed since the generated functions were last in charge, and may be wrong.
    may_be_astray: bool,
    choices: Choices,
    /// A token that starts at this offset or reaches past it has not been typed yet.
    limit: usize,
    /// The frame that the generated functions are waiting in, and the first place seen where it could go on.
    watch: Option<Frame>,
    sighting: Option<Sighting<S::Checkpoint>>,
    /// The same frame, for as long as they wait. A last call does not end it, since the rule includes what it calls.
    awaited: Option<Frame>,
    /// Instructions that repairs may still spend. Reading earns more, so all repairs together take linear time.
    fuel: isize,
    /// Once the fuel is spent, no rule returns from below this height of the stack. It is 0 outside of trials.
    floor: u32,
    is_repairing: bool,
    /// Closing brackets whose opening ones a repair has passed over.
    orphans: Vec<Kind>,
    /// The stamp of the last error.
    reported: usize,
    /// The input is nested too deeply, which no repair can mend.
    is_halted: bool,
    locator: Locator,
    pub errors: Vec<ParseError>,
    pub log: Option<Log>,
}

#[derive(Clone, Copy)]
struct At {
    pc: Pc,
    top: Top,
    /// The source's stamp after the last token that was read and not just passed over.
    read: usize,
    /// The stamp by which a frame that begins here is known: `read`, or where the generated functions resumed.
    stamp: usize,
    /// It is in the middle of a step, where the generated functions resumed.
    is_resumed: bool,
}

/// A place within a step where the generated functions could go on.
struct Sighting<P> {
    resume: Resume,
    at: At,
    place: P,
    bars: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Moment<P> {
    at: At,
    place: P,
    /// The lengths of the log.
    logged: (usize, usize),
}

/// What a tree is built from.
#[derive(Default)]
pub struct Log {
    pub events: Vec<Event>,
    /// One for each `Token` and `Junk`.
    pub spans: Vec<Range<usize>>,
    /// Each token that a repair made up, and the stamp at which its rule began.
    pub invented: Vec<(Kind, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Event {
    Open(u32),
    /// Opens a rule that closes together with the one around it.
    OpenLast(u32),
    Close,
    /// What the rule holds so far becomes a node of the same rule.
    Wrap,
    Token(Kind),
    /// A token that was passed over.
    Junk(Kind),
    Missing,
}

impl<S: Source> Machine<S> {
    /// Starts at the `pub` rule with this number. The source has to keep all that follows.
    pub fn new(
        program: &[u8],
        expectations: &'static Expectations,
        rule: usize,
        source: &mut S,
        limits: Limits,
    ) -> Self {
        let program = Program::decode(program);
        source.save();
        let stamp = source.stamp();
        Self {
            at: At { pc: program.targets[rule], top: Stack::BOTTOM, read: stamp, stamp, is_resumed: false },
            program,
            expectations,
            limits,
            stack: Stack::new(),
            history: VecDeque::with_capacity(HISTORY),
            notes: vec![0; expectations.notes.len()],
            bars: Vec::new(),
            bars_at_resumption: Vec::new(),
            verdicts: Verdicts::default(),
            may_be_astray: false,
            choices: Choices::default(),
            limit: usize::MAX,
            watch: None,
            sighting: None,
            awaited: None,
            fuel: repair::FIRST_FUEL,
            floor: 0,
            is_repairing: false,
            orphans: Vec::new(),
            reported: 0,
            is_halted: false,
            locator: Locator::default(),
            errors: Vec::new(),
            log: None,
        }
    }

    /// Goes past one token or one error, and tells whether there is more to do.
    #[inline]
    pub fn advance(&mut self, source: &mut Input<S>) -> bool {
        let before = self.moment(source);
        let mut at = self.at;
        let mut step = self.step_inline::<true>(source, &mut at, None);
        if self.choices.has_forked() {
            (step, at) = self.try_other_ways::<true>(source, before, None, (step, at));
        }
        let failure = match step {
            Step::Read => {
                self.at = at;
                if !before.at.is_resumed {
                    self.remember(before);
                }
                return true;
            }
            Step::Accept => return false,
            Step::Limit => None,
            Step::Stuck(failure) => Some(failure),
        };
        failure.is_some_and(|failure| self.handle(source, failure, before, at)) || {
            self.rewind(source, before);
            false
        }
    }

    /// Reports the failure of the step from `before` to `stuck`, and repairs it if that can be done.
    #[cold]
    fn handle(&mut self, source: &mut Input<S>, failure: Failure, before: Moment<S::Checkpoint>, stuck: At) -> bool {
        let (context, notes) = (failure.context(), core::mem::take(&mut self.notes));
        // Where a guard could only be guessed, so can the error. A lone closing bracket may belong to an earlier one.
        let is_orphan = context.is_some_and(|context| self.orphans.last() == Some(&source.peek(context)));
        let is_sequel = is_orphan || context.is_some() && source.is_reported_fault();
        let is_news = source.stamp() > self.reported && !self.may_be_astray && !is_sequel;
        if is_news || context.is_none() || self.errors.is_empty() {
            self.report(source, failure, &notes);
            self.reported = source.stamp();
        }
        self.orphans.truncate(self.orphans.len() - usize::from(is_orphan));
        self.notes = notes;
        self.notes.fill(0);
        self.is_halted = context.is_none();
        let Some(context) = context else { return false };
        self.rewind(source, before);
        self.pay_for_returns(source, stuck);
        self.repair(source, context);
        true
    }

    fn report(&mut self, source: &mut S, failure: Failure, notes: &[usize]) {
        if self.errors.len() <= self.limits.errors {
            let (span, cause) =
                failure.diagnose(source, &mut self.locator, self.expectations, notes, self.limits, false);
            self.list(source, span, cause);
        }
    }

    /// Adds an error, or in its place the one that says that there are too many.
    fn list(&mut self, source: &S, span: Range<usize>, cause: Cause) {
        let cause = match self.errors.len().cmp(&self.limits.errors) {
            Ordering::Less => cause,
            Ordering::Equal => Cause::Errors(self.limits.errors),
            Ordering::Greater => return,
        };
        let location = source.locate(&mut self.locator, span.start);
        self.errors.push(ParseError::new(span, location, cause));
    }

    #[inline]
    fn moment(&self, source: &S) -> Moment<S::Checkpoint> {
        let logged = self.log.as_ref().map_or((0, 0), |log| (log.events.len(), log.spans.len()));
        Moment { at: self.at, place: source.place(), logged }
    }

    fn rewind(&mut self, source: &mut Input<S>, moment: Moment<S::Checkpoint>) {
        self.at = moment.at;
        source.go_to(moment.place);
        if let Some(log) = &mut self.log {
            log.events.truncate(moment.logged.0);
            log.spans.truncate(moment.logged.1);
        }
    }

    #[inline]
    fn remember(&mut self, moment: Moment<S::Checkpoint>) {
        if self.history.len() == HISTORY {
            self.history.pop_front();
        }
        self.history.push_back(moment);
        self.fuel = self.fuel.saturating_add(repair::FUEL_PER_TOKEN);
        if self.stack.is_crowded() {
            let earlier = self.history.iter_mut().map(|moment| &mut moment.at.top);
            self.stack.keep(&mut earlier.chain([&mut self.at.top]).collect::<Vec<_>>());
        }
    }

    #[inline]
    fn log_event(&mut self, event: Event, span: Option<Range<usize>>) {
        if let Some(log) = &mut self.log {
            log.events.push(event);
            if let Some(span) = span {
                log.spans.push(span);
            }
        }
    }
}
