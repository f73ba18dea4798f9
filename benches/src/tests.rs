//! The modules that have tests. As tests of the program, they would compile all its scanners again.
#![allow(dead_code)]

mod agree;
mod cargo;
mod chart;
mod error;
mod ranges;
mod table;
