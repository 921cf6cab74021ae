//! Gets the machine past an error, by trying repairs and keeping the one after which it reads furthest.
//!
//! There are two kinds, both long known. An edit makes up, drops or replaces one token, here or up to [`HISTORY`]
//! tokens back (Burke and Fisher). A resynchronisation drops as few tokens as it can, and makes up as much of the
//! shortest way out of the open rules as the next token needs (Röhrich). The end of input always fits the second kind,
//! so some repair is always found, and each reads or drops at least one token.
//!
//! Trials run on fuel, which reading earns, and the less there is the less is tried. So the time is linear however many
//! errors there are. One step may return from any number of rules, so without fuel a trial also stays near the top of
//! the stack.

use super::program::Op;
use super::step::Step;
use super::{At, Event, Input, Machine, Moment};
use crate::core::source::{Context, Kind, Source, END, INVALID};
use alloc::vec::Vec;

pub const FIRST_FUEL: isize = if isize::BITS > 16 { 3_000_000i32 } else { 30_000 } as isize;
pub const FUEL_PER_TOKEN: isize = 20;
/// A repair has to get this far, or to the end of an element, to count as more than luck.
const CREDIBLE: usize = 3;
/// Returning from this many rules and repetitions in one step is not worth avoiding.
const SHALLOW: u32 = 128;
/// The reach of a repair that gets to the horizon or the end.
const FAR: usize = usize::MAX;

/// How much is tried.
struct Effort {
    /// A repair that this many tokens follow is as good as any.
    horizon: usize,
    /// The steps of the way out that are tried.
    steps: usize,
}

impl Effort {
    fn of(fuel: isize) -> Self {
        match fuel {
            // Far enough to see whether a block's end still has its beginning.
            _ if fuel >= FIRST_FUEL / 3 * 2 => Self { horizon: 1000, steps: 200 },
            1.. => Self { horizon: 8, steps: 50 },
            _ => Self { horizon: CREDIBLE, steps: 16 },
        }
    }
}

#[derive(Clone, Copy)]
struct Repair<P> {
    from: Moment<P>,
    dropped: usize,
    made_up: MadeUp,
}

#[derive(Clone, Copy)]
enum MadeUp {
    Token(Kind),
    /// This many steps of the way out.
    Steps(usize),
    /// As much of it as the end of input needs.
    Rest,
}

struct Search<P> {
    /// The stamp of the error, and the context in which its token was read.
    error: usize,
    context: Context,
    effort: Effort,
    /// The best so far, and its reach: how many tokens it gets past the error. Bytes would favour a made-up quote.
    best: Option<(usize, Repair<P>)>,
}

impl<P> Search<P> {
    fn is_over(&self) -> bool {
        self.best.as_ref().is_some_and(|&(reach, _)| reach == FAR)
    }
}

impl<S: Source> Machine<S> {
    pub(super) fn repair(&mut self, source: &mut Input<S>, context: Context) {
        let (here, watch, pushed) = (self.moment(source), self.watch.take(), self.stack.len());
        (self.is_repairing, self.floor) = (true, self.stack.height(here.at.top).saturating_sub(SHALLOW));
        let mut search = Search { error: source.stamp(), context, effort: Effort::of(self.fuel), best: None };
        let way_out = self.way_out(source, here, search.effort.steps);
        // Among repairs that reach as far, the earlier in this order wins: the less that is dropped, the better.
        self.edits(source, &mut search, here, 0);
        self.resynchronise(source, &mut search, here, &way_out, 0, here.place);
        self.edits(source, &mut search, here, 1);
        for back in (0..self.history.len()).rev() {
            (0..2).for_each(|dropped| self.edits(source, &mut search, self.history[back], dropped));
        }
        let repair = self.drop_more(source, search, here, &way_out);
        self.stack.truncate(pushed);
        self.floor = 0;
        self.fuel -= self.returns(repair.from.at, here.at);
        self.apply(source, repair, context, here);
        self.history.clear();
        self.verdicts.forget_from(0);
        (self.is_repairing, self.watch) = (false, watch);
    }

    /// Charges for the returns of a step that got stuck, since the next error may make them again. If the fuel does not
    /// cover that, the rules stay closed.
    pub(super) fn pay_for_returns(&mut self, source: &mut Input<S>, stuck: At) {
        let (cost, mut at) = (self.returns(self.at, stuck), self.at);
        self.fuel -= cost;
        if cost > 0 && self.fuel <= 0 {
            self.floor = self.stack.height(stuck.top) + SHALLOW / 2;
            while self.stack.height(at.top) >= self.floor && self.make_up::<true>(source, &mut at).is_some() {}
            (self.at, self.floor) = (at, 0);
            self.history.clear();
        }
    }

    /// How many returns lie between two places, beyond the few that are free.
    fn returns(&self, from: At, to: At) -> isize {
        self.stack.height(from.top).saturating_sub(self.stack.height(to.top) + SHALLOW) as isize
    }

    #[inline]
    pub(super) fn is_below_floor(&self, at: At) -> bool {
        self.fuel <= 0 && self.stack.height(at.top) < self.floor
    }

    /// Tries each token that could be made up at a moment, after dropping `dropped` there.
    fn edits(
        &mut self,
        source: &mut Input<S>,
        search: &mut Search<S::Checkpoint>,
        from: Moment<S::Checkpoint>,
        dropped: usize,
    ) {
        source.go_to(from.place);
        if search.is_over() || self.fuel <= 0 || dropped > 0 && self.drop_token(source, search.context).is_none() {
            return;
        }
        let (place, pushed) = (source.place(), self.stack.len());
        if dropped > 0 {
            self.judge(source, search, from.at, Repair { from, dropped, made_up: MadeUp::Steps(0) });
        }
        for kind in (1..).take(self.expectations.tokens.len() - 1) {
            if search.is_over() || self.fuel <= 0 {
                break;
            }
            let mut at = from.at;
            source.go_to(place);
            if matches!(self.step_somehow::<false>(source, &mut at, Some(kind)), Step::Read) {
                self.judge(source, search, at, Repair { from, dropped, made_up: MadeUp::Token(kind) });
            }
            self.stack.truncate(pushed);
        }
    }

    /// Where the machine would stand after each step of the way out, and what that step makes up.
    fn way_out(&mut self, source: &mut Input<S>, from: Moment<S::Checkpoint>, most: usize) -> Vec<(At, Kind)> {
        let mut at = from.at;
        let onward = core::iter::from_fn(|| self.make_up::<false>(source, &mut at).map(|kind| (at, kind)));
        [(from.at, INVALID)].into_iter().chain(onward).take(most).collect()
    }

    /// Tries each step of the way out at `place`, which is `dropped` tokens on. Tells whether any could read there.
    fn resynchronise(
        &mut self,
        source: &mut Input<S>,
        search: &mut Search<S::Checkpoint>,
        from: Moment<S::Checkpoint>,
        way_out: &[(At, Kind)],
        dropped: usize,
        mut place: S::Checkpoint,
    ) -> bool {
        source.go_to(place);
        if !search.is_over() && self.peek(source, search.context) == Some(END) {
            search.best = Some((FAR, Repair { from, dropped, made_up: MadeUp::Rest }));
        }
        let mut has_read = false;
        for (steps, &(at, kind)) in way_out.iter().enumerate().take(Effort::of(self.fuel).steps) {
            if search.is_over() {
                break;
            }
            source.go_to(place);
            source.assume(kind);
            source.glue(false);
            place = source.place();
            has_read |= self.judge(source, search, at, Repair { from, dropped, made_up: MadeUp::Steps(steps) });
        }
        has_read
    }

    /// Drops one token after another until there is a repair.
    fn drop_more(
        &mut self,
        source: &mut Input<S>,
        mut search: Search<S::Checkpoint>,
        from: Moment<S::Checkpoint>,
        way_out: &[(At, Kind)],
    ) -> Repair<S::Checkpoint> {
        // Without contextual tokens, a kind that fits nowhere once fits nowhere again.
        let (mut hopeless, mut place, mut dropped) = (Vec::new(), from.place, 0);
        loop {
            if let (Some((_, repair)), 1..) = (search.best, dropped) {
                return repair;
            }
            source.go_to(place);
            if self.drop_token(source, search.context).is_none() {
                return search.best.map_or(Repair { from, dropped, made_up: MadeUp::Steps(0) }, |(_, repair)| repair);
            }
            (place, dropped) = (source.place(), dropped + 1);
            let next = self.peek(source, search.context);
            let is_known = next.is_some_and(|kind| hopeless.contains(&kind)) && (self.fuel <= 0 || search.context == 0);
            if !is_known && !self.resynchronise(source, &mut search, from, way_out, dropped, place) {
                hopeless.extend(next.filter(|kind| !hopeless.contains(kind) && *kind != END));
            }
        }
    }

    /// Reads on from `at`, and keeps the repair if it is the best so far. Tells whether it could read at all.
    fn judge(
        &mut self,
        source: &mut Input<S>,
        search: &mut Search<S::Checkpoint>,
        mut at: At,
        repair: Repair<S::Checkpoint>,
    ) -> bool {
        let (pushed, start, horizon) = (self.stack.len(), source.end(), search.effort.horizon);
        let (mut read, mut is_credible) = (0, false);
        let dropped = if repair.from.at.read < self.at.read { 0 } else { repair.dropped };
        let mut previous = source.place();
        let reach = loop {
            let place = source.place();
            match self.step_somehow::<false>(source, &mut at, None) {
                Step::Read if source.stamp() <= search.error => {}
                Step::Read if read < horizon => {
                    (read, previous) = (read + 1, place);
                    is_credible |= read >= CREDIBLE;
                    is_credible = is_credible || self.ends_element(at) && !self.swallows(source, place, source.end());
                }
                Step::Limit if read == 0 && self.swallows(source, place, source.peeked().end) => break dropped,
                Step::Limit if read == 1 && self.swallows(source, previous, source.end()) => break dropped + read,
                Step::Stuck(failure) => {
                    // A stray character is a mistake of its own, whatever came before.
                    is_credible |= read > 0 && failure.context().is_some_and(|context| source.peek(context) == INVALID);
                    break dropped + read;
                }
                Step::Read | Step::Accept | Step::Limit => {
                    is_credible = true;
                    break FAR;
                }
            }
        };
        self.stack.truncate(pushed);
        self.fuel -= (source.peeked().end.saturating_sub(start) / 16) as isize;
        if is_credible && search.best.map_or(true, |(best, _)| reach > best) {
            search.best = Some((reach, repair));
        }
        read > 0 || reach == FAR
    }

    /// Whether the token just read is the last of a repetition's element, whatever follows.
    fn ends_element(&self, mut at: At) -> bool {
        for _ in 0..SHALLOW {
            match self.program.ops[at.pc as usize] {
                Op::Return => (at.pc, at.top) = (self.stack.get(at.top).next, self.stack.get(at.top).below),
                Op::Again { .. } => return true,
                Op::Call(call) => return call.jump,
                _ => break,
            }
        }
        false
    }

    /// Whether the token from `before` to `end` is longer than the ordinary one there, as the text in a string is. That
    /// such a token fits says nothing about a repair.
    fn swallows(&mut self, source: &mut Input<S>, before: S::Checkpoint, end: usize) -> bool {
        let after = source.place();
        source.go_to(before);
        source.peek(0);
        let ordinary = source.peeked().end;
        self.fuel -= (ordinary.saturating_sub(end) / 16) as isize;
        source.go_to(after);
        ordinary < end
    }

    fn apply(
        &mut self,
        source: &mut Input<S>,
        repair: Repair<S::Checkpoint>,
        context: Context,
        here: Moment<S::Checkpoint>,
    ) {
        source.go_to(here.place);
        let error = source.stamp();
        self.rewind(source, repair.from);
        let mut opened = Vec::new();
        for _ in 0..repair.dropped {
            let Some((kind, span)) = self.drop_token(source, context) else { break };
            self.log_event(Event::Junk(kind), Some(span));
            if opened.last() == Some(&kind) {
                opened.pop();
            }
            opened.extend(self.expectations.closer(kind));
        }
        // One dropped bracket is the mistake itself. Among other junk it more likely has its partner further on.
        self.orphans.extend(opened.into_iter().filter(|_| repair.dropped > 1));
        let mut at = self.at;
        match repair.made_up {
            MadeUp::Token(kind) => _ = self.step_somehow::<true>(source, &mut at, Some(kind)),
            MadeUp::Steps(steps) => {
                for _ in 0..steps {
                    let Some(kind) = self.make_up::<true>(source, &mut at) else { break };
                    source.assume(kind);
                }
                source.glue(false);
            }
            MadeUp::Rest => self.make_up_rest(source, &mut at),
        }
        // Read up to the error again, so that the next error comes after this one.
        while source.stamp() < error && matches!(self.step_somehow::<true>(source, &mut at, None), Step::Read) {}
        self.at = at;
    }
}
