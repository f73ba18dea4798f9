//! Fusing the restart into the DFA, so that every state has a move on every byte.
//!
//! A node is a DFA state together with what its restart depends on: the mode, and under anchors
//! the kind of byte that led to it. Only the nodes that a walk can reach are made.

use crate::byte_ranges::bytes_matching;
use crate::collections::{CollectVec, Map, MapVec};
use crate::dfa::{DEAD, MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::pattern::Neighbour;
use crate::scan::table::rules::{Code, Context, Effect};
use crate::scan::text::is_continuation;

/// A cell has 16 bits, and the highest number ends a list of tokens.
const MOST_NODES: usize = u16::MAX as usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// Where a token starts. No move leads here.
    Start,
    /// After the first byte of a token.
    First,
    Later,
    /// After a byte that starts no token.
    Error,
    /// After a byte before which the state's usual token is not the right one, or after a gap
    /// outside a comment.
    Sink,
}

pub(super) struct Node {
    /// `DEAD` in an `Error` or a `Sink`, and in the start of a mode that matches nothing.
    pub state: StateId,
    pub role: Role,
    pub mode: usize,
    pub exit: Code,
    /// The start node whose moves it takes where it has none.
    pub restart: usize,
}

pub(super) struct Fused {
    pub nodes: Vec<Node>,
    /// A row for each node, with a node for each column.
    pub cells: Vec<u32>,
    /// The DFA's column that each column is part of, and one of its bytes. Continuation bytes
    /// have columns of their own.
    pub columns: Vec<(usize, u8)>,
    pub column_of_byte: [usize; 256],
    pub starts: Vec<[usize; Neighbour::ALL.len()]>,
    /// The `Error` node of each mode.
    pub errors: Vec<usize>,
    /// The `Sink` node of the first mode.
    pub sink: usize,
    pub is_text: bool,
    /// For each mode, the mode that the restart after a `pop` is in.
    pub after_pop: Vec<usize>,
    /// Whether a start state depends on the byte behind.
    pub is_anchored: bool,
}

/// What a DFA state gives where it has no move.
#[derive(Clone)]
struct Exit {
    code: Code,
    /// The DFA's columns before which that is not so.
    exceptions: Vec<bool>,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    dfa: &'a MinimalDfa,
    fused: Fused,
    exits: Vec<Exit>,
    ids: Map<(StateId, Role, usize, usize), usize>,
    /// For each DFA state, its latest `Later` node, and what that was asked for with.
    recent: Vec<(usize, u32)>,
}

/// Gives `None` if there would be too many nodes.
pub(super) fn fuse(grammar: &Grammar, dfa: &MinimalDfa) -> Option<Fused> {
    let mut columns = Vec::new();
    let column_of_byte = std::array::from_fn(|byte| {
        let key = (dfa.alphabet.column(byte as u32), is_continuation(byte as u8));
        columns.iter().position(|&(column, sample)| (column, is_continuation(sample)) == key).unwrap_or_else(
            || {
                columns.push((key.0, byte as u8));
                columns.len() - 1
            },
        )
    });
    let fused = Fused {
        nodes: Vec::new(),
        cells: Vec::new(),
        columns,
        column_of_byte,
        starts: Vec::new(),
        errors: Vec::new(),
        sink: 0,
        is_text: grammar.rules.is_text,
        after_pop: modes_after_pop(grammar),
        is_anchored: dfa.starts.iter().any(|starts| starts.iter().any(|&start| start != starts[0])),
    };
    let mut builder = Builder {
        grammar,
        dfa,
        fused,
        exits: dfa.states().map(|state| exit(grammar, dfa, state)).collect_vec(),
        ids: Map::new(),
        recent: vec![(usize::MAX, 0); dfa.states().len()],
    };
    builder.add_starts();
    let mut next = 0;
    while next < builder.fused.nodes.len() {
        if builder.fused.nodes.len() > MOST_NODES {
            return None;
        }
        builder.add_row(next);
        next += 1;
    }
    Some(builder.fused)
}

impl Builder<'_> {
    /// The starts come first, so that their rows are there when others restart through them.
    fn add_starts(&mut self) {
        let mode_count = self.grammar.rules.mode_count();
        for (mode, starts) in self.dfa.starts[..mode_count].iter().enumerate() {
            let starts = starts.map(|state| self.intern(state, Role::Start, mode, 0));
            self.fused.starts.push(starts);
        }
        self.fused.errors =
            (0..mode_count).map(|mode| self.node(DEAD, Role::Error, mode, Neighbour::Other)).collect_vec();
        self.fused.sink = self.node(DEAD, Role::Sink, 0, Neighbour::Other);
    }

    fn add_row(&mut self, index: usize) {
        let Node { state, role, mode, restart, .. } = self.fused.nodes[index];
        let width = self.fused.columns.len();
        let mut row = match role {
            Role::Start => vec![self.fused.errors[mode] as u32; width],
            _ => self.fused.cells[restart * width..][..width].to_vec(),
        };
        if state != DEAD {
            let (moves, cells) = (self.dfa.row(state), &mut row[..]);
            let has_exceptions = role != Role::Start && !self.exits[state.index()].exceptions.is_empty();
            let mut at = 0;
            while at < width {
                let (column, byte) = self.fused.columns[at];
                if moves[column].0 != DEAD.0 {
                    cells[at] = self.successor(moves[column], role, mode, byte);
                } else if has_exceptions && self.exits[state.index()].exceptions[column] {
                    cells[at] = self.node(DEAD, Role::Sink, mode, Neighbour::Other) as u32;
                }
                at += 1;
            }
        }
        self.fused.cells.append(&mut row);
    }

    fn successor(&mut self, state: StateId, from: Role, mode: usize, byte: u8) -> u32 {
        let behind = if self.fused.is_anchored { Neighbour::of(Some(byte.into())) } else { Neighbour::Other };
        if let Role::Start = from {
            return self.node(state, Role::First, mode, behind) as u32;
        }
        let asked = mode * Neighbour::ALL.len() + behind as usize;
        let (known, node) = self.recent[state.0 as usize];
        if known == asked {
            return node;
        }
        let node = self.node(state, Role::Later, mode, behind) as u32;
        self.recent[state.index()] = (asked, node);
        node
    }

    fn node(&mut self, state: StateId, role: Role, mode: usize, behind: Neighbour) -> usize {
        let code = self.exit_code(state);
        let next_mode = match self.grammar.rules.rule(code).effect {
            Effect::None => mode,
            Effect::Push(next) | Effect::Switch(next) => next.into(),
            Effect::Pop => self.fused.after_pop[mode],
        };
        // Without a token the restart is a guess, and one guess makes fewer nodes.
        let behind = if code == Code::UNSETTLED { Neighbour::Other } else { behind };
        self.intern(state, role, mode, self.fused.starts[next_mode][behind as usize])
    }

    fn intern(&mut self, state: StateId, role: Role, mode: usize, restart: usize) -> usize {
        let exit = if role == Role::Start { Code::UNSETTLED } else { self.exit_code(state) };
        *self.ids.get_or_insert_with((state, role, mode, restart), |_| {
            self.fused.nodes.push(Node { state, role, mode, exit, restart });
            self.fused.nodes.len() - 1
        })
    }

    fn exit_code(&self, state: StateId) -> Code {
        live(state).map_or(Code::UNSETTLED, |state| self.exits[state.index()].code)
    }
}

/// The token that `state` gives before most of the bytes on which it has no move.
fn exit(grammar: &Grammar, dfa: &MinimalDfa, state: StateId) -> Exit {
    let candidates = dfa.candidates(state);
    let winner = |column: usize| {
        let Some(candidate) = candidates.iter().find(|candidate| candidate.holds_before(column)) else {
            return Code::UNSETTLED;
        };
        let code = grammar.codes[candidate.rule.index()];
        // The table would change the mode after each part of a run, and only the last part may.
        let rule = grammar.rules.rule(code);
        let needs_more = match rule.context {
            Context::None => false,
            Context::Run => rule.effect != Effect::None,
            Context::Head(_) | Context::Tail(_) | Context::Split(_) => true,
        };
        if needs_more { Code::UNSETTLED } else { code }
    };
    let is_checked = |code| grammar.rules.rule(code).excluded.len > 0;
    if candidates
        .first()
        .is_none_or(|first| first.before.is_none() && !is_checked(grammar.codes[first.rule.index()]))
    {
        return Exit { code: winner(0), exceptions: Vec::new() };
    }

    let column = |byte: u8| dfa.alphabet.column(byte.into());
    let stops = bytes_matching(&|byte| dfa.row(state)[column(byte)] == DEAD);
    let codes = stops.map_vec(|&byte| {
        Some(winner(column(byte)))
            .filter(|&code| byte.is_ascii() || !is_checked(code))
            .unwrap_or(Code::UNSETTLED)
    });
    let count =
        |code: &Code| codes.iter().filter(|&other| other == code && *other != Code::UNSETTLED).count();
    let in_question = candidates.iter().map(|candidate| grammar.codes[candidate.rule.index()]);
    let Some(code) = in_question.filter(|code| count(code) > 0).max_by_key(count) else {
        return Exit { code: Code::UNSETTLED, exceptions: Vec::new() };
    };
    let mut exceptions = vec![false; dfa.alphabet.len()];
    for index in 0..stops.len() {
        exceptions[column(stops[index])] |= codes[index] != code;
    }
    Exit { code, exceptions }
}

/// For each mode, the mode that a `pop` is likely to return to: another that pushes it, as for a comment. But
/// where the first mode pushes itself, as braces do, most of its pops close those.
fn modes_after_pop(grammar: &Grammar) -> Vec<usize> {
    let (mut after_pop, mut first_nests) = (vec![0; grammar.rules.mode_count()], false);
    for (rule, &code) in grammar.nfa_rules.iter().zip(&grammar.codes).rev() {
        if let Effect::Push(mode) = grammar.rules.rule(code).effect {
            first_nests |= mode == 0 && rule.entries.contains(&0);
            if let Some(&from) = rule.entries.iter().find(|&&from| from != usize::from(mode)) {
                after_pop[usize::from(mode)] = from;
            }
        }
    }
    if first_nests {
        after_pop[0] = 0;
    }
    after_pop
}

impl Fused {
    pub(super) fn row(&self, node: usize) -> &[u32] {
        &self.cells[node * self.columns.len()..][..self.columns.len()]
    }

    pub(super) fn next(&self, node: usize, byte: u8) -> usize {
        self.row(node)[self.column_of_byte[usize::from(byte)]] as usize
    }

    /// For each mode, the nodes of its `error`, `signs` and `inside`. If the mode has strings and most letters start no
    /// token, an error or a gap is the sign of a string. Otherwise a gap is the sign of `long_body`.
    pub(super) fn guesses(&self, long_body: Option<usize>) -> Vec<[usize; 4]> {
        let letters = bytes_matching(&|byte| byte.is_ascii_alphabetic());
        let of_mode = |mode: usize| {
            let (error, starts) = (self.errors[mode], &self.starts[mode]);
            let is_strict =
                letters.iter().filter(|&&letter| self.next(starts[0], letter) == error).count() > 26;
            let mut insides = (b'!'..=b'~').map(|quote| self.next(self.next(starts[0], quote), b'a'));
            let in_string = insides.find(|&node| {
                node != error
                    && self.next(node, b' ') == node
                    && letters.iter().all(|&letter| self.next(node, letter) == node)
            });
            match in_string.filter(|_| is_strict) {
                Some(inside) => [error, error, self.sink, inside],
                None => [error, self.sink, self.sink, long_body.unwrap_or(self.sink)],
            }
        };
        (0..self.errors.len()).map(of_mode).collect_vec()
    }
}
