//! The kernels for x86-64, chosen at run time. All of the engine's `unsafe` is here.

mod extract;
mod skip;
mod vector;
mod walk;

pub(super) use extract::extract;
pub(in crate::scan) use skip::skip_loop;
pub(super) use walk::trace;
