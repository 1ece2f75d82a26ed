//! A map in a sorted vector. Each use of a standard map adds far more code to a user's build.

pub struct SortedMap<K, V>(Vec<(K, V)>);

impl<K: Ord, V> SortedMap<K, V> {
    pub const EMPTY: Self = Self(Vec::new());

    /// In the order of their keys.
    pub fn entries(&self) -> &[(K, V)] {
        &self.0
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        let (found, value) = self.0.get(self.place(key))?;
        (found == key).then_some(value)
    }

    /// The key must be new.
    pub fn insert(&mut self, key: K, value: V) {
        debug_assert!(self.get(&key).is_none());
        self.0.insert(self.place(&key), (key, value));
    }

    fn place(&self, key: &K) -> usize {
        self.0.partition_point(|(known, _)| known < key)
    }
}
