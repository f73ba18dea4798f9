//! The tables that find most tokens without a step for each byte.
//!
//! A *piece* is a longest run of word bytes, or any other byte alone. The *head* of a piece, which its first byte
//! selects, gives a row of the DFA to go on from after it. In most cases the next byte finds a stop there, and the
//! piece is a token. All words with one first byte share that row, so the few that are another token, the
//! *keywords*, are looked up in a hash table.

use super::super::prelude::*;
use super::rules::Code;
use super::set::ByteSet;

/// How a text is cut into pieces.
#[derive(Clone, Copy)]
pub struct Pieces<'t> {
    /// The bytes of names, which are ASCII.
    pub words: Option<ByteSet>,
    /// The bytes of which some mode skips every run. They are ASCII.
    pub blanks: Option<ByteSet>,
    /// For each mode, its place in `heads` and in the keys of keywords. Like modes share them.
    pub modes: &'t [ModePieces],
    /// A [`Head`] for each byte.
    pub heads: &'t [[[u8; Head::SIZE]; 256]],
    /// The words that are not the token of their head.
    pub keywords: Keywords<'t>,
}

/// What belongs to one mode.
#[derive(Clone, Copy, Debug)]
pub struct ModePieces {
    /// The index of its heads.
    pub heads: u8,
    /// The number of its set of keywords.
    pub keywords: u8,
}

/// What is known of a piece from its first byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Head {
    /// What the piece is.
    pub kind: PieceKind,
    /// The state after the piece. For a word it is a row that stands for all the states that words with this
    /// first byte lead to. Where those differ, it holds the stop for `UNSETTLED`.
    pub state: u16,
}

/// What a piece is. It is a number and not an enum, so that reading one takes no check.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PieceKind(u16);

impl PieceKind {
    /// One byte.
    pub const BYTE: PieceKind = PieceKind(0);
    /// One byte, of which the mode skips every run.
    pub const BLANK: PieceKind = PieceKind(1);
    /// A run of word bytes.
    pub const WORD: PieceKind = PieceKind(2);
    /// The text before the byte matters: for an anchor, or as blanks that a match goes on from. Its row has only the
    /// stop for `UNSETTLED`.
    pub const UNKNOWN: PieceKind = PieceKind(3);
}

impl Head {
    /// Its bytes in the tables.
    pub const SIZE: usize = 4;

    /// It as the tables hold it.
    pub fn to_bytes(self) -> [u8; Head::SIZE] {
        let ([a, b], [c, d]) = (self.kind.0.to_le_bytes(), self.state.to_le_bytes());
        [a, b, c, d]
    }

    #[inline(always)]
    pub(crate) fn from_bytes(bytes: &[u8; Head::SIZE]) -> Self {
        let both = u32::from_le_bytes(*bytes);
        Head { kind: PieceKind(both as u16), state: (both >> 16) as u16 }
    }
}

/// A perfect hash table.
#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    /// For each slot, the first half of its key. The number of slots is 0 or a power of two.
    pub keys: &'t [[u8; 8]],
    /// The second halves. Empty if every keyword is shorter than eight bytes, so that the first half tells it.
    pub tails: &'t [[u8; 8]],
    /// A code for each slot. It is `UNSETTLED` for a key of sixteen bytes, which longer words have too.
    pub codes: &'t [[u8; 2]],
    /// A number for each bucket of keys, which moves them to free slots. A small table needs none.
    pub displacements: &'t [[u8; 2]],
    /// What a key is multiplied by, to hash it.
    pub multiplier: u64,
    /// Whether a key leaves out the bit that tells upper from lower case.
    pub folds_case: bool,
}

/// Where a hash falls.
pub struct Slot {
    /// The slot before any displacement.
    pub index: usize,
    /// The bucket, which selects the displacement.
    pub bucket: usize,
}

/// The first sixteen bytes of a word, with zeros past its end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    /// The first eight.
    pub head: u64,
    /// The next eight.
    pub tail: u64,
}

impl Key {
    /// The bytes that it has room for.
    pub const LEN: usize = 16;
    const EACH_BYTE: u64 = u64::MAX / 0xFF;

    /// The key of all these `bytes`.
    #[inline(always)]
    pub fn of(bytes: &[u8; Key::LEN]) -> Self {
        let [head, tail] = bytes.as_chunks().0 else { core::unreachable!() };
        Key { head: u64::from_le_bytes(*head), tail: u64::from_le_bytes(*tail) }
    }

    /// It with only its first `len` bytes.
    #[inline(always)]
    pub(crate) fn cut(self, len: usize) -> Self {
        /// At `8 + n`, the bits that `n` bytes fill.
        const MASKS: &[u64; 8 + Key::LEN + 1] = &{
            let (mut masks, mut index) = ([u64::MAX; 8 + Key::LEN + 1], 0);
            while index < 16 {
                masks[index] = (1 << (8 * index.saturating_sub(8))) - 1;
                index += 1;
            }
            masks
        };
        Key { head: self.head & MASKS[8 + len], tail: self.tail & MASKS[len] }
    }

    /// It without the bit of each byte that tells upper from lower case.
    #[inline(always)]
    pub fn folded(self) -> Self {
        Key { head: self.head & !(0x20 * Key::EACH_BYTE), tail: self.tail & !(0x20 * Key::EACH_BYTE) }
    }

    /// It in the set of keywords `set`. A word is ASCII, so the top bit of each byte is free for a bit of that number.
    #[inline(always)]
    pub fn in_set(self, set: u8) -> Self {
        let bits = (set as u64 * Key::EACH_BYTE) & 0x8040_2010_0804_0201;
        Key { head: self.head | ((bits + 0x7F * Key::EACH_BYTE) & (0x80 * Key::EACH_BYTE)), ..self }
    }

    /// Whether its word has eight bytes or more.
    pub fn is_long(self) -> bool {
        self.head >> 56 & 0x7F != 0
    }

    /// Where it falls among so many `slots`, which is a power of two, from 4.
    #[inline(always)]
    pub fn slot(self, multiplier: u64, slots: usize) -> Slot {
        let hash = (self.head ^ self.tail.wrapping_mul(multiplier)).wrapping_mul(multiplier);
        let bits = slots.trailing_zeros();
        Slot {
            index: (hash >> (64 - bits)) as usize,
            bucket: (hash >> (64 - 2 * bits)) as usize % (slots / 4),
        }
    }
}

impl Keywords<'_> {
    /// The code of the keyword with this `key` in `set`, or else `otherwise`. It takes no branch, since no
    /// processor can foresee which words are keywords.
    #[inline(always)]
    pub(crate) fn code_or(&self, key: Key, set: u8, otherwise: Code) -> Code {
        if self.keys.is_empty() {
            return otherwise;
        }
        let mut key = if self.folds_case { key.folded() } else { key }.in_set(set);
        if self.tails.is_empty() {
            key.tail = 0;
        }
        let Slot { mut index, bucket } = key.slot(self.multiplier, self.keys.len());
        if !self.displacements.is_empty() {
            index = (index ^ u16::from_le_bytes(self.displacements[bucket]) as usize) & (self.keys.len() - 1);
        }
        let tail = self.tails.get(index).map_or(0, |&tail| u64::from_le_bytes(tail));
        let difference = (u64::from_le_bytes(self.keys[index]) ^ key.head) | (tail ^ key.tail);
        core::hint::select_unpredictable(
            difference == 0,
            Code(u16::from_le_bytes(self.codes[index])),
            otherwise,
        )
    }
}
