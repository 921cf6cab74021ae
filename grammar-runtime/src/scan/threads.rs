//! Longest match by table, in linear time for every set of tokens.
//!
//! With the tokens `x` and `x+y`, each scan of `xxxx…` reads to the end and yields one byte. But two runs that are in
//! the same state at the same offset have the same future. So a run that read far ahead is kept as a thread: a state,
//! an offset and how the run came out. Later runs step the threads along, and stop as soon as they meet one. Threads
//! that meet each other become one, so there are about as many as states, and a byte costs their square at worst.

use super::table::{State, Table, DEAD};
use crate::source::{Kind, INVALID};
use alloc::vec::Vec;

/// Reading this many bytes in vain is not worth remembering.
pub(crate) const FAR: usize = 64;

/// How a run of the automaton came out.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    /// The longest match, or [`INVALID`].
    pub kind: Kind,
    /// Where that ends, or where the run started if there is none.
    pub end: usize,
    /// The offset of the unit that the run could not take.
    pub stop: usize,
    /// The state it was in there.
    pub last: State,
}

/// What earlier runs found out about the input ahead.
#[derive(Default)]
pub(super) struct Threads {
    /// A scan that starts below this offset may go over ground that has been read in vain.
    pub careful_until: usize,
    threads: Vec<Thread>,
    /// Copies that keep step with the current run.
    escort: Vec<Thread>,
}

#[derive(Clone, Copy)]
struct Thread {
    state: State,
    /// Ahead of the current run if the parser has gone back. The thread then waits for it.
    at: usize,
    outcome: Outcome,
}

impl Threads {
    pub fn longest_match(&mut self, table: &Table, input: &[u8], start: State, at: usize) -> Outcome {
        let careful = at < self.careful_until;
        if careful {
            self.catch_up(table, input, at);
        } else {
            self.threads.clear();
        }
        let outcome = self.run(table, input, start, at);
        if outcome.stop - outcome.end > FAR {
            self.careful_until = self.careful_until.max(outcome.stop);
        }
        if careful && outcome.stop - at > FAR {
            self.threads.push(Thread { state: start, at, outcome });
        }
        outcome
    }

    fn run(&mut self, table: &Table, input: &[u8], start: State, at: usize) -> Outcome {
        self.escort.clone_from(&self.threads);
        let mut run = Outcome { kind: INVALID, end: at, stop: at, last: start };
        while let Some((class, end)) = table.unit(input, run.stop) {
            for thread in self.escort.iter_mut().filter(|thread| thread.at == run.stop) {
                if thread.state == run.last {
                    let (kind, end) = if thread.outcome.end > run.stop && thread.outcome.kind != INVALID {
                        (thread.outcome.kind, thread.outcome.end)
                    } else {
                        (run.kind, run.end)
                    };
                    return Outcome { kind, end, ..thread.outcome };
                }
                (thread.state, thread.at) = (table.step(thread.state, class, input, end).0, end);
            }
            let (state, kind) = table.step(run.last, class, input, end);
            if state == DEAD {
                break;
            }
            (run.last, run.stop) = (state, end);
            if let Some(kind) = kind {
                (run.kind, run.end) = (kind, end);
            }
        }
        run
    }

    /// Brings the threads to `at`, and drops those that have ended or met.
    fn catch_up(&mut self, table: &Table, input: &[u8], at: usize) {
        // Only a caller that keeps going backwards gathers this many.
        if self.threads.len() > 8 * table.state_count() {
            self.threads.clear();
        }
        let mut kept = 0;
        for index in 0..self.threads.len() {
            let mut thread = self.threads[index];
            if thread.outcome.stop <= at {
                continue;
            }
            while let Some((class, end)) = table.unit(input, thread.at).filter(|_| thread.at < at) {
                (thread.state, thread.at) = (table.step(thread.state, class, input, end).0, end);
            }
            if !self.threads[..kept].iter().any(|other| (other.state, other.at) == (thread.state, thread.at)) {
                self.threads[kept] = thread;
                kept += 1;
            }
        }
        self.threads.truncate(kept);
    }
}
