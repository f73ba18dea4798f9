//! Which rule of Thompson's construction made each part of an NFA.

use super::spelling::Spelling;
use super::words::brief;
use crate::nfa::thompson::{Observer, thompson};
use crate::nfa::{Nfa, NfaRule, StateId, TooLarge};
use crate::pattern::{Node, Pattern, Repeat};

/// More parts than this are of no use to a reader, and are not kept.
const MAX_PARTS: usize = 20_000;
/// The longest subexpression that is shown whole.
const WIDTH: usize = 48;

/// A subexpression, which became the states from `start` to `end`.
pub(super) struct Part {
    pattern: Pattern,
    pub start: StateId,
    pub end: StateId,
}

struct Recorder(Vec<Part>);

impl Observer for Recorder {
    const PAIRED_CHOICES: usize = 64;

    fn built(&mut self, pattern: &Pattern, start: StateId, end: StateId) {
        if self.0.len() <= MAX_PARTS {
            self.0.push(Part { pattern: pattern.clone(), start, end });
        }
    }
}

/// The NFA for `rules`, and its parts from the inside out unless they are too many.
pub(super) fn construct(rules: &[NfaRule], entries: usize) -> Result<(Nfa, Option<Vec<Part>>), TooLarge> {
    let mut recorder = Recorder(Vec::new());
    let nfa = thompson(rules, entries, &mut recorder)?;
    Ok((nfa, Some(recorder.0).filter(|parts| parts.len() <= MAX_PARTS)))
}

impl Part {
    /// The name of the rule that made this part.
    pub(super) fn construction(&self) -> &'static str {
        match self.pattern.node() {
            Node::Empty => "ε",
            Node::Symbol(_) => "symbol",
            Node::Look(_) => "assertion",
            Node::Concat(_) => "concatenation",
            Node::Alternation(_) => "alternation",
            Node::Group(_) | Node::Capture(..) => "group",
            Node::NonEmpty(_) => "not empty",
            Node::Ordered(_) => "first match",
            Node::Repeat(Repeat { min: 0, max: None, .. }) => "star",
            Node::Repeat(Repeat { min: 1, max: None, .. }) => "plus",
            Node::Repeat(Repeat { min: 0, max: Some(1), .. }) => "option",
            Node::Repeat(_) => "count",
        }
    }

    /// What that rule did.
    pub(super) fn description(&self) -> String {
        let (start, end) = (self.start.index(), self.end.index());
        let repeat = match self.pattern.node() {
            Node::Empty => return "one ε-edge".into(),
            Node::Symbol(_) => return "one edge that reads it".into(),
            Node::Look(_) => return "one edge that reads nothing, open only where this holds".into(),
            Node::Concat(_) => return "each part starts at the state where the last one ends".into(),
            Node::Alternation(_) => return format!("{start} forks to the choices, and {end} joins them"),
            Node::Group(_) | Node::Capture(..) => return "the same states as what it holds".into(),
            Node::NonEmpty(_) => return "copies of its first states, which only a symbol leaves".into(),
            Node::Ordered(_) => return "the same states, whose edges are tried in order".into(),
            Node::Repeat(repeat) => repeat,
        };
        let shape = match (repeat.min, repeat.max) {
            (0, None) => format!("a loop back, and a way from {start} to {end} round it"),
            (1, None) => "a loop back, and no way round it".into(),
            (0, Some(1)) => format!("a way from {start} to {end} round it"),
            (_, Some(0)) => "one ε-edge".into(),
            (min, None) => format!("{min} in a row, the last with a loop back"),
            (min, Some(max)) if min == max => format!("{min} in a row"),
            (min, Some(max)) => format!("{max} in a row, with a way out to {end} from {min} on"),
        };
        if repeat.is_lazy { shape + "; lazy, so the way out is preferred" } else { shape }
    }

    /// The subexpression, with definitions put in and flags worked into its classes.
    pub(super) fn expression(&self, spelling: &Spelling) -> String {
        let mut printer = Printer { spelling, text: String::new() };
        printer.pattern(&self.pattern);
        brief(&printer.text, WIDTH)
    }
}

struct Printer<'a> {
    spelling: &'a Spelling,
    text: String,
}

impl Printer<'_> {
    fn pattern(&mut self, pattern: &Pattern) {
        if self.is_full() {
            return;
        }
        match pattern.node() {
            Node::Empty => self.text.push('ε'),
            Node::Symbol(class) => match self.spelling.regex(&class.ranges).as_str() {
                " " | "ε" => self.text.push_str(&self.spelling.label(&class.ranges)),
                regex => self.text.push_str(&brief(regex, WIDTH + 1)),
            },
            Node::Look(look) => self.text.push_str(&self.spelling.look(look)),
            Node::Concat(parts) => {
                for part in parts.iter().take(WIDTH + 1) {
                    self.enclosed(part, matches!(part.node(), Node::Alternation(_)));
                }
            }
            Node::Alternation(choices) => {
                for (index, choice) in choices.iter().take(WIDTH).enumerate() {
                    self.text.push_str(if index == 0 { "" } else { "|" });
                    self.pattern(choice);
                }
            }
            Node::Group(inner) | Node::NonEmpty(inner) => self.enclosed(inner, true),
            Node::Ordered(inner) => self.enclosed(inner, !self.text.is_empty()),
            Node::Capture(name, inner) => {
                self.text.extend(["(?<", name, ">"]);
                self.enclosed(inner, false);
                self.text.push(')');
            }
            Node::Repeat(repeat) => {
                self.enclosed(
                    &repeat.body,
                    !matches!(repeat.body.node(), Node::Symbol(_) | Node::Group(_) | Node::Capture(..)),
                );
                self.text.push_str(&match (repeat.min, repeat.max) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                });
                self.text.push_str(if repeat.is_lazy { "?" } else { "" });
            }
        }
    }

    fn enclosed(&mut self, pattern: &Pattern, needs_parentheses: bool) {
        self.text.push_str(if needs_parentheses { "(" } else { "" });
        self.pattern(pattern);
        self.text.push_str(if needs_parentheses { ")" } else { "" });
    }

    fn is_full(&self) -> bool {
        self.text.chars().nth(WIDTH).is_some()
    }
}
