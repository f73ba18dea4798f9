//! A text as the symbols that an automaton reads.

use std::ops::Range;

use crate::Limit;
use crate::explain::error::{ErrorKind, ExplainError};
use crate::explain::spelling::FIRST_WORD;
use crate::explain::subject::Subject;
use crate::explain::words::brief;
use crate::nfa::Kinds;
use crate::pattern::{Neighbour, Unit};

/// The longest piece of the input that a sentence quotes.
const QUOTED: usize = 40;

/// The text of a trace. Positions in it count symbols, and offsets count bytes.
pub(in crate::explain) struct Input {
    bytes: Vec<u8>,
    unit: Unit,
    symbols: Vec<(u32, Range<usize>)>,
}

impl Input {
    pub(super) fn new(subject: &Subject, bytes: &[u8]) -> Result<Self, ExplainError> {
        let (unit, most) = (subject.spelling.unit, Limit::TraceSteps.value() + 1);
        let symbols: Vec<_> = match (unit, str::from_utf8(bytes)) {
            (Unit::Byte, _) => {
                bytes.iter().zip(0..most).map(|(&byte, at)| (byte.into(), at..at + 1)).collect()
            }
            (Unit::Char, Ok(text)) => symbols(subject, text).take(most).collect(),
            (Unit::Char, Err(error)) => {
                return Err(ErrorKind::InputNotUtf8 { offset: error.valid_up_to() }.into());
            }
        };
        if symbols.len() == most {
            return Err(subject.past(Limit::TraceSteps));
        }
        Ok(Self { bytes: bytes.to_vec(), unit, symbols })
    }

    pub(in crate::explain) fn len(&self) -> usize {
        self.symbols.len()
    }

    pub(in crate::explain) fn get(&self, at: usize) -> Option<u32> {
        self.symbols.get(at).map(|symbol| symbol.0)
    }

    /// The offset in bytes of a position.
    pub(in crate::explain) fn offset(&self, at: usize) -> usize {
        self.symbols.get(at).map_or(self.bytes.len(), |symbol| symbol.1.start)
    }

    pub(super) fn position(&self, offset: usize) -> usize {
        self.symbols.partition_point(|symbol| symbol.1.start < offset)
    }

    /// The kind of what stands before a position, in a text that starts at `first`.
    pub(super) fn kind_behind(&self, kinds: &Kinds, first: usize, at: usize) -> usize {
        kinds.kind(Neighbour::last_of(&self.bytes[self.offset(first)..self.offset(at)]))
    }

    /// The kind of what stands at a position.
    pub(in crate::explain) fn kind_ahead(&self, kinds: &Kinds, at: usize) -> usize {
        kinds.kind(Neighbour::first_of(&self.bytes[self.offset(at)..]))
    }

    pub(super) fn bytes(&self, span: Range<usize>) -> &[u8] {
        let end = span.clone().last().map_or(self.offset(span.start), |last| self.symbols[last].1.end);
        &self.bytes[self.offset(span.start)..end]
    }

    /// Where the symbols are bytes, those beyond ASCII are written `\xFF`.
    pub(in crate::explain) fn text(&self, span: Range<usize>) -> String {
        let bytes = self.bytes(span);
        let show =
            |&byte: &u8| if byte.is_ascii() { char::from(byte).into() } else { format!(r"\x{byte:02X}") };
        match self.unit {
            Unit::Char => String::from_utf8_lossy(bytes).into_owned(),
            Unit::Byte => bytes.iter().map(show).collect(),
        }
    }

    /// The whole input as one types it on the page, where any byte can be written `\xFF`.
    pub(in crate::explain) fn as_typed(&self) -> String {
        let show = |&byte: &u8| match byte {
            b'\n' | b' '..=b'[' | b']'..=b'~' => char::from(byte).into(),
            _ => format!(r"\x{byte:02X}"),
        };
        if self.unit == Unit::Byte { self.bytes.iter().map(show).collect() } else { self.text(0..self.len()) }
    }

    pub(in crate::explain) fn quote(&self, span: Range<usize>) -> String {
        let shown = span.start..span.end.min(span.start + QUOTED + 1);
        format!("“{}”", brief(&self.text(shown), QUOTED))
    }
}

/// Characters, or the longest word that is a symbol of a table. Blanks may stand between words.
fn symbols<'a>(subject: &'a Subject, text: &'a str) -> impl Iterator<Item = (u32, Range<usize>)> + 'a {
    let (mut rest, skips_blanks) = (text, subject.skips_blanks());
    std::iter::from_fn(move || {
        if skips_blanks {
            rest = rest.trim_start_matches([' ', '\t', '\n', '\r']);
        }
        let words = (FIRST_WORD..).zip(&subject.spelling.words).filter(|(_, word)| rest.starts_with(*word));
        let word = words.map(|(symbol, word)| (symbol, word.len())).max_by_key(|&(_, len)| len);
        let (symbol, len) = word.or_else(|| rest.chars().next().map(|c| (c.into(), c.len_utf8())))?;
        let start = text.len() - rest.len();
        rest = &rest[len..];
        Some((symbol, start..start + len))
    })
}
