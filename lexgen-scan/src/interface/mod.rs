//! What a scanner declares in the user's crate, as macros.
//!
//! Users write impls for the generated types, so each must be a type of their own crate. These are thin: they hold
//! an engine's type, and forward to it. Most macros have two forms:
//!
//! | Form | Stands in | Because |
//! |---|---|---|
//! | `types` | A module, whose items reach the user through a glob | An item of the user's with such a name then wins. |
//! | `impls` | A block beside the rules | Only there can it name types that a function declares. |
//!
//! The emitter gives both the name `engine`, the engine's prelude, and aliases that start with two underscores for
//! the user's types. Rustdoc shows what an alias stands for. `$a` is the state's own lifetime, if it has one.
//!
//! A method that the first releases lacked belongs to a trait, so that a user's own method of that name wins. No
//! inherent item that only these macros use may have a name that a user could take.

mod batch;
mod errors;
mod facade;
mod heap;
mod lexer;
mod list;
mod processor;
mod stream;
mod trace;
mod version;
