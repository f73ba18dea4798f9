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

// The macro fills tables but runs none, so without `text` only their form is compiled.
#[cfg(feature = "text")]
mod buffer;
#[cfg(feature = "text")]
mod burst;
#[cfg(feature = "text")]
mod cursor;
#[cfg(all(test, feature = "text"))]
mod far;
#[cfg(feature = "text")]
mod fault;
#[cfg(feature = "text")]
mod general;
#[cfg(feature = "text")]
mod heap;
#[cfg(feature = "text")]
mod hint;
mod host;
#[cfg(all(test, feature = "text"))]
mod inline;
#[cfg(feature = "text")]
mod lanes;
#[cfg(feature = "text")]
mod machine;
#[cfg(feature = "text")]
mod matcher;
#[cfg(feature = "text")]
mod munch;
#[cfg(feature = "text")]
mod position;
#[cfg(feature = "text")]
mod pump;
mod rules;
#[cfg(feature = "text")]
mod scanner;
#[cfg(feature = "text")]
mod simd;
#[cfg(feature = "text")]
mod split;
#[cfg(all(test, feature = "text"))]
mod split_absent;
mod tables;
mod text;
#[cfg(all(test, feature = "text"))]
mod typed;
#[cfg(feature = "text")]
mod words;

#[cfg(feature = "explain")]
pub(crate) use heap::MODE_DEPTH;
#[cfg(feature = "count-steps")]
pub use host::steps;
pub(crate) use rules::{Code, Context, Effect, Mode, Rules, Special};
pub(crate) use tables::{Band, Flags, Record, Sieve, Tables};
pub(crate) use text::is_continuation;
#[cfg(feature = "text")]
pub(crate) use {
    buffer::Buffer,
    fault::{Fault, describe_no_match},
    machine::{Acceptance, HasTables, Machine},
    pump::Pump,
    scanner::{Purpose, Scanner},
    text::Text,
};
#[cfg(feature = "text")]
pub use {buffer::StreamError, position::Position, simd::Simd};
