//! The benchmark's options, inputs and reports, and the sections that build programs of their own.
//!
//! This crate does not depend on lexgen, so a change to the engine does not compile it again.

pub mod cargo;
mod chart;
mod cli;
pub mod error;
pub mod inputs;
mod machine;
mod program;
mod project;
mod published;
mod rule_sets;
mod run;
pub mod sections;
pub mod table;

pub use cli::main;
pub use run::{Run, Section};
