//! From a trace to tokens with vectors, in the two passes of the safe twin.

use core::arch::x86_64::*;
use core::ops::Range;

use super::vector::{COUNTING, Vector, level};
use crate::scan::lanes::block::Block;
use crate::scan::lanes::extract::{Found, ROOM, extract_portable};
use crate::scan::lanes::window::Request;
use crate::scan::simd::Simd;
use crate::scan::tables::{Band, Tables};

pub(in crate::scan::lanes) fn extract(
    request: &Request<'_>,
    block: &Block,
    stretch: Range<usize>,
    start: usize,
    skipping: Band,
    found: &mut Found,
) -> usize {
    let (tables, trace) = (request.tables, &block.trace);
    // Only AVX-512 makes or reads a squeezed block, and `limit_simd` drops the block.
    match level(request.simd) {
        // SAFETY: the processor has the features of this level.
        Simd::Avx512 => unsafe { extract_avx512(tables, block, stretch, start, skipping, found) },
        // SAFETY: likewise.
        Simd::Avx2 => unsafe { extract_avx2(tables, trace, stretch, start, skipping, found) },
        Simd::Portable => extract_portable(tables, trace, stretch, start, skipping, found),
    }
}

/// The first pass for the states that fill no vector, after `count` boundaries. Token `n` then lies
/// from `starts[n]` to `starts[n + 1]`. Returns the new count.
#[inline]
fn list_boundaries(
    first: Band,
    trace: &[u16],
    places: &[u16],
    stretch: Range<usize>,
    mut count: usize,
    found: &mut Found,
) -> usize {
    for at in stretch {
        (found.starts[count + 1], found.states[count]) =
            (places.get(at).map_or(at as u16, |&place| place), trace[at - 1]);
        count += usize::from(first.contains(trace[at].into()));
    }
    count
}

#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn extract_avx512(
    tables: &Tables,
    block: &Block,
    stretch: Range<usize>,
    start: usize,
    skipping: Band,
    found: &mut Found,
) -> usize {
    let within = |states, band: Band| {
        let offsets = _mm512_sub_epi16(states, _mm512_set1_epi16(band.start as i16));
        _mm512_cmplt_epu16_mask(offsets, _mm512_set1_epi16(band.len as i16))
    };
    let (first, mut at, mut count) = (tables.first, stretch.start, 0);
    let (trace, counting) = (&block.trace[..], _mm512_cvtepu8_epi16(Vector::load(&COUNTING, 0)));
    let squeezed = &block.places[..];
    found.starts[0] = start as u16;
    while at + 32 <= stretch.end {
        let boundaries = within(Vector::load(trace, at), first);
        let places = if squeezed.is_empty() {
            _mm512_add_epi16(counting, _mm512_set1_epi16(at as i16))
        } else {
            Vector::load(squeezed, at)
        };
        _mm512_maskz_compress_epi16(boundaries, places).store(&mut found.starts, count + 1);
        _mm512_maskz_compress_epi16(boundaries, Vector::load(trace, at - 1)).store(&mut found.states, count);

        count += boundaries.count_ones() as usize;
        at += 32;
    }
    count = list_boundaries(first, trace, squeezed, at..stretch.end, count, found);

    let (last, mut at, mut kept) = (found.starts[count], 0, 0);
    while at < count {
        let states = Vector::load(&found.states, at);
        let keep = !within(states, skipping) & (u32::MAX >> (at + 32).saturating_sub(count));
        _mm512_maskz_compress_epi16(keep, Vector::load(&found.starts, at + 1)).store(&mut found.ends, kept);
        _mm512_maskz_compress_epi16(keep, Vector::load(&found.starts, at)).store(&mut found.starts, kept);
        _mm512_maskz_compress_epi16(keep, states).store(&mut found.states, kept);
        kept += keep.count_ones() as usize;
        at += 32;
    }
    found.len = kept;
    last.into()
}

#[target_feature(enable = "avx2,popcnt")]
fn extract_avx2(
    tables: &Tables,
    trace: &[u16],
    stretch: Range<usize>,
    start: usize,
    skipping: Band,
    found: &mut Found,
) -> usize {
    let shuffles = &tables.shuffles.as_chunks::<16>().0[..256];
    let (mut count, whole) = (0, stretch.len() / 32 * 32);
    let mut places =
        _mm_add_epi16(_mm_cvtepu8_epi16(Vector::load(&COUNTING, 0)), _mm_set1_epi16(stretch.start as i16));
    let boundaries = bits_within(&trace[stretch.start..][..whole], tables.first);
    let lasts = trace[stretch.start - 1..][..whole].as_chunks::<8>().0.as_chunks::<4>().0;
    found.starts[0] = start as u16;
    for (lasts, masks) in lasts.iter().zip(&boundaries) {
        for part in 0..4 {
            let shuffle = Vector::load(&shuffles[masks[part] as usize], 0);
            _mm_shuffle_epi8(places, shuffle).store(&mut found.starts, count % ROOM + 1);
            _mm_shuffle_epi8(Vector::load(&lasts[part], 0), shuffle).store(&mut found.states, count % ROOM);
            places = _mm_add_epi16(places, _mm_set1_epi16(8));
            count = count % ROOM + masks[part].count_ones() as usize;
        }
    }
    count = list_boundaries(tables.first, trace, &[], stretch.start + whole..stretch.end, count, found);

    let (last, mut kept) = (found.starts[count], 0);
    let skipped = bits_within(&found.states[..count.next_multiple_of(32)], skipping);
    for (&skipped, at) in skipped.as_flattened().iter().zip((0..count.min(ROOM)).step_by(8)) {
        let shuffle = Vector::load(&shuffles[!skipped as usize], 0);
        _mm_shuffle_epi8(Vector::load(&found.starts, at + 1), shuffle).store(&mut found.ends, kept % ROOM);
        _mm_shuffle_epi8(Vector::load(&found.starts, at), shuffle).store(&mut found.starts, kept % ROOM);
        _mm_shuffle_epi8(Vector::load(&found.states, at), shuffle).store(&mut found.states, kept % ROOM);
        kept += skipped.count_zeros() as usize;
    }
    // The last vector may have gone past the count.
    let surplus = if count % 8 == 0 { 0 } else { !skipped.as_flattened()[count / 8] >> (count % 8) };
    found.len = kept - surplus.count_ones() as usize;
    last.into()
}

/// A bit for each of `states` that is in `band`. Their number is a multiple of 32.
#[inline]
#[target_feature(enable = "avx2")]
fn bits_within(states: &[u16], band: Band) -> [[u8; 4]; ROOM / 32] {
    // The bias makes the signed comparison serve.
    let (start, len) =
        (_mm256_set1_epi16((band.start ^ 0x8000) as i16), _mm256_set1_epi16((band.len ^ 0x8000) as i16));
    let mut bits = [[0; 4]; ROOM / 32];
    for (states, bits) in states.as_chunks::<32>().0.iter().zip(&mut bits) {
        let low = _mm256_cmpgt_epi16(len, _mm256_sub_epi16(Vector::load(states, 0), start));
        let high = _mm256_cmpgt_epi16(len, _mm256_sub_epi16(Vector::load(states, 16), start));
        let bytes = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high));
        *bits = _mm256_movemask_epi8(bytes).to_le_bytes();
    }
    bits
}
