//! The engine of lexgen: the format of its tables, and the code that runs them.
//!
//! This crate is internal. Its items serve the other crates of lexgen, which ask for one exact
//! version, and may change in any release. `docs/architecture.md` defines the terms.
//!
//! | Module | Job |
//! |---|---|
//! | `table` | The format of the tables |
//! | `vector` | What differs by processor |
//! | `step` | One token at a time |
//! | `lanes` | Many tokens at a time |
//! | `driver` | The meaning of the rules: modes, `more`, `eof`, errors and positions |
//! | `stream` | Input that comes in chunks |
//! | `edit` | The pieces of a text that is being edited |
//! | `front` | The typed lexer of a generated scanner |
//!
//! Each imports only from those above it. A generated scanner holds these modules unchanged, as
//! `source` nests them, inside a module of the user's crate. So they keep to these rules:
//!
//! - They compile on every edition: no `let` chain, no name captured by a format string, and no
//!   `assert!`, which on old editions calls whichever `panic!` is in scope.
//! - They reach names through `super` and `prelude`, and macros through `core::`, since the user may
//!   have taken any name.
//! - A comment has its lines to itself, and a string spans lines only after a backslash. So a file can leave
//!   the comments out, and fill its lines.
//! - They define no macro: the compiler would lint its output as the user's own code.
//! - They hold no test and no `cfg` on a feature. A `mod.rs` only declares modules.

#![no_std]
#![no_implicit_prelude]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]
#![cfg_attr(any(not(feature = "driver"), feature = "forbid-unsafe"), allow(dead_code, unused_imports))]
// A `List` is then a reference already.
#![cfg_attr(not(feature = "generator"), allow(clippy::needless_borrow, clippy::redundant_slicing))]
#![allow(clippy::collapsible_if, clippy::needless_range_loop)]

#[cfg(feature = "driver")]
mod driver;
#[cfg(feature = "driver")]
mod edit;
#[cfg(all(test, feature = "driver"))]
#[path = "."]
mod as_generated {
    // `front` names the module that holds the scanner, so it must stand as deep here.
    use super::{driver, edit, host, prelude, storage, stream, table, vector};
    // A `Mark` is that large only with named groups, and boxing it would need an allocator.
    #[allow(clippy::result_large_err)]
    mod front;
}
mod host;
#[cfg(feature = "driver")]
mod lanes;
mod prelude;
#[cfg(feature = "generator")]
pub mod source;
#[cfg(feature = "step")]
mod step;
#[cfg(feature = "step")]
#[cfg_attr(feature = "std", path = "storage/heap.rs")]
#[cfg_attr(not(feature = "std"), path = "storage/inline.rs")]
#[cfg_attr(not(test), allow(dead_code))]
mod storage;
#[cfg(feature = "driver")]
mod stream;
mod table;
mod text;
#[cfg(feature = "step")]
mod vector;

pub use self::host::{List, Str, list, string};
#[cfg(feature = "count-steps")]
pub use self::host::{set_hasty, steps};
pub use self::table::captures::Captures;
pub use self::table::format::{Aligned, Band, Flags, Record, Tables};
pub use self::table::packed::Packed;
pub use self::table::pieces::{Head, Keywords, Pieces};
pub use self::table::rules::{Code, Context, Effect, LITERAL_MARK, Mode, Rules, Special};
pub use self::table::set::{ByteSet, Loop};
pub use self::table::sieve::Sieve;
pub use self::table::verified::Verified;
pub use self::text::is_continuation;
#[cfg(feature = "driver")]
pub use self::{
    driver::fault::{Fault, describe_no_match, possible_names},
    driver::groups::Grouped,
    driver::piece::Piece,
    driver::position::{Place, Position, Unit},
    driver::scanner::{Purpose, Scanner},
    edit::list::{Change, PieceList},
    edit::rescan::Host,
    edit::tree::Pieces as ListPieces,
    step::capture::Neighbours,
    storage::MODE_DEPTH,
    stream::buffer::{Buffer, StreamError},
    stream::pump::Pump,
    vector::simd::Simd,
};
#[cfg(feature = "step")]
pub use self::{
    host::{USES_VECTORS, count_steps},
    step::munch::{Munch, Run},
    step::plain::plain_token,
    step::run::{end_of_loop, run},
    step::window::LENGTH_MASKS,
    table::machine::{Acceptance, HasTables, Machine},
    text::{Starved, Text},
    vector::narrow::bits_outside,
};
