//! The tables that take one token at a time, which every scanner has.

use super::automaton::Automaton;
use super::keywords::KeywordTable;
use super::loops::Loops;
use super::packing::{self, PackedRows};
use super::pieces::{self, PieceTables};
use super::records::{Possible, Records};
use super::rows::Layout;
use crate::collections::{CollectVec, MapVec};
use crate::dfa::{MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::pattern::Neighbour;
use crate::scan::table::Tables;
use crate::scan::table::dfa::{Dfa, KINDS_BEHIND};
use crate::scan::table::packed::Packed;
use crate::scan::table::pieces::{Head, ModePieces, Pieces};
use crate::scan::table::rules::Rules;
use crate::scan::table::set::{ByteSet, Loop};

/// The lists behind a [`Tables`].
pub(crate) struct StepTables {
    columns: [u8; 256],
    cells: Vec<[u8; 2]>,
    first_row: usize,
    first_plain: usize,
    loops: Vec<Loop>,
    packed: PackedRows,
    starts: Vec<[u32; KINDS_BEHIND]>,
    behind: Vec<u8>,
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
        let is_anchored = dfa.starts.iter().any(|starts| starts.iter().any(|&start| start != starts[0]));
        let kind_behind = |symbol: u32| Neighbour::of((symbol < 256).then_some(symbol)) as u8;
        let mode = |(&heads, &keywords): (&u8, &u8)| ModePieces { heads, keywords };
        Self {
            columns: automaton.column_of_byte,
            cells: layout.cells(&records, &loops),
            first_row: layout.first_row,
            first_plain: layout.first_plain,
            packed: packing::pack(dfa, &layout, &records),
            loops: loops.distinct,
            starts: dfa.starts.map_vec(|starts| starts.map(|start| layout.number(start))),
            behind: (0..if is_anchored { 257 } else { 0 }).map(kind_behind).collect_vec(),
            records,
            words,
            blanks,
            modes: head_indexes.iter().zip(&keyword_sets).map(mode).collect_vec(),
            heads: head_tables,
            keywords,
        }
    }

    /// The view that the engine takes.
    pub(crate) fn view<'t>(&'t self, rules: Rules<'t>) -> Tables<'t> {
        let dfa = Dfa {
            columns: &self.columns,
            cells: &self.cells,
            first_row: self.first_row,
            first_plain: self.first_plain,
            loops: &self.loops,
            packed: Packed { offsets: &self.packed.offsets, rows: &self.packed.rows },
            starts: &self.starts,
            behind: &self.behind,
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
            + self.behind.len()
            + size_of_val(&records.distinct[..])
            + size_of_val(&records.candidates[..])
            + records.possible.len()
            + size_of_val(&self.heads[..])
            + size_of_val(keywords.keys)
            + size_of_val(keywords.codes)
            + size_of_val(keywords.displacements)
    }
}
