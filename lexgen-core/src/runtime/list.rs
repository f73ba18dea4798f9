//! The tokens of a text that is being edited.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use super::Lexer;
use super::engine::AnyMachine;
use super::host::Std;
use super::token::LexError;
use super::tokens::Tokens;
use crate::scan::driver::history::History;
use crate::scan::driver::piece::Piece;
use crate::scan::driver::scanner::{Purpose, Scanner};
use crate::scan::edit::list::{Change, PieceList};
use crate::scan::edit::rescan::PieceScan;
use crate::scan::edit::tree;
use crate::scan::table::rules::Code;

/// The pieces that [`Tokens::lossless`] gives for a text, kept up to date as it is edited. It does not
/// hold the text.
///
/// ```
/// use lexgen_core::{Lexer, Piece, TokenList};
///
/// let lexer = Lexer::parse(r#" " " => skip;  "let" => Let;  r"[a-z]+" => Name; "#)?;
/// let mut list = TokenList::new(&lexer, "le x");
/// let change = list.edit("let x", 2..2, 1);
/// assert_eq!((change.removed, change.inserted), (0..1, 0..1));
/// assert_eq!(list.get(0), Some((Piece::Token("Let"), 0..3)));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone)]
pub struct TokenList {
    lexer: Lexer,
    /// For each outcome, the first with its name, so that equal kinds have equal codes.
    codes: Box<[Code]>,
    pieces: PieceList<Code, (), Std>,
}

impl TokenList {
    /// The list for `text`.
    pub fn new(lexer: &Lexer, text: &str) -> Self {
        Self::of(lexer, text.as_bytes())
    }

    /// The list for `bytes`.
    ///
    /// # Panics
    ///
    /// Unless the rules are [for bytes](Lexer::is_bytes).
    #[track_caller]
    pub fn new_bytes(lexer: &Lexer, bytes: &[u8]) -> Self {
        assert!(lexer.is_bytes(), "{NEEDS_TEXT}");
        Self::of(lexer, bytes)
    }

    fn of(lexer: &Lexer, bytes: &[u8]) -> Self {
        let mut first = HashMap::new();
        let names = lexer.program.kinds.iter().map(|kind| &*kind.name);
        let codes: Box<[Code]> =
            names.zip(0..).map(|(name, code)| *first.entry(name).or_insert(Code(code))).collect();
        let pieces = PieceList::new(Scan::new(lexer, &codes, "", bytes), bytes.len());
        Self { lexer: lexer.clone(), codes, pieces }
    }

    /// Follows an edit that put `len` bytes in place of the bytes `old`, and so made `text`.
    ///
    /// # Panics
    ///
    /// If the edit is out of bounds, starts or ends inside a character, or does not account for the
    /// length of `text`. The list then stays as it was.
    #[track_caller]
    pub fn edit(&mut self, text: &str, old: Range<usize>, len: usize) -> Change {
        self.follow(text.as_bytes(), old, len)
    }

    /// As [`edit`](Self::edit), for any `bytes`.
    ///
    /// # Panics
    ///
    /// As `edit` does, and unless the rules are [for bytes](Lexer::is_bytes).
    #[track_caller]
    pub fn edit_bytes(&mut self, bytes: &[u8], old: Range<usize>, len: usize) -> Change {
        assert!(self.lexer.is_bytes(), "{NEEDS_TEXT}");
        self.follow(bytes, old, len)
    }

    #[track_caller]
    fn follow(&mut self, bytes: &[u8], old: Range<usize>, len: usize) -> Change {
        self.pieces.edit(bytes, old, len, Scan::new(&self.lexer, &self.codes, "", bytes))
    }

    /// The errors of `text`, which is the list's text as it is now, in order. Only the parts that hold some are
    /// scanned again.
    ///
    /// # Panics
    ///
    /// If `text` does not have the list's length.
    #[track_caller]
    pub fn errors(&self, text: &str) -> std::vec::IntoIter<LexError> {
        self.errors_in(text.as_bytes())
    }

    /// As [`errors`](Self::errors), for any `bytes`.
    ///
    /// # Panics
    ///
    /// As `errors` does, and unless the rules are [for bytes](Lexer::is_bytes).
    #[track_caller]
    pub fn errors_bytes(&self, bytes: &[u8]) -> std::vec::IntoIter<LexError> {
        assert!(self.lexer.is_bytes(), "{NEEDS_TEXT}");
        self.errors_in(bytes)
    }

    #[track_caller]
    fn errors_in(&self, bytes: &[u8]) -> std::vec::IntoIter<LexError> {
        let mut errors = Vec::new();
        self.pieces
            .errors(Scan::new(&self.lexer, &self.codes, "", bytes), bytes.len(), |error| errors.push(error));
        errors.into_iter()
    }

    /// The tokens of `text`, which is the list's text as it is now, from the piece `index` on.
    ///
    /// # Panics
    ///
    /// If `text` does not have the list's length, or `index` is more than the number of pieces.
    #[track_caller]
    pub fn lexer_at<'l, 's>(&'l self, text: &'s str, index: usize) -> Tokens<'l, 's> {
        self.tokens_at(text, text.as_bytes(), index)
    }

    /// As [`lexer_at`](Self::lexer_at), for any `bytes`.
    ///
    /// # Panics
    ///
    /// As `lexer_at` does, and unless the rules are [for bytes](Lexer::is_bytes).
    #[track_caller]
    pub fn lexer_at_bytes<'l, 's>(&'l self, bytes: &'s [u8], index: usize) -> Tokens<'l, 's> {
        assert!(self.lexer.is_bytes(), "{NEEDS_TEXT}");
        self.tokens_at("", bytes, index)
    }

    #[track_caller]
    fn tokens_at<'l, 's>(&'l self, known: &'s str, bytes: &'s [u8], index: usize) -> Tokens<'l, 's> {
        let scan = self.pieces.scan_at(Scan::new(&self.lexer, &self.codes, known, bytes), bytes.len(), index);
        scan.tokens.with_purpose(Purpose::Tokens)
    }

    /// How many pieces there are.
    pub fn len(&self) -> usize {
        self.pieces.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The piece at `index`, and its span.
    pub fn get(&self, index: usize) -> Option<(Piece<&str>, Range<usize>)> {
        self.iter().nth(index)
    }

    /// The pieces and their spans. `skip` takes no longer for a far one.
    pub fn iter(&self) -> Pieces<'_> {
        Pieces { lexer: &self.lexer, pieces: self.pieces.iter() }
    }

    /// The index of the piece that holds the byte `offset`, or `None` from the end of the text on.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.pieces.index_at(offset)
    }
}

/// To check that bytes are UTF-8 would cost each edit the length of the text.
const NEEDS_TEXT: &str = "these rules are for text, so their list takes a `&str`";

impl fmt::Debug for TokenList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenList").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl<'l> IntoIterator for &'l TokenList {
    type Item = (Piece<&'l str>, Range<usize>);
    type IntoIter = Pieces<'l>;

    fn into_iter(self) -> Pieces<'l> {
        self.iter()
    }
}

/// An iterator over the pieces of a [`TokenList`] and their spans.
#[derive(Clone)]
pub struct Pieces<'l> {
    lexer: &'l Lexer,
    pieces: tree::Pieces<'l, Code, (), Std>,
}

impl<'l> Pieces<'l> {
    fn name(&self, (code, span): (Code, Range<usize>)) -> (Piece<&'l str>, Range<usize>) {
        let piece = match code {
            Code::SKIP => Piece::Skipped,
            Code::NO_MATCH => Piece::Error,
            _ => Piece::Token(&*self.lexer.program.kinds[usize::from(code.0)].name),
        };
        (piece, span)
    }
}

impl<'l> Iterator for Pieces<'l> {
    type Item = (Piece<&'l str>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.pieces.nth(skipped).map(|piece| self.name(piece))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pieces.size_hint()
    }
}

impl DoubleEndedIterator for Pieces<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.pieces.next_back().map(|piece| self.name(piece))
    }
}

impl ExactSizeIterator for Pieces<'_> {}

impl fmt::Debug for Pieces<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").field("len", &self.len()).finish_non_exhaustive()
    }
}

struct Scan<'l, 's> {
    tokens: Tokens<'l, 's>,
    codes: &'l [Code],
    state: (),
}

impl<'l, 's> Scan<'l, 's> {
    fn new(lexer: &'l Lexer, codes: &'l [Code], known: &'s str, bytes: &'s [u8]) -> Self {
        Self { tokens: Tokens::new(lexer, known, bytes).lossless(), codes, state: () }
    }
}

impl<'l> PieceScan for Scan<'l, '_> {
    type Machine = AnyMachine<'l>;
    type Piece = Code;
    type State = ();
    type Error = LexError;

    fn scanner(&mut self) -> &mut Scanner<AnyMachine<'l>> {
        &mut self.tokens.scan.scanner
    }

    fn state(&mut self) -> &mut () {
        &mut self.state
    }

    fn follow(&mut self, to: usize, _: Option<Code>) {
        (self.tokens.scan.piece, self.tokens.scan.history) = (Some(to..to), History::EMPTY);
    }

    #[inline]
    fn next_piece(&mut self, mut on_error: impl FnMut(LexError)) -> Option<(Code, usize)> {
        let piece = match self.tokens.next()? {
            Ok(token) => self.codes.get(usize::from(token.outcome)).copied().unwrap_or(Code::SKIP),
            Err(mut error) => {
                // As a piece, it had the span that was still to be covered.
                error.0.span = self.tokens.scan.scanner.span();
                on_error(error);
                Code::NO_MATCH
            }
        };
        Some((piece, self.tokens.scan.span().end))
    }

    fn is_at_token(&mut self) -> bool {
        self.tokens.scan.history.current.is_some()
    }

    fn has_seen_token(&mut self) -> bool {
        self.is_at_token() || self.tokens.scan.history.previous.is_some()
    }
}
