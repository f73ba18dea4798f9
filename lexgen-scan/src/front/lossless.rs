//! The pieces that cover a text.

use super::super::driver::piece::Piece;
use super::super::driver::scanner::{Ending, Purpose};
use super::super::prelude::*;
use super::super::step::walk::Skips;
use super::language::Source;
use super::next::Step;
use super::scan::{Facade, Scan, Waiting};

/// A lexer that gives pieces whose spans cover the text, each byte once.
pub struct Lossless<'s, L: Facade<'s>> {
    /// The lexer.
    pub lexer: L::Lexer,
    /// Where the pieces have come to.
    pub(crate) covered: usize,
    /// The lexer's span after the latest piece. If its span is another, it has been moved, and the pieces go on
    /// from there.
    pub(crate) latest: Range<usize>,
}

impl<'s, L: Facade<'s>> Lossless<'s, L> {
    /// The pieces after the current token of `lexer`.
    pub fn new(mut lexer: L::Lexer) -> Self {
        let scan = L::scan_mut(&mut lexer);
        scan.scanner.set_purpose(Purpose::Lossless);
        Lossless { covered: scan.own_span().end, latest: scan.scanner.span(), lexer }
    }

    /// The lexer, which from here on passes over skipped text again.
    pub fn into_lexer(mut self) -> L::Lexer {
        L::scan_mut(&mut self.lexer).scanner.set_purpose(Purpose::Tokens);
        self.lexer
    }

    /// A clone, whose lexer is the clone `lexer`.
    pub fn copy(&self, lexer: L::Lexer) -> Self {
        Lossless { lexer, covered: self.covered, latest: self.latest.clone() }
    }

    /// The next piece. `on_error` is given each error that is reported on the way, and the piece if it is one.
    #[inline(always)]
    pub fn next(&mut self, mut on_error: impl FnMut(L::Error)) -> Option<(Piece<L::Kind>, Range<usize>)> {
        let Lossless { lexer, covered, latest } = self;
        if L::scan(lexer).scanner.span() != *latest {
            *covered = L::scan(lexer).own_span().end;
        }
        loop {
            let scan = L::scan_mut(lexer);
            let skipped =
                if let Waiting::Nothing = scan.waiting { None } else { scan.take_skipped_before_peeked() };
            let step = match skipped {
                Some(code) => Step::NoToken(code),
                None => Scan::<L>::step(lexer, Skips::Given, &mut false),
            };
            let (scanner, bytes) = (&L::scan(lexer).scanner, L::scan(lexer).source.bytes());
            *latest = scanner.span();
            let piece = match step {
                Step::Simple(token) | Step::Item(Some(Ok(token))) => Piece::Token(L::into_kind(token)),
                Step::Item(Some(Err(error))) => {
                    on_error(error);
                    let span = scanner.cover(bytes, covered);
                    // The error for an open mode has its opener's span, so a rewind to there would not show as a move.
                    if scanner.status.ending == Ending::Done {
                        *covered = latest.end;
                    }
                    return Some((Piece::Error, span));
                }
                Step::Item(None) => return None,
                Step::Report(report) => {
                    report.err().into_iter().for_each(&mut on_error);
                    continue;
                }
                Step::Resumed => continue,
                Step::NoToken(_) if latest.end <= *covered || L::scan(lexer).is_gathering() => continue,
                Step::NoToken(code) => {
                    code.skip_kind().map_or(Piece::Skipped, |kind| Piece::Token(L::skipped_kind(kind)))
                }
            };
            // Not `cover`, which takes all the text once the scanner has come to its end, as a peek may have.
            let end = latest.end.max(*covered);
            return Some((piece, core::mem::replace(covered, end)..end));
        }
    }
}
