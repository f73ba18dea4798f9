//! An enum as rules, for the feature `debug` to explain.

use std::fmt::Write;

use super::item::Enum;
use super::rules::{Rules, case_attribute};
use crate::diagnostic::Place;

/// What the feature `debug` shows of an enum.
#[cfg_attr(not(feature = "explain"), allow(dead_code))]
pub(crate) struct Shown {
    pub name: String,
    pub rules: String,
    /// The value of `export_dir`, and where it stands.
    pub export: Option<(String, Place)>,
}

impl Shown {
    pub(super) fn of(item: &Enum, rules: &Rules) -> Self {
        let export = item.options.export_dir.as_ref();
        let export =
            export.map(|literal| (String::from_utf8_lossy(&literal.bytes).into(), literal.place.clone()));
        Self { name: item.name.to_string(), rules: text(item, rules), export }
    }
}

/// The rules without their callbacks.
fn text(item: &Enum, rules: &Rules) -> String {
    let mut text = String::from(if rules.set.options.is_bytes { "#![bytes]\n" } else { "" });
    for (rule, ranked) in rules.set.rules.iter().zip(&rules.ranked) {
        let case = case_attribute(rule);
        let variant =
            item.patterns[ranked.pattern].variant.map(|variant| item.variants[variant].name.to_string());
        let pattern: String = rule.atoms().map(|atom| atom.written.as_str()).collect();
        _ = writeln!(text, "{case}{pattern} => {};", variant.as_deref().unwrap_or("skip"));
    }
    text
}
