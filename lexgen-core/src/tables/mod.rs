//! From the minimal DFA to the tables that a scanner runs. `lexgen-scan` tells their form, and borrows them from here.

mod automaton;
// The derive of lexgen-logos has no use for those that only `macro` compiles.
#[cfg(feature = "macro")]
mod built;
#[cfg(feature = "macro")]
mod capacity;
mod heads;
mod keywords;
#[cfg(feature = "macro")]
mod lanes;
mod loops;
mod packing;
mod pieces;
#[cfg(feature = "macro")]
mod possible;
pub(crate) mod print;
mod records;
mod rows;
#[cfg(feature = "macro")]
mod sharing;
mod step;

#[cfg(feature = "macro")]
pub(crate) use {
    built::{Built, Excess, build},
    capacity::Capacities,
};
pub(crate) use {records::Possible, step::StepTables};
