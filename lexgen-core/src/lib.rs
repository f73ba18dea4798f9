//! The lexgen lexer generator as a library.

pub mod dfa;
#[cfg(feature = "explain")]
pub mod explain;
mod id;
mod intern;
mod limit;
pub mod nfa;
pub mod pattern;

pub use id::RuleId;
pub use limit::Limit;
