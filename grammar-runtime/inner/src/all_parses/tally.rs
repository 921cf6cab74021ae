//! How ambiguous a parse that gives every result may be, and what ends one that goes too far.

use crate::core::error::Message;
use crate::core::limits::Limits;
use alloc::boxed::Box;

/// How ambiguous a parse has been, and may be.
pub struct Tally {
    pub(super) limit: usize,
    /// The most distinct values seen for one stretch of the input, and at least 1.
    pub(super) ambiguity: usize,
}

impl Tally {
    #[inline]
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limit: limits.results, ambiguity: 1 }
    }

    #[inline]
    pub(super) fn exceeded(&self, at: usize) -> Abort {
        Abort::new(at, Message::Results(self.limit))
    }
}

/// Ends a whole parse at an offset, where a mere mismatch gives empty results.
pub struct Abort(pub(crate) Box<(usize, Message)>);

impl Abort {
    #[cold]
    #[inline]
    pub(crate) fn new(at: usize, message: Message) -> Self {
        Self(Box::new((at, message)))
    }
}
