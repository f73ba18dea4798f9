//! The kernels for x86-64, chosen at run time. All of the engine's `unsafe` is here.

mod extract;
mod short;
mod squeeze;
mod vector;
mod walk;

pub(super) use extract::extract;
pub(in crate::scan) use short::{band_bits, skip_loop, step};
pub(super) use squeeze::squeeze;

pub(super) use walk::walk;
