//! The lexers that lexgen is measured against, and the loop that drives every contestant.
//!
//! This crate does not depend on lexgen, so a change to the engine does not compile it again.
//! Each timing loop stands in the module of its lexer, as on lexgen's side, so that both have
//! the same chance to inline.

pub mod habits;
pub mod javascript;
pub mod logos_rules;
mod scanner;

pub use scanner::{Digest, Scanner, Sink, Transcript};
