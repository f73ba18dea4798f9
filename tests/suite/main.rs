//! Tests of lexgen through its three doors.

mod allocation;
mod compiles;
mod differential;
mod edges;
mod edits;
mod explain;
mod interleavings;
mod language;
mod last_blanks;
mod linear;
mod look_around;
mod minimal;
mod pace;
mod pieces;
mod regex_testdata;
mod scanners;
mod search;
mod size;
mod squeeze;
mod streams;
mod tools;
mod tour;
