//! Stands in for the lanes where there is no allocator, and in a generated scanner's debug build.
#![allow(dead_code)]

use crate::scan::rules::Code;
use crate::scan::simd::Simd;
use crate::scan::tables::Tables;
use crate::scan::text::Text;

pub(in crate::scan) struct Request<'t> {
    pub(in crate::scan) tables: &'t Tables,
    pub(in crate::scan) simd: Simd,
    pub(in crate::scan) home_mode: u8,
    pub(in crate::scan) keeps_skips: bool,
}

#[derive(Clone)]
pub(in crate::scan) struct Lanes;

impl Lanes {
    pub(in crate::scan) fn new() -> Self {
        Lanes
    }

    pub(in crate::scan) fn peek(&self, _: &Tables) -> Option<(Code, usize, usize)> {
        None
    }

    pub(in crate::scan) fn pass(&mut self, _: usize) {}

    pub(in crate::scan) fn at_hand(&self) -> Option<(usize, [&[u16]; 3])> {
        None
    }

    pub(in crate::scan) fn close(&mut self) {}

    pub(in crate::scan) fn pause(&mut self, _: bool) {}

    pub(in crate::scan) fn is_worth_asking(&self, _: &Text<'_>, _: usize) -> bool {
        false
    }

    pub(in crate::scan) fn token(
        &mut self,
        _: &Request<'_>,
        _: &Text<'_>,
        _: usize,
        _: u32,
    ) -> Option<(Code, usize, usize)> {
        None
    }
}
