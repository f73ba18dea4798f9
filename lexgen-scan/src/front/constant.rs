//! The automaton of a generated scanner.

use super::super::driver::scanner::Driven;
use super::super::prelude::*;
use super::super::table::Tables;
use super::super::table::captures::Captures;

/// A machine whose tables are constants.
pub trait Constant: Driven<State = u32> + Copy + 'static {
    /// The machine, which has no size.
    const MACHINE: Self;
    /// Its tables.
    const TABLES: &'static Tables<'static>;
    /// The named groups of each rule that has some.
    const CAPTURES: &'static [Captures<'static>];
}
