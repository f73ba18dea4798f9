// Its example needs the name `logos`, so the tests of the manual run it.
#![cfg_attr(not(doctest), doc = include_str!("../README.md"))]
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "std")]
extern crate std;

mod automaton;
mod callback;
mod cursor;
mod imported;
#[doc(hidden)]
pub mod internal;
mod lexer;
mod memory;
mod scan;
mod settle;
pub mod source;

use core::fmt::Debug;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Span, SpannedIter};
#[cfg(feature = "export_derive")]
pub use lexgen_logos_derive::Logos;
pub use source::Source;

/// A token type with a lexer. Derive it.
pub trait Logos<'source>: Sized {
    /// The state that callbacks keep in [`Lexer::extras`]: `()`, or what `#[logos(extras = T)]` names.
    type Extras;

    /// What is scanned: `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// The error of an item: `()`, or what `#[logos(error = T)]` names.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Scans the item that follows the current span of `lexer`. [`Lexer::next`] calls this.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, whose callbacks start from `extras`.
    #[inline]
    fn lexer_with_extras(source: &'source Self::Source, extras: Self::Extras) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// For the code that the macros write. Not part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8};
    pub use core::result::Result::{self, Err, Ok};

    pub use lexgen_scan::table::names as tables;
    use lexgen_scan::table::rules::Code;

    pub use crate::__promise as promise;
    pub use crate::automaton::Automaton;
    pub use crate::callback::{Returned, SkipReturned, Verdict, call};
    pub use crate::imported::{Payload, lend, payload, token};
    pub use crate::scan::{meet, scan};

    /// The code of skipped text.
    pub const SKIP: u16 = Code::SKIP.0;
    /// The code for the end of the input.
    pub const END: u16 = crate::settle::END.0;
}
