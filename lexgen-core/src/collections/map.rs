//! A map and a set that keep the order in which keys came. Their methods mean what those of `HashMap` and
//! `HashSet` do.

use std::borrow::Borrow;
use std::hash::Hash;
use std::iter::Zip;
use std::ops::Index;
use std::{slice, vec};

use super::Interner;

#[derive(Clone, Debug)]
pub(crate) struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

#[derive(Clone, Debug)]
pub(crate) struct Set<T>(Interner<T>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub(crate) fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.get(key)?])
    }

    pub(crate) fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.get(key).is_some()
    }

    pub(crate) fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        Some(&mut self.values[self.keys.get(key)?])
    }

    pub(crate) fn insert(&mut self, key: K, value: V) -> Option<V> {
        let number = self.keys.intern(key);
        if number < self.values.len() {
            return Some(std::mem::replace(&mut self.values[number], value));
        }
        self.values.push(value);
        None
    }

    /// The value of `key`, which `make` makes of the key if it has none yet.
    pub(crate) fn get_or_insert_with(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let number = self.keys.intern(key);
        if number == self.values.len() {
            let value = make(&self.keys.values()[number]);
            self.values.push(value);
        }
        &mut self.values[number]
    }

    pub(crate) fn keys(&self) -> &[K] {
        self.keys.values()
    }

    pub(crate) fn values(&self) -> &[V] {
        &self.values
    }

    pub(crate) fn iter(&self) -> Zip<slice::Iter<'_, K>, slice::Iter<'_, V>> {
        self.keys().iter().zip(&self.values)
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the map has the key")
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = Zip<vec::IntoIter<K>, vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.into_values().into_iter().zip(self.values)
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Interner::default())
    }
}

impl<T: Eq + Hash> Set<T> {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn len(&self) -> usize {
        self.items().len()
    }

    pub(crate) fn contains<Q: Eq + Hash + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.0.get(item).is_some()
    }

    pub(crate) fn insert(&mut self, item: T) -> bool {
        let len = self.len();
        self.0.intern(item) == len
    }

    pub(crate) fn items(&self) -> &[T] {
        self.0.values()
    }
}

impl<T: Eq + Hash> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::new();
        set.extend(items);
        set
    }
}

impl<T: Eq + Hash> Extend<T> for Set<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

#[test]
fn it_agrees_with_the_standard_map_and_keeps_the_order() {
    let (mut ours, mut standard, mut order) = (Map::new(), std::collections::HashMap::new(), Vec::new());
    for step in 0..5000u32 {
        let key = (step * step % 1009).to_string();
        assert_eq!(ours.get(key.as_str()), standard.get(key.as_str()));
        order.extend((!standard.contains_key(&key)).then(|| key.clone()));
        assert_eq!(ours.insert(key.clone(), step), standard.insert(key, step));
    }
    assert_eq!(ours.keys(), order);
    assert!(ours.len() == standard.len() && ours.iter().all(|(key, value)| standard[key] == *value));
}
