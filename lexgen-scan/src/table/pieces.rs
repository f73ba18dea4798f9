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
    /// The text before the byte matters: for an anchor, or as blanks that a match goes on from.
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
        let [kind, state] = bytes.as_chunks().0 else { core::unreachable!() };
        Head { kind: PieceKind(u16::from_le_bytes(*kind)), state: u16::from_le_bytes(*state) }
    }
}

/// A perfect hash table.
#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    /// A key for each slot. The number of slots is 0 or a power of two.
    pub keys: &'t [[u8; 8]],
    /// A code for each slot. It is `UNSETTLED` for a key of eight bytes, which longer words have too.
    pub codes: &'t [[u8; 2]],
    /// A number for each bucket of keys, which moves them to free slots. A small table needs none.
    pub displacements: &'t [[u8; 2]],
    /// The hash of a key is its product with this.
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

impl Keywords<'_> {
    /// The key of a word in the set of keywords `set`, from its first eight bytes with zeros past its end.
    #[inline(always)]
    pub fn key(bytes: u64, folds_case: bool, set: u8) -> u64 {
        const LOW: u64 = u64::MAX / 0xFF;
        // A word is ASCII, so the top bit of each byte is free for a bit of the set's number.
        let set = ((((set as u64) * LOW) & 0x8040_2010_0804_0201) + 0x7F * LOW) & (0x80 * LOW);
        (if folds_case { bytes & !(0x20 * LOW) } else { bytes }) | set
    }

    /// Where `hash` falls among so many `slots`, which is a power of two, from 4.
    #[inline(always)]
    pub fn slot(hash: u64, slots: usize) -> Slot {
        let bits = slots.trailing_zeros();
        Slot {
            index: (hash >> (64 - bits)) as usize,
            bucket: (hash >> (64 - 2 * bits)) as usize % (slots / 4),
        }
    }

    /// The code of the keyword with this key, or else `otherwise`. It takes no branch, since no
    /// processor can foresee which words are keywords.
    #[inline(always)]
    pub(crate) fn code_or(&self, key: u64, otherwise: Code) -> Code {
        let Slot { mut index, bucket } = Keywords::slot(key.wrapping_mul(self.multiplier), self.keys.len());
        if !self.displacements.is_empty() {
            index = (index ^ u16::from_le_bytes(self.displacements[bucket]) as usize) & (self.keys.len() - 1);
        }
        let code = Code(u16::from_le_bytes(self.codes[index]));
        core::hint::select_unpredictable(u64::from_le_bytes(self.keys[index]) == key, code, otherwise)
    }
}
