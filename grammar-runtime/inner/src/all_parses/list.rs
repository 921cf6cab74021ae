//! The items of a repetition so far. Lists share their beginnings, so all prefixes of n items cost n links.

use alloc::{rc::Rc, vec::Vec};

/// A list that is linked from its last item, and cheap to clone.
pub struct List<T>(Option<Rc<Link<T>>>);

/// The list that becomes a `V`.
pub type ListOf<V> = List<<V as IntoIterator>::Item>;

#[derive(Clone)]
struct Link<T> {
    item: T,
    before: List<T>,
    length: usize,
}

impl<T> List<T> {
    /// No items.
    pub const EMPTY: Self = Self(None);

    /// Adds an item at the end.
    pub fn push(&mut self, item: T) {
        let length = self.0.as_ref().map_or(1, |last| last.length + 1);
        self.0 = Some(Rc::new(Link { item, before: Self(self.0.take()), length }));
    }
}

impl<T: Clone> List<T> {
    /// The items, cloned only where they are shared.
    pub fn into_vec(mut self) -> Vec<T> {
        let mut items = Vec::with_capacity(self.0.as_ref().map_or(0, |last| last.length));
        while let Some(link) = self.0.take().map(Rc::unwrap_or_clone) {
            items.push(link.item);
            self = link.before;
        }
        items.reverse();
        items
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Compares only back to where the two parted.
impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        let (mut mine, mut theirs) = (self, other);
        loop {
            match (&mine.0, &theirs.0) {
                (Some(a), Some(b)) if Rc::ptr_eq(a, b) => return true,
                (Some(a), Some(b)) if a.length == b.length && a.item == b.item => {
                    (mine, theirs) = (&a.before, &b.before)
                }
                (a, b) => return a.is_none() && b.is_none(),
            }
        }
    }
}

/// A loop, where the derived code would recurse once for each item.
impl<T> Drop for List<T> {
    fn drop(&mut self) {
        while let Some(mut link) = self.0.take().and_then(Rc::into_inner) {
            self.0 = link.before.0.take();
        }
    }
}
