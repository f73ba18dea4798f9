//! Sets of bytes while tables are built, and the ranges that vectors can test them by.

use std::cmp::Reverse;

use crate::scan::table::set::ByteSet;

/// A set of bytes: the ASCII ones, and the others.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Bytes([u128; 2]);

/// The bytes that pass `test`, in order.
pub(crate) fn bytes_matching(test: &dyn Fn(u8) -> bool) -> Vec<u8> {
    (0..=u8::MAX).filter(|&byte| test(byte)).collect()
}

impl Bytes {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        let mut set = Self::default();
        for &byte in bytes {
            set.insert(byte);
        }
        set
    }

    pub(crate) fn matching(test: &dyn Fn(u8) -> bool) -> Self {
        Self::of(&bytes_matching(test))
    }

    fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 0x7F);
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        self.0[(byte >> 7) as usize] >> (byte & 0x7F) & 1 == 1
    }

    fn is_empty(self) -> bool {
        self.0 == [0; 2]
    }

    pub(crate) fn to_vec(self) -> Vec<u8> {
        bytes_matching(&|byte| self.contains(byte))
    }

    /// The most useful part of the set that a [`ByteSet`] can hold, in both forms, unless it is empty.
    pub(crate) fn to_ranges(self) -> Option<(Bytes, ByteSet)> {
        let starts = bytes_matching(&|byte| self.contains(byte) && !self.contains(byte.wrapping_sub(1)));
        let run_from = |&first: &u8| {
            let (mut run, mut byte) = (Vec::new(), first);
            while run.len() < 256 && self.contains(byte) {
                run.push(byte);
                byte = byte.wrapping_add(1);
            }
            run
        };
        let mut runs: Vec<_> = starts.iter().map(run_from).collect();
        if runs.is_empty() && !self.is_empty() {
            runs.push(run_from(&0));
        }
        // Text has far more of some bytes than of others.
        let weight = |byte: &u8| match byte {
            b' ' | b'_' | b'\n' => 40,
            _ if byte.is_ascii_alphanumeric() => 10,
            _ => u64::from(byte.is_ascii_graphic()),
        };
        runs.sort_by_key(|run| Reverse(run.iter().map(weight).sum::<u64>()));
        runs.truncate(ByteSet::RANGES);
        let first = runs.first()?;
        let range = |index| runs.get(index).map_or(first, |run| run);
        let ranges = std::array::from_fn(|index| (range(index)[0], range(index)[range(index).len() - 1]));
        Some((Bytes::of(&runs.concat()), ByteSet::of(ranges)))
    }
}
