//! Storage for a scanner that has no allocator.

use super::super::prelude::*;
use super::{Slots, Storage};

/// How many modes can be pushed at once.
pub const MODE_DEPTH: usize = 64;

/// Storage in place. The generator works its capacities out from the rules.
#[derive(Clone, Copy)]
pub struct Inline<const DEAD_ENDS: usize, const TAILS: usize, const FACTS: usize>;

impl<const DEAD_ENDS: usize, const TAILS: usize, const FACTS: usize> Storage
    for Inline<DEAD_ENDS, TAILS, FACTS>
{
    const MODE_DEPTH: usize = MODE_DEPTH;

    type Boxed<T> = InPlace<T>;
    type Shared<T> = InPlace<T>;
    type Slots<T, const N: usize> = Fixed<T, N>;
    type DeadEnds<T> = Fixed<T, DEAD_ENDS>;
    type Tails<T> = Fixed<T, TAILS>;
    type Facts<T> = Fixed<T, FACTS>;
    type Message = ShortText;

    fn unbox<T>(boxed: InPlace<T>) -> T {
        boxed.0
    }

    fn share<T: Clone>(shared: &InPlace<T>) -> InPlace<T> {
        InPlace(shared.0.clone())
    }

    fn unshare<T: Clone>(shared: &mut InPlace<T>) -> &mut T {
        &mut shared.0
    }
}

/// A value in place, with the traits of a box.
pub struct InPlace<T>(T);

impl<T> From<T> for InPlace<T> {
    #[inline(always)]
    fn from(value: T) -> Self {
        InPlace(value)
    }
}

impl<T> Deref for InPlace<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for InPlace<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// Room for `N` items.
pub struct Fixed<T, const N: usize> {
    /// The first push makes them. Most lists stay empty, and then cost nothing to make or to clone.
    slots: Option<[Option<T>; N]>,
    len: usize,
}

impl<T, const N: usize> Slots<T> for Fixed<T, N> {
    #[inline]
    fn new() -> Self {
        Fixed { slots: None, len: 0 }
    }

    #[inline]
    fn slots(&self) -> &[Option<T>] {
        self.slots.as_ref().map_or(&[], |slots| &slots[..self.len])
    }

    #[inline]
    fn slots_mut(&mut self) -> &mut [Option<T>] {
        let len = self.len;
        self.slots.as_mut().map_or(&mut [], |slots| &mut slots[..len])
    }

    fn push(&mut self, item: T) -> bool {
        if self.slots.is_none() {
            self.slots = Some([const { None }; N]);
        }
        let len = self.len;
        let Some(slot) = self.slots.as_mut().and_then(|slots| slots.get_mut(len)) else { return false };
        *slot = Some(item);
        self.len += 1;
        true
    }

    fn truncate(&mut self, len: usize) {
        self.slots_mut().iter_mut().skip(len).for_each(|slot| *slot = None);
        self.len = self.len.min(len);
    }
}

/// The text of an error, cut short at a character if it does not fit.
#[derive(Clone)]
pub struct ShortText {
    bytes: [u8; 63],
    len: u8,
}

impl Default for ShortText {
    fn default() -> Self {
        ShortText { bytes: [0; 63], len: 0 }
    }
}

impl Deref for ShortText {
    type Target = str;

    fn deref(&self) -> &str {
        core::str::from_utf8(&self.bytes[..usize::from(self.len)]).unwrap_or_default()
    }
}

impl fmt::Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            let room = self.bytes[usize::from(self.len)..].get_mut(..c.len_utf8()).ok_or(fmt::Error)?;
            self.len += c.encode_utf8(room).len() as u8;
        }
        Ok(())
    }
}
