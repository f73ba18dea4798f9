//! What the differential tests and the fuzz targets share.
//!
//! [`RuleSet`] spells each rule twice, for lexgen and for regex-automata. [`Oracle`] tokenizes by
//! the second spelling, slowly and with none of lexgen's code. [`Subject`] runs the first on every
//! engine, and panics where two answers differ.

mod dice;
mod edit;
mod groups;
mod input;
mod item;
mod matcher;
mod oracle;
mod random;
mod rules;
mod simulation;
mod subject;
mod tree;

pub use dice::{Dice, cases, effort, seeds};
pub use edit::Edit;
pub use item::{Item, Kind, Purpose, assert_same, positions};
pub use oracle::{Cursor, Oracle};
pub use random::Case;
pub use rules::{Context, Effect, Outcome, Regex, Rule, RuleSet, Trigger};
pub use subject::{FAST_PATHS, LEVELS, Path, Subject};
