//! Collections that are quick to compile.
//!
//! Every user of a macro or a build script compiles this crate. The standard maps, sorts and `collect` make a
//! large copy of their code for each type that they are used with, and those copies were half of the crate.
//! These keep the generic part small.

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
