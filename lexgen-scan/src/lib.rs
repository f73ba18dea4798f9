//! The engine of lexgen: the format of its tables, and the code that runs them.
//!
//! A scanner that is generated with `#![engine(lexgen_scan)]` calls this crate, as `lexer!`, lexgen-logos and the
//! run-time lexer do. Its items serve only that code, of the same version, and may change in any release.
//! `docs/architecture.md` defines the terms.
//!
//! Each module imports only from those above it here.
//!
//! | Module | Job |
//! |---|---|
//! | `text`, `table` | The input at hand, and the format of the tables |
//! | `storage`, `vector`, `native` | Containers, and the test of sixteen bytes |
//! | `host`, `machine` | What a caller supplies: its surroundings, and an automaton |
//! | `step` | One token at a time |
//! | `driver` | The meaning of the rules: modes, `more`, `eof`, errors and positions |
//! | `lanes` | Many tokens at a time |
//! | `front` | The typed lexer of a generated scanner |
//! | `stream`, `edit` | Input that comes in chunks, and the pieces of a text that is being edited |
//! | `interface` | The macros that declare the user's own types |
//!
//! The crate has no features, and needs only `core`. A generated file holds these modules unchanged, inside a module
//! of the user's crate. So they keep to these rules:
//!
//! - They compile on every edition: no `let` chain, no name captured by a format string, no closure that must
//!   capture a field without its struct, and no `assert!`, which on old editions calls whichever `panic!` is in scope.
//! - They reach names through `super` and `prelude`, and macros through `core::`, since the user may
//!   have taken any name.
//! - Only `native`, `lanes` and `interface/processor.rs` are outside safe Rust, and no other module imports them.
//!   Nor does any import `stream` or `edit`. So a file can leave those out.

#![no_std]
#![no_implicit_prelude]
#![allow(clippy::collapsible_if, clippy::needless_range_loop)]

pub mod driver;
pub mod edit;
pub mod front;
pub mod host;
mod interface;
pub mod lanes;
pub mod machine;
pub mod native;
pub mod prelude;
pub mod source;
pub mod step;
pub mod storage;
pub mod stream;
pub mod table;
#[cfg(test)]
mod tests;
pub mod text;
pub mod vector;
