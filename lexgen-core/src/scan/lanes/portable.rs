//! The kernels for any processor, and for a scanner that must be all safe Rust.
#![allow(dead_code)]

use core::ops::Range;

use super::extract::{Found, extract_portable};
use super::trace::trace_with;
use super::window::Request;
use crate::scan::general::skip_loop_portable;
use crate::scan::simd::Simd;
use crate::scan::tables::Band;

pub(super) fn trace(request: &Request<'_>, bytes: &[u8], first: u32, trace: &mut [u16]) {
    trace_with(request, bytes, first, trace, request.tables.moves());
}

pub(super) fn extract(
    request: &Request<'_>,
    trace: &[u16],
    stretch: Range<usize>,
    start: usize,
    skipping: Band,
    found: &mut Found,
) -> usize {
    extract_portable(request.tables, trace, stretch, start, skipping, found)
}

#[inline]
pub(in crate::scan) fn skip_loop(_: Simd, stops: [u8; 3], bytes: &[u8]) -> usize {
    skip_loop_portable(stops, bytes)
}
