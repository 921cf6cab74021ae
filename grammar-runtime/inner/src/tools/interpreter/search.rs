//! Starts a search from the interpreter's stack.

use super::{At, Input, Interpreter, Observer, Outcome};
use crate::core::descent::{Construct, Failure};
use crate::core::search::{self, Caller, Request, Script, Search};
use crate::core::source::{Kind, Source};
use alloc::vec::Vec;
use core::ops::Range;
use grammar_runtime_format::program::{Op, Pc};

impl Interpreter {
    /// The first instruction of the rival to take, if any can read the next token, and the cursor in the script after it.
    /// `rivals` is a part of the program's targets.
    #[inline(never)]
    pub(super) fn choose_rival<S: Source>(
        &mut self,
        source: &mut Input<S>,
        mut at: At,
        rivals: Range<u32>,
        made_up: Option<Kind>,
        observer: &mut impl Observer<S>,
    ) -> Result<(Option<Pc>, usize), Outcome> {
        let (stamp, mut refused) = (source.stamp(), Vec::new());
        for (way, rival) in rivals.clone().enumerate() {
            if let Op::Guard { guard, choice, context, sees_token, .. } =
                self.program.ops[self.program.targets[rival as usize] as usize]
            {
                let verdict = (!sees_token || made_up.is_none()).then(|| {
                    observer.verdict(stamp, choice, || {
                        source.peek(context);
                        source.guard(guard)
                    })
                });
                refused.resize(way, false);
                refused.push(verdict.flatten() == Some(false));
            }
        }
        let mut way = self.script.follow(&mut at.script, stamp, at.pc);
        if way.is_some_and(|way| refused.get(way) == Some(&true)) {
            self.search.retract(&mut at.script);
            way = None;
        }
        if way.is_none() {
            let outcome = self.with_request(source, at, &refused, |search, source, request, script| {
                request.made_up = made_up;
                observer.search(search, source, request, script)
            });
            match outcome {
                search::Outcome::Decided => at.script = self.script.latest(),
                search::Outcome::Stuck => return Ok((None, 0)),
                search::Outcome::Untyped => return Err(Outcome::Paused),
                search::Outcome::OverBudget => return Err(Outcome::Stuck(Failure::LOOKAHEAD)),
            }
            way = self.script.follow(&mut at.script, stamp, at.pc);
        }
        let first = way.map(|way| self.program.targets[rivals.start as usize + way]);
        let after_guard = |pc: Pc| match self.program.ops[pc as usize] {
            Op::Guard { next, .. } => next,
            _ => pc,
        };
        Ok((first.map(after_guard), at.script))
    }

    /// Gives `run` all that it needs for a search from `at`.
    pub fn with_request<S: Source, T>(
        &mut self,
        source: &mut Input<S>,
        at: At,
        refused: &[bool],
        run: impl FnOnce(&mut Search, &mut S, &mut Request<S>, &mut Script) -> T,
    ) -> T {
        let Self { program, stack, search, script, limits, cursor, bars, .. } = self;
        let mut calls = stack.open(at.top).filter(|entry| entry.frame.of == Construct::Rule);
        let (source, mut guards) = source.split();
        let mut request = Request {
            callers: &mut || match calls.next() {
                Some(call) => {
                    Caller { next: call.next, lowest: call.lowest, tight: call.tight, has_read: call.origin < at.read }
                }
                None => Caller::outermost(program),
            },
            program,
            start: at.pc,
            refused,
            is_barred: &|note| bars.contains(&(note + 1)),
            guards: &mut guards,
            is_prefix: false,
            made_up: None,
            typed_until: Some(*cursor).filter(|&cursor| cursor != usize::MAX),
            patience: usize::MAX,
            steps_per_token: limits.lookahead,
        };
        run(search, source, &mut request, script)
    }
}
