//! The run-time lexer: the same engine, on tables that are built while the program runs.

mod advance;
mod builder;
mod engine;
pub(crate) mod host;
mod kind;
#[cfg(test)]
mod large_offsets;
mod lazy;
mod lazy_dfa;
mod list;
#[cfg(test)]
mod many_keywords;
#[cfg(feature = "explain")]
pub(crate) mod matches;
mod pool;
mod program;
mod search;
mod stream;
#[cfg(feature = "count-steps")]
pub(crate) mod textbook;
mod token;
mod tokens;

use std::sync::Arc;

pub use builder::{Builder, Rule};
pub use engine::Engine;
pub use host::StreamError;
pub use list::{Pieces, TokenList};
pub use stream::{Chunk, Reader, Stream};
pub use token::{LexError, LexErrorKind, Token};
pub use tokens::Tokens;

use self::program::Program;
use crate::grammar::Product;
use crate::scan::driver::scanner::Purpose;
use crate::{Error, Report, Source, emit, pipeline};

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
        let (Program { rule_count, too_large, .. }, compiled) = (&*self.program, self.program.compiled());
        let built = compiled
            .tables
            .as_ref()
            .map_err(|_| Error::Rules(too_large.clone().expect("kept with the fault")))?;
        Ok(Figures {
            rules: *rule_count,
            modes: compiled.grammar.rules.mode_count(),
            nfa_states: compiled.nfa.states().len(),
            dfa_states: built.dfa_states,
            minimal_states: built.minimal_states,
            table_bytes: built.table_bytes,
        })
    }

    /// Whether the rules have `#![bytes]`, so that input need not be UTF-8.
    pub fn is_bytes(&self) -> bool {
        !self.program.compiled().grammar.rules.is_text
    }

    /// The kinds that its tokens and its skipped text can have. A name may come more than once.
    pub fn kinds(&self) -> impl Iterator<Item = &str> {
        let products = &self.program.compiled().grammar.outcomes.products;
        let is_given = |&(code, _): &(usize, _)| !matches!(products.get(code), Some(Product::Gather(_)));
        self.program.kinds.iter().enumerate().filter(is_given).map(|(_, kind)| &*kind.name)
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

/// What a run-time lexer asks of the text of a token that carries `payload`.
#[cfg(feature = "explain")]
pub(crate) fn check_of(payload: &crate::spec::Payload) -> Option<kind::Check> {
    kind::Kind::new("", payload).check
}

impl std::fmt::Debug for Lexer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Lexer")
            .field("rules", &self.program.rule_count)
            .field("engine", &self.engine)
            .finish_non_exhaustive()
    }
}
