//! What the interpreter borrows for each move.

use core::ops::{Deref, DerefMut};

/// Runs the guard with this number on the token last peeked. Gives `None` if the guard needs what actions compute.
pub type Guards<'a, S> = &'a mut dyn FnMut(u32, &S) -> Option<bool>;

/// A source, and the guards that look at it. Under `recover` both belong to the generated functions.
pub struct Input<'a, S> {
    source: &'a mut S,
    guards: Option<Guards<'a, S>>,
}

impl<'a, S> Input<'a, S> {
    pub fn new(source: &'a mut S, guards: Guards<'a, S>) -> Self {
        Self { source, guards: Some(guards) }
    }

    pub fn without_guards(source: &'a mut S) -> Self {
        Self { source, guards: None }
    }

    /// The source, and what runs a guard on it.
    pub fn split(&mut self) -> (&mut S, impl FnMut(u32, &S) -> Option<bool> + '_) {
        let mut guards = self.guards.as_mut().map(|guards| &mut **guards as Guards<S>);
        (self.source, move |guard, source: &S| guards.as_mut()?(guard, source))
    }

    /// The verdict of a guard, if it can be run.
    pub fn guard(&mut self, guard: u32) -> Option<bool> {
        self.guards.as_mut()?(guard, self.source)
    }
}

impl<S> Deref for Input<'_, S> {
    type Target = S;

    #[inline]
    fn deref(&self) -> &S {
        self.source
    }
}

impl<S> DerefMut for Input<'_, S> {
    #[inline]
    fn deref_mut(&mut self) -> &mut S {
        self.source
    }
}
