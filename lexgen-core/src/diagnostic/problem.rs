//! Every problem that a rule set can have, and the words for it.

use super::{Diagnostic, Place, Severity, printable};
use crate::Limit;
use crate::pattern::PatternError;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lint {
    UnreachableRule,
    RegexLikeLiteral,
    UnusedDefinition,
    UnusedMode,
}

impl Lint {
    pub(crate) const ALL: [Lint; 4] =
        [Lint::UnreachableRule, Lint::RegexLikeLiteral, Lint::UnusedDefinition, Lint::UnusedMode];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Lint::UnreachableRule => "unreachable_rule",
            Lint::RegexLikeLiteral => "regex_like_literal",
            Lint::UnusedDefinition => "unused_definition",
            Lint::UnusedMode => "unused_mode",
        }
    }
}

/// An earlier rule that takes the matches of a later one.
pub(crate) struct Shadow {
    pub rule: String,
    pub place: Place,
}

/// Rules are named in the strings as `Rule::title` gives them.
pub(crate) enum Problem {
    /// The text is not of the rule language. The first string says what was expected.
    Syntax(String, Option<&'static str>),
    /// `what` is a kind of name, such as "mode".
    Unknown {
        what: &'static str,
        name: String,
        closest: Option<String>,
    },
    Duplicate {
        what: String,
        first: Place,
    },
    Regex {
        error: PatternError,
        owner: String,
    },
    /// The rule set as a whole passes a limit, or this rule or definition makes it do so.
    TooLarge {
        limit: Limit,
        owner: Option<String>,
    },
    CyclicDefinition(String),
    MatchesEmpty {
        rule: String,
        has_context: bool,
    },
    NotUtf8,
    NotOneClass,
    LazyBeforeUnicodeClass,
    PayloadConflict {
        variant: String,
        first: Place,
    },
    MissingLifetime(String),
    UnusedLifetime(String),
    MoreAtEof,
    NoRules,
    Shadowed {
        rule: String,
        by: Vec<Shadow>,
        text: String,
    },
    MatchesNothing(String),
    RegexLikeLiteral {
        written: String,
        regex: String,
    },
    UnusedDefinition(String),
    UnusedMode(String),
    #[cfg(feature = "text")]
    ActionsDoNotRun,
}

impl Problem {
    pub(crate) fn syntax(expected: impl Into<String>) -> Self {
        Problem::Syntax(expected.into(), None)
    }

    pub(super) fn word(self, place: Place) -> Diagnostic {
        let error = |message: String| Diagnostic {
            severity: Severity::Error,
            lint: None,
            message: printable(&message),
            place,
            related: Vec::new(),
            notes: Vec::new(),
        };
        match self {
            Problem::Syntax(message, help) => error(message).help_if(help),
            Problem::Unknown { what, name, closest } => {
                error(format!("there is no {what} named `{name}`")).help_if(closest.map(|name| format!("did you mean `{name}`?")))
            }
            Problem::Duplicate { what, first } => error(format!("{what} is given twice")).related(first, "first given here"),
            Problem::Regex { error: fault, owner } => error(fault.to_string()).note(format!("in {owner}")).help_if(fault.help()),
            Problem::TooLarge { limit, owner } => error(match owner {
                Some(owner) => format!("{owner} goes past {limit}"),
                None => format!("the rules go past {limit}"),
            })
            .help_if(matches!(limit, Limit::DfaStates(_) | Limit::DfaWork(_)).then_some(
                "a counted repeat after a loop over the same characters, as in `[ab]*a[ab]{20}`, doubles the \
                 states with each count; simplify the rule, or raise the limit with `#![max_states(N)]`",
            )),
            Problem::CyclicDefinition(name) => error(format!("the definition `{name}` refers to itself"))
                .help("a regex cannot recur; for things that nest, use a mode with `push` and `pop`"),
            Problem::MatchesEmpty { rule, has_context } => error(format!("{rule} can match the empty text"))
                .note(if has_context { "the part before `/` is the token, and a token must move the scanner on" } else { "a token must move the scanner on" })
                .help("require at least one character, as with `+` in place of `*`; for the end of input, write `eof`"),
            Problem::NotUtf8 => error("these bytes are not UTF-8, so no `&str` holds them".into()).help("to scan `&[u8]`, add `#![bytes]`"),
            Problem::NotOneClass => error("after `/ !` comes one character class".into())
                .help(r#"write a class such as `r"[a-z]"`, or match the longer text with a rule of its own"#),
            Problem::LazyBeforeUnicodeClass => error("a rule with a lazy repeat cannot end in `/ !` with this class".into())
                .help("use a class that holds either none or all of the characters outside ASCII"),
            Problem::PayloadConflict { variant, first } => error(format!("`{variant}` has another payload here than before"))
                .related(first, "first given here")
                .help("every rule that names a variant repeats its payload"),
            Problem::MissingLifetime(name) => error(format!("the lifetime `{name}` is not declared"))
                .help(format!("declare it in the header, as in `pub enum Token<{name}>;`")),
            Problem::UnusedLifetime(name) => error(format!("no payload uses the lifetime `{name}`"))
                .help(format!("remove it, or give a token its text, as in `Name(&{name} str)`")),
            Problem::MoreAtEof => error("`more` needs a next match, and after `eof` there is none".into()),
            Problem::NoRules => error("there are no rules".into()).help(r#"a rule looks like `r"[a-z]+" => Word;`"#),
            Problem::Shadowed { rule, by, text } => {
                let names: Vec<&str> = by.iter().map(|shadow| shadow.rule.as_str()).collect();
                let mut diagnostic = error(format!("{rule} can never match"))
                    .note(format!("of matches of equal length the earliest rule wins, so all of its matches go to {}", names.join(" and ")))
                    .note(format!("for example, {text}"))
                    .help(format!("move it above {}, or remove it", names[0]));
                diagnostic.related.extend(by.into_iter().map(|shadow| (shadow.place, "this rule comes first".into())));
                diagnostic.lint(Lint::UnreachableRule, Severity::Error)
            }
            Problem::MatchesNothing(rule) => error(format!("{rule} can never match"))
                .note("no text fits its pattern")
                .lint(Lint::UnreachableRule, Severity::Error),
            Problem::RegexLikeLiteral { written, regex } => error(format!("`{written}` is a literal, and matches only that very text"))
                .help(format!("for the regex, write `{regex}`"))
                .lint(Lint::RegexLikeLiteral, Severity::Warning),
            Problem::UnusedDefinition(name) => error(format!("the definition `{name}` is never used"))
                .help(format!("a regex uses it as `{{{name}}}`"))
                .lint(Lint::UnusedDefinition, Severity::Warning),
            Problem::UnusedMode(name) => error(format!("the mode `{name}` is never entered"))
                .help(format!("a rule enters it with `push({name})` or `switch({name})`"))
                .lint(Lint::UnusedMode, Severity::Warning),
            #[cfg(feature = "text")]
            Problem::ActionsDoNotRun => Diagnostic {
                severity: Severity::Warning,
                ..error("actions are Rust, and do not run in the run-time lexer".into())
                    .note("a rule with a free action gives a token of the kind `(action)`").note("an action that would call `bump` leaves its token as the pattern matched it")
            },
        }
    }
}

impl Diagnostic {
    fn note(mut self, note: impl AsRef<str>) -> Self {
        self.notes.push(format!("note: {}", printable(note.as_ref())));
        self
    }

    fn help(self, help: impl AsRef<str>) -> Self {
        self.help_if(Some(help))
    }

    fn help_if(mut self, help: Option<impl AsRef<str>>) -> Self {
        self.notes.extend(help.map(|help| format!("help: {}", printable(help.as_ref()))));
        self
    }

    fn related(mut self, place: Place, caption: &str) -> Self {
        self.related.push((place, caption.into()));
        self
    }

    fn lint(self, lint: Lint, severity: Severity) -> Self {
        Diagnostic {
            lint: Some(lint),
            severity,
            ..self.note(format!("`#[allow({})]` silences this", lint.name()))
        }
    }
}

/// The one of `names` that `name` is most likely a misspelling of.
pub(crate) fn closest<'a>(name: &str, names: impl Iterator<Item = &'a str>) -> Option<String> {
    let lower = name.to_lowercase();
    let comparable = names.take(500).filter(|other| name.len() <= 32 && other.len() <= 32);
    let scored = comparable.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    scored
        .min()
        .filter(|(distance, _)| *distance <= name.chars().count().div_ceil(3))
        .map(|(_, other)| other.to_owned())
}
