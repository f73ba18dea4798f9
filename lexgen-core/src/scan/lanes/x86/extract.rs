//! From a trace to tokens with vectors, in the two passes of the safe twin.

use core::arch::x86_64::*;
use core::ops::Range;

use super::vector::{Vector, level};
use crate::scan::lanes::extract::{Found, extract_portable};
use crate::scan::lanes::window::Request;
use crate::scan::simd::Simd;
use crate::scan::tables::{Band, Tables};

pub(in crate::scan::lanes) fn extract(
    request: &Request<'_>,
    trace: &[u16],
    stretch: Range<usize>,
    start: usize,
    skipping: Band,
    found: &mut Found,
) -> usize {
    let tables = request.tables;
    match level(request.simd) {
        // SAFETY: the processor has the features of this level.
        Simd::Avx512 => unsafe { extract_avx512(tables, trace, stretch, start, skipping, found) },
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
    stretch: Range<usize>,
    mut count: usize,
    found: &mut Found,
) -> usize {
    for at in stretch {
        (found.starts[count + 1], found.states[count]) = (at as u16, trace[at - 1]);
        count += usize::from(first.contains(trace[at].into()));
    }
    count
}

const PLACES: [u16; 32] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
    29, 30, 31,
];

#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn extract_avx512(
    tables: &Tables,
    trace: &[u16],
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
    let mut places = _mm512_add_epi16(Vector::load(&PLACES, 0), _mm512_set1_epi16(at as i16));
    found.starts[0] = start as u16;
    while at + 32 <= stretch.end {
        let boundaries = within(Vector::load(trace, at), first);
        _mm512_maskz_compress_epi16(boundaries, places).store(&mut found.starts, count + 1);
        _mm512_maskz_compress_epi16(boundaries, Vector::load(trace, at - 1)).store(&mut found.states, count);
        places = _mm512_add_epi16(places, _mm512_set1_epi16(32));
        count += boundaries.count_ones() as usize;
        at += 32;
    }
    count = list_boundaries(first, trace, at..stretch.end, count, found);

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
    // A bit for each of 32 states that is in the band. The bias makes the signed comparison serve.
    let within = |states: &[u16], at: usize, band: Band| {
        let half = |at| {
            let offsets =
                _mm256_sub_epi16(Vector::load(states, at), _mm256_set1_epi16((band.start ^ 0x8000) as i16));
            _mm256_cmpgt_epi16(_mm256_set1_epi16((band.len ^ 0x8000) as i16), offsets)
        };
        _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(
            half(at),
            half(at + 16),
        ))) as u32
    };
    // The places of the bits of a mask, and the shuffle that brings the items there to the front.
    let set_bits = &tables.set_bits.as_chunks::<8>().0[..256];
    let pick = |mask: u8| {
        let places = _mm_cvtepu8_epi16(_mm_cvtsi64_si128(i64::from_le_bytes(set_bits[mask as usize])));
        (places, _mm_add_epi16(_mm_mullo_epi16(places, _mm_set1_epi16(0x0202)), _mm_set1_epi16(0x0100)))
    };

    let (first, mut at, mut count) = (tables.first, stretch.start, 0);
    let mut base = _mm_set1_epi16(at as i16);
    found.starts[0] = start as u16;
    while at + 32 <= stretch.end {
        let states = &trace[at - 1..at + 32];
        let (ends, lasts) = (&mut found.starts[count + 1..count + 33], &mut found.states[count..count + 32]);
        let boundaries = within(states, 1, first);
        for part in 0..4 {
            let (places, shuffle) = pick((boundaries >> (8 * part)) as u8);
            let before = (boundaries & !(u32::MAX << (8 * part))).count_ones() as usize;
            _mm_add_epi16(places, base).store(ends, before);
            _mm_shuffle_epi8(Vector::load(states, 8 * part), shuffle).store(lasts, before);
            base = _mm_add_epi16(base, _mm_set1_epi16(8));
        }
        count += boundaries.count_ones() as usize;
        at += 32;
    }
    count = list_boundaries(first, trace, at..stretch.end, count, found);

    let (last, mut at, mut kept) = (found.starts[count], 0, 0);
    while at < count {
        let keep = !within(&found.states, at, skipping) & (u32::MAX >> (at + 32).saturating_sub(count));
        for mask in keep.to_le_bytes() {
            let shuffle = pick(mask).1;
            _mm_shuffle_epi8(Vector::load(&found.starts, at + 1), shuffle).store(&mut found.ends, kept);
            _mm_shuffle_epi8(Vector::load(&found.starts, at), shuffle).store(&mut found.starts, kept);
            _mm_shuffle_epi8(Vector::load(&found.states, at), shuffle).store(&mut found.states, kept);
            kept += mask.count_ones() as usize;
            at += 8;
        }
    }
    found.len = kept;
    last.into()
}
