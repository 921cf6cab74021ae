//! The cold path: from where a parse stopped to a [`ParseError`].

use super::expected::Expectations;
use super::notes::Noted;
use crate::core::error::{BoxError, Locate, Message, ParseError, StoredError};
use crate::core::limits::Limits;
use crate::core::source::{Context, Source};
use crate::core::stack::Exhausted;
use core::ops::Range;

/// Says that a parse has stopped. The reason stays in the [`State`](super::State), so that results stay small.
pub struct Stop;

/// Why a parse stopped.
pub struct Failure {
    reason: Reason,
    action: Option<(StoredError, Range<usize>)>,
}

#[derive(Clone, Copy)]
enum Reason {
    Syntax(u32, Context),
    Depth,
    Stack(Exhausted),
    Lookahead,
}

impl Failure {
    pub(crate) const NONE: Self = Self::syntax(Expectations::END, 0);
    pub(crate) const DEPTH: Self = Self { reason: Reason::Depth, action: None };

    pub(crate) const LOOKAHEAD: Self = Self { reason: Reason::Lookahead, action: None };

    pub(crate) const fn syntax(set: u32, context: Context) -> Self {
        Self { reason: Reason::Syntax(set, context), action: None }
    }

    #[inline]
    pub(crate) fn expect(&mut self, set: u32, context: Context) {
        self.reason = Reason::Syntax(set, context);
    }

    #[cold]
    #[inline]
    pub(crate) fn too_deep(&mut self) -> Stop {
        self.reason = Reason::Depth;
        Stop
    }

    #[cold]
    #[inline]
    pub(crate) fn out_of_stack(&mut self, limit: Exhausted) -> Stop {
        self.reason = Reason::Stack(limit);
        Stop
    }

    #[cold]
    pub(crate) fn action(&mut self, error: BoxError, span: Range<usize>) -> Stop {
        self.action = Some((error.into(), span));
        Stop
    }

    /// For a syntax error, the context in which the next token was read.
    #[inline]
    pub(crate) fn context(&self) -> Option<Context> {
        self.expected().map(|(_, context)| context)
    }

    /// The set that was wanted, and its context, if this is a syntax error.
    #[inline]
    pub(crate) fn expected(&self) -> Option<(u32, Context)> {
        match self.reason {
            Reason::Syntax(set, context) if self.action.is_none() => Some((set, context)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_past_limit(&self) -> bool {
        !matches!(self.reason, Reason::Syntax(..))
    }

    /// The error of a parse that has stopped at the source's place. `could_end` adds the end of input to its set.
    #[inline]
    pub(crate) fn explain(
        self,
        source: &mut impl Source,
        locator: &mut impl Locate,
        expectations: &Expectations,
        notes: Noted,
        limits: Limits,
        could_end: bool,
    ) -> ParseError {
        let (span, message) = self.diagnose(source, locator, expectations, notes, limits, could_end);
        ParseError::new(span.clone(), source.locate(locator, span.start), message)
            .noting_end(|last, offset| source.locate(last, offset))
    }

    /// That error without its line, which takes a pass over the input to find.
    #[inline]
    pub(crate) fn diagnose(
        self,
        source: &mut impl Source,
        locator: &mut impl Locate,
        expectations: &Expectations,
        notes: Noted,
        limits: Limits,
        could_end: bool,
    ) -> (Range<usize>, Message) {
        match (self.action, self.reason) {
            (Some((error, span)), _) => (span, Message::Action(error)),
            (None, Reason::Syntax(set, context)) => {
                let here = source.stamp();
                let own = [Some(set), could_end.then_some(Expectations::END)];
                if let Some(searched) = notes.searched.filter(|searched| searched.stamp >= here) {
                    return expectations.mismatch_after_search(source, locator, context, notes.stamps, &own, searched);
                }
                let (stamp, context) = expectations.farthest(notes.stamps, here, context);
                source.seek(stamp);
                expectations.mismatch(
                    source,
                    locator,
                    context,
                    notes.stamps,
                    &own.map(|set| set.filter(|_| stamp == here)),
                )
            }
            (None, reason) => {
                source.inspect(0);
                let message = match reason {
                    Reason::Stack(limit) => Message::out_of_stack(limit, limits),
                    Reason::Lookahead => Message::Lookahead(limits.lookahead),
                    _ => Message::Depth(limits.depth),
                };
                (source.peeked(), message)
            }
        }
    }
}
