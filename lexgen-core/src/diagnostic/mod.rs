//! What is wrong with a rule set, and where.

#[cfg(feature = "logos")]
mod logos;
mod problem;
#[cfg(feature = "build")]
mod report;

use std::fmt::Write;
use std::ops::Range;

#[cfg(feature = "logos")]
pub(crate) use logos::{LogosProblem, Rival};
#[cfg(feature = "build")]
pub(crate) use problem::Tool;
pub(crate) use problem::{
    BOOL_HELP, Lint, MOST_COMPARED, OPTION_HELP, Problem, RESULT_HELP, RuleMention, closest,
};
#[cfg(feature = "build")]
pub use report::Report;

/// Past this many, more diagnostics only bury the first.
const MOST_DIAGNOSTICS: usize = 200;

/// A place in the rules, in the terms of both a macro and a file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    /// The index of the compiler's span for its first token.
    pub token: usize,
    /// Its bytes in the file.
    pub bytes: Range<usize>,
    /// For a part of a literal, which a span cannot show: the literal, with carets under the part.
    pub excerpt: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub severity: Severity,
    pub lint: Option<Lint>,
    pub message: String,
    pub place: Place,
    /// Other places that take part, each with a caption.
    pub related: Vec<(Place, String)>,
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostics {
    list: Vec<Diagnostic>,
    has_errors: bool,
    left_out: usize,
    /// Whether a limit has cut the rule set short. What later passes find in the rest may be false, as that a mode
    /// which was left out is unknown, so it is dropped.
    is_closed: bool,
}

impl Place {
    /// A place in a file that is no token of the rules.
    pub(crate) fn of_bytes(bytes: Range<usize>) -> Self {
        Self { bytes, ..Self::default() }
    }

    /// From this place to the end of `last`.
    pub(crate) fn to(&self, last: &Place) -> Place {
        Place { token: self.token, bytes: self.bytes.start..last.bytes.end, excerpt: None }
    }

    /// The bytes `part` of `literal`, which stands at this place.
    pub(crate) fn within(&self, literal: &str, part: Range<usize>) -> Place {
        // In a macro no place has bytes.
        let start = self.bytes.start;
        let bytes = if self.bytes.is_empty() { 0..0 } else { start + part.start..start + part.end };
        Place { token: self.token, bytes, excerpt: Some(underline(literal, part)) }
    }
}

impl Diagnostics {
    pub(crate) fn report(&mut self, place: &Place, problem: Problem) {
        if self.is_closed {
            return;
        } else if problem.cuts_rules_short() {
            // A name may seem unused only because its use was left out.
            self.list.retain(|old| old.severity == Severity::Error);
            self.list.push(problem.into_diagnostic(place.clone()));
            (self.has_errors, self.is_closed) = (true, true);
            return;
        } else if self.is_full() && self.has_errors {
            self.left_out += 1;
            return;
        }
        let diagnostic = problem.into_diagnostic(place.clone());
        let is_first_error = diagnostic.severity == Severity::Error && !self.has_errors;
        self.has_errors |= is_first_error;
        let is_same = |old: &Diagnostic| old.message == diagnostic.message && old.place.token == place.token;
        if self.is_full() && !is_first_error {
            self.left_out += 1;
        } else if !self.list.iter().any(is_same) {
            self.list.push(diagnostic);
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// Whether further diagnostics are not shown, so that costly evidence can be left out.
    pub(crate) fn is_full(&self) -> bool {
        self.is_closed || self.list.len() >= MOST_DIAGNOSTICS
    }

    /// In the order of the rules.
    pub(crate) fn sorted(&self) -> Vec<&Diagnostic> {
        let mut sorted: Vec<_> = self.list.iter().collect();
        sorted.sort_by_key(|diagnostic| (diagnostic.place.bytes.start, diagnostic.place.token));
        sorted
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

    /// The whole diagnostic as one message, for a compiler that can point only at a token.
    pub(crate) fn flatten(&self) -> String {
        let mut text = self.message.clone();
        for note in self.place.excerpt.iter().chain(&self.notes) {
            let _ = write!(text, "\n{note}");
        }
        text
    }
}

/// The line of `text` that `part` starts in, shortened, and under it carets.
fn underline(text: &str, part: Range<usize>) -> String {
    const MARGIN: usize = 40;
    let from = text[..part.start].char_indices().rev().take_while(|&(_, c)| c != '\n').take(MARGIN).last();
    let before = printable(&text[from.map_or(part.start, |(at, _)| at)..part.start]);
    let first_line =
        |text: &str| printable(&text.chars().take_while(|&c| c != '\n').take(MARGIN).collect::<String>());
    let (marked, rest) = (first_line(&text[part.clone()]), first_line(&text[part.start..]));
    let carets = "^".repeat(marked.chars().count().max(1));
    format!("    {before}{rest}\n    {}{carets}", " ".repeat(before.chars().count()))
}

/// Whether a terminal would act on `c`, and not show it.
fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` with its control characters escaped.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    text.chars().for_each(|c| if is_control(c) { shown.extend(c.escape_default()) } else { shown.push(c) });
    shown
}

/// `text` as a Rust literal, short enough to stand in a sentence.
pub(crate) fn quoted(text: &[u8]) -> String {
    brief(&match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    })
}

/// `text` made printable, and short enough to stand in a sentence.
pub(crate) fn brief(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])),
        None => printable(text),
    }
}
