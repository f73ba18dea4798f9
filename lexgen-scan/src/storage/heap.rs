//! Storage for a scanner that has an allocator.

use super::super::prelude::*;
use super::{Slots, Storage};

/// How many modes can be pushed at once.
pub const MODE_DEPTH: usize = 4096;

/// The types of `std`, lent by a host. The macro in `interface/heap.rs` implements it.
pub trait Heap: Copy + 'static {
    /// `Box`
    type Box<T>: DerefMut<Target = T> + From<T>;
    /// `Arc`
    type Arc<T>: Clone + Deref<Target = T> + From<T>;
    /// `Vec`
    type Vec<T>: Default + DerefMut<Target = [T]> + Extend<T> + IntoIterator<Item = T>;
    /// `String`
    type String: Clone + Default + Deref<Target = str> + fmt::Write;

    /// `*boxed`
    fn unbox<T>(boxed: Self::Box<T>) -> T;
    /// `Arc::make_mut`
    fn make_mut<T: Clone>(shared: &mut Self::Arc<T>) -> &mut T;
    /// `Vec::push`
    fn push<T>(list: &mut Self::Vec<T>, item: T);
    /// `Vec::extend_from_slice`
    fn append<T: Clone>(list: &mut Self::Vec<T>, items: &[T]);
    /// `Vec::truncate`
    fn truncate<T>(list: &mut Self::Vec<T>, len: usize);
    /// `Vec::reserve_exact`
    fn reserve<T>(list: &mut Self::Vec<T>, more: usize);
    /// Drops the first `len` bytes of `text`.
    fn drop_start(text: &mut Self::String, len: usize);
}

/// A list on the heap of `H`.
pub struct HeapVec<T, H: Heap>(H::Vec<T>);

impl<T, H: Heap> HeapVec<T, H> {
    #[inline]
    pub(crate) fn new() -> Self {
        HeapVec(Default::default())
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        H::push(&mut self.0, item);
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        H::truncate(&mut self.0, len);
    }

    /// Makes room for exactly `len` items in all, unless it has more.
    #[inline]
    pub(crate) fn reserve_for(&mut self, len: usize) {
        let more = len.saturating_sub(self.len());
        H::reserve(&mut self.0, more);
    }

    #[inline]
    pub(crate) fn extend(&mut self, items: impl IntoIterator<Item = T>) {
        self.0.extend(items);
    }

    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T])
    where
        T: Clone,
    {
        H::append(&mut self.0, items);
    }

    pub(crate) fn of(items: impl IntoIterator<Item = T>) -> Self {
        let mut list = Self::new();
        list.extend(items);
        list
    }

    pub(crate) fn into_items(self) -> impl Iterator<Item = T> {
        self.0.into_iter()
    }
}

impl<T, H: Heap> Deref for HeapVec<T, H> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T, H: Heap> DerefMut for HeapVec<T, H> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T: Clone, H: Heap> Clone for HeapVec<T, H> {
    fn clone(&self) -> Self {
        HeapVec::of(self.iter().cloned())
    }
}

impl<T, H: Heap> Slots<T> for HeapVec<Option<T>, H> {
    #[inline]
    fn new() -> Self {
        HeapVec::new()
    }

    #[inline]
    fn slots(&self) -> &[Option<T>] {
        self
    }

    #[inline]
    fn slots_mut(&mut self) -> &mut [Option<T>] {
        self
    }

    fn push(&mut self, item: T) -> bool {
        HeapVec::push(self, Some(item));
        true
    }

    fn truncate(&mut self, len: usize) {
        HeapVec::truncate(self, len);
    }
}

impl<H: Heap> Storage for H {
    const MODE_DEPTH: usize = MODE_DEPTH;

    type Boxed<T> = H::Box<T>;
    type Shared<T> = H::Arc<T>;
    type Slots<T, const N: usize> = HeapVec<Option<T>, H>;
    type DeadEnds<T> = HeapVec<Option<T>, H>;
    type Tails<T> = HeapVec<Option<T>, H>;
    type Facts<T> = HeapVec<Option<T>, H>;
    type Message = H::String;

    fn unbox<T>(boxed: H::Box<T>) -> T {
        <H as Heap>::unbox(boxed)
    }

    #[inline]
    fn share<T: Clone>(shared: &H::Arc<T>) -> H::Arc<T> {
        shared.clone()
    }

    fn unshare<T: Clone>(shared: &mut H::Arc<T>) -> &mut T {
        H::make_mut(shared)
    }
}
