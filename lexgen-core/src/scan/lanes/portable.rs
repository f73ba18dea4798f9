//! The kernels for any processor, and for a scanner that must be all safe Rust.
#![allow(dead_code)]

use core::ops::Range;

use super::block::Block;
use super::extract::{Found, extract_portable};
use super::walk::{LANES, Walk, walk_lanes};
use super::window::Request;
use crate::scan::tables::Band;

pub(super) fn squeeze(_: &Request<'_>, _: &[u8], _: usize, _: &mut Block) -> bool {
    false
}

pub(super) fn walk(walk: &Walk<'_>, bytes: &[u8], states: [usize; LANES], trace: &mut [u16]) {
    walk_lanes(bytes, states, trace, walk.moves);
}

pub(super) fn extract(
    request: &Request<'_>,
    block: &Block,
    stretch: Range<usize>,
    start: usize,
    skipping: Band,
    found: &mut Found,
) -> usize {
    extract_portable(request.tables, &block.trace, stretch, start, skipping, found)
}
