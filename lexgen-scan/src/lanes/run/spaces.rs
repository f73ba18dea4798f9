//! Squeezing spaces out of a block, on a processor that cannot pack single bytes cheaply: AVX2 and NEON.
//!
//! It takes the input as pairs of bytes, and drops each pair of spaces that follows another.

use super::super::super::prelude::*;
use super::super::super::table::Band;
use super::shuffle::{ORDERS, Shuffler};

const SPACES: Band = Band { start: u16::from_ne_bytes(*b"  ") as u32, len: 1 };

/// Writes the bytes of `input` that are kept, and their offsets, while there is room for 64 more. Returns their
/// number.
#[inline(always)]
pub(super) fn squeeze(vectors: impl Shuffler, input: &[u8], walked: &mut [u8], places: &mut [u16]) -> usize {
    let (mut base, mut len, mut spaces) = (0u16, 0, 0);
    for bytes in input.as_chunks::<64>().0 {
        let (Some(walked), Some(places)) = (walked.get_mut(len..len + 64), places.get_mut(len..len + 64))
        else {
            break;
        };
        let mut pairs = [0; 32];
        for index in 0..32 {
            pairs[index] = u16::from_ne_bytes(bytes.as_chunks().0[index]);
        }
        let before = spaces >> 31;
        spaces = vectors.bits_within(&pairs, SPACES);
        let (kept, mut count) = (!(spaces & (spaces << 1 | before)), 0);
        for part in 0..4 {
            let mask = (kept >> (8 * part)) as usize % 256;
            let (order, places) = (&ORDERS[mask], &mut places[count..count + 16]);
            let chosen = vectors.shuffle(&pairs.as_chunks().0[part], order);
            for (pair, to) in chosen.iter().zip(walked[count..count + 16].as_chunks_mut().0) {
                *to = pair.to_ne_bytes();
            }
            for (&place, to) in { *order }.iter().zip(places) {
                *to = base.wrapping_add(place as u16);
            }
            (base, count) = (base + 16, count + 2 * mask.count_ones() as usize);
        }
        len += count;
    }
    len
}
