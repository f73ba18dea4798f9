//! The token list of a generated scanner.

use super::super::driver::history::History;
use super::super::driver::piece::Piece;
use super::super::driver::scanner::Scanner;
use super::super::front::language::Language;
use super::super::front::lossless::Lossless;
use super::super::front::scan::Facade;
use super::super::prelude::*;
use super::list::PieceList;
use super::rescan::PieceScan;
use super::tree::Pieces;

/// The list for the language `L`, on the heap `H`.
pub type List<L, H> = PieceList<Piece<<L as Language<'static>>::Kind>, <L as Language<'static>>::State, H>;

/// An iterator over such a list.
pub type Iter<'l, L, H> =
    Pieces<'l, Piece<<L as Language<'static>>::Kind>, <L as Language<'static>>::State, H>;

impl<'s, L: Facade<'s>> PieceScan for Lossless<'s, L>
where
    L::Kind: Copy + PartialEq,
    L::State: Clone + PartialEq,
{
    type Machine = L::Machine;
    type Piece = Piece<L::Kind>;
    type State = L::State;
    type Error = L::Error;

    const LOOKS_BEHIND: bool = L::LOOKS_BEHIND;

    fn scanner(&mut self) -> &mut Scanner<L::Machine> {
        &mut L::scan_mut(&mut self.lexer).scanner
    }

    fn state(&mut self) -> &mut L::State {
        L::state_mut(&mut self.lexer)
    }

    fn follow(&mut self, to: usize, previous: Option<Self::Piece>) {
        let scan = L::scan_mut(&mut self.lexer);
        scan.drop_waiting();
        let current = if let Some(Piece::Token(kind)) = previous { Some(kind) } else { None };
        scan.history = History { current, ..History::EMPTY };
        (self.covered, self.latest) = (to, to..to);
    }

    #[inline(always)]
    fn next_piece(&mut self, on_error: impl FnMut(L::Error)) -> Option<(Self::Piece, usize)> {
        self.next(on_error).map(|(piece, span)| (piece, span.end))
    }

    fn is_between_items(&mut self) -> bool {
        !L::scan(&self.lexer).has_waiting_items()
    }

    fn is_at_token(&mut self) -> bool {
        L::scan(&self.lexer).history.current.is_some()
    }

    fn has_seen_token(&mut self) -> bool {
        self.is_at_token() || L::scan(&self.lexer).history.previous.is_some()
    }
}
