//! The tables that find the named groups in a token. `lexgen-scan` tells their form.
//!
//! They are the rule's own NFA without its ε-moves. A *position* is a state that a symbol leads to,
//! with the kind of that symbol if the rule has assertions. For each next symbol it lists its moves
//! in order of preference, each with the edges of groups that it crosses on the way.

use std::collections::HashMap;

use crate::byte_ranges::Bytes;
use crate::capture_tables::CaptureTables;
use crate::intern::Interner;
use crate::nfa::thompson::{Observer, thompson};
use crate::nfa::{Alphabet, Kinds, Label, Nfa, NfaRule, StateId};
use crate::pattern::{Class, Neighbour, Node, Pattern, Side, Unit};
use crate::scan::table::captures::Captures;

/// The slot that each state at the edge of a group sets.
struct Slots<'a> {
    groups: HashMap<&'a str, u32>,
    of_state: HashMap<StateId, u32>,
}

impl Observer for Slots<'_> {
    const MARKS_GROUPS: bool = true;

    fn group(&mut self, name: &str, open: StateId, close: StateId) {
        self.of_state.insert(open, 2 * self.groups[name]);
        self.of_state.insert(close, 2 * self.groups[name] + 1);
    }
}

/// The tables for `head`, a rule's pattern without its context, or `None` if they would be too large. Their cells,
/// and the work on them, are subtracted from `budget`.
pub(crate) fn build(head: &Pattern, input: Unit, budget: &mut usize) -> Option<CaptureTables> {
    // The scanner has seen to it that the token is not empty.
    let head = if let Node::NonEmpty(inner) = head.node() { inner } else { head };
    *budget = budget.checked_sub(head.facts().size)?;
    let names = head.group_names();
    let mut slots = Slots { groups: names.iter().copied().zip(0..).collect(), of_state: HashMap::new() };
    let mut rule = NfaRule::new(head.clone(), vec![0]);
    rule.traits.is_ordered = false;
    let nfa = thompson(&[rule], 1, &mut slots).ok()?;
    // A match of a rule with no byte outside ASCII is valid UTF-8, even among bytes.
    let is_wide = head.facts().has_wide_look || nfa.classes.iter().any(Class::is_wide);
    let reads_chars = !head.facts().has_high_byte && (is_wide || input == Unit::Char);
    let nfa = if reads_chars { nfa } else { nfa.to_utf8().ok()? };
    let kinds = Kinds::of(&nfa.looks, &[Side::Behind, Side::Ahead], input == Unit::Char);
    let alphabet = Alphabet::of(&nfa);
    let mut builder = Builder {
        nfa: &nfa,
        alphabet: &alphabet,
        kinds: &kinds,
        slot_of_state: &slots.of_state,
        positions: Interner::default(),
        lists: vec![0],
        list_at: HashMap::new(),
        seen: vec![0; nfa.states.len()],
        search: 0,
        budget,
    };
    builder.list_at.insert(Vec::new(), 0);
    let starts: Vec<_> = (0..kinds.len()).map(|behind| builder.position(nfa.start(), behind)).collect();
    let mut cells = Vec::new();
    for position in 0.. {
        let Some(&(state, behind)) = builder.positions.values().get(position) else { break };
        (position < Captures::MOST_POSITIONS).then_some(())?;
        builder.row(state, behind, &mut cells)?;
    }

    let (first_end, wide) = (alphabet.len() as u32, (alphabet.len() + kinds.len()) as u32);
    let column = |byte| if reads_chars && byte >= 0x80 { wide } else { alphabet.column(byte) as u32 };
    let wide_runs = if reads_chars { alphabet.runs_from(0x80) } else { Vec::new() };
    let mut captures = CaptureTables {
        kinds: kinds.clone(),
        names: names.join("\n"),
        has_assertions: !nfa.looks.is_empty(),
        starts,
        first_end,
        byte_columns: (0..0x100).map(column).collect(),
        char_columns: wide_runs.iter().flat_map(|&(first, column)| [first, column as u32]).collect(),
        cells,
        lists: builder.lists,
        loops: Vec::new(),
    };
    add_shortcuts(&mut captures);
    Some(captures)
}

/// Fills the last two cells of each row: the bytes that vectors can pass in it, and the only move after them.
fn add_shortcuts(captures: &mut CaptureTables) {
    let (width, mut cells, mut loops) =
        (captures.view().width(), captures.cells.to_vec(), Interner::default());
    let column = |byte: u8| captures.byte_columns[usize::from(byte)];
    for (position, row) in (0..).zip(cells.chunks_mut(width)) {
        let stays = |column: u32| row[column as usize] == position;
        let mut runs = captures.char_columns.chunks(2).filter(|run| char::from_u32(run[0]).is_some());
        let passes_chars = runs.all(|run| stays(run[1]));
        let staying = Bytes::matching(&|byte| {
            if column(byte) < captures.first_end { stays(column(byte)) } else { passes_chars }
        });
        let (passed, set) = row.contains(&position).then(|| staying.to_ranges()).flatten().unzip();
        let left = (0..0x80).filter(|&byte| !passed.is_some_and(|passed| passed.contains(byte)));
        let mut moves = left.map(|byte| row[column(byte) as usize]).filter(|&cell| cell != Captures::SEVERAL);
        let only = moves.next().filter(|&first| first < Captures::SEVERAL && moves.all(|cell| cell == first));
        row[width - 2] = only.unwrap_or(Captures::SEVERAL);
        row[width - 1] = set.map_or(Captures::SEVERAL, |set| loops.intern(set) as u32);
    }
    (captures.cells, captures.loops) = (cells, loops.into_values());
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    kinds: &'a Kinds,
    slot_of_state: &'a HashMap<StateId, u32>,
    /// Each NFA state that a symbol leads to, with the kind of that symbol.
    positions: Interner<(StateId, usize)>,
    lists: Vec<u32>,
    list_at: HashMap<Vec<u32>, u32>,
    /// For each NFA state, the number of the latest closure that reached it, so that no marks need clearing.
    seen: Vec<usize>,
    search: usize,
    budget: &'a mut usize,
}

impl Builder<'_> {
    fn position(&mut self, state: StateId, behind: usize) -> u32 {
        self.positions.intern((state, behind)) as u32
    }

    fn row(&mut self, state: StateId, behind: usize, cells: &mut Vec<u32>) -> Option<()> {
        let (nfa, alphabet, kinds) = (self.nfa, self.alphabet, self.kinds);
        let mut closures = Vec::new();
        for &ahead in kinds.samples() {
            closures.push(self.closure(state, kinds.samples()[behind], ahead)?);
        }
        for &symbol in alphabet.samples() {
            let kind = kinds.of_symbol(Some(symbol), nfa.unit);
            let (mut moves, closure) = (Vec::new(), &closures[kind]);
            self.spend(1 + closure.len() / 4)?;
            for &(from, slots) in closure {
                for &target in &nfa.move_on(&[from], symbol) {
                    moves.push(Captures::cell(self.position(target, kind), slots)?);
                }
            }
            cells.push(match moves[..] {
                [only] => only,
                _ => Captures::SEVERAL | self.list(moves)?,
            });
        }
        for closure in &closures {
            let accepting = closure.iter().find(|(state, _)| nfa.accepts(*state).is_some());
            cells.push(accepting.map_or(Some(Captures::SEVERAL), |&(_, slots)| Captures::cell(0, slots))?);
        }
        cells.extend_from_slice(&[Captures::SEVERAL; 3]);
        Some(())
    }

    /// The states after `state` that read a symbol or accept, in order of preference, each with the
    /// list of the slots on the way there.
    fn closure(
        &mut self,
        state: StateId,
        behind: Neighbour,
        ahead: Neighbour,
    ) -> Option<Vec<(StateId, u32)>> {
        let nfa = self.nfa;
        let (mut found, mut slots, mut stack) = (Vec::new(), Vec::new(), vec![(state, 0)]);
        self.search += 1;
        while let Some((state, crossed)) = stack.pop() {
            if std::mem::replace(&mut self.seen[state.index()], self.search) == self.search {
                continue;
            }
            slots.truncate(crossed);
            if let Some(&slot) = self.slot_of_state.get(&state) {
                slots.push(slot);
            }
            self.spend(1 + slots.len() / 4)?;
            let edges = &nfa.states[state.index()].edges;
            if nfa.accepts(state).is_some() || edges.iter().any(|edge| matches!(edge.label, Label::Symbol(_)))
            {
                found.push((state, self.list(slots.clone())?));
            }
            let open = edges.iter().rev().filter(|edge| match edge.label {
                Label::Epsilon => true,
                Label::Look(look) => nfa.looks[look.index()].holds(behind, ahead),
                Label::Symbol(_) => false,
            });
            for edge in open {
                stack.push((edge.target, slots.len()));
            }
        }
        Some(found)
    }

    fn list(&mut self, items: Vec<u32>) -> Option<u32> {
        if let Some(&at) = self.list_at.get(&items) {
            return Some(at);
        }
        self.spend(1 + items.len())?;
        let at = self.lists.len() as u32;
        self.lists.push(items.len() as u32);
        self.lists.extend(&items);
        self.list_at.insert(items, at);
        Some(at)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.budget.checked_sub(work).map(|left| *self.budget = left)
    }
}
