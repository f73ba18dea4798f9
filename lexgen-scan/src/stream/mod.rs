//! Input that comes a chunk at a time.

pub mod buffer;
pub mod pump;
pub mod typed;
