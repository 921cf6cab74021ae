//! Values that are built only when someone looks.
//!
//! A repetition of n items matches in n + 1 ways, and building a `Vec` for each would take quadratic time, though what
//! follows usually rules out all but one. So a match carries a recipe, which runs when the match is returned or
//! compared. Recipes refer to recipes, and both running and dropping them recurses, so a chain that has grown tall is
//! built on the spot.

use alloc::{boxed::Box, rc::Rc};
use core::cell::{Cell, OnceCell};

/// The height at which an item of a list is built. This and the next are below [`MAX_HEIGHT`], so that one tall part
/// is built once, rather than each of the many values that share it.
pub(super) const ITEM_HEIGHT: usize = 8;
/// The height at which the first half of a sequence is built.
const FIRST_HEIGHT: usize = 16;
/// The height at which any part is built.
const MAX_HEIGHT: usize = 32;

/// A shared value, or the recipe for it.
pub(super) struct Deferred<'a, T>(Rc<Slot<'a, T>>);

struct Slot<'a, T> {
    value: OnceCell<T>,
    recipe: Cell<Option<Box<dyn FnOnce() -> T + 'a>>>,
    /// Roughly the stack that the recipe needs, in frames.
    height: Cell<usize>,
}

impl<'a, T> Deferred<'a, T> {
    pub(super) fn ready(value: T) -> Self {
        Self(Rc::new(Slot { value: value.into(), recipe: Cell::new(None), height: Cell::new(0) }))
    }

    /// `parts` is the height of the tallest value that `recipe` uses.
    pub(super) fn new(parts: usize, recipe: impl FnOnce() -> T + 'a) -> Self {
        // Large values make large frames.
        let height = Cell::new(parts + 1 + size_of::<T>() / 1024);
        Self(Rc::new(Slot { value: OnceCell::new(), recipe: Cell::new(Some(Box::new(recipe))), height }))
    }

    /// The height, after building the value if that had reached `limit`.
    pub(super) fn height_below(&self, limit: usize) -> usize {
        if self.0.height.get() >= limit {
            self.get();
        }
        self.0.height.get()
    }

    fn get(&self) -> &T {
        self.0.height.set(0);
        self.0.value.get_or_init(|| self.0.recipe.take().expect("a slot without a value has a recipe")())
    }
}

impl<'a, T: Clone + 'a> Deferred<'a, T> {
    /// The value, cloned only if it is shared.
    pub(super) fn into_inner(mut self) -> T {
        self.get();
        Rc::get_mut(&mut self.0).and_then(|slot| slot.value.take()).unwrap_or_else(|| self.get().clone())
    }

    pub(super) fn map<U>(self, change: impl FnOnce(T) -> U + 'a) -> Deferred<'a, U> {
        Deferred::new(self.height_below(MAX_HEIGHT), move || change(self.into_inner()))
    }

    pub(super) fn pair<U: Clone + 'a>(&self, second: &Deferred<'a, U>) -> Deferred<'a, (T, U)> {
        let parts = self.height_below(FIRST_HEIGHT).max(second.height_below(MAX_HEIGHT));
        let (first, second) = (self.clone(), second.clone());
        Deferred::new(parts, move || (first.into_inner(), second.into_inner()))
    }
}

impl<T> Clone for Deferred<'_, T> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T: PartialEq> PartialEq for Deferred<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}
