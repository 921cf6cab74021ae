//! Remembers what a rule gave at each offset, so that alternatives with a common prefix parse it once.

use super::{Halt, Results};
use crate::error::Cause;
use alloc::collections::BTreeMap;

/// The results of one rule in one run. `None` marks a call that has not returned.
pub struct Memo<T>(BTreeMap<usize, Option<Results<T>>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Clone> Memo<T> {
    /// The results at `at`, if they are known. If not, the caller works them out and calls [`store`](Self::store).
    ///
    /// Asking again before then is left recursion.
    pub fn recall(&mut self, at: usize) -> Result<Option<Results<T>>, Halt> {
        match self.0.get(&at) {
            Some(Some(results)) => Ok(Some(results.clone())),
            Some(None) => Err(Halt::new(at, Cause::LeftRecursion)),
            None => {
                self.0.insert(at, None);
                Ok(None)
            }
        }
    }

    /// Ends the call that [`recall`](Self::recall) began.
    pub fn store(&mut self, at: usize, results: &Results<T>) {
        self.0.insert(at, Some(results.clone()));
    }
}
