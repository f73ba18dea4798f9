//! From a trace to tokens with AVX-512.

use super::super::super::prelude::core::arch::x86_64::*;
use super::super::super::prelude::*;
use super::super::super::table::Band;
use super::found::{Found, Stretch};
use super::load::{COUNTING, Vector};

/// Lists the tokens of `stretch`, and returns its last boundary.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
pub(super) fn extract(stretch: &Stretch<'_>, found: &mut Found) -> usize {
    let Stretch { trace, places: squeezed, ref range, start, first, skipping } = *stretch;
    let within = |states, band: Band| {
        let offsets = _mm512_sub_epi16(states, _mm512_set1_epi16(band.start as i16));
        _mm512_cmplt_epu16_mask(offsets, _mm512_set1_epi16(band.len as i16))
    };
    let (mut at, mut count) = (range.start, 0);
    let counting = _mm512_cvtepu8_epi16(Vector::load(&COUNTING, 0));
    found.starts[0] = start as u16;
    while at + 32 <= range.end {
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
    count = found.list_rest(stretch, at, count);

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
