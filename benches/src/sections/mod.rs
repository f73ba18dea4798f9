//! The sections whose scanners are compiled into this program.

mod debug;
mod habits;
mod json;
mod linear;
mod pretokenize;
mod search;
mod source;
mod variants;

use harness::Section;

/// In the order of the report.
pub const ALL: &[Section] = &[
    Section::new("source", "C, Rust and Python, at each vector level and through each call", source::measure),
    Section::new("json", "JSON, compact and indented", json::measure),
    Section::new("habits", "Short texts, look-ahead, and actions that move the lexer", habits::measure),
    Section::new("variants", "Modes, `#![compact]`, 500 keywords and non-ASCII names", variants::measure),
    Section::new("search", "`find` beside the regex crate", search::measure),
    Section::new("pretokenize", "The regexes of language models, beside fancy-regex", pretokenize::measure),
    Section::new("linear", "Inputs that make other scanners quadratic", linear::measure),
    Section::new("debug", "Scanning in a debug build", debug::measure).slow(),
];
