//! Crosses the skipped text before a token, in linear time even if the parser then takes that text piece by piece.
//!
//! A thousand comments may be skipped in one context, and the first of them consumed in another, again and again. So a
//! walk of many steps is kept with its last step. A later walk moves it along, and jumps to that end if they meet. This
//! is what the table scanner does with its threads, one level up.

use super::Context;
use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

/// A walk of no more steps than this is not worth remembering.
const LONG: usize = 16;

/// All that the rest of a walk depends on.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cursor<T> {
    pub at: usize,
    pub mode: (Context, bool),
    pub state: T,
}

/// The long walks that end further on: where each has got to, and where it ends.
pub(super) struct Gaps<T>(Vec<(Cursor<T>, Cursor<T>)>);

impl<T: Copy + PartialEq> Gaps<T> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// Takes steps until one breaks off. `careful` says that the text ahead has been read before.
    #[inline]
    pub fn cross<R>(
        &mut self,
        mut cursor: Cursor<T>,
        careful: bool,
        mut step: impl FnMut(Cursor<T>) -> ControlFlow<R, Cursor<T>>,
    ) -> R {
        if careful {
            cursor = self.last_step(cursor, &mut step);
        }
        loop {
            match step(cursor) {
                Continue(next) => cursor = next,
                Break(result) => return result,
            }
        }
    }

    #[cold]
    fn last_step<R>(
        &mut self,
        from: Cursor<T>,
        step: &mut dyn FnMut(Cursor<T>) -> ControlFlow<R, Cursor<T>>,
    ) -> Cursor<T> {
        let mut next = |cursor| match step(cursor) {
            Continue(next) => Some(next),
            Break(_) => None,
        };
        self.0.retain(|(_, last)| last.at > from.at);
        catch_up(&mut self.0, from, &mut next);
        let mut escort = self.0.clone();
        let (mut cursor, mut steps) = (from, 0);
        let last = loop {
            if let Some(&(_, last)) = escort.iter().find(|(other, _)| *other == cursor) {
                break last;
            }
            let Some(after) = next(cursor) else { break cursor };
            (cursor, steps) = (after, steps + 1);
            catch_up(&mut escort, cursor, &mut next);
        };
        if steps > LONG {
            self.0.push((from, last));
        }
        last
    }
}

/// Moves the walks in the mode of `to` up to it, and makes those that have met one.
fn catch_up<T: Copy + PartialEq>(
    walks: &mut Vec<(Cursor<T>, Cursor<T>)>,
    to: Cursor<T>,
    next: &mut impl FnMut(Cursor<T>) -> Option<Cursor<T>>,
) {
    for index in (0..walks.len()).rev() {
        let cursor = &mut walks[index].0;
        while cursor.mode == to.mode && cursor.at < to.at {
            let Some(after) = next(*cursor) else { break };
            *cursor = after;
        }
        if walks[index + 1..].iter().any(|other| other.0 == walks[index].0) {
            walks.remove(index);
        }
    }
}
