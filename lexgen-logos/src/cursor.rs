//! The place of a lexer in its source.

use crate::memory::Memory;

/// Where a lexer stands. Both ends of its span are boundaries of the source.
/// The two ends lie apart, or else `span` would load both at once, and stall on the two stores before it.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Cursor {
    pub start: usize,
    extent: Extent,
    pub end: usize,
    pub memory: Memory,
}

/// How much of the input the source is. It fills a word: after a store of one byte, a copy of the cursor stalls.
#[derive(Clone, Copy)]
#[repr(usize)]
enum Extent {
    Prefix,
    All,
}

impl Cursor {
    #[inline(always)]
    pub(crate) const fn at_start(is_all: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            memory: Memory::EMPTY,
            extent: if is_all { Extent::All } else { Extent::Prefix },
        }
    }

    /// Whether the input ends with the source.
    #[inline(always)]
    pub(crate) fn is_all(&self) -> bool {
        matches!(self.extent, Extent::All)
    }
}
