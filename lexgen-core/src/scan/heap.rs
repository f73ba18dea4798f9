//! Storage for a scanner that has an allocator. `inline` is its twin.

use core::fmt;
use core::ops::Deref;

/// How many modes can be pushed at once.
pub(crate) const MODE_DEPTH: usize = 4096;

/// Keeps a large value that is seldom made, such as an error, out of the common case.
#[cfg_attr(not(test), allow(dead_code))]
pub(super) type Boxed<T> = Box<T>;

/// A list that holds at least `N` items. Here it holds any number.
#[derive(Clone)]
pub(super) struct Stack<T, const N: usize>(Vec<T>);

impl<T, const N: usize> Stack<T, N> {
    pub(super) fn new() -> Self {
        Stack(Vec::new())
    }

    /// Returns whether there was room.
    pub(super) fn push(&mut self, item: T) -> bool {
        self.0.push(item);
        true
    }

    pub(super) fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn get(&self, index: usize) -> Option<&T> {
        self.0.get(index)
    }

    pub(super) fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.0.get_mut(index)
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.0.iter()
    }

    /// Keeps the items for which `keep` holds, in order. It also sees those kept so far.
    pub(super) fn retain(&mut self, mut keep: impl FnMut(&mut T, &mut dyn Iterator<Item = &T>) -> bool) {
        let mut kept = 0;
        for index in 0..self.0.len() {
            let (before, rest) = self.0.split_at_mut(index);
            if keep(&mut rest[0], &mut before[..kept].iter()) {
                self.0.swap(kept, index);
                kept += 1;
            }
        }
        self.0.truncate(kept);
    }
}

/// The text of an error. It derefs to `str`.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(not(test), allow(dead_code))]
pub struct Message(String);

impl Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        Ok(())
    }
}
