//! The construction of the automata, step by step.
//!
//! ```
//! use lexgen_core::explain::{Explain, Format, Stage};
//!
//! let explanation = Explain::regex("(a|b)*abb").stage(Stage::Dfa).render(Format::Text)?;
//! assert!(explanation.text().contains("A = ε-closure({0}) = {0, 1, 2, 4, 7}"));
//! # Ok::<(), lexgen_core::explain::ExplainError>(())
//! ```
//!
//! The automata come from the same code as a scanner's, but read characters where a scanner's read
//! the bytes of UTF-8, so that a Unicode class is one edge.

mod automata;
mod derive;
mod determinism;
mod error;
mod group;
mod parts;
mod render;
mod rounds;
mod rules;
mod spelling;
mod subject;
mod table;
mod trace;
mod words;

use automata::Automata;
use error::ErrorKind;
pub use error::ExplainError;
use subject::{Kind, Subject};
use trace::Trace;

/// What to explain, and how much of it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Explain<'a> {
    kind: Kind,
    source: &'a str,
    input: Option<&'a [u8]>,
    stage: Option<Stage>,
}

/// One of the three automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stage {
    /// The NFA.
    Nfa,
    /// The DFA of the subset construction.
    Dfa,
    /// The minimal DFA.
    Min,
}

/// The form of an [`Explanation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Tables and sentences, for a terminal.
    Text,
    /// One JSON object.
    Json,
    /// One automaton as a Graphviz graph: the minimal DFA, unless a stage is chosen.
    Dot,
    /// One automaton as a Mermaid flowchart: the minimal DFA, unless a stage is chosen.
    Mermaid,
    /// A page that works offline, with drawings, tables and a box for stepping through a text.
    Html,
}

/// A finished explanation.
#[derive(Clone, Debug)]
pub struct Explanation {
    text: String,
    has_lexical_errors: bool,
}

/// All that was worked out, for the formats to show.
struct Findings {
    subject: Subject,
    stage: Option<Stage>,
    /// Missing when only the NFA is asked for.
    automata: Option<Automata>,
    /// The regex as given, or derived from a table.
    regex: Option<String>,
    trace: Option<Trace>,
}

impl<'a> Explain<'a> {
    /// Explains a regex in the dialect of [`Pattern::parse`](crate::pattern::Pattern::parse).
    pub fn regex(regex: &'a str) -> Self {
        Self::new(Kind::Regex, regex)
    }

    /// Explains an NFA that is given as a table, and derives a regex for it.
    ///
    /// ```
    /// use lexgen_core::explain::{Explain, Format};
    ///
    /// let table = "state  ε     a     b
    ///              ->q0   {q1}  -     -
    ///              q1     -     {q2}  -
    ///              *q2    -     -     {q2}";
    /// assert!(Explain::table(table).render(Format::Json)?.text().contains(r#""regex": "ab*""#));
    /// # Ok::<(), lexgen_core::explain::ExplainError>(())
    /// ```
    pub fn table(table: &'a str) -> Self {
        Self::new(Kind::Table, table)
    }

    fn new(kind: Kind, source: &'a str) -> Self {
        Self { kind, source, input: None, stage: None }
    }

    /// Also traces a run on `input`, which must be UTF-8 except for rules with `#![bytes]`.
    pub fn input(self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { input: Some(input.as_ref()), ..self }
    }

    /// Shows only `stage`. JSON keeps the stages before it too, since it refers to their states.
    pub fn stage(self, stage: Stage) -> Self {
        Self { stage: Some(stage), ..self }
    }

    /// Builds the automata and writes the explanation.
    ///
    /// An automaton that is too large to draw or to list is summarised, which is no error.
    ///
    /// # Errors
    ///
    /// If what is to be explained is malformed, or passes a [`Limit`](crate::Limit).
    pub fn render(&self, format: Format) -> Result<Explanation, ExplainError> {
        let subject = match self.kind {
            Kind::Regex => Subject::of_regex(self.source)?,
            Kind::Table => Subject::of_table(self.source)?,
            Kind::Rules => unreachable!(),
        };
        let needs_dfa = self.stage != Some(Stage::Nfa) || self.input.is_some() || format == Format::Html;
        let automata = needs_dfa.then(|| Automata::of(&subject)).transpose()?;
        let regex = match (self.kind, format) {
            (Kind::Rules, _) | (_, Format::Dot | Format::Mermaid) => None,
            (Kind::Regex, _) => Some(self.source.to_owned()),
            (Kind::Table, _) => match derive::regex(&subject.nfa, automata.as_ref(), &subject.spelling) {
                Err(limit) if self.stage.is_none() => return Err(ErrorKind::DerivedRegex(limit).into()),
                derived => derived.ok(),
            },
        };
        let trace = self.input.zip(automata.as_ref());
        let trace = trace.map(|(input, automata)| Trace::of(&subject, automata, input)).transpose()?;
        let has_lexical_errors = self.kind == Kind::Rules && trace.as_ref().is_some_and(|t| !t.is_accepted);
        let findings = Findings { subject, stage: self.stage, automata, regex, trace };
        Ok(Explanation { text: render::render(&findings, format)?, has_lexical_errors })
    }
}

impl Explanation {
    /// The explanation, in the format that was asked for.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether a rule set found an error in the input. A regex or a table that rejects its input
    /// has only given an answer.
    pub fn has_lexical_errors(&self) -> bool {
        self.has_lexical_errors
    }
}
