//! Questions asked of a rule set and of its DFA.

mod literal;
mod unreachable;
mod unused;

pub(crate) use literal::regex_like_literals;
pub(crate) use unreachable::{repeated_triggers, unreachable_rules};
pub(crate) use unused::{unused_definitions, unused_modes};
