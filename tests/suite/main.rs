//! Tests of lexgen through its three doors.

mod differential;
mod edges;
mod explain;
mod streams;
mod tour;
