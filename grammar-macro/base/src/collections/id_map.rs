//! A map whose keys are ids.

use std::{marker::PhantomData, ops::Index};

/// A value for some of the ids of one type. It takes room in proportion to the greatest of them.
pub struct IdMap<K, V> {
    /// For each id, the position of its value plus one, or 0.
    positions: Vec<usize>,
    values: Vec<V>,
    keys: PhantomData<K>,
}

impl<K: Copy + Into<usize>, V> IdMap<K, V> {
    /// Sets the value for an id, unless it has one. Tells whether it had none.
    pub fn insert(&mut self, id: K, value: V) -> bool {
        let id: usize = id.into();
        self.positions.resize(self.positions.len().max(id + 1), 0);
        let is_new = self.positions[id] == 0;
        if is_new {
            self.values.push(value);
            self.positions[id] = self.values.len();
        }
        is_new
    }

    pub fn get(&self, id: &K) -> Option<&V> {
        Some(&self.values[self.positions.get((*id).into())?.checked_sub(1)?])
    }

    /// In the order of their insertion.
    pub fn values(&self) -> std::slice::Iter<'_, V> {
        self.values.iter()
    }
}

impl<K, V> Default for IdMap<K, V> {
    fn default() -> Self {
        Self { positions: Vec::new(), values: Vec::new(), keys: PhantomData }
    }
}

impl<K: Copy + Into<usize>, V> Index<&K> for IdMap<K, V> {
    type Output = V;

    fn index(&self, id: &K) -> &V {
        &self.values[self.positions[(*id).into()] - 1]
    }
}
