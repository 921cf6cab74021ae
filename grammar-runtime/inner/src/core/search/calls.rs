//! The calls that the threads of a search have open.
//!
//! If two threads call `expr` at the same token, it runs once and returns to both. So the stacks form a graph, and
//! brackets that are nested n deep cost n calls, and not one for each of the 2ⁿ ways to read them.
//!
//! At its bottom are the *real* calls, which the parser had open when the search began. They are fetched as threads
//! return to them.

use super::history::{Histories, History};
use super::table::Table;
use super::Thread;
use alloc::{vec, vec::Vec};
use grammar_runtime_format::program::{Pc, Program};

pub type CallId = u32;

const NONE: u32 = u32::MAX;

/// A call that the parser has open.
#[derive(Clone, Copy)]
pub struct Caller {
    /// Where it returns to.
    pub next: Pc,
    /// The lowest level of operator that it may use.
    pub lowest: u32,
    /// The rule that it returns to is tight.
    pub tight: bool,
    /// A token has been read since it began.
    pub has_read: bool,
}

impl Caller {
    /// The call of the start rule.
    #[inline]
    pub fn outermost(program: &Program) -> Self {
        Self { next: program.accept, lowest: 0, tight: false, has_read: true }
    }
}

/// Where a call goes on when it ends.
#[derive(Clone, Copy)]
pub struct Return {
    pub to: CallId,
    pub pc: Pc,
    pub tight: bool,
    /// The caller's choices before the call. A thread's own history starts anew inside each call that is not real.
    pub history: History,
}

#[derive(Clone, Copy)]
struct OpenCall {
    first: Return,
    /// The list of its other returns.
    more: u32,
    lowest: u32,
    /// The round in which it began. It gets further returns only then.
    round: u32,
    /// How it has ended in that same round, if it has.
    empty: Option<History>,
    /// Calls of one class return to the same instructions, all the way down.
    class: CallId,
    is_classified: bool,
    /// It, or a call below it, has several returns.
    is_shared: bool,
    is_real: bool,
}

#[derive(Default)]
pub struct Calls {
    calls: Vec<OpenCall>,
    /// Each with the rest of its list.
    more: Vec<(Return, u32)>,
    classes: Table,
}

/// How far the returns of a call have been listed.
pub struct Returns(Option<Return>, u32);

impl Calls {
    /// Forgets the last search.
    #[inline]
    pub fn start(&mut self, innermost: Caller) -> CallId {
        self.calls.clear();
        self.more.clear();
        self.classes.clear();
        self.push_real(innermost)
    }

    #[inline]
    pub fn count(&self) -> CallId {
        self.calls.len() as CallId
    }

    #[inline]
    pub fn lowest(&self, call: CallId) -> u32 {
        self.get(call).lowest
    }

    #[inline]
    pub fn class(&self, call: CallId) -> CallId {
        self.get(call).class
    }

    #[inline]
    pub fn is_shared(&self, call: CallId) -> bool {
        self.get(call).is_shared
    }

    #[inline]
    pub fn is_real(&self, call: CallId) -> bool {
        self.get(call).is_real
    }

    #[inline]
    pub fn push(&mut self, lowest: u32, first: Return, round: u32) {
        let (class, is_shared) = (self.count(), first.to != NONE && self.is_shared(first.to));
        self.calls.push(OpenCall {
            first,
            more: NONE,
            lowest,
            round,
            empty: None,
            class,
            is_classified: false,
            is_shared,
            is_real: false,
        });
    }

    /// Lets one more thread wait for a call. Gives the call's history if it has ended already, with nothing read.
    #[inline]
    pub fn add_return(&mut self, call: CallId, back: Return) -> Option<History> {
        let call = &mut self.calls[call as usize];
        self.more.push((back, call.more));
        call.more = self.more.len() as u32 - 1;
        call.empty
    }

    /// A thread ends a call. Tells whether a token has been read inside it.
    #[inline]
    pub fn finish(
        &mut self,
        id: CallId,
        history: History,
        round: u32,
        is_alone: bool,
        callers: &mut dyn FnMut() -> Caller,
    ) -> bool {
        if self.get(id).first.to == NONE {
            self.calls[id as usize].first.to = self.push_real(callers());
        }
        if self.get(id).round == round {
            self.calls[id as usize].empty = Some(history);
            return false;
        }
        // Its caller may now make the same call again.
        if !is_alone {
            self.classify(id);
        }
        true
    }

    #[inline]
    pub fn returns(&self, call: CallId) -> Returns {
        Returns(Some(self.get(call).first), self.get(call).more)
    }

    #[inline]
    pub fn next_return(&self, returns: &mut Returns) -> Option<Return> {
        returns.0.take().or_else(|| {
            let &(back, rest) = self.more.get(returns.1 as usize)?;
            returns.1 = rest;
            Some(back)
        })
    }

    /// The calls from `first_new` on will get no further returns.
    #[inline]
    pub fn settle(&mut self, first_new: CallId) {
        for id in first_new..self.count() {
            if !self.is_real(id) {
                self.calls[id as usize].is_shared = self.get(id).more != NONE || self.is_shared(self.get(id).first.to);
                self.classify(id);
            }
        }
    }

    /// Whether one of two threads with calls of one class has chosen an earlier branch. `None` if that depends on
    /// which caller they return to.
    #[inline]
    pub fn is_earlier(&self, one: Thread, other: Thread, histories: &mut Histories) -> Option<bool> {
        if one.call == other.call {
            return Some(histories.is_earlier(one.history, other.history));
        }
        // Both go down their stacks, by every way that there is, until they are in one call.
        let (mut pending, mut verdict) = (vec![[(one.call, one.history), (other.call, other.history)]], None);
        for _ in 0..Self::MOST_COMPARED {
            let Some([a, b]) = pending.pop() else { return verdict };
            if a.0 == b.0 {
                let is_earlier = histories.is_earlier(a.1, b.1);
                (*verdict.get_or_insert(is_earlier) == is_earlier).then_some(())?;
                continue;
            }
            let (mut ours, mut theirs) = (self.returns(a.0), self.returns(b.0));
            while let Some((back, their_back)) = self.next_return(&mut ours).zip(self.next_return(&mut theirs)) {
                pending.push([(a, back), (b, their_back)].map(|((call, history), back)| {
                    (back.to, if self.is_real(call) { history } else { histories.join(back.history, history) })
                }));
                histories.steps += 1;
            }
        }
        None
    }

    /// Past this many calls, two threads rather both go on.
    const MOST_COMPARED: usize = 256;

    /// The whole history of the thread, and of the way down its stacks, that has chosen the earliest branches.
    #[inline]
    pub fn first_of(&self, threads: &[Thread], histories: &mut Histories) -> History {
        if let [mut thread] = *threads {
            while !self.is_real(thread.call) && self.get(thread.call).more == NONE {
                let back = self.get(thread.call).first;
                (thread.call, thread.history) = (back.to, histories.join(back.history, thread.history));
            }
            if self.is_real(thread.call) {
                return thread.history;
            }
        }
        // For each call the best so far. The real calls count as the first, since they share one history.
        let (mut best, mut is_due) = (vec![None; self.calls.len()], vec![false; self.calls.len()]);
        let mut offers: Vec<_> = threads.iter().map(|thread| (thread.call, thread.history)).collect();
        let mut next = 0;
        loop {
            for (call, history) in offers.drain(..) {
                let call = if self.is_real(call) { 0 } else { call as usize };
                if best[call].map_or(true, |known| histories.is_earlier(history, known)) {
                    (best[call], is_due[call], next) = (Some(history), true, next.max(call));
                }
            }
            // A caller nearly always began before what it calls, so going backwards visits most calls once.
            next = is_due[..=next].iter().rposition(|&is_due| is_due).unwrap_or(0);
            let (1.., Some(inner)) = (next, best[next]) else { return best[0].unwrap_or(History::EMPTY) };
            is_due[next] = false;
            let mut returns = self.returns(next as CallId);
            while let Some(back) = self.next_return(&mut returns) {
                offers.push((back.to, histories.join(back.history, inner)));
            }
        }
    }

    #[inline]
    fn get(&self, call: CallId) -> &OpenCall {
        &self.calls[call as usize]
    }

    #[inline]
    fn push_real(&mut self, Caller { next, lowest, tight, has_read }: Caller) -> CallId {
        let id = self.count();
        self.push(lowest, Return { to: NONE, pc: next, tight, history: History::EMPTY }, u32::from(!has_read));
        self.calls[id as usize].is_real = true;
        id
    }

    /// Gives a call the class of an earlier one that has the same returns, in the same order.
    #[inline]
    fn classify(&mut self, id: CallId) {
        if core::mem::replace(&mut self.calls[id as usize].is_classified, true) {
            return;
        }
        let (mut returns, mut so_far) = (self.returns(id), self.lowest(id));
        // Each list of returns gets a number above all levels, and that number then leads to the class.
        while let Some(back) = self.next_return(&mut returns) {
            let number = NONE / 2 + self.classes.len();
            so_far =
                self.classes.get_or_insert([so_far, back.pc << 1 | u32::from(back.tight), self.class(back.to)], number);
        }
        self.calls[id as usize].class = self.classes.get_or_insert([so_far, NONE, NONE], self.class(id));
    }
}
