//! Tests of lexgen through its three doors.

mod differential;
mod edges;
mod interleavings;
mod linear;
mod minimal;
mod regex_testdata;
mod scanners;
mod explain;
mod language;
mod streams;
mod tour;
