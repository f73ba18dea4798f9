//! The kernels for x86-64, chosen at run time. All of the engine's `unsafe` is here.

mod extract;
mod skip;
mod squeeze;
mod vector;
mod walk;

pub(super) use extract::extract;
pub(in crate::scan) use skip::{band_bits, skip_loop};
pub(super) use squeeze::squeeze;
pub(in crate::scan) use walk::step;
pub(super) use walk::walk;
