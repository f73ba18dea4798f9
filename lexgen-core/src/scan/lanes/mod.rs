//! The fast path: trace a block of input with no branches, then pick the tokens out with vectors.

mod extract;
mod trace;
mod window;

#[cfg(test)]
mod absent;
#[cfg(any(test, not(target_arch = "x86_64")))]
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(not(target_arch = "x86_64"))]
use portable as kernels;
#[cfg(target_arch = "x86_64")]
use x86 as kernels;

pub(super) use kernels::skip_loop;
pub(super) use window::{Lanes, Request};
