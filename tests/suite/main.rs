//! Tests of lexgen through its three doors.

mod tour;
