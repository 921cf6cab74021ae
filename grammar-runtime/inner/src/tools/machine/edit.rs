//! The two things that a repair can do to the input: drop a token, and make one up.

use super::program::Op;
use super::step::Step;
use super::{At, Event, Input, Machine};
use crate::core::source::{Context, Kind, Source, END, INVALID};

impl<S: Source> Machine<S> {
    /// Passes over the next token, unless the input or its typed part has ended.
    pub(super) fn drop_token(
        &mut self,
        source: &mut Input<S>,
        context: Context,
    ) -> Option<(Kind, core::ops::Range<usize>)> {
        source.glue(false);
        let kind = self.peek(source, context).filter(|&kind| kind != END)?;
        let span = source.peeked();
        source.discard();
        // An unterminated token takes the rest of the input with it.
        Some((kind, span.start..span.end.max(source.end())))
    }

    /// Makes up as much of the way out as the end of input needs.
    pub(super) fn make_up_rest(&mut self, source: &mut Input<S>, at: &mut At) {
        // With the end of input made up, the skipped text in front of it is not read again for each rule.
        for end in [Some(END), None] {
            loop {
                let (place, fuel, mut stuck) = (source.place(), self.fuel, *at);
                let step = self.step_somehow::<false>(source, &mut stuck, end);
                self.fuel = fuel;
                let is_stuck = matches!(step, Step::Stuck(_));
                if !is_stuck || end.is_none() {
                    source.go_to(place);
                }
                if !is_stuck {
                    break;
                }
                // Above the rule that is stuck, another try would only find the same.
                let height = self.stack.height(stuck.top);
                while self.make_up::<true>(source, at).is_some() && self.stack.height(at.top) > height + 1 {}
                if matches!(self.program.ops[at.pc as usize], Op::Token { kind: END, .. }) {
                    return;
                }
            }
        }
    }

    /// Takes the way out up to and including its next token or call, which is made up, unless the way has ended.
    /// Gives the token's kind, or [`INVALID`] for a call.
    pub(super) fn make_up<const LIVE: bool>(&mut self, source: &mut Input<S>, at: &mut At) -> Option<Kind> {
        at.is_resumed = false;
        loop {
            let onward = self.program.way_out[at.pc as usize];
            match self.program.ops[at.pc as usize] {
                Op::Token { kind: END, .. } => return None,
                Op::Token { kind, .. } => {
                    self.invent::<LIVE>(*at, kind);
                    at.pc = onward;
                    return Some(kind);
                }
                Op::Call(call) => {
                    self.call::<LIVE>(at, call);
                    if LIVE {
                        self.log_event(Event::Missing, None);
                    }
                    at.pc = self.program.end();
                    return Some(INVALID);
                }
                Op::Return if self.is_below_floor(*at) => return None,
                Op::Return => {
                    self.fuel -= isize::from(!LIVE);
                    at.pc = self.finish_rule::<LIVE>(source, at);
                    continue;
                }
                Op::Enter { .. } => self.enter_loop(at),
                Op::Leave { .. } => at.top = self.stack.get(at.top).below,
                _ => {}
            }
            at.pc = onward;
        }
    }
}
