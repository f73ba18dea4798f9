//! The pieces of a lossless scan, kept up to date as the text is edited.

pub mod list;
pub mod rescan;
mod revisit;
pub mod tree;
pub mod typed;
