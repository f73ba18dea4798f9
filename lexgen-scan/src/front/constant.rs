//! The automaton of a generated scanner.

use super::super::driver::scanner::Driven;
use super::super::machine::ConstantTables;
use super::super::prelude::*;
use super::super::table::captures::Captures;

/// All that a generated scanner knows of its rules.
pub trait Constant: ConstantTables + Driven<State = u32> + Copy + 'static {
    /// The machine, which has no size.
    const MACHINE: Self;
    /// The named groups of each rule that has some.
    const CAPTURES: &'static [Captures<'static>];
}
