//! Squeezing a block: 512 bytes at a time, with a bit for each byte, so that a set of them is a vector.

use super::super::super::prelude::core::arch::x86_64::*;
use super::super::super::prelude::*;
use super::super::sieve::Sieve;
use super::load::{COUNTING, Vector};

const BATCH: usize = 512;

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,gfni,popcnt")]
pub(super) fn squeeze(sieve: &[u8], input: &[u8], walked: &mut [u8], places: &mut [u16]) -> usize {
    let (counting, mut base) = (Vector::load(&COUNTING, 0), _mm512_setzero_si512());
    let (mut carries, mut padded) = ([0; 3], [0; 2 + BATCH]);
    let (mut at, mut len) = (0usize, 0);
    let mut chosen = choose(find_patterns(sieve, batch_at(input, 0, &mut padded)), &mut carries);
    while at < input.len() && len + 64 < walked.len() {
        // Choosing is a long chain of steps, so it runs a batch ahead, beside other work.
        let (kept, gaps) = core::hint::black_box(chosen);
        if at + BATCH < input.len() {
            chosen = choose(find_patterns(sieve, batch_at(input, at + BATCH, &mut padded)), &mut carries);
        }
        let batch = batch_at(input, at, &mut padded);
        for group in 0..BATCH / 64 {
            prefetch(input.as_ptr().wrapping_add(at + 4 * BATCH + 64 * group));
            let (Some(walked), Some(places)) = (walked.get_mut(len..len + 64), places.get_mut(len..len + 64))
            else {
                break;
            };
            let bytes = Vector::load(batch, 2 + 64 * group);
            let bytes = _mm512_mask_mov_epi8(bytes, gaps[group], _mm512_set1_epi8(Sieve::GAP as i8));
            _mm512_maskz_compress_epi8(kept[group], bytes).store(walked, 0);
            let offsets = _mm512_maskz_compress_epi8(kept[group], counting);
            _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_castsi512_si256(offsets)), base).store(places, 0);
            _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(offsets)), base)
                .store(places, 32);
            base = _mm512_add_epi16(base, _mm512_set1_epi16(64));
            len += kept[group].count_ones() as usize;
        }
        at += BATCH;
    }
    // What lay past the input in the last batch does not count.
    if at > input.len() {
        places[..len].partition_point(|&place| (place as usize) < input.len())
    } else {
        len
    }
}

/// The batch at `at` and the two bytes before it, where its patterns may start.
#[inline]
fn batch_at<'t>(input: &'t [u8], at: usize, padded: &'t mut [u8; 2 + BATCH]) -> &'t [u8; 2 + BATCH] {
    if let Some(batch) = input.get(at.wrapping_sub(2)..).and_then(<[u8]>::first_chunk) {
        return batch;
    }
    let present = &input[at.saturating_sub(2)..input.len().min(at + BATCH)];
    padded[2usize.saturating_sub(at)..][..present.len()].copy_from_slice(present);
    padded
}

/// For each pattern of the sieve, the set of the bytes that it ends at.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,gfni")]
fn find_patterns(sieve: &[u8], batch: &[u8; 2 + BATCH]) -> [__m512i; 8] {
    let (sieve, counting) = (&sieve[..3 * 128], Vector::load(&COUNTING, 0));
    let mut sets = [counting; 8];
    for group in 0..8 {
        let mut patterns = _mm512_set1_epi8(-1);
        for place in 0..3 {
            let ascii = _mm512_min_epu8(Vector::load(batch, 64 * group + place), _mm512_set1_epi8(0x7F));
            let (low, high) = (Vector::load(sieve, 128 * place), Vector::load(sieve, 128 * place + 64));
            patterns = _mm512_and_si512(patterns, _mm512_permutex2var_epi8(low, ascii, high));
        }
        // This transposes each 8 by 8 square of bits, so that a byte is of one pattern.
        let reversed = _mm512_shuffle_epi8(patterns, _mm512_xor_si512(counting, _mm512_set1_epi8(7)));
        sets[group] =
            _mm512_gf2p8affine_epi64_epi8::<0>(_mm512_set1_epi64(0x8040_2010_0804_0201u64 as i64), reversed);
    }
    // Parting even bytes from odd ones three times brings every eighth byte together.
    let even = _mm512_add_epi8(counting, counting);
    let odd = _mm512_add_epi8(even, _mm512_set1_epi8(1));
    for _ in 0..3 {
        let mixed = sets;
        for pair in 0..4 {
            sets[pair] = _mm512_permutex2var_epi8(mixed[2 * pair], even, mixed[2 * pair + 1]);
            sets[pair + 4] = _mm512_permutex2var_epi8(mixed[2 * pair], odd, mixed[2 * pair + 1]);
        }
    }
    sets
}

/// The bytes to keep, and those of them that become gaps. `carries` tell what the batch before left
/// open.
#[inline]
#[target_feature(enable = "avx512bw")]
fn choose(sets: [__m512i; 8], carries: &mut [u32; 3]) -> ([u64; 8], [u64; 8]) {
    let set = |pattern: u8| sets[pattern.trailing_zeros() as usize];
    let in_short = between(set(Sieve::SHORT_OPENER), set(Sieve::STOP), &mut carries[0]);
    let openers = _mm512_andnot_si512(_mm512_slli_epi64::<1>(in_short), set(Sieve::OPENER));
    let in_block = between(openers, set(Sieve::CLOSER), &mut carries[1]);
    let in_quotes = after_odd(_mm512_or_si512(set(Sieve::QUOTES[0]), set(Sieve::QUOTES[1])), &mut carries[2]);
    let inside = _mm512_or_si512(_mm512_or_si512(in_short, in_block), in_quotes);
    let plain = _mm512_and_si512(inside, set(Sieve::PLAIN));
    let gaps = _mm512_andnot_si512(_mm512_slli_epi64::<1>(plain), plain);
    let dropped = _mm512_andnot_si512(gaps, _mm512_or_si512(plain, set(Sieve::SPARE_SPACE)));
    let mut words = ([0; 8], [0; 8]);
    _mm512_xor_si512(dropped, _mm512_set1_epi8(-1)).store(&mut words.0, 0);
    gaps.store(&mut words.1, 0);
    words
}

/// The bytes from each of `openers` up to the next of `closers`: a carry runs just that far.
#[inline]
#[target_feature(enable = "avx512bw")]
fn between(openers: __m512i, closers: __m512i, carry: &mut u32) -> __m512i {
    let all = _mm512_set1_epi8(-1);
    let open = _mm512_xor_si512(closers, all);
    let sum = _mm512_add_epi64(open, _mm512_and_si512(openers, open));
    // The same again with a bit for each word, for the carries from word to word.
    let passes_on = _mm512_cmpeq_epi64_mask(sum, all) as u32;
    let carries = passes_on + ((_mm512_cmplt_epu64_mask(sum, open) as u32) << 1 | *carry);
    *carry = carries >> 8;
    _mm512_andnot_si512(_mm512_mask_sub_epi64(sum, (carries ^ passes_on) as u8, sum, all), open)
}

/// The bytes that have an odd number of `quotes` up to them.
#[inline]
#[target_feature(enable = "avx512bw")]
fn after_odd(mut quotes: __m512i, carry: &mut u32) -> __m512i {
    for power in 0..6 {
        quotes = _mm512_xor_si512(quotes, _mm512_sllv_epi64(quotes, _mm512_set1_epi64(1 << power)));
    }
    let mut flips = (_mm512_cmplt_epi64_mask(quotes, _mm512_setzero_si512()) as u32) << 1 | *carry;
    for power in 0..4 {
        flips ^= flips << (1 << power);
    }
    *carry = flips >> 8 & 1;
    _mm512_mask_xor_epi64(quotes, flips as u8, quotes, _mm512_set1_epi8(-1))
}

/// Asks for the bytes at `address` to be brought into the nearest cache.
// The intrinsic is unsafe up to Rust 1.92. Later it is safe in a function with target features, so only in
// one without them does every version want the `unsafe` block.
#[inline(always)]
fn prefetch(address: *const u8) {
    // SAFETY: the target has SSE, and a prefetch reads nothing, so any address will do.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}
