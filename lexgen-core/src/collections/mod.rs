//! Collections that are quick to compile.
//!
//! Every user of a macro or a build script compiles this crate. The standard maps, sorts and `collect` make a
//! large copy of their code for each type that they are used with, and those copies were half of the crate.
//! These keep the generic part small. For the same reason the crate prefers a loop to `flat_map`, `chain` and
//! `extend` with an iterator, each use of which compiles some twenty functions.

mod intern;
mod map;
mod sort;

pub(crate) use intern::Interner;
pub(crate) use map::{Map, Set};
pub(crate) use sort::sort_by_number;

pub(crate) trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

pub(crate) trait MapVec<T> {
    /// `iter().map(change).collect()`.
    fn map_vec<'a, U>(&'a self, change: impl FnMut(&'a T) -> U) -> Vec<U>
    where
        T: 'a;

    /// `iter().flat_map(part).collect()`, for parts that are slices, arrays or vectors.
    fn flat_map_vec<'a, U: Clone, P: AsRef<[U]>>(&'a self, part: impl FnMut(&'a T) -> P) -> Vec<U>
    where
        T: 'a;
}

impl<T> MapVec<T> for [T] {
    fn map_vec<'a, U>(&'a self, mut change: impl FnMut(&'a T) -> U) -> Vec<U>
    where
        T: 'a,
    {
        let mut changed = Vec::new();
        for item in self {
            changed.push(change(item));
        }
        changed
    }

    fn flat_map_vec<'a, U: Clone, P: AsRef<[U]>>(&'a self, mut part: impl FnMut(&'a T) -> P) -> Vec<U>
    where
        T: 'a,
    {
        let mut joined = Vec::new();
        for item in self {
            joined.extend_from_slice(part(item).as_ref());
        }
        joined
    }
}
