//! The modules of the suite that reach the vector kernels and need no compiler. `.ci/aarch64` runs them.

#[path = "../suite/differential.rs"]
mod differential;
#[path = "../suite/edges.rs"]
mod edges;
#[path = "../suite/interleavings.rs"]
mod interleavings;
#[path = "../suite/last_blanks.rs"]
mod last_blanks;
#[path = "../suite/pieces.rs"]
mod pieces;
#[path = "../suite/squeeze.rs"]
mod squeeze;
