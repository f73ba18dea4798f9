//! The names that every module uses. They cannot count on the prelude of the crate that holds them.

pub extern crate core;

pub use self::core::cell::Cell;
pub use self::core::fmt;
pub use self::core::marker::PhantomData;
pub use self::core::ops::{Deref, DerefMut, Range};
pub use self::core::prelude::rust_2021::*;
pub use self::core::primitive::{bool, str, u8, u16, u32, usize};

/// Gives `value` back, and has the branch that leads here laid out as the rare one.
#[cold]
#[inline(always)]
pub fn rarely<T>(value: T) -> T {
    value
}

/// Reads a field by itself. The compiler would read it with its neighbour in one vector, and such a load
/// stalls if the two have just been written one by one.
#[inline(always)]
pub fn apart<T: Copy>(field: &T) -> T {
    let value = *field;
    core::hint::black_box(());
    value
}

/// `size`, or where a `usize` has only 16 bits, a size that leaves room beside it.
pub const fn within_memory(size: u32) -> usize {
    let most = usize::MAX / 8;
    if size as u64 <= most as u64 { size as usize } else { most }
}
