//! The lexgen lexer generator as a library.
//!
//! | To | Use |
//! |---|---|
//! | Generate a scanner from a build script | [`build::generate`] |
//! | Tokenize or search at run time, with no code generated | [`Lexer`] |
//! | Run one stage of the construction | [`pattern`], [`nfa`], [`dfa`] |
//!
//! A build script compiles far less with `default-features = false, features = ["build"]`, which
//! leaves out [`Lexer`], [`build::Generated`] and `explain`. For the `lexer!` macro, depend on `lexgen-macro` alone.
// Without `text` there is no run-time lexer, and a few items have no user.
#![cfg_attr(not(feature = "text"), allow(dead_code, unused_imports, rustdoc::broken_intra_doc_links))]

#[cfg(feature = "build")]
pub mod build;
mod byte_ranges;
#[cfg(feature = "macro")]
mod capture;
mod capture_tables;
#[cfg(feature = "logos")]
mod derive;
pub mod dfa;
mod diagnostic;
#[cfg(feature = "macro")]
mod emit;
#[cfg(feature = "build")]
mod error;
#[cfg(feature = "explain")]
pub mod explain;
mod grammar;
mod id;
#[cfg(feature = "text")]
mod imported;
mod intern;
mod limit;
#[cfg(feature = "macro")]
mod lint;
#[cfg(feature = "logos")]
mod logos;
pub mod nfa;
pub mod pattern;
#[cfg(feature = "macro")]
mod pipeline;
#[cfg(feature = "text")]
mod runtime;
#[cfg(feature = "build")]
mod source;
#[cfg_attr(not(feature = "macro"), path = "spec/without_parser.rs")]
mod spec;
mod tables;
#[cfg(feature = "build")]
mod utf16;

pub use id::RuleId;
use lexgen_scan as scan;
pub use limit::Limit;
#[cfg(feature = "build")]
pub use {diagnostic::Report, error::Error, source::Source};
#[cfg(feature = "text")]
pub use {
    imported::Imported,
    runtime::{
        Builder, Chunk, Engine, Figures, LexError, LexErrorKind, Lexer, Pieces, Reader, Rule, Stream,
        StreamError, Token, TokenList, Tokens,
    },
    scan::{
        driver::piece::Piece,
        driver::position::{Position, Unit},
        edit::list::Change,
        vector::Simd,
    },
};

/// For `lexgen-macro` and the project's tests. Not part of the interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "logos")]
    pub use crate::derive::{Features, derive_logos};
    #[cfg(feature = "macro")]
    pub use crate::emit::{Expansion, Profile, expand};
    #[cfg(feature = "build")]
    pub use crate::utf16::{ByteOrder, Content, SAMPLE, detect as detect_utf16, is_control};
    #[cfg(feature = "count-steps")]
    pub use crate::{
        runtime::host::{set_lowest_thresholds, steps},
        runtime::textbook::textbook,
    };
}
