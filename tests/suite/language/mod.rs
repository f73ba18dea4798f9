//! The rule language and the generated items, line by line of the manual.

#[macro_use]
mod doors;

mod actions;
mod cases;
mod compilers;
mod diagnostics;
mod forms;
mod interplay;
mod library;
mod limits;
mod lints;
mod matching;
mod options;
mod parsers;
mod placement;
mod rule_examples;
mod rust;
mod tokens;
