//! The run-time lexer: the same engine, on tables that are built while the program runs.

mod advance;
mod builder;
mod engine;
#[cfg(test)]
mod far;
mod lazy;
mod lazy_dfa;
mod list;
#[cfg(test)]
mod many_keywords;
#[cfg(feature = "explain")]
pub(crate) mod matches;
mod pool;
mod search;
mod stream;
#[cfg(feature = "count-steps")]
pub(crate) mod textbook;
mod token;
mod tokens;

use std::sync::Arc;

pub use builder::{Builder, Rule};
pub use engine::Engine;
pub use list::{Pieces, TokenList};
pub use stream::{Chunk, Reader, Stream};
pub use token::{LexError, LexErrorKind, Token};
pub use tokens::Tokens;

use crate::diagnostic::{Diagnostics, Problem};
use crate::grammar::{Grammar, Product};
use crate::pipeline::{self, Compiled};
use crate::scan::{Purpose, StreamError};
use crate::spec::{Outcome, Payload, RuleSet};
use crate::{Error, Report, Source, emit};

/// A rule set that is ready to tokenize, with no code generated. Cloning one is cheap.
///
/// Modes, `more`, `eof` and every pattern work as in a generated scanner, and a payload of a
/// primitive type must parse. Actions are Rust, and do not run.
///
/// ```
/// let lexer = lexgen_core::Lexer::parse(r#" r" +" => skip;  "let" => Let;  r"\w+" => Name; "#)?;
/// let mut seen = Vec::new();
/// for token in lexer.tokenize("let x") {
///     let token = token?;
///     seen.push((token.kind(), token.span(), token.text()));
/// }
/// assert_eq!(seen, [("Let", 0..3, "let"), ("Name", 4..5, "x")]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Lexer {
    program: Arc<Program>,
    engine: Engine,
    warnings: Arc<Report>,
}

struct Program {
    compiled: Compiled,
    /// By outcome.
    kinds: Vec<token::Kind>,
    /// The outcomes below this need no check of their text.
    unchecked_below: u16,
    rule_count: usize,
    /// Why there are no tables, if there are none.
    too_large: Option<Box<Report>>,
    lazy_dfas: pool::Pool<lazy_dfa::LazyDfa>,
    search_tools: pool::Pool<search::Tools>,
}

/// The size of a rule set and of its automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figures {
    /// The rules.
    pub rules: usize,
    /// The modes, with `Initial`.
    pub modes: usize,
    /// The states of the NFA, over bytes.
    pub nfa_states: usize,
    /// The states of the DFA before minimization.
    pub dfa_states: usize,
    /// The states of the minimal DFA.
    pub minimal_states: usize,
    /// The bytes of all the tables of a scanner.
    pub table_bytes: usize,
}

impl Lexer {
    /// Compiles the text of a `.lexgen` file.
    ///
    /// # Errors
    ///
    /// If the rules have errors. A DFA that is too large is none: [`Engine::Lazy`] then takes over.
    pub fn parse(rules: &str) -> Result<Self, Error> {
        Self::new(&Source::new("rules", rules))
    }

    /// Compiles rules that have a name, as those from a file do.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    pub fn new(source: &Source) -> Result<Self, Error> {
        source
            .compile(|spec, diagnostics| {
                emit::check_rust(spec, diagnostics);
                pipeline::warn(spec, diagnostics);
                Program::compile(&spec.rule_set, source, diagnostics)
            })
            .map(Self::from_program)
    }

    /// Starts a rule set that is given by calls, and not as text.
    pub fn builder() -> Builder {
        Builder::default()
    }

    fn from_program((program, warnings): (Program, Report)) -> Self {
        let engine = if program.too_large.is_some() { Engine::Lazy } else { Engine::Dfa };
        Self { program: Arc::new(program), engine, warnings: Arc::new(warnings) }
    }

    /// The warnings about the rules, among them one if an action that may change the tokens will not run.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// The engine in use.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The same rules on another engine.
    ///
    /// # Errors
    ///
    /// For [`Engine::Dfa`], if the DFA passes its limit.
    pub fn with_engine(&self, engine: Engine) -> Result<Self, Error> {
        if engine == Engine::Dfa {
            self.figures()?;
        }
        Ok(Self { engine, ..self.clone() })
    }

    /// The size of the rule set and of its automata.
    ///
    /// # Errors
    ///
    /// If the DFA passes its limit, so that no scanner can be generated.
    pub fn figures(&self) -> Result<Figures, Error> {
        let Program { compiled, rule_count, too_large, .. } = &*self.program;
        let built = compiled
            .tables
            .as_ref()
            .map_err(|_| Error::Rules(too_large.clone().expect("kept with the fault")))?;
        Ok(Figures {
            rules: *rule_count,
            modes: compiled.grammar.rules.modes.len(),
            nfa_states: compiled.nfa.states().len(),
            dfa_states: built.dfa_states.0,
            minimal_states: built.dfa_states.1,
            table_bytes: built.table_bytes(),
        })
    }

    /// Whether the rules have `#![bytes]`, so that input need not be UTF-8.
    pub fn is_bytes(&self) -> bool {
        !self.program.compiled.grammar.rules.is_text
    }

    /// The kinds that its tokens can have. A name may come more than once.
    pub fn kinds(&self) -> impl Iterator<Item = &str> {
        self.program.kinds.iter().map(|kind| &*kind.name)
    }

    /// The text of each token of `kind`, if that is always one literal.
    pub fn literal(&self, kind: &str) -> Option<&str> {
        self.program.kinds.iter().find(|known| &*known.name == kind)?.literal.as_deref()
    }

    /// The tokens of `text`.
    #[inline]
    pub fn tokenize<'l, 's>(&'l self, text: &'s str) -> Tokens<'l, 's> {
        Tokens::new(self, text, text.as_bytes())
    }

    /// The tokens of `bytes`.
    ///
    /// # Errors
    ///
    /// If the rules are for text, and `bytes` are not UTF-8.
    pub fn tokenize_bytes<'l, 's>(&'l self, bytes: &'s [u8]) -> Result<Tokens<'l, 's>, StreamError> {
        if self.is_bytes() {
            return Ok(Tokens::new(self, "", bytes));
        }
        str::from_utf8(bytes)
            .map(|text| self.tokenize(text))
            .map_err(|error| StreamError::InvalidUtf8 { offset: error.valid_up_to() })
    }

    /// The leftmost-longest matches in `text` that do not overlap. Text that no rule matches, or
    /// that a `skip` rule does, is passed over.
    pub fn find<'l, 's>(&'l self, text: &'s str) -> impl Iterator<Item = Token<'l, 's>> + use<'l, 's> {
        self.tokenize(text).with_purpose(Purpose::Search).flatten()
    }

    /// As [`find`](Self::find), in any `bytes`. Rules for text match in the parts that are UTF-8.
    pub fn find_bytes<'l, 's>(
        &'l self,
        bytes: &'s [u8],
    ) -> impl Iterator<Item = Token<'l, 's>> + use<'l, 's> {
        Tokens::new(self, "", bytes).with_purpose(Purpose::Search).flatten()
    }

    /// A scanner to feed input to, a chunk at a time.
    pub fn stream(&self) -> Stream<'_> {
        Stream::new(self)
    }
}

impl Program {
    fn compile(rule_set: &RuleSet, source: &Source, diagnostics: &mut Diagnostics) -> Option<Self> {
        let compiled = pipeline::compile(rule_set, diagnostics)?;
        let changes_tokens = |outcome: &Outcome| match outcome {
            Outcome::Free(_) => true,
            Outcome::Token(_, Some(action)) => rule_set.actions[action.index()].may_read_ahead,
            Outcome::Token(_, None) | Outcome::Skip | Outcome::More => false,
        };
        if let Some(rule) = rule_set.rules.iter().find(|rule| changes_tokens(&rule.outcome)) {
            diagnostics.report(&rule.place, Problem::ActionsDoNotRun);
        }
        let too_large = compiled.tables.as_ref().err().map(|&error| {
            let mut diagnostics = Diagnostics::default();
            pipeline::report_size(error, rule_set, &compiled.grammar, &mut diagnostics);
            Box::new(source.report(diagnostics))
        });
        let (Grammar { outcomes, rules, .. }, literals) = (&compiled.grammar, rule_set.literals());
        let kind = |(&product, groups): (&Product, &Option<u16>)| {
            let (name, payload) = match product {
                Product::Variant(id) => {
                    (&*rule_set.variants[id.index()].name.text, &rule_set.variants[id.index()].payload)
                }
                Product::Value(id, _) => (&*rule_set.variants[id.index()].name.text, &Payload::None),
                Product::Free(_) => ("(action)", &Payload::None),
            };
            let mut kind = token::Kind::new(name, payload);
            if let Product::Variant(id) | Product::Value(id, _) = product {
                kind.literal = literals[id.index()].map(Box::from);
            }
            match groups {
                Some(index) => kind.with_groups(&rules.captures[usize::from(*index)], payload),
                None => kind,
            }
        };
        let kinds = outcomes.products.iter().zip(&outcomes.groups).map(kind).collect();
        let unchecked_below = outcomes.simple as u16;
        Some(Self {
            compiled,
            kinds,
            unchecked_below,
            rule_count: rule_set.numbers().into_iter().max().unwrap_or(0),
            too_large,
            lazy_dfas: Default::default(),
            search_tools: Default::default(),
        })
    }
}

/// What a run-time lexer asks of the text of a token that carries `payload`.
#[cfg(feature = "explain")]
pub(crate) fn check_of(payload: &Payload) -> Option<token::Check> {
    token::Kind::new("", payload).check
}

impl std::fmt::Debug for Lexer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Lexer")
            .field("rules", &self.program.rule_count)
            .field("engine", &self.engine)
            .finish_non_exhaustive()
    }
}
