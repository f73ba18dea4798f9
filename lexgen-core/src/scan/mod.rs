//! The last stage: the engine that runs tables. It imports nothing from the other stages.
//!
//! The run-time lexer calls this code, and the emitter pastes the same files into one module of
//! every generated scanner. So the files keep to these rules:
//!
//! - They compile on every edition, so they hold no `let` chain.
//! - Names are unique across them. Imports are dropped, and `host` is replaced.
//! - `pub(super)` and `pub(in crate::scan)` are for the engine, `pub(crate)` is for the code that
//!   hosts it, and `pub` is what the user of a generated scanner sees.
//! - Offsets count from the start of the input, even when a stream has let that start go.

#![allow(clippy::collapsible_if, clippy::needless_range_loop)]

mod buffer;
mod burst;
mod cursor;
#[cfg(all(test, feature = "text"))]
mod far;
mod fault;
mod general;
mod heap;
mod host;
#[cfg(test)]
mod inline;
mod lanes;
mod machine;
mod matcher;
mod munch;
mod position;
mod pump;
mod rules;
mod scanner;
mod simd;
mod split;
#[cfg(test)]
mod split_absent;
mod tables;
mod text;
#[cfg(test)]
mod typed;

pub(crate) use buffer::Buffer;
pub use buffer::StreamError;
pub(crate) use fault::{Fault, describe_no_match};
#[cfg(feature = "explain")]
pub(crate) use heap::MODE_DEPTH;
#[cfg(feature = "count-steps")]
pub use host::steps;
pub(crate) use machine::{Acceptance, HasTables, Machine};
pub use position::Position;
pub(crate) use pump::Pump;
pub(crate) use rules::{Code, Context, Effect, Mode, Rules, Special};
pub(crate) use scanner::{Purpose, Scanner};
pub use simd::Simd;
pub(crate) use tables::{Band, Flags, Record, Sieve, Tables};
pub(crate) use text::{Text, is_continuation};
