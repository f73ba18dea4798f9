//! What the library gives the engine. A generated scanner has its own form of each item.

/// Tables are built at run time here, and are constants in a generated scanner.
pub(super) type List<T> = Box<[T]>;
pub(super) type Str = Box<str>;

/// How many failed runs, and how many splits of a trailing context, can be alive at once. Only a
/// scanner without an allocator needs to know.
pub(super) const DEAD_ENDS: usize = 0;
pub(super) const SPLITS: usize = 0;

#[cfg(feature = "count-steps")]
thread_local!(static STEPS: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });

/// Notes work done on the input, for the tests of linear time.
#[inline(always)]
pub(super) fn count_steps(_steps: usize) {
    #[cfg(feature = "count-steps")]
    STEPS.set(STEPS.get() + _steps as u64);
}

/// The bytes that the engine has stepped over on this thread, each as often as it did.
#[cfg(feature = "count-steps")]
pub fn steps() -> u64 {
    STEPS.get()
}
