//! Stands in for `list` in a debug build, in a scanner that must be all safe Rust, and on a target
//! without kernels.

use super::super::prelude::*;
use super::super::table::format::Tables;
use super::super::table::rules::Code;
use super::super::table::verified::Verified;
use super::super::vector::simd::Simd;

#[derive(Default)]
pub(crate) struct Lanes(());

impl Lanes {
    pub(crate) const EXIST: bool = false;

    pub(crate) fn get(&self, _: usize, _: &Tables) -> Option<(Code, usize, usize)> {
        None
    }

    pub(crate) fn listed(&self, _: usize) -> Option<(usize, [&[u16]; 3])> {
        None
    }

    pub(crate) fn reach(&self) -> usize {
        0
    }

    pub(crate) fn holds(&self, _: usize) -> bool {
        false
    }

    pub(crate) fn go_on(&mut self, _: &Tables, _: usize) -> Option<usize> {
        None
    }

    pub(crate) fn rejoin(&mut self, _: &Tables, _: usize, _: u32, _: usize) -> Option<usize> {
        None
    }

    pub(crate) fn note_open_token(&mut self, _: usize) {}

    pub(crate) fn pause(&mut self, _: &[u8]) -> u16 {
        0
    }

    pub(crate) fn start(&mut self, _: &Verified, _: (Simd, u8, bool), _: &[u8], _: usize, _: u32) -> bool {
        false
    }
}
