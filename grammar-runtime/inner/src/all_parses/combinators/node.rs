//! The graph behind a parser, and the memo tables that a parse leaves in it.
//!
//! A node with one parent runs only when that parent does, so only a node that is shared or recursive remembers its
//! results. Values need not be `'static`, so a table cannot be stored without its type: it lives in its node, under
//! the identity of the session, because a user's function may start another parse with the same parser.

use super::{deferred::Deferred, run::Run, Input};
use crate::all_parses::{Abort, Memo, Progress, Results};
use crate::core::error::Message;
use alloc::{boxed::Box, collections::BTreeMap, rc::Rc, vec::Vec};
use core::{cell::RefCell, mem, ptr};

/// What a node gives at one offset.
pub(super) type Matches<'a, T> = Result<Results<Deferred<'a, T>>, Abort>;

type Matcher<'a, I, T> = dyn Fn(&mut Session<'a, I>, usize) -> Matches<'a, T> + 'a;

pub(super) struct Node<'a, I: Input + ?Sized, T> {
    matcher: Box<Matcher<'a, I, T>>,
    memos: RefCell<BTreeMap<SessionId, Memo<Deferred<'a, T>>>>,
}

impl<'a, I: Input + ?Sized, T> Node<'a, I, T> {
    pub(super) fn new(matcher: impl Fn(&mut Session<'a, I>, usize) -> Matches<'a, T> + 'a) -> Self {
        Self { matcher: Box::new(matcher), memos: RefCell::default() }
    }
}

/// The address of a session, which stays in one place while it runs.
type SessionId = usize;

/// One parse in progress.
pub(super) struct Session<'a, I: Input + ?Sized> {
    pub(super) input: &'a I::Slice,
    pub(super) run: Run,
    cleanups: Cleanups<'a>,
}

impl<'a, I: Input + ?Sized + 'a> Session<'a, I> {
    /// Runs `root` from `start`. The tables are gone by the time it returns, so values can move out without a clone.
    pub(super) fn run<T: 'a>(
        root: &Rc<Node<'a, I, T>>,
        input: &'a I::Slice,
        run: Run,
        start: usize,
    ) -> (Run, Matches<'a, T>) {
        let mut session = Self { input, run, cleanups: Cleanups(Vec::new()) };
        let matches = session.call(root, start);
        (session.run, matches)
    }

    /// Every match of `node` from `at`.
    pub(super) fn call<T: 'a>(&mut self, node: &Rc<Node<'a, I, T>>, at: usize) -> Matches<'a, T> {
        if self.run.has_stack() && Rc::strong_count(node) + Rc::weak_count(node) == 1 {
            (node.matcher)(self, at)
        } else {
            self.call_shared(node, at)
        }
    }

    /// All that can be is done in other functions, whose locals take no stack while the node runs.
    fn call_shared<T: 'a>(&mut self, node: &Rc<Node<'a, I, T>>, at: usize) -> Matches<'a, T> {
        if let Some(known) = self.begin(node, at) {
            return known;
        }
        let matches = (node.matcher)(self, at);
        self.end(node, at, matches)
    }

    /// The matches if they are known. If not, the caller works them out, and asking again meanwhile is left recursion.
    #[inline(never)]
    fn begin<T: 'a>(&mut self, node: &Rc<Node<'a, I, T>>, at: usize) -> Option<Matches<'a, T>> {
        let begin = |progress: &mut Progress<_>| match progress {
            Progress::New => {
                *progress = Progress::Running;
                Ok(None)
            }
            _ => progress.recall().map(Some).ok_or_else(|| Abort::new(at, Message::LeftRecursion)),
        };
        self.run.check_stack(at).and_then(|()| self.with_progress(node, at, begin)?).transpose()
    }

    #[inline(never)]
    fn end<T: 'a>(&mut self, node: &Rc<Node<'a, I, T>>, at: usize, matches: Matches<'a, T>) -> Matches<'a, T> {
        let results = matches?;
        self.with_progress(node, at, |progress| *progress = Progress::Kept(results.clone()))?;
        Ok(results)
    }

    fn with_progress<T: 'a, R>(
        &mut self,
        node: &Rc<Node<'a, I, T>>,
        at: usize,
        act: impl FnOnce(&mut Progress<Deferred<'a, T>>) -> R,
    ) -> Result<R, Abort> {
        let (id, mut memos) = (ptr::from_ref(self) as SessionId, node.memos.borrow_mut());
        let memo = memos.entry(id).or_insert_with(|| {
            let node = Rc::clone(node);
            self.cleanups.0.push(Box::new(move || drop(node.memos.borrow_mut().remove(&id))));
            Memo::default()
        });
        let call = memo.find(&self.run.tally, at, ())?;
        Ok(act(&mut memo[call].progress))
    }
}

/// Removes a session's tables, also if a user's function panics.
struct Cleanups<'a>(Vec<Box<dyn FnOnce() + 'a>>);

impl Drop for Cleanups<'_> {
    #[inline]
    fn drop(&mut self) {
        mem::take(&mut self.0).into_iter().for_each(|cleanup| cleanup());
    }
}
