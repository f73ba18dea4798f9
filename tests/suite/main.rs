//! Tests of lexgen through its three doors.

mod explain;
mod tour;
