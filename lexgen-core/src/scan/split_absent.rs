//! Stands in for `split` where no rule needs it, which spares compiling it.
#![allow(dead_code)]

use super::text::{Starved, Text};

#[derive(Clone)]
pub(super) struct Splitter<S> {
    pub(super) anchor: usize,
    states: core::marker::PhantomData<S>,
}

impl<S> Splitter<S> {
    pub(super) fn new() -> Self {
        Splitter { anchor: 0, states: core::marker::PhantomData }
    }

    pub(super) fn split<M>(
        &mut self,
        _: &mut M,
        _: &Text<'_>,
        _: usize,
        _: Option<u8>,
        _: usize,
        _: usize,
    ) -> Result<usize, Starved> {
        unreachable!("no rule has a context that varies")
    }

    pub(super) fn advance<M>(&mut self, _: &mut M, _: &Text<'_>, _: usize) {}
}
