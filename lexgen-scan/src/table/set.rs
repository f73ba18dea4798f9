//! Sets of bytes, in the form that vectors test.

use super::super::prelude::*;

/// Up to four ranges of bytes. A range may wrap round from 0xFF to 0.
///
/// A byte is outside a range if, after the range's bias is added, it is above its limit as a signed
/// number. Each constant stands sixteen times, so that it is a vector as it is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(align(16))]
pub struct ByteSet {
    pub(crate) biases: [[u8; 16]; ByteSet::RANGES],
    pub(crate) limits: [[u8; 16]; ByteSet::RANGES],
}

impl ByteSet {
    /// The ranges of a set. One with fewer repeats its first range after the others.
    pub const RANGES: usize = 4;

    /// The set with these ranges, each given by its first and its last byte.
    pub const fn of(ranges: [(u8, u8); ByteSet::RANGES]) -> Self {
        let mut set = ByteSet { biases: [[0; 16]; ByteSet::RANGES], limits: [[0; 16]; ByteSet::RANGES] };
        let mut index = 0;
        while index < ByteSet::RANGES {
            let (first, last) = ranges[index];
            set.biases[index] = [0x80u8.wrapping_sub(first); 16];
            set.limits[index] = [last.wrapping_sub(first) ^ 0x80; 16];
            index += 1;
        }
        set
    }

    /// Whether it has `byte`.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let mut is_inside = false;
        for range in 0..ByteSet::RANGES {
            is_inside |= byte.wrapping_add(self.biases[range][0]) as i8 <= self.limits[range][0] as i8;
        }
        is_inside
    }

    /// Whether its first range is all of it, as for the inside of a comment.
    #[inline(always)]
    pub(crate) fn is_one_range(&self) -> bool {
        self.biases[1][0] == self.biases[0][0] && self.limits[1][0] == self.limits[0][0]
    }
}

/// It prints as the call that makes it.
impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranges: [_; ByteSet::RANGES] = core::array::from_fn(|index| {
            let first = 0x80u8.wrapping_sub(self.biases[index][0]);
            (first, first.wrapping_add(self.limits[index][0] ^ 0x80))
        });
        core::write!(f, "ByteSet::of({:?})", ranges)
    }
}

/// Text that a looping state passes without ending its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Loop {
    /// After a run of these bytes the state is the same, unless the last is `detour`. In UTF-8 the set
    /// has all the bytes that are not ASCII, or none.
    pub bytes: ByteSet,
    /// After a run that ends in this ASCII byte, the state is where the byte alone leads. In
    /// `/* ... */` it is the star, so that only a slash stops the run.
    pub detour: u8,
}

impl Loop {
    /// The `detour` of a loop that has none.
    pub const NO_DETOUR: u8 = 0;
}
