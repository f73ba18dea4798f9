//! The typed lexer of a generated scanner, generic over what the emitter writes for a rule set. The user's own
//! types, which `interface` declares, only forward to it.

pub mod bindings;
pub mod checkpoint;
pub mod constant;
pub mod error;
pub mod language;
pub mod lossless;
mod next;
mod peek;
pub mod probe;
pub(crate) mod queue;
pub mod scan;
pub mod trace;
