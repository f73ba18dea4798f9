//! From a regex to the subject of an explanation.

use super::choices::Kind;
use super::error::{ErrorKind, ExplainError};
use super::parts::construct;
use super::subject::Subject;
use super::textbook::{self, Translation};
use super::words::brief;
use crate::Limit;
use crate::nfa::NfaRule;
use crate::pattern::{Pattern, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    /// The notation of regex-syntax, as in a rule.
    Rust,
    Textbook,
}

/// The subject, and its regex in Rust's notation.
pub(super) fn subject(text: &str, notation: Notation) -> Result<(Subject, String), ExplainError> {
    let too_large = |limit| ErrorKind::TooLarge { kind: Kind::Regex, rule: None, limit };
    if text.len() > Limit::RulesSize.value() {
        return Err(too_large(Limit::RulesSize).into());
    }
    let Translation { regex, cautions } = match notation {
        Notation::Rust => {
            Translation { regex: text.into(), cautions: Vec::from_iter(textbook::caution(text)) }
        }
        Notation::Textbook => {
            textbook::translate(text).map_err(|error| ErrorKind::Textbook { regex: text.into(), error })?
        }
    };
    let pattern = Pattern::parse(&regex).map_err(|error| {
        let is_textbook = notation == Notation::Rust && !cautions.is_empty();
        ErrorKind::Regex { regex: regex.clone(), error, is_textbook }
    })?;
    let (nfa, parts) = construct(&[NfaRule::new(pattern, vec![0])], 1).map_err(|e| too_large(e.limit))?;
    let mut subject = Subject::new(Kind::Regex, nfa, Unit::Char);
    (subject.parts, subject.cautions) = (parts, cautions);
    subject.spelling.learn([regex.as_str()]);
    if regex != text {
        subject.notes.insert(0, format!("In the textbook's notation, this is {}", brief(text, 200)));
    }
    Ok((subject, regex))
}
