//! What a machine shares with the generated functions under `recover`. Elsewhere it stays empty.

use crate::core::descent::{Construct, Frame, Resume};
use crate::core::source::Source;
use crate::tools::interpreter::{At, Boundary, Interpreter, Top};
use alloc::vec::Vec;
use grammar_runtime_format::program::Pc;

pub struct Link<P> {
    pub verdicts: Verdicts,
    /// A repair is under way, so the verdicts were given for other tokens and count only where a guard cannot be run.
    pub is_input_edited: bool,
    /// A verdict has been guessed since the generated functions were last in charge, and may be wrong.
    pub has_guessed: bool,
    /// The frame in which the generated functions wait, while a trial looks for a place where they can go on.
    pub awaited: Option<Frame>,
    /// The first such place.
    pub handover: Option<Handover<P>>,
}

/// A place within a move where the generated functions can go on.
pub struct Handover<P> {
    pub resume: Resume,
    pub at: At,
    pub place: P,
    pub bars: Vec<u32>,
}

impl<P> Link<P> {
    pub fn new() -> Self {
        Self {
            verdicts: Verdicts::default(),
            is_input_edited: false,
            has_guessed: false,
            awaited: None,
            handover: None,
        }
    }

    /// Takes a boundary for the handover, if it is the first of the awaited frame.
    #[inline]
    pub fn offer<S>(&mut self, boundary: Boundary, interpreter: &Interpreter, source: &S, top: Top, at: At)
    where
        S: Source<Checkpoint = P>,
    {
        let (Some(frame), None) = (self.awaited, &self.handover) else { return };
        let resume = match boundary {
            Boundary::Call if frame.of != Construct::List => return,
            Boundary::Call | Boundary::Round => Resume::Again,
            Boundary::End => Resume::Leave,
        };
        if interpreter.stack.get(top).is(frame) {
            self.handover = Some(Handover { resume, at, place: source.place(), bars: interpreter.bars.clone() });
        }
    }
}

/// What the guards said when the generated functions ran them, so that the machine takes the same branches later.
/// They are in the order of their stamps.
#[derive(Default)]
pub struct Verdicts(Vec<Verdict>);

struct Verdict {
    stamp: usize,
    /// The choice that the guard belongs to.
    choice: Pc,
    holds: bool,
}

impl Verdicts {
    #[inline]
    pub fn push(&mut self, stamp: usize, choice: Pc, holds: bool) {
        self.0.push(Verdict { stamp, choice, holds });
    }

    /// The next verdict that a choice got at a stamp. `used` starts each move at 0, and moves past those given out.
    #[inline]
    pub fn next(&self, stamp: usize, choice: Pc, used: &mut usize) -> Option<bool> {
        let from = self.count_before(stamp).max(*used);
        let mut here = self.0[from..].iter().take_while(|verdict| verdict.stamp == stamp);
        *used = from + here.position(|verdict| verdict.choice == choice)? + 1;
        Some(self.0[*used - 1].holds)
    }

    #[inline]
    pub fn forget_before(&mut self, stamp: usize) {
        self.0.drain(..self.count_before(stamp));
    }

    #[inline]
    pub fn forget_from(&mut self, stamp: usize) {
        self.0.truncate(self.count_before(stamp));
    }

    #[inline]
    fn count_before(&self, stamp: usize) -> usize {
        self.0.partition_point(|verdict| verdict.stamp < stamp)
    }
}
