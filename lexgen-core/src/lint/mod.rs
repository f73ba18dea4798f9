//! Questions asked of a rule set and of its DFA.

mod class;
mod dialect;
mod example;
mod hidden;
mod literal;
mod name;
mod quotes;
mod regex;
mod shortest;
mod suspicious;
mod unused;

pub(crate) use example::failed_examples;
pub(crate) use hidden::{hidden_rules, repeated_triggers};
pub(crate) use literal::regex_like_literals;
pub(crate) use name::suspicious_names;
pub(crate) use suspicious::suspicious_regexes;
pub(crate) use unused::{unused_definitions, unused_modes};
