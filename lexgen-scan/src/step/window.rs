//! The pieces of the next 64 bytes, as two masks, and the token that the first of them is.
//!
//! Where a token ends is then known before any table is read, so one token need not wait for the one
//! before it. The masks depend on the text alone: they stay true wherever the cursor moves on to.

use super::super::host::count_steps;
use super::super::prelude::*;
use super::super::table::format::Tables;
use super::super::table::pieces::{Head, Keywords, Pieces};
use super::super::table::rules::Code;
use super::super::table::set::ByteSet;
use super::super::vector::narrow::bits_outside;

const WIDTH: usize = 64;

/// For each length of a piece, the bits of a `u64` that its bytes fill.
pub const LENGTH_MASKS: &[u64; WIDTH] = &{
    let (mut masks, mut len) = ([u64::MAX; WIDTH], 0);
    while len < 8 {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

/// Each mask has a bit for each byte from the cursor on.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// The bytes that are not passed over as blanks.
    pub(crate) solid: u64,
    /// The last byte of each piece among those. The top bit is never set.
    pub(crate) lasts: u64,
}

impl Window {
    /// A window with no piece.
    pub const EMPTY: Window = Window { solid: 0, lasts: 0 };

    /// The window for a cursor `at` some byte of `bytes`. It is empty if no piece is known to end in it.
    /// `is_all` says whether the input ends with `bytes`.
    #[inline(always)]
    pub fn at(pieces: &Pieces, bytes: &[u8], at: usize, drops_blanks: bool, is_all: bool) -> Window {
        let left = bytes.len() - at;
        count_steps(left.min(WIDTH));
        let ((words, blanks), present, certain) = match bytes[at..].first_chunk::<WIDTH>() {
            Some(whole) => (classify_whole(pieces, whole), u64::MAX, u64::MAX >> 1),
            None => {
                let present = u64::MAX >> (WIDTH - left);
                let (words, blanks) = classify_end(pieces, bytes, at);
                ((words & present, blanks & present), present, present >> !is_all as u32)
            }
        };
        let joined = (words & words >> 1) | (blanks & blanks >> 1);
        let solid = if drops_blanks { !blanks & present } else { present };
        Window { solid, lasts: solid & !joined & certain }
    }

    /// Whether it has no piece left.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.lasts == 0
    }

    /// Whether it passes over all of the `len` bytes that it was just made from.
    #[inline(always)]
    pub fn drops_all(&self, len: usize) -> bool {
        self.solid == 0 && len <= WIDTH
    }

    /// Follows the cursor, which moves `len` bytes on.
    #[inline(always)]
    pub fn pass(&mut self, len: usize) {
        let lasts = if len < WIDTH { self.lasts } else { 0 };
        *self = Window { solid: self.solid >> (len % WIDTH), lasts: lasts >> (len % WIDTH) };
    }

    /// Follows the cursor from the end of the piece that it has just passed `to` any place after that piece's start.
    #[inline(always)]
    pub fn move_to(&mut self, piece_end: usize, to: usize) {
        if to >= piece_end {
            return self.pass(to - piece_end);
        }
        let len = piece_end - to;
        *self = Window { solid: !(!self.solid << len), lasts: (self.lasts << 1 | 1) << (len - 1) };
    }

    /// Passes the first piece, and returns where it starts and ends, counted from the cursor before it.
    #[inline(always)]
    pub fn take_piece(&mut self) -> Option<(usize, usize)> {
        let to = core::num::NonZero::new(self.lasts)?.trailing_zeros() as usize + 1;
        let from = self.solid.trailing_zeros() as usize;
        *self = Window { solid: self.solid >> (to % WIDTH), lasts: self.lasts >> (to % WIDTH) };
        Some((from, to))
    }
}

/// The token that the piece from `start` to `end` in `bytes` is, or `DEPENDS` if the automaton must tell.
#[inline(always)]
pub fn code_of_piece(tables: &Tables, mode: usize, bytes: &[u8], start: usize, end: usize) -> Code {
    let (pieces, keywords) = (&tables.pieces, &tables.pieces.keywords);
    let word = if keywords.keys.is_empty() { bytes[start] as u64 } else { word_at(bytes, start) };
    let head = pieces.head(mode, word as u8);
    let is_continued = match bytes.get(end) {
        Some(&next) => head.continued_by & pieces.head(mode, next).classes != 0,
        None => head.continued_by & Head::ANY != 0 || !tables.candidates.is_empty(),
    };
    if is_continued {
        return rarely(Code::DEPENDS);
    } else if keywords.keys.is_empty() {
        return head.code;
    }
    let word = word & LENGTH_MASKS[end.wrapping_sub(start) % WIDTH];
    let set = pieces.keyword_sets.get(mode).map_or(mode, |&set| set as usize);
    keywords.code_or(Keywords::key(word, keywords.folds_case, set), head.code)
}

/// A bit for each of `bytes` that is in `set`.
#[inline(always)]
fn bits_inside(set: &Option<ByteSet>, bytes: &[u8; 16]) -> u64 {
    match set {
        Some(set) => !bits_outside(set, bytes) as u64,
        None => 0,
    }
}

/// The word bytes and the blank bytes.
#[inline(always)]
fn classify_whole(pieces: &Pieces, bytes: &[u8; WIDTH]) -> (u64, u64) {
    let (parts, mut words, mut blanks) = (bytes.as_chunks::<16>().0, 0, 0);
    for index in 0..4 {
        words |= bits_inside(&pieces.words, &parts[index]) << (16 * index);
        blanks |= bits_inside(&pieces.blanks, &parts[index]) << (16 * index);
    }
    (words, blanks)
}

/// The same for the fewer than 64 bytes from `at` on. A load that would pass the end moves back.
#[inline(always)]
fn classify_end(pieces: &Pieces, bytes: &[u8], at: usize) -> (u64, u64) {
    let Some(last) = bytes.len().checked_sub(16) else {
        let part = padded(&bytes[at..]).to_le_bytes();
        return (bits_inside(&pieces.words, &part), bits_inside(&pieces.blanks, &part));
    };
    let (left, mut words, mut blanks) = (bytes.len() - at, 0, 0);
    for index in 0..3 {
        let Some(part) = bytes[last.min(at + 16 * index)..].first_chunk() else { break };
        words |= bits_inside(&pieces.words, part) << (16 * index);
        blanks |= bits_inside(&pieces.blanks, part) << (16 * index);
    }
    // A load that moved back has set wrong bits, but only among those of the last sixteen bytes.
    let Some(tail) = bytes[last..].first_chunk() else { return (0, 0) };
    let (unused, right) = (WIDTH - left, u64::MAX >> (WIDTH - left) >> 16);
    (
        words & right | bits_inside(&pieces.words, tail) << 48 >> unused,
        blanks & right | bits_inside(&pieces.blanks, tail) << 48 >> unused,
    )
}

/// The eight bytes from `at` on, with zeros past the end.
#[inline(always)]
pub fn word_at(bytes: &[u8], at: usize) -> u64 {
    let Some(last) = bytes.len().checked_sub(8) else { return short_word(&bytes[at..]) };
    let start = at.min(last);
    bytes[start..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word) >> (8 * (at - start) % 64))
}

/// Fewer than sixteen bytes as a number.
#[inline(always)]
fn padded(bytes: &[u8]) -> u128 {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&low), Some(&high)) => {
            u64::from_le_bytes(low) as u128 | (u64::from_le_bytes(high) as u128) << (8 * (bytes.len() - 8))
        }
        _ => short_word(bytes) as u128,
    }
}

/// Fewer than eight bytes as a number.
#[cold]
#[inline]
fn short_word(bytes: &[u8]) -> u64 {
    let byte = |at: usize| bytes.get(at).map_or(0, |&byte| (byte as u64) << (8 * at));
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&low), Some(&high)) => {
            u32::from_le_bytes(low) as u64 | (u32::from_le_bytes(high) as u64) << (8 * (bytes.len() - 4))
        }
        _ => byte(0) | byte(1) | byte(2),
    }
}
