//! Storage for a scanner that has no allocator. `heap` is its twin.

use super::prelude::*;

/// How many modes can be pushed at once.
pub(crate) const MODE_DEPTH: usize = 64;

/// A value in place, with the methods of a box.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Boxed<T>(T);

impl<T> Boxed<T> {
    pub(crate) fn new(value: T) -> Self {
        Boxed(value)
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// A value that is made on first use, in place.
pub(crate) struct Lazy<T>(core::cell::OnceCell<T>);

impl<T: Default> Lazy<T> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Lazy(core::cell::OnceCell::new())
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.get()
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self) -> Option<&mut T> {
        self.0.get_mut()
    }

    #[inline]
    pub(crate) fn force(&self) -> &T {
        self.0.get_or_init(T::default)
    }

    #[inline]
    pub(crate) fn force_mut(&mut self) -> &mut T {
        self.force();
        self.get_mut().expect("it has just been made")
    }
}

/// A value that is made on first use, and that each clone has for itself.
#[derive(Clone, Default)]
pub(crate) struct Shared<T>(Option<T>);

impl<T: Default> Shared<T> {
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.as_ref()
    }

    pub(crate) fn force_mut(&mut self) -> &mut T {
        self.0.get_or_insert_default()
    }
}

/// A list that holds `N` items.
#[derive(Clone)]
pub(crate) struct Stack<T, const N: usize> {
    /// The first push makes them. Most lists stay empty, and then cost nothing to make or to clone.
    slots: Option<[Option<T>; N]>,
    len: usize,
}

impl<T, const N: usize> Stack<T, N> {
    pub(crate) fn new() -> Self {
        Stack { slots: None, len: 0 }
    }

    /// Returns whether there was room.
    pub(crate) fn push(&mut self, item: T) -> bool {
        if self.slots.is_none() {
            self.slots = Some([const { None }; N]);
        }
        let Some(slot) = self.slots.as_mut().and_then(|slots| slots.get_mut(self.len)) else { return false };
        *slot = Some(item);
        self.len += 1;
        true
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.take(self.len)
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn get(&self, index: usize) -> Option<&T> {
        self.slots.as_ref()?.get(index)?.as_ref()
    }

    pub(crate) fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.slots.as_mut()?.get_mut(index)?.as_mut()
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.slots.as_ref().map_or(&[][..], |slots| &slots[..self.len]).iter().flatten()
    }

    /// Keeps the items for which `keep` holds, in order. It also sees those kept so far.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&mut T, &mut dyn Iterator<Item = &T>) -> bool) {
        for index in 0..core::mem::take(&mut self.len) {
            let Some(mut item) = self.take(index) else { continue };
            if keep(&mut item, &mut self.iter()) {
                self.push(item);
            }
        }
    }

    fn take(&mut self, index: usize) -> Option<T> {
        self.slots.as_mut()?[index].take()
    }
}

/// The text of an error, cut short at a character if it does not fit. It derefs to `str`.
#[derive(Clone, PartialEq, Eq)]
pub struct Message {
    bytes: [u8; 63],
    len: u8,
}

impl Default for Message {
    fn default() -> Self {
        Message { bytes: [0; 63], len: 0 }
    }
}

impl Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        core::str::from_utf8(&self.bytes[..usize::from(self.len)]).unwrap_or_default()
    }
}

impl fmt::Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            let room = self.bytes[usize::from(self.len)..].get_mut(..c.len_utf8()).ok_or(fmt::Error)?;
            self.len += c.encode_utf8(room).len() as u8;
        }
        Ok(())
    }
}
