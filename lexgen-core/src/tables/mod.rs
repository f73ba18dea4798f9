//! From the minimal DFA to the tables that the scanner runs. `lexgen-scan` tells their form.

// The derive of lexgen-logos has no use for those that only `macro` compiles.
#[cfg(feature = "macro")]
mod assemble;
#[cfg(feature = "macro")]
mod capacity;
mod fuse;
mod heads;
mod keywords;
mod layout;
mod loops;
#[cfg(feature = "macro")]
mod packing;
mod pieces;
pub(crate) mod ranges;
#[cfg(feature = "macro")]
mod records;
mod sharing;
#[cfg(feature = "logos")]
pub(crate) mod shortcuts;
#[cfg(feature = "macro")]
mod sieve;

#[cfg(feature = "macro")]
pub(crate) use {
    assemble::{Built, build, byte_tables},
    capacity::Capacities,
};
