//! What a parse remembers for its errors, and in a grammar with searches also for those.

use crate::core::limits::Limits;
use crate::core::search::{Decide, Farthest};
use crate::core::source::Source;

/// For each of a grammar's [`Note`](super::Note)s, the stamp of the place where it was last set. No stamp is 0.
///
/// Passing over an option costs one store. Only an error looks at which notes stand where it is.
///
/// It is an array, unless the grammar has searches. So no other grammar has any of their code.
pub trait Notes: AsRef<[usize]> + AsMut<[usize]> {
    /// With `is_prefix`, the input may go on after the start rule.
    fn new(limits: Limits, is_prefix: bool) -> Self;

    /// What an error is made from.
    #[inline]
    fn noted(&self) -> Noted<'_> {
        Noted { stamps: self.as_ref(), searched: None }
    }

    /// A guard of a choice has given its verdict.
    #[inline]
    fn hear(&mut self, _stamp: usize, _choice: u32, _holds: bool) {}

    /// How the machine runs a search.
    #[inline]
    fn search<S: Source>() -> Option<Decide<S>> {
        None
    }
}

impl<const N: usize> Notes for [usize; N] {
    #[inline]
    fn new(_: Limits, _: bool) -> Self {
        [0; N]
    }
}

/// All that a parse has noted of what could have come next.
#[derive(Clone, Copy, Default)]
pub struct Noted<'a> {
    pub stamps: &'a [usize],
    pub searched: Option<&'a Farthest>,
}
