//! A regex of logos's: its subpatterns put in, its priority, and its spelling in the rule language.

use std::fmt::Write;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

use super::item::Literal;
use super::older;
use crate::Limit;
use crate::diagnostic::{Diagnostics, LogosProblem, Place, Problem, brief};
use crate::pattern::{Case, PatternError, PatternErrorKind, nodes};

/// A regex that parses, with its subpatterns put in.
pub(super) struct Regex {
    pub text: String,
    pub hir: Hir,
    shape: Shape,
    /// Whether `hir` has come to mean more than `text`.
    is_widened: bool,
}

/// What the syntax tree shows and the [`Hir`] does not.
#[derive(Default)]
pub(super) struct Shape {
    /// The offset of each `?` that makes a repeat lazy.
    lazy_marks: Vec<usize>,
    swaps_greed: bool,
    /// Whether white space counts for nothing in some part of it.
    is_verbose: bool,
    pub sets_flags: bool,
    /// The offset of each group.
    pub groups: Vec<usize>,
    /// The span of each class in brackets.
    classes: Vec<Range<usize>>,
    largest_count: u32,
}

/// The subpatterns so far, each as the group that stands for it, or `None` if it has a fault.
#[derive(Default)]
pub(super) struct Subpatterns(Vec<(String, Option<String>)>);

impl Subpatterns {
    pub(super) fn define(&mut self, name: &str, literal: &Literal, diagnostics: &mut Diagnostics) {
        let flag = if literal.is_bytes { "-u" } else { "u" };
        let regex = self.parse(literal, Case::Exact, diagnostics);
        self.0.push((name.into(), regex.map(|regex| format!("(?{flag}:{})", regex.text))));
    }

    /// logos puts a subpattern in as text, so flags reach into it.
    pub(super) fn parse(
        &self,
        literal: &Literal,
        case: Case,
        diagnostics: &mut Diagnostics,
    ) -> Option<Regex> {
        let own = text_of(literal);
        let (mut text, mut copied) = (String::new(), 0);
        // Where each subpattern stands in `text`, and in `own`.
        let mut insertions = Vec::new();
        for (name, span) in references(&own) {
            let Some((_, group)) = self.0.iter().find(|(known, _)| known == name) else {
                let names: Vec<_> = self.0.iter().map(|(name, _)| name.as_str()).collect();
                let problem = Problem::unknown("earlier subpattern", name, &names);
                diagnostics.report(&place_of(literal, &own, span), problem);
                return None;
            };
            text += &own[copied..span.start];
            let start = text.len();
            text += group.as_ref()?;
            if text.len() > Limit::RulesSize.value() {
                let problem =
                    LogosProblem::TooLarge { pattern: "this regex".into(), limit: Limit::RulesSize };
                diagnostics.report(&literal.place, problem.into());
                return None;
            }
            copied = span.end;
            insertions.push((start..text.len(), span));
        }
        text += &own[copied..];

        let in_own = |at: usize, is_end: bool| match insertions.iter().rfind(|(put, _)| put.start < at) {
            Some((put, span)) if at >= put.end => span.end + at - put.end,
            Some((_, span)) if is_end => span.end,
            Some((_, span)) => span.start,
            None => at,
        };
        let report = |error: PatternError| {
            let span = in_own(error.span.start, false)..in_own(error.span.end, true);
            diagnostics.report(&place_of(literal, &own, span), LogosProblem::Regex(error).into());
        };
        let regex = Regex::parse(text, literal.is_bytes, case).map_err(report).ok()?;
        let is_in_class = |at: usize| regex.shape.classes.iter().any(|class| class.contains(&at));
        if let Some((put, span)) = insertions.iter().find(|(put, _)| is_in_class(put.start)) {
            let (reference, text) = (brief(&own[span.clone()]), brief(&regex.text[put.clone()]));
            let problem = LogosProblem::SubpatternInClass { reference, text };
            diagnostics.report(&place_of(literal, &own, span.clone()), problem.into());
        }
        Some(regex)
    }
}

impl Regex {
    fn parse(text: String, is_bytes: bool, case: Case) -> Result<Self, PatternError> {
        let tree = syntax_tree(&text).map_err(|error| PatternError::from_syntax(&error, &text))?;
        let shape = Shape::of(&tree);
        if shape.largest_count as usize > Limit::RepeatCount.value() {
            let kind = PatternErrorKind::Limit(Limit::RepeatCount);
            return Err(PatternError { kind, span: 0..text.len() });
        }
        let hir = hir::translate::TranslatorBuilder::new()
            .utf8(false)
            .unicode(!is_bytes)
            .case_insensitive(case == Case::Fold)
            .build()
            .translate(&text, &tree)
            .map_err(|error| {
                PatternError::at(PatternErrorKind::Meaning(error.kind().clone()), error.span())
            })?;
        Ok(Self { text, hir, shape, is_widened: false })
    }

    /// Gives it the meaning that it has on bytes before logos 0.16.
    pub(super) fn widen_repeated_classes(&mut self) {
        let widened = older::widened(&self.hir);
        self.is_widened = widened != self.hir;
        self.hir = widened;
    }

    /// The priority that logos gives the regex: two for each character that every match must have.
    pub(super) fn priority(&self) -> usize {
        fn least(hir: &Hir) -> usize {
            match hir.kind() {
                HirKind::Empty | HirKind::Look(_) => 0,
                HirKind::Class(_) => 1,
                HirKind::Literal(hir::Literal(bytes)) => {
                    str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count())
                }
                HirKind::Repetition(repeat) => least(&repeat.sub).saturating_mul(repeat.min as usize),
                HirKind::Capture(group) => least(&group.sub),
                HirKind::Concat(parts) => parts.iter().map(least).fold(0, usize::saturating_add),
                HirKind::Alternation(choices) => choices.iter().map(least).min().unwrap_or(0),
            }
        }
        least(&self.hir).saturating_mul(2)
    }

    pub(super) fn has_lazy_repeat(&self) -> bool {
        !self.shape.lazy_marks.is_empty() || self.shape.swaps_greed
    }

    pub(super) fn matches_empty(&self) -> bool {
        can_be_empty(&self.hir)
    }

    /// Whether an assertion can come before the first byte of a match.
    pub(super) fn starts_with_assertion(&self) -> bool {
        fn starts(hir: &Hir) -> bool {
            match hir.kind() {
                HirKind::Look(_) => true,
                HirKind::Concat(parts) => {
                    let solid = parts.iter().position(|part| !can_be_empty(part));
                    parts[..solid.map_or(parts.len(), |at| at + 1)].iter().any(starts)
                }
                kind => kind.subs().iter().any(starts),
            }
        }
        !self.hir.properties().look_set().is_empty() && starts(&self.hir)
    }

    /// The flags that give `^` and `$` the meaning that they have in logos, if it has those.
    pub(super) fn anchor_flags(&self) -> &'static str {
        if self.hir.properties().look_set().contains_anchor() { "(?-mR)" } else { "" }
    }

    /// The text with every repeat made greedy, or `None` if the rule language needs further changes to it. `is_text`
    /// says that the input is text, and `is_bytes` that the literal is a byte string.
    pub(super) fn respelled(&self, is_text: bool, is_bytes: bool) -> Option<String> {
        // Rules for text take a character at a time, and not its bytes.
        let is_high = |(at, _): (usize, &str)| !self.text[at + 2..].starts_with(|c| matches!(c, '0'..='7'));
        let splits_characters =
            is_text && (is_bytes || self.shape.sets_flags) && self.text.match_indices("\\x").any(is_high);
        let is_plain = !splits_characters && !self.matches_empty() && !self.is_widened;
        let text = is_plain.then(|| self.shape.greedy(&self.text))??;
        if !self.shape.is_verbose {
            return Some(escape_unseen(&text));
        }
        // An escape would turn white space into a character to match.
        Some(text).filter(|text| !text.contains(|c| is_unseen(c) && !matches!(c, '\n' | '\t')))
    }

    /// The regex in the rule language, printed from its meaning and not its text: greedy, without the empty match,
    /// and with case already folded.
    pub(super) fn rewritten(&self) -> String {
        escape_unseen(&not_empty(&greedy(&self.hir)).to_string())
    }
}

impl Shape {
    pub(super) fn of(tree: &Ast) -> Self {
        let mut shape = Self::default();
        for node in nodes(tree) {
            match node {
                Ast::Flags(set) => shape.note(&set.flags),
                Ast::Group(group) => {
                    shape.groups.push(group.span.start.offset);
                    group.flags().into_iter().for_each(|flags| shape.note(flags));
                }
                Ast::Repetition(repeat) => {
                    use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
                    if let ast::RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count)) =
                        repeat.op.kind
                    {
                        shape.largest_count = shape.largest_count.max(count);
                    }
                    if !repeat.greedy {
                        shape.lazy_marks.push(repeat.op.span.end.offset - 1);
                    }
                }
                Ast::ClassBracketed(class) => {
                    shape.classes.push(class.span.start.offset..class.span.end.offset)
                }
                _ => {}
            }
        }
        shape
    }

    fn note(&mut self, flags: &ast::Flags) {
        self.sets_flags |= !flags.items.is_empty();
        self.is_verbose |= flags.flag_state(ast::Flag::IgnoreWhitespace).is_some();
        self.swaps_greed |= flags.flag_state(ast::Flag::SwapGreed).is_some();
    }

    /// `text` without the marks of its lazy repeats, if that makes them all greedy.
    pub(super) fn greedy(&self, text: &str) -> Option<String> {
        // In `a*??`, the last mark would take the place of the one before it.
        let is_plain = |&at: &usize| !text[at + 1..].trim_start().starts_with(['?', '#']);
        let kept = text.char_indices().filter(|(at, c)| *c != '?' || !self.lazy_marks.contains(at));
        (!self.swaps_greed && self.lazy_marks.iter().all(is_plain)).then(|| kept.map(|(_, c)| c).collect())
    }
}

pub(super) fn syntax_tree(text: &str) -> Result<Ast, Box<ast::Error>> {
    Ok(ast::parse::ParserBuilder::new().nest_limit(Limit::RegexNesting.value() as u32).build().parse(text)?)
}

/// The regex that `literal` holds. In a byte string, a byte outside ASCII stands for itself.
pub(super) fn text_of(literal: &Literal) -> String {
    if !literal.is_bytes {
        return String::from_utf8_lossy(&literal.bytes).into_owned();
    }
    let mut text = String::new();
    for &byte in &literal.bytes {
        _ = if byte.is_ascii() { text.write_char(byte.into()) } else { write!(text, "\\x{byte:02X}") };
    }
    text
}

/// Whether a raw string or a terminal should not hold `c`.
fn is_unseen(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `regex`, which does not have the flag `x`, with an escape for each control character.
pub(super) fn escape_unseen(regex: &str) -> String {
    let (mut out, mut is_escaped) = (String::new(), false);
    for c in regex.chars() {
        if is_unseen(c) {
            if !is_escaped {
                out.push('\\');
            }
            _ = match c {
                '\n' => out.write_char('n'),
                '\r' => out.write_char('r'),
                '\t' => out.write_char('t'),
                _ => write!(out, "u{:04X}", u32::from(c)),
            };
        } else {
            out.push(c);
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    out
}

/// Every `(?&name)`, with its span. logos finds them in classes and after `\` too.
pub(super) fn references(text: &str) -> Vec<(&str, Range<usize>)> {
    let reference = |(at, _)| {
        let rest: &str = &text[at + 3..];
        let len = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_')?;
        (len > 0 && rest[len..].starts_with(')')).then(|| (&rest[..len], at..at + len + 4))
    };
    text.match_indices("(?&").filter_map(reference).collect()
}

/// The place of the bytes `part` of `text`, which `literal` holds.
fn place_of(literal: &Literal, text: &str, part: Range<usize>) -> Place {
    let start = literal.written.find('"').map_or(0, |quote| quote + 1);
    if literal.written[start..].starts_with(text) {
        literal.place.within(&literal.written, start + part.start..start + part.end)
    } else {
        // Escapes lie between the two, so only the excerpt can point into the regex.
        Place { bytes: literal.place.bytes.clone(), ..literal.place.within(text, part) }
    }
}

/// Whether `hir` can match the empty text, supposing that its assertions hold.
fn can_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || can_be_empty(&repeat.sub),
        HirKind::Capture(group) => can_be_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(can_be_empty),
        HirKind::Alternation(choices) => choices.iter().any(can_be_empty),
    }
}

fn repeat(body: Hir, min: u32, max: Option<u32>) -> Hir {
    // regex-syntax would print a repeat of a repeat as `a+?`.
    let body = match body.kind() {
        HirKind::Repetition(_) => Hir::capture(hir::Capture { index: 1, name: None, sub: Box::new(body) }),
        _ => body,
    };
    Hir::repetition(hir::Repetition { min, max, greedy: true, sub: Box::new(body) })
}

fn greedy(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Repetition(old) => repeat(greedy(&old.sub), old.min, old.max),
        HirKind::Capture(group) => greedy(&group.sub),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(greedy).collect()),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(greedy).collect()),
        _ => hir.clone(),
    }
}

/// The matches of `hir` that are not empty. No assertion may come before the first byte of one.
fn not_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if !can_be_empty(hir) => hir.clone(),
        HirKind::Repetition(old) if !can_be_empty(&old.sub) => repeat((*old.sub).clone(), 1, old.max),
        HirKind::Repetition(old) => repeat(not_empty(&old.sub), 1, old.max),
        HirKind::Capture(group) => not_empty(&group.sub),
        // One of the parts is the first that is not empty.
        HirKind::Concat(parts) => Hir::alternation(
            (0..parts.len())
                .map(|at| Hir::concat([&[not_empty(&parts[at])], &parts[at + 1..]].concat()))
                .collect(),
        ),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(not_empty).collect()),
        _ => Hir::fail(),
    }
}
