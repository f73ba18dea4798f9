//! Every problem that a rule set can have, and the words for it.

use super::{Diagnostic, Place, Severity, printable};
use crate::Limit;
use crate::pattern::{PatternError, PatternErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lint {
    UnreachableRule,
    RegexLikeLiteral,
    UnusedDefinition,
    UnusedMode,
    ShadowedRule,
    SuspiciousRegex,
    SuspiciousName,
    EmptyMatch,
    UncapturedGroups,
    LargeTables,
}

impl Lint {
    pub(crate) const ALL: [Lint; 10] = [
        Lint::UnreachableRule,
        Lint::RegexLikeLiteral,
        Lint::UnusedDefinition,
        Lint::UnusedMode,
        Lint::ShadowedRule,
        Lint::SuspiciousRegex,
        Lint::SuspiciousName,
        Lint::EmptyMatch,
        Lint::UncapturedGroups,
        Lint::LargeTables,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Lint::UnreachableRule => "unreachable_rule",
            Lint::RegexLikeLiteral => "regex_like_literal",
            Lint::UnusedDefinition => "unused_definition",
            Lint::UnusedMode => "unused_mode",
            Lint::ShadowedRule => "shadowed_rule",
            Lint::SuspiciousRegex => "suspicious_regex",
            Lint::SuspiciousName => "suspicious_name",
            Lint::EmptyMatch => "empty_match",
            Lint::UncapturedGroups => "uncaptured_groups",
            Lint::LargeTables => "large_tables",
        }
    }
}

/// What to say to an action that tells of a failure as a callback of logos does.
pub(crate) const BOOL_HELP: &str = "unlike in logos, an action gives no `bool`; to fail, write `if !ok { return Err(\"why\"); }`, \
    and to choose between a token and none, write a free action: `=> |lex| ok.then_some(Token::Name)`";
pub(crate) const OPTION_HELP: &str = "unlike in logos, an action gives the payload itself, and no `Option` of it; to fail, end it \
    in `.ok_or(\"why\")?`, or write `?` in place of `.ok()`";
pub(crate) const RESULT_HELP: &str =
    "unlike in logos, an action gives the payload itself, and no `Result` of it; to fail, end it in `?`";

/// A rule as a diagnostic mentions it: by its title, and with its place.
pub(crate) struct RuleMention {
    pub rule: String,
    pub place: Place,
}

impl RuleMention {
    /// The most rules that one list in a message names.
    pub(crate) const MOST: usize = 3;

    /// The names of `rules`, which are the first of `count`.
    fn list(rules: &[RuleMention], count: usize) -> String {
        let names: Vec<&str> = rules.iter().map(|mention| mention.rule.as_str()).collect();
        match count - rules.len() {
            0 => names.join(" and "),
            1 => format!("{} and 1 more rule", names.join(", ")),
            more => format!("{} and {more} more rules", names.join(", ")),
        }
    }
}

/// Another generator, whose input may be given to lexgen by mistake.
#[cfg(feature = "build")]
#[derive(Clone, Copy)]
pub(crate) enum Tool {
    Flex,
    JFlex,
    Antlr,
    Yacc,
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
    LargeTables {
        rule: String,
        /// The bytes of the tables before and after packing.
        bytes: (usize, usize),
        has_counted_repeat: bool,
    },
    CyclicDefinition(String),
    CyclicModes {
        mode: String,
        parent: String,
    },
    FieldWithoutGroup {
        field: String,
        rule: String,
        closest: Option<String>,
    },
    GroupMayBeAbsent {
        field: String,
        rule: String,
    },
    UncapturedGroups {
        rule: String,
        /// Whether the groups fill fields.
        is_needed: bool,
        /// Whether the groups of earlier rules have taken most of the room that all share.
        is_crowded_out: bool,
    },
    EmptyWithoutEffect,
    MatchesEmpty {
        rule: String,
        has_context: bool,
        has_effect: bool,
        /// Whether it is a lazy repeat before a context, which other tools use for the text between tokens.
        is_text_before: bool,
        /// The pattern as a literal, if it is a few signs that may be meant as one.
        literal: Option<String>,
    },
    NotUtf8,
    /// This and the next two are faults of the `q` in `p / !q`.
    UnboundedContext,
    EmptyContext,
    OrderBeforeLongContext,
    WideLookAmongBytes(String),
    PayloadConflict {
        variant: String,
        first: Place,
    },
    /// `other` is where the variant has its payload, if that is not in the `skip(...)` itself.
    SkipWithPayload {
        variant: String,
        other: Option<Place>,
    },
    /// `rule` should take `text` whole. `instead` says what happens, and `by` is the rule that matches.
    NotAccepted {
        rule: String,
        text: String,
        instead: String,
        by: Option<Box<Place>>,
        help: Option<&'static str>,
    },
    NotRejected {
        rule: String,
        text: String,
    },
    MissingLifetime(String),
    UnusedLifetime(String),
    MoreAtEof,
    NoRules,
    #[cfg(feature = "logos")]
    Logos(Box<super::LogosProblem>),
    /// `count` earlier rules take all the matches of `rule`, or else all its shortest.
    Hidden {
        rule: String,
        is_unreachable: bool,
        by: Vec<RuleMention>,
        count: usize,
        text: String,
    },
    /// `rule` hides `count` later rules, of which `ends` are the first and the last. `text` is a match that it takes
    /// from the first.
    Hides {
        rule: String,
        count: usize,
        unreachable: usize,
        ends: Box<[RuleMention; 2]>,
        text: String,
        others: Vec<RuleMention>,
        other_count: usize,
    },
    SuspiciousRegex {
        meaning: String,
        help: String,
    },
    SuspiciousName {
        name: String,
        likely: String,
    },
    OutsideRegex {
        regex: String,
    },
    GivesBool,
    GivesOption,
    #[cfg(feature = "build")]
    ForeignFile(Tool),
    MatchesNothing(String),
    RegexLikeLiteral {
        written: String,
        regex: String,
    },
    UnusedDefinition(String),
    UnusedMode(String),
    #[cfg(feature = "build")]
    ActionsDoNotRun,
}

#[cfg(feature = "logos")]
impl From<super::LogosProblem> for Problem {
    fn from(problem: super::LogosProblem) -> Self {
        Problem::Logos(Box::new(problem))
    }
}

impl Problem {
    pub(crate) fn syntax(expected: impl Into<String>) -> Self {
        Problem::Syntax(expected.into(), None)
    }

    /// `owner` is the rule, definition or mode that goes past `limit`, as a message names it.
    pub(crate) fn too_large(limit: Limit, owner: impl Into<String>) -> Self {
        Problem::TooLarge { limit, owner: Some(owner.into()) }
    }

    /// There is no `what` called `name`. The message suggests one of `known` that is spelt much like it.
    pub(crate) fn unknown(what: &'static str, name: &str, known: &[&str]) -> Self {
        Problem::Unknown { what, name: name.into(), closest: closest(name, known) }
    }

    /// Whether the rule set as a whole has passed a limit, so that a part of it is left out from here on.
    pub(super) fn cuts_rules_short(&self) -> bool {
        let limit = match self {
            Problem::TooLarge { limit, .. } => limit,
            Problem::Regex { error: PatternError { kind: PatternErrorKind::Limit(limit), .. }, .. } => limit,
            _ => return false,
        };
        matches!(limit, Limit::Modes | Limit::Rules | Limit::AllRustTokens | Limit::ClassSize)
    }

    pub(super) fn into_diagnostic(self, place: Place) -> Diagnostic {
        const TIES: &str = "of matches of equal length the earliest rule wins";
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
            Problem::LargeTables { rule, bytes: (plain, stored), has_counted_repeat } => {
                let megabytes = |bytes: usize| format!("{:.1} MB", bytes as f64 / 1e6);
                let warning = error(format!("the tables need {}, and {rule} adds most to them", megabytes(plain)));
                match plain == stored {
                    true => warning,
                    false => warning.note(format!("they are packed into {}, and a token that reaches a rare state is slower to scan", megabytes(stored))),
                }
                .help_if(has_counted_repeat.then_some(
                    "a counted repeat copies its class for each count; write `*` or `+`, and check the length of the token",
                ))
                .lint(Lint::LargeTables, Severity::Warning)
            }
            Problem::CyclicDefinition(name) => error(format!("the definition `{name}` refers to itself"))
                .help("a regex cannot recur; for things that nest, use a mode with `push` and `pop`"),
            Problem::CyclicModes { mode, parent } => error(format!("the mode `{mode}` inherits from itself"))
                .note(if mode == parent { "a mode has its own rules already".into() } else { format!("`{parent}` inherits from `{mode}`") })
                .help("put the rules that both need in a third mode, or in a block for both: `mode A, B { ... }`"),
            Problem::FieldWithoutGroup { field, rule, closest } => error(format!("{rule} has no group for the field `{field}`"))
                .help_if(closest.map(|name| format!("it has a group named `{name}`")))
                .help(format!("a field is filled from `(?<{field}>...)` in the token, before any `/`")),
            Problem::GroupMayBeAbsent { field, rule } => error(format!("{rule} can match without its group `{field}`"))
                .help(format!("make the field optional: `{field}: Option<...>`")),
            Problem::UncapturedGroups { rule, is_needed, is_crowded_out } => {
                let (others, whose) = if is_crowded_out { (", with those of the rules before it,", "their") } else { ("", "its") };
                let diagnostic = error(format!("the groups of {rule}{others} are too large to capture"))
                    .help(format!("lower {whose} counted repeats, or leave the names of the groups out: `(?:...)`"));
                match is_needed {
                    true => diagnostic,
                    false => diagnostic.note("the rule matches as it is written, and has no groups").lint(Lint::UncapturedGroups, Severity::Warning),
                }
            }
            Problem::EmptyWithoutEffect => error("a rule for `\"\"` takes no text, so it must change the mode".into())
                .help("add an effect, as in `\"\" => skip, pop;`; for the end of input, write `eof`"),
            Problem::MatchesEmpty { rule, has_context, has_effect, is_text_before, literal } => error(format!("{rule} can match the empty text"))
                .note(if has_context { "the part before `/` is the token, and a token must move the scanner on" } else { "a token must move the scanner on" })
                .help("require at least one character, as with `+` in place of `*`; for the end of input, write `eof`")
                .help_if(literal.map(|literal| format!("for these very characters, write `{literal}` without the `r`")))
                .help_if(has_effect.then_some("to change the mode where no other rule matches, and take no text, write `\"\"` alone"))
                .help_if(is_text_before.then_some("for all the text up to the next match of another rule, write `_+`"))
                .note("with `#[allow(empty_match)]` the rule is taken, and only its other matches count"),
            Problem::NotUtf8 => error("these bytes are not UTF-8, so no `&str` holds them".into()).help("to scan `&[u8]`, add `#![bytes]`"),
            Problem::UnboundedContext => error("what comes after `/ !` must have a bounded length, or time would not stay linear".into())
                .help("leave out what need not be seen, bound the repeat as in `{1,8}`, or match the longer text with a rule of its own"),
            Problem::EmptyContext => error("what comes after `/ !` matches the empty text, so the rule can never match".into())
                .help("make it need at least one character"),
            Problem::OrderBeforeLongContext => {
                error("after a regex that takes its first match, `/ !` can only have one character or class".into())
                    .note("a lazy repeat or `#[perl]` would have to go back into the regex where a longer text follows")
                    .help("write the regex so that its longest match is the right one, with no lazy repeat and no `#[perl]`")
            }
            Problem::WideLookAmongBytes(rule) => {
                error(format!("{rule} looks at whole characters, and also has bytes outside ASCII"))
                    .note("an assertion cannot tell which character such a byte belongs to")
                    .help("turn Unicode on for all of the rule with `(?u)`, or off for the assertion with `(?-u:...)`")
            }
            Problem::PayloadConflict { variant, first } => error(format!("`{variant}` has another payload here than before"))
                .related(first, "first given here")
                .help("every rule that names a variant repeats its payload"),
            Problem::SkipWithPayload { variant, other } => {
                let mut diagnostic = error(format!("`{variant}` has a payload, so it cannot be the kind of skipped text"))
                    .help("name a variant without one, as in `skip(Comment)`; a lossless scan gives the span of the text");
                diagnostic.related.extend(other.map(|place| (place, "its payload is given here".into())));
                diagnostic
            }
            Problem::NotAccepted { rule, text, instead, by, help } => {
                let mut diagnostic = error(format!("{rule} does not accept {text}")).note(instead).help_if(help);
                diagnostic.related.extend(by.map(|place| (*place, "this rule matches".into())));
                diagnostic
            }
            Problem::NotRejected { rule, text } => {
                error(format!("{rule} does not reject {text}")).note("it takes the whole text")
            }
            Problem::MissingLifetime(name) => error(format!("the lifetime `{name}` is not declared"))
                .help(format!("declare it in the header, as in `pub enum Token<{name}>;`")),
            Problem::UnusedLifetime(name) => error(format!("no payload uses the lifetime `{name}`"))
                .help(format!("remove it, or give a token its text, as in `Name(&{name} str)`")),
            Problem::MoreAtEof => error("`more` needs a next match, and after `eof` there is none".into()),
            #[cfg(feature = "logos")]
            Problem::Logos(problem) => problem.into_diagnostic(error),
            Problem::NoRules => error("there are no rules".into()).help(r#"a rule looks like `r"[a-z]+" => Word;`"#),
            Problem::Hidden { rule, is_unreachable, by, count, text } => {
                let (fault, lost) = match is_unreachable {
                    true => ("can never match", "all of its matches"),
                    false => ("loses its shortest matches", "those matches"),
                };
                let mut diagnostic = error(format!("{rule} {fault}"))
                    .note(format!("{TIES}, so {lost} go to {}", RuleMention::list(&by, count)))
                    .note(format!("for example, {text}"))
                    .help(format!("move it above {}{}", by[0].rule, if is_unreachable { ", or remove it" } else { "" }));
                diagnostic.related.extend(by.into_iter().map(|mention| (mention.place, "this rule comes first".into())));
                match is_unreachable {
                    true => diagnostic.lint(Lint::UnreachableRule, Severity::Error),
                    false => diagnostic.lint(Lint::ShadowedRule, Severity::Warning),
                }
            }
            Problem::Hides { rule, count, unreachable, ends, text, others, other_count } => {
                let [first, last] = *ends;
                let (fate, lint, severity) = match (unreachable, count - unreachable) {
                    (0, _) => ("they lose their shortest matches".into(), Lint::ShadowedRule, Severity::Warning),
                    (_, 0) => ("they can never match".into(), Lint::UnreachableRule, Severity::Error),
                    (_, rest) => (
                        format!("{unreachable} can never match, and the shortest matches of {rest} more are lost"),
                        Lint::UnreachableRule,
                        Severity::Error,
                    ),
                };
                let mut diagnostic = error(format!("{rule} hides {count} later rules"))
                    .note(format!("{TIES}, so {fate}"))
                    .note(format!("for example, it takes {text} from {}", first.rule));
                if other_count > 0 {
                    diagnostic = diagnostic.note(format!("some of their matches go to {}", RuleMention::list(&others, other_count)));
                }
                let diagnostic = diagnostic
                    .help(format!("move it below {}", last.rule))
                    .note(format!("`#[allow({})]` on a hidden rule silences this for it", lint.name()))
                    .related(first.place, "the first rule that it hides")
                    .related(last.place, "the last");
                Diagnostic { lint: Some(lint), severity, ..diagnostic }
            }
            Problem::SuspiciousRegex { meaning, help } => error(meaning).help(help).lint(Lint::SuspiciousRegex, Severity::Warning),
            Problem::SuspiciousName { name, likely } => error(format!("`{name}` is a variant like any other, so this rule gives a token"))
                .help(format!("if that is not meant, write `=> {likely}`"))
                .lint(Lint::SuspiciousName, Severity::Warning),
            Problem::OutsideRegex { regex } => error("a repeat stands inside a regex".into()).help(format!("write `{regex}`")),
            Problem::GivesBool => error("this action gives a `bool`, and its variant has no payload".into()).help(BOOL_HELP),
            Problem::GivesOption => error("this action gives an `Option`, and its payload is not one".into()).help(OPTION_HELP),
            #[cfg(feature = "build")]
            Problem::ForeignFile(tool) => {
                const FLEX: &str = r#"write a rule as `r"[0-9]+" => Int;`, a definition as `let digit = r"[0-9]";`, and a start condition as `mode Name { ... }`"#;
                let (name, help, page) = match tool {
                    Tool::Flex => ("flex", FLEX, "migrating.md"),
                    Tool::JFlex => ("JFlex", FLEX, "migrating.md"),
                    Tool::Antlr => (
                        "ANTLR",
                        r#"write `NUM : [0-9]+ ;` as `r"[0-9]+" => Num;`, a fragment as `let digit = r"[0-9]";`, and `-> skip` as `=> skip`"#,
                        "language.md",
                    ),
                    Tool::Yacc => ("yacc or Bison", r#"lexgen makes the scanner, and not the parser; write a rule as `r"[0-9]+" => Int;`"#, "language.md"),
                };
                error(format!("this looks like a file for {name}, which lexgen does not read"))
                    .help(help)
                    .note(format!("the manual's page `{page}` has the spelling of each form"))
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
                .help(format!("a rule enters it with `push({name})` or `switch({name})`; if only a function or a parser does, allow this lint"))
                .lint(Lint::UnusedMode, Severity::Warning),
            #[cfg(feature = "build")]
            Problem::ActionsDoNotRun => Diagnostic {
                severity: Severity::Warning,
                ..error("actions are Rust, and do not run in the run-time lexer".into())
                    .note("a rule with a free action gives a token of the kind `(action)`").note("an action that would call `bump` leaves its token as the pattern matched it")
            },
        }
    }
}

impl Diagnostic {
    fn lint(self, lint: Lint, severity: Severity) -> Self {
        Diagnostic {
            lint: Some(lint),
            severity,
            ..self.note(format!("`#[allow({})]` silences this", lint.name()))
        }
    }
}

/// The names that `closest` looks at.
pub(crate) const MOST_COMPARED: usize = 500;

/// The one of `names` that `name` is most likely a misspelling of.
pub(crate) fn closest(name: &str, names: &[&str]) -> Option<String> {
    let (lower, mut best) = (name.to_lowercase(), None);
    for &other in &names[..names.len().min(MOST_COMPARED)] {
        if name.len() <= 32 && other.len() <= 32 {
            let scored = (strsim::osa_distance(&lower, &other.to_lowercase()), other);
            best = Some(scored.min(best.unwrap_or(scored)));
        }
    }
    let (distance, other) = best?;
    (distance <= name.chars().count().div_ceil(3)).then(|| other.to_owned())
}
