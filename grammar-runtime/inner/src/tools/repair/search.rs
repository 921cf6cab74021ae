//! Tries the repairs of one error, and picks the best.

use super::{edit, SHALLOW};
use crate::core::source::{Context, Kind, Source, END, INVALID};
use crate::tools::interpreter::{At, Input, Interpreter, Outcome};
use crate::tools::machine::{Fuel, Machine, Snapshot, TRIAL};
use alloc::{collections::VecDeque, vec, vec::Vec};
use grammar_runtime_format::program::Op;

/// A repair has to get this many tokens past the error, or to the end of an element, to count as more than luck.
const CREDIBLE: usize = 3;
/// The score of a repair that gets to the horizon or the end of input.
const PERFECT: usize = usize::MAX;

/// Goes back to `from`, drops some tokens, and then makes something up.
#[derive(Clone, Copy)]
pub struct Repair<P> {
    pub from: Snapshot<P>,
    pub dropped: usize,
    pub made_up: MadeUp,
}

#[derive(Clone, Copy)]
pub enum MadeUp {
    Token(Kind),
    /// This many symbols of the way out.
    Symbols(usize),
    /// As much of it as the end of input needs.
    Rest,
}

/// For an error at the next token, which was read in `context`. It leaves the source anywhere.
pub fn best_repair<S: Source>(
    machine: &mut Machine<S>,
    source: &mut Input<S>,
    context: Context,
    history: &VecDeque<Snapshot<S::Checkpoint>>,
) -> Repair<S::Checkpoint> {
    let (here, pushed, effort) = (machine.snapshot(source), machine.interpreter.stack.len(), Effort::of(&machine.fuel));
    let error = source.stamp();
    machine.fuel.floor = machine.interpreter.stack.height(here.at.top).saturating_sub(SHALLOW);
    let (mut way_out, mut at) = (vec![(here.at, INVALID)], here.at);
    while way_out.len() < effort.symbols {
        let Some(kind) = edit::make_up::<S, TRIAL>(machine, source, &mut at) else { break };
        way_out.push((at, kind));
    }
    let mut search = Search { machine, source, here, error, context, horizon: effort.horizon, best: None };
    // Among repairs with one score, the earlier in this order wins: the less that is dropped, the better.
    search.edits(here, 0);
    search.resynchronise(&way_out, 0, here.place);
    search.edits(here, 1);
    for &earlier in history.iter().rev() {
        search.edits(earlier, 0);
        search.edits(earlier, 1);
    }
    let repair = search.drop_more(&way_out);
    machine.interpreter.stack.truncate(pushed);
    machine.fuel.floor = 0;
    repair
}

/// How much is tried.
struct Effort {
    /// A repair that this many tokens follow is as good as any.
    horizon: usize,
    /// How many symbols of the way out are tried.
    symbols: usize,
}

impl Effort {
    #[inline]
    fn of(fuel: &Fuel) -> Self {
        match fuel.left {
            // Far enough to see whether a block's end still has its beginning.
            left if left >= Fuel::FULL.left / 3 * 2 => Self { horizon: 1000, symbols: 200 },
            1.. => Self { horizon: 8, symbols: 50 },
            _ => Self { horizon: CREDIBLE, symbols: 16 },
        }
    }
}

/// Where the machine would stand after each symbol of the way out, and what that symbol makes up.
type WayOut = [(At, Kind)];

struct Search<'a, 'input, S: Source> {
    machine: &'a mut Machine<S>,
    source: &'a mut Input<'input, S>,
    /// The machine at the error, the stamp there, and the context in which the next token was read.
    here: Snapshot<S::Checkpoint>,
    error: usize,
    context: Context,
    horizon: usize,
    /// The best so far, and its score: how many tokens it gets past the error. Bytes would favour a made-up quote.
    best: Option<(usize, Repair<S::Checkpoint>)>,
}

impl<S: Source> Search<'_, '_, S> {
    fn is_over(&self) -> bool {
        matches!(self.best, Some((PERFECT, _)))
    }

    fn peek(&mut self) -> Option<Kind> {
        self.machine.interpreter.peek(self.source, self.context)
    }

    fn drop_token(&mut self) -> bool {
        edit::drop_token::<S, TRIAL>(self.machine, self.source, self.context).is_some()
    }

    /// Tries each token that could be made up at `from`, after dropping `dropped` tokens there, which is 0 or 1.
    fn edits(&mut self, from: Snapshot<S::Checkpoint>, dropped: usize) {
        self.source.go_to(from.place);
        if self.is_over() || self.machine.fuel.is_spent() || dropped > 0 && !self.drop_token() {
            return;
        }
        let (place, pushed) = (self.source.place(), self.machine.interpreter.stack.len());
        if dropped > 0 {
            self.score(from.at, Repair { from, dropped, made_up: MadeUp::Symbols(0) });
        }
        for kind in 1..self.machine.errors.expectations.tokens.len() {
            if self.is_over() || self.machine.fuel.is_spent() {
                break;
            }
            let (kind, mut at) = (kind as Kind, from.at);
            self.source.go_to(place);
            if matches!(self.machine.run::<TRIAL>(self.source, &mut at, Some(kind)), Outcome::Read) {
                self.score(at, Repair { from, dropped, made_up: MadeUp::Token(kind) });
            }
            self.machine.interpreter.stack.truncate(pushed);
        }
    }

    /// Tries each prefix of the way out at `place`, which is `dropped` tokens on. Tells whether any could read there.
    fn resynchronise(&mut self, way_out: &WayOut, dropped: usize, mut place: S::Checkpoint) -> bool {
        let (from, mut has_read) = (self.here, false);
        self.source.go_to(place);
        if !self.is_over() && self.peek() == Some(END) {
            self.best = Some((PERFECT, Repair { from, dropped, made_up: MadeUp::Rest }));
        }
        for (count, &(at, kind)) in way_out.iter().enumerate().take(Effort::of(&self.machine.fuel).symbols) {
            if self.is_over() {
                break;
            }
            self.source.go_to(place);
            self.source.assume(kind);
            self.source.glue(false);
            place = self.source.place();
            has_read |= self.score(at, Repair { from, dropped, made_up: MadeUp::Symbols(count) });
        }
        has_read
    }

    /// Drops one token after another until there is a repair.
    fn drop_more(&mut self, way_out: &WayOut) -> Repair<S::Checkpoint> {
        // Without contextual tokens, a kind that fits nowhere once fits nowhere again.
        let (mut unfitting, mut place, mut dropped) = (Vec::new(), self.here.place, 0);
        loop {
            if let (Some((_, repair)), 1..) = (self.best, dropped) {
                return repair;
            }
            self.source.go_to(place);
            if !self.drop_token() {
                let drop_all = Repair { from: self.here, dropped, made_up: MadeUp::Symbols(0) };
                return self.best.map_or(drop_all, |(_, repair)| repair);
            }
            (place, dropped) = (self.source.place(), dropped + 1);
            let next = self.peek();
            let is_known = next.is_some_and(|kind| unfitting.contains(&kind));
            let skips = is_known && (self.machine.fuel.is_spent() || self.context == 0);
            if !skips && !self.resynchronise(way_out, dropped, place) {
                unfitting.extend(next.filter(|&kind| !is_known && kind != END));
            }
        }
    }

    /// Reads on from `at`, and keeps the repair if it is the best so far. Tells whether it could read at all.
    fn score(&mut self, mut at: At, repair: Repair<S::Checkpoint>) -> bool {
        let (pushed, start) = (self.machine.interpreter.stack.len(), self.source.end());
        let (mut read, mut is_credible, mut previous) = (0, false, self.source.place());
        let dropped = if repair.from.at.read < self.machine.at.read { 0 } else { repair.dropped };
        let mut bad_lines = 0;
        let score = loop {
            let (place, before) = (self.source.place(), at);
            match self.machine.run::<TRIAL>(self.source, &mut at, None) {
                Outcome::Read if self.source.stamp() <= self.error => {}
                Outcome::Read if read < self.horizon => {
                    (read, previous) = (read + 1, place);
                    is_credible = is_credible
                        || read >= CREDIBLE
                        || ends_element(&self.machine.interpreter, at) && !self.is_overlong(place, self.source.end());
                }
                Outcome::Paused if read == 0 && self.is_overlong(place, self.source.peeked().end) => break dropped,
                Outcome::Paused if read == 1 && self.is_overlong(previous, self.source.end()) => break dropped + read,
                // Bad indentation further on may be a mistake of its own. If it ended the trial, a made-up bracket would
                // win by hiding it. The repair may also have caused it, so the score falls short of perfect.
                Outcome::Stuck(_) if read > 0 && self.pass_indentation_error(place) => {
                    (at, is_credible, bad_lines) = (before, true, bad_lines + 1)
                }
                Outcome::Stuck(failure) => {
                    // A stray character is a mistake of its own, whatever came before.
                    is_credible |=
                        read > 0 && failure.context().is_some_and(|context| self.source.peek(context) == INVALID);
                    break dropped + read;
                }
                Outcome::Read | Outcome::Accept | Outcome::Paused => {
                    is_credible = true;
                    break PERFECT - bad_lines;
                }
            }
        };
        self.machine.interpreter.stack.truncate(pushed);
        self.machine.fuel.pay_for_bytes(self.source.peeked().end.saturating_sub(start));
        let beats =
            |(best, rival)| score > best || score == best && self.opens_bracket(rival) && !self.opens_bracket(repair);
        if is_credible && self.best.map_or(true, beats) {
            self.best = Some((score, repair));
        }
        read > 0 || score == PERFECT
    }

    /// Whether the repair makes up an opening bracket. If it reads no further for that, it only leaves one more to close.
    fn opens_bracket(&self, repair: Repair<S::Checkpoint>) -> bool {
        matches!(repair.made_up, MadeUp::Token(kind) if self.machine.errors.expectations.closer(kind).is_some())
    }

    /// Drops the token at `place` if the trial is stuck at it, and it stands for a badly indented line.
    fn pass_indentation_error(&mut self, place: S::Checkpoint) -> bool {
        if !self.source.is_indentation_error() {
            return false;
        }
        self.source.go_to(place);
        self.source.peek(0);
        self.source.is_indentation_error() && self.drop_token()
    }

    /// Whether the token from `before` to `end` is longer than the one that context 0 has there, as the text in a
    /// string is. Such a token fits almost anything, so it says nothing about a repair.
    fn is_overlong(&mut self, before: S::Checkpoint, end: usize) -> bool {
        let after = self.source.place();
        self.source.go_to(before);
        self.source.peek(0);
        let ordinary = self.source.peeked().end;
        self.machine.fuel.pay_for_bytes(ordinary.saturating_sub(end));
        self.source.go_to(after);
        ordinary < end
    }
}

/// Whether the token just read is the last of a repetition's element, whatever follows.
#[inline]
fn ends_element(Interpreter { program, stack, .. }: &Interpreter, mut at: At) -> bool {
    for _ in 0..SHALLOW {
        match program.ops[at.pc as usize] {
            Op::Return => (at.pc, at.top) = (stack.get(at.top).next, stack.get(at.top).below),
            Op::Again { .. } => return true,
            Op::Call(call) => return call.jump,
            _ => break,
        }
    }
    false
}
