//! Numbering distinct values in order of first sight.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash, RandomState};

#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    values: Vec<T>,
    index: Index,
}

/// A hash table with chaining, of the numbers of values that it cannot see.
#[derive(Clone, Debug, Default)]
struct Index {
    hasher: RandomState,
    /// For each bucket, its latest value. The number of buckets is 0 or a power of two.
    latest: Vec<Option<usize>>,
    /// For each value, its hash and the value before it in its bucket.
    links: Vec<(u64, Option<usize>)>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), index: Index::default() }
    }
}

impl<T> Interner<T> {
    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn into_values(self) -> Vec<T> {
        self.values
    }
}

impl<T: Eq + Hash> Interner<T> {
    pub(crate) fn intern(&mut self, value: T) -> usize {
        let hash = self.index.hasher.hash_one(&value);
        if let Some(number) = self.index.find(hash, &|number| self.values[number] == value) {
            return number;
        }
        self.index.push(hash);
        self.values.push(value);
        self.values.len() - 1
    }

    /// The number of `value`, if it has one.
    pub(crate) fn get<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.index.find(self.index.hasher.hash_one(value), &|number| self.values[number].borrow() == value)
    }
}

impl Index {
    fn find(&self, hash: u64, is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mut next = *self.latest.get(hash as usize & self.latest.len().wrapping_sub(1))?;
        while let Some(number) = next {
            let (its_hash, before) = self.links[number];
            if its_hash == hash && is_it(number) {
                break;
            }
            next = before;
        }
        next
    }

    fn push(&mut self, hash: u64) {
        let mut unlinked = self.links.len();
        self.links.push((hash, None));
        if self.links.len() > self.latest.len() {
            (self.latest, unlinked) = (vec![None; 4 * self.links.len().next_power_of_two()], 0);
        }
        let (mask, latest) = (self.latest.len() - 1, &mut self.latest[..]);
        for (number, (hash, before)) in (unlinked..).zip(&mut self.links[unlinked..]) {
            *before = latest[*hash as usize & mask].replace(number);
        }
    }
}
