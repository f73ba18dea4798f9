//! One token at a time. Each way is tried where the one before it cannot tell the token.
//!
//! | File | Takes |
//! |---|---|
//! | `piece` | A word or a single byte, with one look at the DFA |
//! | `walk` | Any token that ends where the DFA has no move |
//! | `munch` | Any token at all, by the textbook loop |
//!
//! `split` then finds where a trailing context starts, and `capture` finds named groups.

pub mod capture;
pub mod munch;
pub mod piece;
mod split;
pub mod walk;
