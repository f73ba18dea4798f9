//! From the text of a rule set to the subject of an explanation.

mod resolve;
mod selection;

use selection::Selection;

use super::error::{ErrorKind, ExplainError};
use super::subject::Subject;
use super::words::{brief, list};
use crate::Source;
use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;

/// Lints do not run: a rule that never wins is just what one may want explained.
pub(super) fn subject(source: &Source, mode: Option<&str>, names: &[&str]) -> Result<Subject, ExplainError> {
    let resolved = source.compile(|spec, diagnostics| {
        Some((Grammar::resolve(&spec.rule_set, diagnostics), spec.rule_set.clone()))
    });
    let ((grammar, rule_set), _) = resolved.map_err(ErrorKind::Source)?;
    let selection = Selection::new(&rule_set, mode, names)?;
    let narrowed =
        selection.narrow(rule_set.clone()).map(|rules| Grammar::resolve(&rules, &mut Diagnostics::default()));
    let mut subject = resolve::subject(&rule_set, &grammar, narrowed.as_ref(), &selection)?;
    if let Some(names) = source.open_choice() {
        let (first, others) = (brief(&names[0], 60), brief(&list(&names[1..]), 200));
        subject.cautions.push(format!(
            "This file has several lexers, and {first} is the first. `--enum NAME` chooses it, or one of {others}."
        ));
    }
    subject.rules.grammar = Some(narrowed.unwrap_or(grammar));
    Ok(subject)
}
