//! The module `spec` in a build without syn: the rule set, for another front end to fill.

mod rule_set;
mod tokens;

pub(crate) use rule_set::*;
pub(crate) use tokens::{flatten, is_punct, is_word, trees};
