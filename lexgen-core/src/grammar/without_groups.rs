//! The module `groups` in a build for logos's derive alone, where a named group is a group like any other.

use crate::capture_tables::CaptureTables;
use crate::diagnostic::Diagnostics;
use crate::pattern::Pattern;
use crate::spec::RuleSet;

pub(super) struct Groups {
    pub tables: Vec<CaptureTables>,
    pub of_rule: Vec<Option<u16>>,
}

pub(super) fn resolve(_: &RuleSet, heads: &[Option<Option<&Pattern>>], _: &mut Diagnostics) -> Groups {
    Groups { tables: Vec::new(), of_rule: vec![None; heads.len()] }
}
