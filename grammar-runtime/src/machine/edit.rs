//! The two things that a repair can do to the input: drop a token, and make one up.

use super::program::Op;
use super::{At, Event, Machine};
use crate::source::{Context, Kind, Source, END, INVALID};

impl<S: Source> Machine<'_, S> {
    /// Passes over the next token, unless the input or its typed part has ended.
    pub(super) fn drop_token(&mut self, source: &mut S, context: Context) -> Option<(Kind, core::ops::Range<usize>)> {
        source.glue(false);
        let kind = self.peek(source, context).filter(|&kind| kind != END)?;
        let span = source.peeked();
        source.discard();
        // An unterminated token takes the rest of the input with it.
        Some((kind, span.start..span.end.max(source.end())))
    }

    /// Takes the way out up to and including its next token or call, which is made up, unless the way has ended.
    /// Gives the token's kind, or [`INVALID`] for a call.
    pub(super) fn make_up<const LIVE: bool>(&mut self, source: &mut S, at: &mut At) -> Option<Kind> {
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
                        self.note(Event::Missing, None);
                    }
                    at.pc = self.program.end();
                    return Some(INVALID);
                }
                Op::Return => {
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
