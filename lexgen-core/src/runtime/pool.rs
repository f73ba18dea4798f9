//! Caches that outlast a scan, so that many short scans fill one cache and not one each.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex};

/// The most values that a pool keeps. It needs one for each scan that runs at the same time.
const CAPACITY: usize = 16;

/// The values that no scan is using.
pub(super) struct Pool<T>(Arc<Mutex<Vec<T>>>);

/// A value that goes back to its pool when it is dropped.
pub(super) struct Lease<T> {
    /// `None` only while the lease is being dropped.
    value: Option<T>,
    pool: Pool<T>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<T> Pool<T> {
    /// The value that came back last, or else a `new` one.
    pub(super) fn lease(&self, new: impl FnOnce() -> T) -> Lease<T> {
        let value = self.0.lock().ok().and_then(|mut idle| idle.pop()).unwrap_or_else(new);
        Lease { value: Some(value), pool: Self(self.0.clone()) }
    }
}

impl<T> Deref for Lease<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.value.as_ref().expect("only `drop` takes the value")
    }
}

impl<T> DerefMut for Lease<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.value.as_mut().expect("only `drop` takes the value")
    }
}

impl<T> Drop for Lease<T> {
    fn drop(&mut self) {
        // A panic may have left the value half changed.
        if let Ok(mut idle) = self.pool.0.lock()
            && idle.len() < CAPACITY
            && !std::thread::panicking()
        {
            idle.extend(self.value.take());
        }
    }
}
