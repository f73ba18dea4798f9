//! Where a scanner keeps what has no fixed size.
//!
//! The engine links neither `std` nor `alloc`. A host that has an allocator lends its types through
//! [`heap::Heap`], and one that has none takes [`inline::Inline`].

pub mod heap;
pub mod inline;

use super::prelude::*;

/// The containers of a scanner.
pub trait Storage: Copy + 'static {
    /// How many modes can be pushed at once.
    const MODE_DEPTH: usize;

    /// Keeps a large value that is seldom made out of the common case.
    type Boxed<T>: DerefMut<Target = T> + From<T>;
    /// A value that its copies share until one of them changes it.
    type Shared<T>: Deref<Target = T> + From<T>;
    /// Room for at least `N` items.
    type Slots<T, const N: usize>: Slots<T>;
    /// Room for the dead ends that can be alive at once.
    type DeadEnds<T>: Slots<T>;
    /// Room for the runs of a trailing context that can be alive at once.
    type Tails<T>: Slots<T>;
    /// Room for what is known about such runs. A fact that finds none costs time, and never a wrong token.
    type Facts<T>: Slots<T>;
    /// The text of an error.
    type Message: Clone + Default + Deref<Target = str> + fmt::Write;

    /// The value in `boxed`.
    fn unbox<T>(boxed: Self::Boxed<T>) -> T;

    /// A copy of `shared`.
    fn share<T: Clone>(shared: &Self::Shared<T>) -> Self::Shared<T>;

    /// The value of `shared`, which no other copy then has.
    fn unshare<T: Clone>(shared: &mut Self::Shared<T>) -> &mut T;
}

/// The room under a [`Stack`].
pub trait Slots<T> {
    /// No items.
    fn new() -> Self;

    /// The items. A slot is `None` only while its stack moves the item.
    fn slots(&self) -> &[Option<T>];

    /// The same, to change.
    fn slots_mut(&mut self) -> &mut [Option<T>];

    /// Adds an item, and returns whether there was room.
    fn push(&mut self, item: T) -> bool;

    /// Drops the items from `len` on.
    fn truncate(&mut self, len: usize);
}

/// A list in the room `R`.
pub struct Stack<T, R>(R, PhantomData<T>);

/// A list that holds at least `N` items.
pub type StackOf<T, S, const N: usize> = Stack<T, <S as Storage>::Slots<T, N>>;

impl<T, R: Slots<T>> Stack<T, R> {
    #[inline]
    pub(crate) fn new() -> Self {
        Stack(R::new(), PhantomData)
    }

    /// Returns whether there was room.
    pub(crate) fn push(&mut self, item: T) -> bool {
        self.0.push(item)
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        let item = self.0.slots_mut().last_mut()?.take();
        self.0.truncate(self.len() - 1);
        item
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.slots().len()
    }

    pub(crate) fn get(&self, index: usize) -> Option<&T> {
        self.0.slots().get(index)?.as_ref()
    }

    pub(crate) fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.0.slots_mut().get_mut(index)?.as_mut()
    }

    pub(crate) fn iter(&self) -> Items<'_, T> {
        Items(self.0.slots())
    }

    /// Keeps the items for which `keep` holds, in order. It also sees those kept so far.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&mut T, Items<'_, T>) -> bool) {
        let (slots, mut kept) = (self.0.slots_mut(), 0);
        for index in 0..slots.len() {
            let (before, rest) = slots.split_at_mut(index);
            if rest[0].as_mut().is_some_and(|item| keep(item, Items(&before[..kept]))) {
                slots.swap(kept, index);
                kept += 1;
            }
        }
        self.0.truncate(kept);
    }
}

impl<T, R: Slots<T>> Default for Stack<T, R> {
    fn default() -> Self {
        Stack::new()
    }
}

/// The items of a stack. `Flatten` would add a hundred functions to the debug build of each scanner.
pub(crate) struct Items<'a, T>(&'a [Option<T>]);

impl<'a, T> Iterator for Items<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        let [item, rest @ ..] = self.0 else { return None };
        self.0 = rest;
        item.as_ref()
    }
}

impl<'a, T> DoubleEndedIterator for Items<'a, T> {
    #[inline]
    fn next_back(&mut self) -> Option<&'a T> {
        let [rest @ .., item] = self.0 else { return None };
        self.0 = rest;
        item.as_ref()
    }
}

impl<T: Clone, R: Slots<T>> Clone for Stack<T, R> {
    fn clone(&self) -> Self {
        let mut copy = Stack::new();
        for item in self.iter() {
            copy.push(item.clone());
        }
        copy
    }
}

/// A value that is made on first use. On the heap, it takes a null pointer until then.
pub(crate) struct Lazy<T, S: Storage>(Option<S::Boxed<T>>);

impl<T: Default, S: Storage> Lazy<T, S> {
    /// One that has not been made. A constant would be copied whole, and without an allocator it is large.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Lazy(None)
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&T> {
        match &self.0 {
            Some(value) => Some(value),
            None => None,
        }
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self) -> Option<&mut T> {
        match &mut self.0 {
            Some(value) => Some(value),
            None => None,
        }
    }

    #[inline]
    pub(crate) fn force_mut(&mut self) -> &mut T {
        if self.0.is_none() {
            self.make();
        }
        self.get_mut().expect("it has just been made")
    }

    #[cold]
    #[inline(never)]
    fn make(&mut self) {
        self.0 = Some(T::default().into());
    }
}

/// A value that is made on first use, and that its clones share until one of them changes it.
pub(crate) struct Shared<T, S: Storage>(Option<S::Shared<T>>);

impl<T: Clone + Default, S: Storage> Shared<T, S> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Shared(None)
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    pub(crate) fn force_mut(&mut self) -> &mut T {
        S::unshare(self.0.get_or_insert_with(|| T::default().into()))
    }
}

impl<T: Clone, S: Storage> Clone for Shared<T, S> {
    #[inline]
    fn clone(&self) -> Self {
        Shared(self.0.as_ref().map(S::share))
    }
}

/// An array whose length a scanner chooses. It is 0 for what the rules cannot need.
pub trait Array<T>: Copy + AsRef<[T]> + AsMut<[T]> {
    /// The array with `item` in each place.
    fn filled(item: T) -> Self;
}

impl<T: Copy, const N: usize> Array<T> for [T; N] {
    #[inline(always)]
    fn filled(item: T) -> Self {
        [item; N]
    }
}
