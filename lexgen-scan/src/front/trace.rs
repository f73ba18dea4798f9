//! Every match of a scanner with `#![trace]`, with the real actions running.
//!
//! Under that option each rule has a `Special` of its own, so every match takes the slow path, which notes its code.

use super::super::driver::scanner::Purpose;
use super::super::machine::ConstantTables;
use super::super::prelude::*;
use super::super::step::walk::Skips;
use super::super::table::rules::Code;
use super::language::Source;
use super::next::Step;
use super::scan::{Facade, Scan};

/// A rule, as a trace names it.
#[derive(Clone, Copy)]
pub struct TracedRule {
    /// Its number from 0, as written.
    pub number: usize,
    /// Its text, on one line.
    pub text: &'static str,
}

/// One match, or one place where there is none.
pub struct Traced<'s, L: Facade<'s>> {
    /// The rule that matched.
    pub rule: Option<TracedRule>,
    /// The mode that it matched in.
    pub mode: u8,
    /// Its span after its action, without what `more` gathered before it.
    pub span: Range<usize>,
    text: &'s L::Source,
    /// The first error that it led to.
    pub error: Option<L::Error>,
}

impl<'s, L: Facade<'s>> Traced<'s, L> {
    /// Has `lexer` hand over every match from here on. A peeked item is scanned again.
    pub fn begin(lexer: &mut L::Lexer) {
        let scan = L::scan_mut(lexer);
        scan.unpeek();
        scan.scanner.set_purpose(Purpose::Matches);
    }

    /// The next match of `lexer`. `rules` has the rule of each special code.
    pub fn next(lexer: &mut L::Lexer, rules: &[TracedRule]) -> Option<Self> {
        Self::finish_items(lexer);
        let scanner = &mut L::scan_mut(lexer).scanner;
        let mode = scanner.mode();
        scanner.latest = Code::NO_MATCH;
        let error = match Scan::<L>::step(lexer, Skips::Given, &mut false) {
            Step::Item(None) => return None,
            Step::Item(Some(item)) | Step::Report(item) => item.err(),
            Step::Simple(_) | Step::NoToken(_) | Step::Resumed => None,
        };
        let scan = L::scan(lexer);
        let rule = rules.get(scan.scanner.latest.0.wrapping_sub(Code::FIRST_SPECIAL) as usize).copied();
        let span = if rule.is_some() { scan.matched() } else { scan.span() };
        let text = scan.part_or_empty(span.clone());
        Some(Traced { rule, mode, span, text, error: error.or(Self::finish_items(lexer)) })
    }

    /// Passes the items that an action has queued, which are no matches. Gives the first error among them.
    fn finish_items(lexer: &mut L::Lexer) -> Option<L::Error> {
        let mut first = None;
        L::scan_mut(lexer).unpeek();
        while L::scan(lexer).has_waiting_items() {
            if let Step::Item(Some(Err(error))) | Step::Report(Err(error)) =
                Scan::<L>::step(lexer, Skips::Given, &mut false)
            {
                first.get_or_insert(error);
            }
        }
        first
    }

    /// Writes it as one line.
    pub fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result
    where
        L::Error: fmt::Display,
    {
        core::write!(f, "{:?} {} ", self.span, L::Machine::TABLES.rules.mode_name(self.mode))?;
        self.text.quote(f)?;
        match self.rule {
            Some(TracedRule { number, text }) => core::write!(f, "  rule {}: {}", number, text)?,
            None => f.write_str("  no rule")?,
        }
        let Some(error) = &self.error else { return Ok(()) };
        f.write_str("  error: ")?;
        fmt::Write::write_fmt(&mut OneLine(f), core::format_args!("{}", error))
    }
}

/// Writes control characters as their escapes.
struct OneLine<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl fmt::Write for OneLine<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c.is_control() {
            true => core::write!(self.0, "{}", c.escape_default()),
            false => self.0.write_char(c),
        })
    }
}

/// No type has it. A lexer without `#![trace]` gets a method `trace` that asks for it, so that a call fails with a
/// message that names the option.
pub trait HasTraceOption {}
