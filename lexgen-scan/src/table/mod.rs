//! The format of the tables that take one token at a time. The macro, the derive and the run-time lexer share it.
//!
//! Each type here is a view. A generated scanner points it at constants, and the generator at lists that it owns.
//! The long lists are little-endian bytes, which the compiler reads far faster than lists of numbers.

pub mod captures;
pub mod dfa;
pub mod kinds;
pub mod packed;
pub mod pieces;
pub mod rules;
pub mod set;

use super::prelude::*;

/// All that the text of some tables names.
pub mod names {
    pub use super::super::prelude::*;
    pub use super::captures::Captures;
    pub use super::dfa::Dfa;
    pub use super::kinds::Kinds;
    pub use super::packed::Packed;
    pub use super::pieces::{Keywords, ModePieces, Pieces};
    pub use super::rules::{Code, Context, Effect, Groups, Rules, Special, Switch};
    pub use super::set::{ByteSet, Loop};
    pub use super::{Aligned, Band, Tables};
}

/// All that a scanner needs to take one token at a time.
#[derive(Clone, Copy)]
pub struct Tables<'t> {
    /// What is done with a match.
    pub rules: rules::Rules<'t>,
    /// The minimal DFA.
    pub dfa: dfa::Dfa<'t>,
    /// What finds most tokens without a step for each byte.
    pub pieces: pieces::Pieces<'t>,
}

/// A list of bytes that is read in wider units, none of which may lie across two lines of the cache.
#[repr(align(16))]
pub struct Aligned<const N: usize>(pub [u8; N]);

impl<const N: usize> Aligned<N> {
    /// The list as items of `SIZE` bytes.
    pub const fn items<const SIZE: usize>(&self) -> &[[u8; SIZE]] {
        self.0.as_slice().as_chunks().0
    }
}

/// A range of states, or of the items of a list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Band {
    /// The first.
    pub start: u32,
    /// How many there are.
    pub len: u32,
}

impl Band {
    /// Whether it has `index`.
    #[inline(always)]
    pub fn contains(self, index: u32) -> bool {
        index.wrapping_sub(self.start) < self.len
    }

    /// Its part of `items`.
    #[inline]
    pub fn of<T>(self, items: &[T]) -> &[T] {
        &items[self.start as usize..][..self.len as usize]
    }
}
