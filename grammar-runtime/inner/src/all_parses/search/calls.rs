//! Calls of rules, each worked out once for a position and its arguments.
//!
//! A list in plain BNF is a rule that calls itself last. Such a call is a *jump*, and takes no stack: it puts its callee
//! on the agenda and gives nothing for now. Once the callee is known, the caller makes another pass, in which all that
//! it asks for is remembered. Nothing is read after a jump, so the first pass has found every jump there is.
//!
//! A jump's results are moved to its caller, because cloning each tail of a list would take quadratic time.

use super::Search;
use crate::all_parses::memo::{Memo, Progress};
use crate::all_parses::Results;
use crate::core::descent::{Parsed, State};
use crate::core::source::{Position, Rewind};

/// A call on the agenda.
#[derive(Clone, Copy)]
pub struct Job {
    /// The number of its rule.
    pub rule: usize,
    /// Its index in that rule's memo.
    call: usize,
}

/// Picks a rule's memo from those of the grammar.
type Table<M, T, A> = fn(&mut M) -> &mut Memo<T, A>;

/// Calls [`State::pass`] for the job's rule.
type Dispatch<P> = fn(&mut P, Job) -> Parsed<()>;

impl<S: Rewind, E, M> State<'_, S, E, Search<M>> {
    /// Every match of a rule from the source's position.
    pub fn call<T: Clone, A: PartialEq>(
        &mut self,
        rule: usize,
        table: Table<M, T, A>,
        arguments: A,
        dispatch: Dispatch<Self>,
    ) -> Parsed<Results<T>> {
        let (call, base) = (self.find(table, arguments)?, self.notes.agenda.len());
        self.notes.agenda.push(Job { rule, call });
        while let Some(&job) = self.notes.agenda[base..].last() {
            dispatch(self, job)?;
        }
        let progress = &mut table(&mut self.notes.memos)[call].progress;
        // The rule that a parse starts with gives its results away, as a jump does.
        if base > 0 {
            progress.keep();
        }
        Ok(progress.recall().unwrap_or_else(Results::none))
    }

    /// The same for a call after which its rule reads nothing, or else no match until that rule's next pass.
    pub fn jump<T: Clone, A: PartialEq>(
        &mut self,
        rule: usize,
        table: Table<M, T, A>,
        arguments: A,
        dispatch: Dispatch<Self>,
    ) -> Parsed<Results<T>> {
        #[allow(clippy::eq_op, reason = "the next pass would not find a NaN again")]
        if arguments != arguments {
            return self.call(rule, table, arguments, dispatch);
        }
        let call = self.find(table, arguments)?;
        Ok(table(&mut self.notes.memos)[call].progress.recall().unwrap_or_else(|| {
            self.notes.agenda.push(Job { rule, call });
            Results::none()
        }))
    }

    /// Works on the last job of the agenda, and removes it unless it has to wait for others.
    pub fn pass<T: Clone + PartialEq, A: Clone>(
        &mut self,
        job: Job,
        table: Table<M, T, A>,
        body: fn(&mut Self, A) -> Parsed<Results<T>>,
    ) -> Parsed<()> {
        let (height, call) = (self.notes.agenda.len(), &mut table(&mut self.notes.memos)[job.call]);
        if call.progress.keep() {
            self.notes.agenda.pop();
            return Ok(());
        }
        let (position, arguments) = (Position(call.at), call.arguments.clone());
        self.resume_at(position)?;
        let outcome = body(self, arguments);
        self.conclude(job, table, height, outcome)
    }

    fn conclude<T: PartialEq, A>(
        &mut self,
        job: Job,
        table: Table<M, T, A>,
        height: usize,
        outcome: Parsed<Results<T>>,
    ) -> Parsed<()> {
        let mut results = Results::none();
        self.gather(&mut results, outcome)?;
        if self.notes.agenda.len() == height {
            self.notes.agenda.pop();
            let progress = &mut table(&mut self.notes.memos)[job.call].progress;
            let is_again = matches!(progress, Progress::Taken);
            *progress = if is_again { Progress::Kept(results) } else { Progress::Promised(results) };
        }
        Ok(())
    }

    fn find<T, A: PartialEq>(&mut self, table: Table<M, T, A>, arguments: A) -> Parsed<usize> {
        let (position, search) = (self.source.position(), &mut self.notes);
        table(&mut search.memos).find(&search.tally, position.0, arguments).map_err(|abort| search.aborted(abort))
    }
}
