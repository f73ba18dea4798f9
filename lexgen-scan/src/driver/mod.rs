//! The meaning of the rules: modes, `more`, `eof`, errors and positions, on any automaton.
//!
//! A caller gets the next match from [`Scanner::find`](scanner::Scanner::find), the fast path. Most are plain
//! tokens, which it `accept`s. It hands any other to [`Scanner::drive`](scanner::Scanner::drive), the slow path.

pub mod ahead;
mod fast;
pub mod fault;
pub mod history;
pub mod matched;
pub(crate) mod memory;
pub mod modes;
pub mod piece;
pub mod position;
mod rest;
pub mod scanner;
pub mod slow;
