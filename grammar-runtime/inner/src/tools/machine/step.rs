//! Runs instructions up to the next token, and reads it. They decide as the generated functions do.

use super::program::{Call, Op, Pc};
use super::stack::Entry;
use super::{At, Event, Input, Machine, Moment, Sighting};
use crate::core::descent::{Construct, Failure, Frame, Resume};
use crate::core::source::{self, Context, Kind, Source, END, INVALID};

pub enum Step {
    Read,
    /// The input has ended where it may.
    Accept,
    /// It would have to see what has not been typed, or has seen all that was asked for.
    Limit,
    Stuck(Failure),
}

impl<S: Source> Machine<S> {
    /// [`step`](Self::step), by whichever way is not stuck.
    #[inline]
    pub(super) fn step_somehow<const LIVE: bool>(
        &mut self,
        source: &mut Input<S>,
        at: &mut At,
        made_up: Option<Kind>,
    ) -> Step {
        let before = Moment { at: *at, ..self.moment(source) };
        let mut step = self.step::<LIVE>(source, at, made_up);
        if self.choices.has_forked() {
            (step, *at) = self.try_other_ways::<LIVE>(source, before, made_up, (step, *at));
        }
        step
    }

    /// Tries the next token without reading it, and gives where the machine would then stand.
    pub(super) fn probe(&mut self, source: &mut Input<S>, mut at: At) -> Option<At> {
        let (place, fuel) = (source.place(), self.fuel);
        let step = self.step_somehow::<false>(source, &mut at, None);
        self.fuel = fuel;
        source.go_to(place);
        (!matches!(step, Step::Stuck(_))).then_some(at)
    }

    /// Only a `LIVE` step leaves notes and events. A `made_up` token is read in front of the source's next.
    pub(super) fn step<const LIVE: bool>(&mut self, source: &mut Input<S>, at: &mut At, made_up: Option<Kind>) -> Step {
        self.step_inline::<LIVE>(source, at, made_up)
    }

    /// The same for the main loop, which can then keep `at` in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_inline<const LIVE: bool>(
        &mut self,
        source: &mut Input<S>,
        at: &mut At,
        made_up: Option<Kind>,
    ) -> Step {
        // While looking ahead: the place to come back to.
        let mut origin = None;
        let mut verdicts_used = 0;
        self.bars.clear();
        if at.is_resumed {
            self.bars.extend(&self.bars_at_resumption);
        }
        loop {
            self.fuel -= isize::from(!LIVE);
            let made_up = made_up.filter(|_| origin.is_none());
            at.pc = match self.program.ops[at.pc as usize] {
                Op::Token { kind, context, tight, set, next } => {
                    let Some(found) = self.next_kind(source, context, made_up) else { return Step::Limit };
                    if found != kind {
                        return Step::Stuck(Failure::syntax(set, context));
                    } else if kind == END {
                        return Step::Accept;
                    }
                    self.read::<LIVE>(source, at, kind, made_up.is_some());
                    source.glue(tight);
                    at.pc = next;
                    return Step::Read;
                }
                Op::Switch { context, low, len, table, default } => {
                    let Some(found) = self.next_kind(source, context, made_up) else { return Step::Limit };
                    let offset = found.wrapping_sub(low);
                    if offset < len {
                        self.program.targets[table as usize + usize::from(offset)]
                    } else {
                        default
                    }
                }
                Op::Call(call) => {
                    self.call::<LIVE>(at, call);
                    if self.stack.get(at.top).depth as usize > self.limits.depth {
                        return Step::Stuck(Failure::DEPTH);
                    }
                    if !LIVE && self.watch.is_some_and(|frame| frame.of == Construct::List) {
                        self.sight::<LIVE>(source, Resume::Again, at.top, At { pc: call.entry, ..*at });
                    }
                    call.entry
                }
                Op::Return if !LIVE && self.is_below_floor(*at) => return Step::Stuck(Failure::DEPTH),
                // The rest of a resumed step has been tried before.
                Op::Return if !LIVE && at.is_resumed && self.sighting.is_some() => return Step::Limit,
                Op::Return => self.finish_rule::<LIVE>(source, at),
                Op::Fail { set, context } => return Step::Stuck(Failure::syntax(set, context)),
                Op::Guard { guard, choice, context, sees_token, next, otherwise } => {
                    let mut verdict = None;
                    // A token that is made up has no text to show.
                    if !sees_token || made_up.is_none() {
                        let heard = self.verdicts.next(source.stamp(), choice, &mut verdicts_used);
                        verdict = self.guard(source, guard, context, heard);
                    }
                    if verdict.unwrap_or_else(|| self.choices.fork(2) == 0) {
                        next
                    } else {
                        otherwise
                    }
                }
                Op::Ahead { len, table, .. } if self.choices.is_blind => {
                    self.program.targets[table as usize + self.choices.fork(len.into())]
                }
                Op::Ahead { context, next, .. } => {
                    origin = Some(source.place());
                    if made_up.is_none() {
                        source::take(&mut **source, context);
                    }
                    next
                }
                Op::Glue { glued, next } => {
                    source.glue(glued);
                    next
                }
                Op::Take { context, next } => {
                    source::take(&mut **source, context);
                    next
                }
                Op::Back { next } => {
                    origin.take().into_iter().for_each(|place| source.go_to(place));
                    next
                }
                Op::Note { note, next } => self.note::<LIVE>(source, note, next),
                Op::Bar { note, next } => {
                    self.bars.push(note + 1);
                    self.note::<LIVE>(source, note, next)
                }
                Op::Allow { level, bar, next, otherwise } => {
                    if self.stack.get(at.top).lowest <= level && !self.bars.contains(&bar) {
                        next
                    } else {
                        otherwise
                    }
                }
                Op::Wrap { next } => {
                    self.event::<LIVE>(Event::Wrap);
                    next
                }
                Op::Enter { at_once, next } => {
                    self.enter_loop(at);
                    if at_once {
                        self.sight::<LIVE>(source, Resume::Again, at.top, At { pc: next, ..*at });
                    }
                    next
                }
                Op::Again { next } => {
                    self.sight::<LIVE>(source, Resume::Again, at.top, At { pc: next, ..*at });
                    next
                }
                Op::Leave { next } => {
                    let top = at.top;
                    at.top = self.stack.get(top).below;
                    self.sight::<LIVE>(source, Resume::Leave, top, At { pc: next, ..*at });
                    next
                }
            };
        }
    }

    #[inline]
    fn next_kind(&self, source: &mut Input<S>, context: Context, made_up: Option<Kind>) -> Option<Kind> {
        match made_up {
            None => self.peek(source, context),
            // A completion stands after the blanks that have been typed, so it cannot continue a tight rule.
            Some(_) if self.choices.is_blind && self.peek(source, context) == Some(INVALID) => Some(INVALID),
            Some(_) => made_up,
        }
    }

    /// The next token's kind, if it has been typed.
    #[inline]
    pub(super) fn peek(&self, source: &mut Input<S>, context: Context) -> Option<Kind> {
        let kind = source.peek(context);
        (self.limit == usize::MAX || source.peeked().end <= self.limit && kind != END).then_some(kind)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<const LIVE: bool>(&mut self, source: &mut Input<S>, at: &mut At, kind: Kind, is_made_up: bool) {
        at.is_resumed = false;
        if is_made_up {
            source.assume(kind);
            return self.invent::<LIVE>(*at, kind);
        }
        if LIVE {
            self.log_event(Event::Token(kind), Some(source.peeked()));
        }
        source.bump();
        (at.read, at.stamp) = (source.stamp(), source.stamp());
    }

    pub(super) fn invent<const LIVE: bool>(&mut self, at: At, kind: Kind) {
        if let (true, Some(log)) = (LIVE, &mut self.log) {
            log.events.push(Event::Missing);
            log.invented.extend(self.stack.rule_entered(at.top).map(|entered| (kind, entered)));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn call<const LIVE: bool>(&mut self, at: &mut At, call: Call) {
        let (caller, frame) =
            (self.stack.get(at.top), Frame { node: call.node, of: Construct::Rule, entered: at.stamp });
        let Call { next, lowest, tight, .. } = call;
        at.top = self.stack.push(match call.jump {
            true if self.awaited == Some(caller.frame) => caller,
            true => Entry { frame, ..caller },
            false => {
                let depth = caller.depth + u32::from(call.counted);
                Entry { frame, below: at.top, next, lowest, depth, tight, origin: at.stamp, ..caller }
            }
        });
        self.event::<LIVE>(if call.jump { Event::OpenLast(call.rule) } else { Event::Open(call.rule) });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn finish_rule<const LIVE: bool>(&mut self, source: &mut Input<S>, at: &mut At) -> Pc {
        let (top, entry) = (at.top, self.stack.get(at.top));
        if entry.origin < at.read {
            source.glue(entry.tight);
        }
        at.top = entry.below;
        self.event::<LIVE>(Event::Close);
        self.sight::<LIVE>(source, Resume::Leave, top, At { pc: entry.next, ..*at });
        entry.next
    }

    #[inline]
    pub(super) fn enter_loop(&mut self, at: &mut At) {
        let frame = Frame { node: at.pc, of: Construct::Repetition, entered: at.stamp };
        at.top = self.stack.push(Entry { frame, below: at.top, ..self.stack.get(at.top) });
    }

    /// What the generated functions found is the truth. But a repair changes the input, so there it is only a guess.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guard(&mut self, source: &mut Input<S>, guard: u32, context: Context, heard: Option<bool>) -> Option<bool> {
        heard.filter(|_| !self.is_repairing).or_else(|| {
            source.peek(context);
            source.guard(guard).or(heard)
        })
    }

    #[inline]
    fn note<const LIVE: bool>(&mut self, source: &S, note: u32, next: Pc) -> Pc {
        if LIVE {
            self.notes[note as usize] = source.stamp();
        }
        next
    }

    #[inline]
    fn event<const LIVE: bool>(&mut self, event: Event) {
        if LIVE {
            self.log_event(event, None);
        }
    }

    /// Notes that the frame at `top` could go on from `at`, if it is the one that is watched.
    #[inline]
    fn sight<const LIVE: bool>(&mut self, source: &S, resume: Resume, top: u32, at: At) {
        if !LIVE && self.sighting.is_none() && self.watch.is_some_and(|frame| self.stack.get(top).is(frame)) {
            self.sighting = Some(Sighting { resume, at, place: source.place(), bars: self.bars.clone() });
        }
    }
}
