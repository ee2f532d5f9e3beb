//! A result, with the key that it was made for.

use super::basis::Basis;

/// Holds one result at most. A key that says more than a [`Basis`] holds one as a field.
pub(crate) struct Cache<T, K = Basis>(Option<(K, T)>);

impl<T, K> Default for Cache<T, K> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T, K: PartialEq> Cache<T, K> {
    /// The result, unless it was made for another key.
    pub fn get(&self, key: &K) -> Option<&T> {
        let (made_for, result) = self.0.as_ref()?;
        (made_for == key).then_some(result)
    }

    /// The result, whatever it was made for.
    pub fn latest(&self) -> Option<&T> {
        self.0.as_ref().map(|(_, result)| result)
    }

    pub fn set(&mut self, key: K, result: T) {
        self.0 = Some((key, result));
    }

    pub fn clear(&mut self) {
        self.0 = None;
    }

    /// Makes the result anew if it is stale, and tells whether it was.
    pub fn update(&mut self, key: K, make: impl FnOnce() -> T) -> bool {
        let is_stale = self.get(&key).is_none();
        if is_stale {
            self.set(key, make());
        }
        is_stale
    }
}
