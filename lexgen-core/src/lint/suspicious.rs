//! `suspicious_regex`: a regex that is valid, and almost surely means something else.
//!
//! Each check looks for one mistake, in a form that a correct grammar has no use for.

use std::cell::Cell;
use std::collections::HashMap;

use regex_syntax::ast::{self, AssertionKind, Ast};

use super::regex::{Mistake, Regex};
use super::{class, dialect, quotes};
use crate::diagnostic::{Diagnostics, Lint, Problem};
use crate::pattern::{Translator, nodes};
use crate::spec::{Form, RuleSet};

pub(crate) fn suspicious_regexes(rule_set: &RuleSet, diagnostics: &mut Diagnostics) {
    let definitions: HashMap<_, _> =
        rule_set.definitions.iter().map(|item| (item.name.text.as_str(), item)).collect();
    let (mut translator, classes_left) = (Translator::default(), Cell::new(500));
    for (atom, settings) in &rule_set.atoms() {
        if let Form::Regex { text, is_bytes } = &atom.form
            && !diagnostics.is_full()
            && !rule_set.allows(Lint::SuspiciousRegex, settings)
            && let Ok(syntax) = translator.parse(text, &|name| definitions.contains_key(name))
        {
            let regex = Regex { syntax, rule_set, definitions: &definitions, classes_left: &classes_left };
            // In rules for bytes, `\<` is seldom meant, unless a flag says which kind of word it is for.
            let has_angles_by_default =
                (*is_bytes || rule_set.options.is_bytes) && !text.contains("-u") && !text.contains("(?u");
            let is_perl = settings.is_perl || rule_set.options.settings.is_perl;
            let in_node = |node: &Ast| match node {
                Ast::ClassBracketed(set) if regex.syntax.reference(set).is_none() => {
                    class::mistake(&regex, set)
                }
                Ast::Concat(concat) => regex
                    .decimal_point(concat)
                    .or_else(|| regex.escape_in(&concat.asts))
                    .or_else(|| dialect::operator(&regex, &concat.asts)),
                Ast::Repetition(repetition) if !is_perl => dialect::possessive(&regex, repetition),
                Ast::Assertion(assertion) if has_angles_by_default || regex.has_no_word_at(assertion) => {
                    angle(assertion)
                }
                _ => None,
            };
            let mistake = regex
                .comment()
                .or_else(|| quotes::mistake(&regex))
                .or_else(|| nodes(&regex.syntax.tree).into_iter().find_map(in_node));
            if let Some(Mistake { span, meaning, help }) = mistake {
                diagnostics.report(&atom.place_of(span), Problem::SuspiciousRegex { meaning, help });
            }
        }
    }
}

/// `\<` or `\>`, written for the character.
fn angle(assertion: &ast::Assertion) -> Option<Mistake> {
    let (sign, edge) = match assertion.kind {
        AssertionKind::WordBoundaryStartAngle => ('<', "start"),
        AssertionKind::WordBoundaryEndAngle => ('>', "end"),
        _ => return None,
    };
    let help = format!(
        r"for the character, drop the backslash: `{sign}`; for the {edge} of a word, write `\b{{{edge}}}`"
    );
    Some(Mistake::at(
        &assertion.span,
        format!(r"`\{sign}` is the {edge} of a word, and matches no `{sign}`"),
        help,
    ))
}
