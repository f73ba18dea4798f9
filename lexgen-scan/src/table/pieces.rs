//! The tables that settle a token without running the automaton.
//!
//! A *piece* is a longest run of word bytes, a longest run of blank bytes, or any other byte alone.
//! Most tokens are one piece. The *head* of a piece, which its first byte selects, tells the token that
//! it is unless the next byte goes on with it. The few words that are another token are *keywords*.

use super::super::host::List;
use super::super::prelude::*;
use super::format::u16_at;
use super::rules::Code;
use super::set::ByteSet;

/// How a text is cut into pieces, and which token each is.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The bytes of names, which are ASCII.
    pub words: Option<ByteSet>,
    /// The bytes between tokens, which are ASCII.
    pub blanks: Option<ByteSet>,
    /// For each mode, 1 if it skips every run of blanks, or else 0.
    pub skips_blanks: List<u8>,
    /// For each mode and each byte, a [`Head`]; or each distinct head once, if modes share their states.
    pub heads: List<u8>,
    /// If they do: for each mode and each byte, the `u16` index of its head.
    pub head_indexes: List<u8>,
    /// If they do: for each mode, what stands for it in the keys of its keywords.
    pub keyword_sets: List<u8>,
    /// The words that are not the token of their head.
    pub keywords: Keywords,
}

/// What is known of a piece from its first byte.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    /// The token that the piece is, unless it is a keyword.
    pub code: Code,
    /// A state that goes on as the one after the byte does. It is `UNKNOWN` if that depends on the text before.
    pub state: u16,
    /// The classes of the next bytes before which `code` may be wrong, a bit each.
    pub continued_by: u16,
    /// The classes that this byte is in, for the piece before it.
    pub classes: u16,
}

impl Head {
    /// The class that has every byte, and the end of the text.
    pub const ANY: u16 = 1;
    /// A start state, so no byte leads to it.
    pub const UNKNOWN: u16 = 0;
}

/// A perfect hash table.
#[derive(Clone, Debug)]
pub struct Keywords {
    /// A `u64` key for each slot. The number of slots is 0 or a power of two.
    pub keys: List<u8>,
    /// A code for each slot. It is `DEPENDS` for a key of eight bytes, which longer words have too.
    pub codes: List<u8>,
    /// A `u16` for each bucket of keys, which moves them to free slots. A small table needs none.
    pub displacements: List<u8>,
    /// The hash of a key is its product with this.
    pub multiplier: u64,
    /// Whether a key leaves out the bit that tells upper from lower case.
    pub folds_case: bool,
}

impl Pieces {
    /// The head of a piece that starts with `byte`.
    #[inline(always)]
    pub fn head(&self, mode: usize, byte: u8) -> Head {
        let heads = self.heads.as_chunks::<8>().0;
        let bytes = if self.head_indexes.is_empty() {
            &heads.as_chunks::<256>().0[mode][byte as usize]
        } else {
            &heads[u16_at(&self.head_indexes.as_chunks::<512>().0[mode], byte as usize) as usize]
        };
        Head {
            code: Code(u16_at(bytes, 0)),
            state: u16_at(bytes, 1),
            continued_by: u16_at(bytes, 2),
            classes: u16_at(bytes, 3),
        }
    }
}

impl Keywords {
    /// The key of a word in `mode`, from its first eight bytes with zeros past its end.
    #[inline(always)]
    pub fn key(bytes: u64, folds_case: bool, mode: usize) -> u64 {
        const LOW: u64 = u64::MAX / 0xFF;
        // A word is ASCII, so the top bit of each byte is free for a bit of the mode.
        let mode = ((((mode as u64) * LOW) & 0x8040_2010_0804_0201) + 0x7F * LOW) & (0x80 * LOW);
        (if folds_case { bytes & !(0x20 * LOW) } else { bytes }) | mode
    }

    /// The slot of a hash before any displacement, and its bucket. `slots` is a power of two, from 4.
    #[inline(always)]
    pub fn place(hash: u64, slots: usize) -> (usize, usize) {
        let bits = slots.trailing_zeros();
        ((hash >> (64 - bits)) as usize, (hash >> (64 - 2 * bits)) as usize % (slots / 4))
    }

    /// The code of the keyword with this key, or else `otherwise`. It takes no branch, since no
    /// processor can foresee which words are keywords.
    #[inline(always)]
    pub fn code_or(&self, key: u64, otherwise: Code) -> Code {
        let keys = self.keys.as_chunks::<8>().0;
        let (mut slot, bucket) = Keywords::place(key.wrapping_mul(self.multiplier), keys.len());
        if !self.displacements.is_empty() {
            slot = (slot ^ u16_at(&self.displacements, bucket) as usize) & (keys.len() - 1);
        }
        let code = Code(u16_at(&self.codes, slot));
        core::hint::select_unpredictable(u64::from_le_bytes(keys[slot]) == key, code, otherwise)
    }
}
