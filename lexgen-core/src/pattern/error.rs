//! What can be wrong with a regex, and how to mend it.

use std::fmt;
use std::ops::Range;

use regex_syntax::{ast, hir};

use super::{LookAround, Side, dialect};
use crate::Limit;

/// A fault in a regex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    pub(crate) kind: PatternErrorKind,
    pub(crate) span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PatternErrorKind {
    Syntax(Box<ast::ErrorKind>),
    Meaning(hir::ErrorKind),
    /// Look-around in a regex of logos, or with a blank in its opener.
    UnknownLookAround(Side),
    LongLookAround(LookAround),
    GroupInLookAround,
    LongPossessive,
    /// Under `#[perl]`, and not possessive.
    RepeatOfRepeat,
    BackReference,
    /// `(?&name)`, as logos spells a definition.
    Subpattern(String),
    UnknownDefinition(String),
    /// This and the next two are faults of a definition that is used inside a class.
    DefinitionIsNoClass(String),
    DefinitionInOtherUnit(String),
    DefinitionInRange(String),
    /// A form of another dialect, with the words for it and for its spelling here.
    Dialect {
        fault: String,
        help: String,
    },
    Limit(Limit),
}

impl PatternError {
    /// The bytes of the regex that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// How to mend it, where there is something to say.
    pub fn help(&self) -> Option<String> {
        use PatternErrorKind as Kind;
        Some(match &self.kind {
            Kind::UnknownLookAround(_) => "leave out what stands between `(` and `?`".into(),
            Kind::LongLookAround(LookAround { side: Side::Ahead, is_negated: false }) => {
                r#"at the end of a rule, write trailing context: `r"p" / r"q"` matches p where q follows"#.into()
            }
            Kind::LongLookAround(LookAround { side: Side::Ahead, is_negated: true }) => {
                r#"at the end of a rule, write `r"p" / !r"q"`, which matches p where q does not follow; for the text up to another rule's match, write `_+`"#
                    .into()
            }
            Kind::LongLookAround(_) => "to remember more of the text before a token, use a mode".into(),
            Kind::GroupInLookAround => "write `(?:...)`".into(),
            Kind::LongPossessive => {
                "leave the last `+` out, and say with `(?!c)` which character may not follow the repeat".into()
            }
            Kind::RepeatOfRepeat => "put the first repeat in `(?:...)`".into(),
            Kind::BackReference => {
                "match the opener, and find its closer in an action with `lex.group(name)`, `lex.remainder()` and `lex.bump(n)`"
                    .into()
            }
            Kind::Subpattern(name) => {
                format!(r#"write `{{{name}}}`, and define it with `let {name} = r"...";`"#)
            }
            Kind::Dialect { help, .. } => help.clone(),
            Kind::DefinitionInOtherUnit(_) => {
                "turn Unicode on for both with `(?u:...)`, or off for both with `(?-u:...)`".into()
            }
            Kind::DefinitionInRange(_) => {
                r"write `\-` for a hyphen, or `--` to take the definition out of the class".into()
            }
            Kind::DefinitionIsNoClass(name) => {
                format!(r"write `(?:{{{name}}}|[...])`, or `\{{` for the brace itself")
            }
            Kind::Meaning(hir::ErrorKind::InvalidUtf8) => "to scan `&[u8]`, add `#![bytes]`".into(),
            Kind::Meaning(hir::ErrorKind::UnicodeNotAllowed) => {
                "turn Unicode on for it with `(?u:...)`".into()
            }
            Kind::Syntax(kind) if is_stray_operator(kind) => {
                r#"for the character itself, put `\` before it, or write a literal without the `r`"#.into()
            }
            Kind::Syntax(_) | Kind::Meaning(_) | Kind::UnknownDefinition(_) | Kind::Limit(_) => return None,
        })
    }

    pub(crate) fn at(kind: PatternErrorKind, span: &ast::Span) -> Self {
        Self { kind, span: span.start.offset..span.end.offset }
    }

    pub(super) fn past(limit: Limit, span: &ast::Span) -> Self {
        Self::at(PatternErrorKind::Limit(limit), span)
    }

    pub(super) fn from_meaning(error: &hir::Error, regex: &str) -> Self {
        let span = error.span();
        let kind = match dialect::property(error.kind(), &regex[span.start.offset..span.end.offset]) {
            Some(help) => PatternErrorKind::Dialect { fault: error.kind().to_string(), help },
            None => PatternErrorKind::Meaning(error.kind().clone()),
        };
        Self::at(kind, span)
    }

    /// Sorts out the parse errors that come from the habits of other tools.
    pub(crate) fn from_syntax(error: &ast::Error, regex: &str) -> Self {
        use PatternErrorKind as Kind;
        let span = error.span();
        if let Some(dialect::ForeignForm { span, fault, help }) = dialect::syntax(error, regex) {
            return Self { kind: Kind::Dialect { fault, help }, span };
        }
        let text = &regex[span.start.offset..span.end.offset];
        let group = regex[..span.start.offset].rfind("(?").filter(|open| span.start.offset - open == 2);
        let kind = match (error.kind(), group) {
            (ast::ErrorKind::UnsupportedLookAround, _) => {
                Kind::UnknownLookAround(if text.contains('<') { Side::Behind } else { Side::Ahead })
            }
            (ast::ErrorKind::UnsupportedBackreference, _) => Kind::BackReference,
            (ast::ErrorKind::EscapeUnrecognized, _) if matches!(text, r"\k" | r"\g") => Kind::BackReference,
            (ast::ErrorKind::NestLimitExceeded(_), _) => Kind::Limit(Limit::RegexNesting),
            (ast::ErrorKind::DecimalInvalid, _) => Kind::Limit(Limit::RepeatCount),
            (ast::ErrorKind::FlagUnrecognized, Some(open)) => {
                let end = regex[open..].find(')').map_or(regex.len(), |close| open + close + 1);
                let inside = regex[open + 2..end].trim_end_matches(')');
                if let Some(name) = inside.strip_prefix('&') {
                    return Self { kind: Kind::Subpattern(name.into()), span: open..end };
                } else if inside.starts_with("P=") {
                    return Self { kind: Kind::BackReference, span: open..end };
                }
                Kind::Syntax(Box::new(error.kind().clone()))
            }
            (kind, _) => Kind::Syntax(Box::new(kind.clone())),
        };
        Self::at(kind, span)
    }
}

/// Whether the fault may be a character that was meant to stand for itself.
fn is_stray_operator(kind: &ast::ErrorKind) -> bool {
    use ast::ErrorKind::*;
    matches!(
        kind,
        RepetitionMissing
            | RepetitionCountUnclosed
            | RepetitionCountDecimalEmpty
            | GroupUnclosed
            | GroupUnopened
            | ClassUnclosed
    )
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use PatternErrorKind as Kind;
        match &self.kind {
            Kind::Syntax(kind) => write!(f, "invalid regex: {kind}"),
            Kind::Meaning(kind) => write!(f, "invalid regex: {kind}"),
            Kind::UnknownLookAround(_) => f.write_str("the opener of a look-around is written in one piece"),
            Kind::LongLookAround(LookAround { side: Side::Ahead, .. }) => {
                f.write_str("a look-ahead can only hold one character or class")
            }
            Kind::LongLookAround(_) => f.write_str("a look-behind can only hold one character or class"),
            Kind::GroupInLookAround => f.write_str("a group in a look-around cannot capture"),
            Kind::LongPossessive => f.write_str(
                "a possessive repeat can only repeat one character or class, since nothing backtracks",
            ),
            Kind::RepeatOfRepeat => {
                f.write_str("under `#[perl]`, only the `+` of a possessive repeat can follow a repeat")
            }
            Kind::BackReference => f.write_str("a finite automaton cannot match a back-reference"),
            Kind::Subpattern(name) => write!(f, "a definition is not written `(?&{name})` here"),
            Kind::UnknownDefinition(name) => write!(f, "there is no definition named `{name}`"),
            Kind::DefinitionIsNoClass(name) => {
                write!(
                    f,
                    "the definition `{name}` is not one class or character, so it cannot stand inside `[...]`"
                )
            }
            Kind::DefinitionInOtherUnit(name) => {
                write!(
                    f,
                    "of this class and the definition `{name}`, one holds characters and the other bytes"
                )
            }
            Kind::DefinitionInRange(name) => write!(f, "a range cannot end in the definition `{name}`"),
            Kind::Dialect { fault, .. } => write!(f, "invalid regex: {fault}"),
            Kind::Limit(limit) => write!(f, "this regex goes past {limit}"),
        }
    }
}

impl std::error::Error for PatternError {}
