//! How generated functions start a search, and follow its script.

use super::failure::{Failure, Stop};
use super::notes::{Noted, Notes};
use super::state::{Parsed, State};
use crate::core::limits::Limits;
use crate::core::search::{Caller, Decide, Outcome, Request, Script, Search};
use crate::core::source::Source;
use alloc::{boxed::Box, vec::Vec};
use grammar_runtime_format::program::{Op, Pc, Program};

/// The [`Notes`] of a grammar with searches.
pub struct Searching<const N: usize> {
    stamps: [usize; N],
    /// The open calls inside which a search may start, each with the stamp at which it began.
    calls: Vec<(Pc, usize)>,
    /// Made by the first search.
    memory: Option<Box<Memory>>,
    is_prefix: bool,
    steps_per_token: usize,
}

#[derive(Default)]
struct Memory {
    search: Search,
    script: Script,
    cursor: usize,
    #[cfg(not(feature = "std"))]
    program: core::cell::OnceCell<Program>,
}

/// A grammar's program, which is decoded when a search first needs it. Without `std` each parse does that for itself.
pub struct SharedProgram {
    bytes: &'static [u8],
    #[cfg(feature = "std")]
    decoded: std::sync::OnceLock<Program>,
}

impl SharedProgram {
    /// Takes [`Grammar::PROGRAM`](crate::core::parser::rule::Grammar::PROGRAM).
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self {
            bytes,
            #[cfg(feature = "std")]
            decoded: std::sync::OnceLock::new(),
        }
    }
}

impl<const N: usize> AsRef<[usize]> for Searching<N> {
    #[inline]
    fn as_ref(&self) -> &[usize] {
        &self.stamps
    }
}

impl<const N: usize> AsMut<[usize]> for Searching<N> {
    #[inline]
    fn as_mut(&mut self) -> &mut [usize] {
        &mut self.stamps
    }
}

impl<const N: usize> Notes for Searching<N> {
    #[inline]
    fn new(limits: Limits, is_prefix: bool) -> Self {
        Self { stamps: [0; N], calls: Vec::new(), memory: None, is_prefix, steps_per_token: limits.lookahead }
    }

    fn noted(&self) -> Noted<'_> {
        Noted { stamps: &self.stamps, searched: self.memory.as_ref().map(|memory| &memory.search.farthest) }
    }

    #[inline]
    fn hear(&mut self, stamp: usize, choice: u32, holds: bool) {
        if let Some(Memory { search, script, cursor, .. }) = self.memory.as_deref_mut() {
            if !script.agrees(cursor, stamp, choice, holds) {
                search.retract(cursor);
            }
        }
    }

    fn search<S: Source>() -> Option<Decide<S>> {
        Some(Search::decide)
    }
}

impl<S: Source, E, const N: usize> State<'_, S, E, Searching<N>> {
    /// The call with this instruction begins.
    #[inline]
    pub fn enter(&mut self, call: Pc) {
        self.notes.calls.push((call, self.source.stamp()));
    }

    /// It has ended, with a value or without.
    #[inline]
    pub fn leave(&mut self) {
        self.notes.calls.pop();
    }

    /// Takes the verdict of a rival's guard, and tells whether it is false.
    #[inline]
    pub fn refuses(&mut self, choice: u32, holds: bool) -> bool {
        self.record_verdict(choice, holds);
        !holds
    }

    /// The position of the rival to take at the search with this number, or `usize::MAX` if none can read the next
    /// token. `refused` says whose guards are false, and `guard` runs those that are met further on.
    pub fn search(
        &mut self,
        shared: &SharedProgram,
        number: usize,
        refused: &[bool],
        guard: fn(u32, &S, &mut E) -> Option<bool>,
    ) -> Parsed<usize> {
        let Self { source, env, notes: Searching { stamps, calls, memory, is_prefix, steps_per_token }, .. } = self;
        let memory = &mut **memory.get_or_insert_with(Box::default);
        #[cfg(feature = "std")]
        let program = shared.decoded.get_or_init(|| Program::decode(shared.bytes));
        #[cfg(not(feature = "std"))]
        let program = memory.program.get_or_init(|| Program::decode(shared.bytes));
        let (search, script, cursor) = (&mut memory.search, &mut memory.script, &mut memory.cursor);
        let (stamp, start) = (source.stamp(), program.searches[number]);
        match script.follow(cursor, stamp, start) {
            Some(way) if refused.get(way) == Some(&true) => search.retract(cursor),
            Some(way) => return Ok(way),
            None => {}
        }
        let mut calls = calls.iter().rev();
        let mut request = Request {
            callers: &mut || match calls.next().map(|&(call, began)| (program.ops[call as usize], began)) {
                Some((Op::Call(call), began)) => {
                    Caller { next: call.next, lowest: call.lowest, tight: call.tight, has_read: began != stamp }
                }
                _ => Caller::outermost(program),
            },
            program,
            start,
            refused,
            is_barred: &|note| stamps[note as usize] == stamp,
            guards: &mut |number, source| guard(number, source, env),
            is_prefix: *is_prefix,
            made_up: None,
            typed_until: None,
            patience: usize::MAX,
            steps_per_token: *steps_per_token,
        };
        script.clear();
        let outcome = search.decide(source, &mut request, script);
        *cursor = script.latest();
        let way = script.follow(cursor, stamp, start).unwrap_or(usize::MAX);
        if outcome == Outcome::OverBudget {
            self.failure = Failure::LOOKAHEAD;
            return Err(Stop);
        }
        Ok(way)
    }
}
