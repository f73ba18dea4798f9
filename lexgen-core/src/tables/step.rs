//! The tables that take one token at a time, which every scanner has.

use super::automaton::Automaton;
use super::keywords::KeywordTable;
use super::loops::Loops;
use super::packing::{self, PackedRows};
use super::pieces::{self, PieceTables};
use super::records::{Possible, Records};
use super::rows::Layout;
use crate::dfa::{MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::nfa::Kinds;
use crate::scan::table::Tables;
use crate::scan::table::dfa::Dfa;
use crate::scan::table::packed::Packed;
use crate::scan::table::pieces::{Head, ModePieces, Pieces};
use crate::scan::table::rules::Rules;
use crate::scan::table::set::{ByteSet, Loop};

/// The lists behind a [`Tables`].
pub(crate) struct StepTables {
    columns: [u8; 256],
    cells: Vec<[u8; 2]>,
    width: usize,
    own_stops: usize,
    first_retraction: usize,
    first_row: usize,
    first_plain: usize,
    loops: Vec<Loop>,
    packed: PackedRows,
    starts: Vec<u32>,
    behind: Kinds,
    ahead: Kinds,
    records: Records,
    words: Option<ByteSet>,
    blanks: Option<ByteSet>,
    modes: Vec<ModePieces>,
    heads: Vec<[[u8; Head::SIZE]; 256]>,
    keywords: KeywordTable,
}

impl StepTables {
    pub(crate) fn of(grammar: &Grammar, dfa: &MinimalDfa, possible: Possible) -> Self {
        let automaton = &Automaton::new(grammar, dfa);
        let PieceTables { words, blanks, heads, keywords, keyword_sets } = pieces::pieces(automaton);
        let inside_char = automaton.inside_char();
        let may_loop =
            |state: usize| !inside_char[state] && dfa.row(StateId::new(state)).contains(&StateId::new(state));
        let next =
            |state: usize, byte: u8| live(automaton.next(StateId::new(state), byte)).map(StateId::index);
        let loops = Loops::of(dfa.states().len(), &may_loop, &next, grammar.rules.is_text);

        let layout = Layout::of(automaton, &inside_char, &loops, &heads);
        let records = Records::of(automaton, &layout.direct, possible);
        let (head_tables, head_indexes) = heads.tables(&|after| layout.number_after(after));
        let mode = |(&heads, &keywords): (&u8, &u8)| ModePieces { heads, keywords };
        Self {
            columns: automaton.column_of_byte,
            cells: layout.cells(&records, &loops),
            width: automaton.columns.len(),
            own_stops: layout.own_stops,
            first_retraction: layout.first_retraction,
            first_row: layout.first_row,
            first_plain: layout.first_plain,
            packed: packing::pack(dfa, &layout, &records),
            loops: loops.distinct,
            starts: dfa.starts.concat().iter().map(|&start| layout.number(start)).collect(),
            behind: dfa.behind.clone(),
            ahead: dfa.ahead.clone(),
            records,
            words,
            blanks,
            modes: head_indexes.iter().zip(&keyword_sets).map(mode).collect(),
            heads: head_tables,
            keywords,
        }
    }

    /// The view that the engine takes.
    pub(crate) fn view<'t>(&'t self, rules: Rules<'t>) -> Tables<'t> {
        let dfa = Dfa {
            columns: &self.columns,
            cells: &self.cells,
            width: self.width,
            own_stops: self.own_stops,
            first_retraction: self.first_retraction,
            first_row: self.first_row,
            first_plain: self.first_plain,
            loops: &self.loops,
            packed: Packed { offsets: &self.packed.offsets, rows: &self.packed.rows },
            starts: &self.starts,
            behind: self.behind.view(),
            ahead: self.ahead.view(),
            records: &self.records.distinct,
            candidates: &self.records.candidates,
            possible: &self.records.possible,
        };
        let (words, blanks, keywords) = (self.words, self.blanks, self.keywords.view());
        Tables {
            rules,
            dfa,
            pieces: Pieces { words, blanks, modes: &self.modes, heads: &self.heads, keywords },
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let (records, keywords) = (&self.records, self.keywords.view());
        size_of_val(&self.columns)
            + size_of_val(&self.cells[..])
            + size_of_val(&self.loops[..])
            + size_of_val(&self.packed.offsets[..])
            + self.packed.rows.len()
            + size_of_val(&self.starts[..])
            + self.behind.bytes()
            + self.ahead.bytes()
            + size_of_val(&records.distinct[..])
            + size_of_val(&records.candidates[..])
            + records.possible.len()
            + size_of_val(&self.heads[..])
            + size_of_val(keywords.keys)
            + size_of_val(keywords.tails)
            + size_of_val(keywords.codes)
            + size_of_val(keywords.displacements)
    }
}
