//! The fast path: trace a block of input with no branches, then pick the tokens out with vectors.

mod block;
mod extract;
mod trace;
mod walk;
mod window;

#[cfg(test)]
mod absent;
#[cfg(any(test, not(target_arch = "x86_64")))]
mod portable;
#[cfg(any(test, not(target_arch = "x86_64")))]
mod scalar;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(not(target_arch = "x86_64"))]
use portable as kernels;
#[cfg(target_arch = "x86_64")]
use x86 as kernels;

#[cfg(not(target_arch = "x86_64"))]
pub(super) use scalar::{band_bits, skip_loop, step};
pub(super) use window::{Lanes, Request};
#[cfg(target_arch = "x86_64")]
pub(super) use x86::{band_bits, skip_loop, step};
