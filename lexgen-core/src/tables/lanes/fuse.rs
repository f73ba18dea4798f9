//! Fusing the restart into the DFA, so that every state has a move on every byte.
//!
//! A node is a DFA state together with what its restart depends on: the mode, and under anchors
//! the kind of byte that led to it. Only the nodes that a walk can reach are made.
//!
//! Where a token gives its last byte back, a walk learns of its end a byte late. Such a state has a *late* node for
//! each state that this byte leads to as the first of a token, and goes on from that where it has no move.

use std::collections::HashMap;

use super::super::automaton::{Automaton, Cell, acceptance, stop};
use crate::byte_ranges::bytes_matching;
use crate::dfa::{DEAD, MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::pattern::Neighbour;
use crate::scan::table::dfa::Acceptance;
use crate::scan::table::rules::{Code, Context, Effect, Special};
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
    /// outside a comment. With the exit `NO_MATCH`, it is inside a character that starts no token.
    Sink,
}

/// How a boundary of a node's token differs from what a trace shows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Edge {
    Exact,
    /// Its last byte is a token of its own, which ends in this node.
    LateAlone(usize),
    /// Its last byte starts the next token, whose first node would be this.
    LateJoining(usize),
    /// It started with the byte that a late node gave back. So no scanner takes this node for the start of a token.
    Joined,
}

impl Edge {
    pub(super) fn is_late(self) -> bool {
        matches!(self, Edge::LateAlone(_) | Edge::LateJoining(_))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    /// `DEAD` in an `Error` or a `Sink`, and in the start of a mode that matches nothing.
    pub state: StateId,
    pub role: Role,
    pub mode: usize,
    pub exit: Code,
    /// The start node whose moves it takes where it has none.
    pub restart: usize,
    pub edge: Edge,
}

pub(super) struct Fused {
    pub nodes: Vec<Node>,
    /// A row for each node, with a node for each column.
    pub cells: Vec<u32>,
    /// The DFA's column that each column is part of, and one of its bytes. Continuation bytes
    /// have columns of their own.
    pub columns: Vec<(usize, u8)>,
    pub column_of_byte: [usize; 256],
    pub starts: Vec<Vec<usize>>,
    /// The `Error` node of each mode.
    pub errors: Vec<usize>,
    /// The `Sink` node of the first mode.
    pub sink: usize,
    pub is_text: bool,
    /// For each mode, the mode that the restart after a `pop` is in.
    pub after_pop: Vec<usize>,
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
    ids: HashMap<Node, usize>,
    /// For each DFA state that can give a byte back: its cell before each byte. Empty if none can.
    retracting: Vec<Option<Vec<Cell>>>,
    /// How many ASCII bytes each column of the DFA has.
    widths: Vec<usize>,
    /// For each DFA state, its latest `Later` node, and what that was asked for with.
    recent: Vec<(usize, u32)>,
}

/// Gives `None` if there would be too many nodes.
pub(super) fn fuse(grammar: &Grammar, dfa: &MinimalDfa) -> Option<Fused> {
    let (mut columns, retracting) = (Vec::new(), retracting(grammar, dfa));
    let sort = |byte: u8| (is_continuation(byte), byte.is_ascii() && !retracting.is_empty());
    let column_of_byte = std::array::from_fn(|byte| {
        let key = (dfa.alphabet.column(byte as u32), sort(byte as u8));
        columns.iter().position(|&(column, sample)| (column, sort(sample)) == key).unwrap_or_else(|| {
            columns.push((key.0, byte as u8));
            columns.len() - 1
        })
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
    };
    let mut widths = vec![0; dfa.alphabet.len()];
    (0..0x80).for_each(|byte| widths[dfa.alphabet.column(byte)] += 1);
    let mut builder = Builder {
        widths,
        grammar,
        dfa,
        fused,
        exits: dfa.states().map(|state| exit(grammar, dfa, state)).collect(),
        ids: HashMap::new(),
        retracting,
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
            let starts: Vec<_> =
                starts.iter().map(|&state| self.intern(state, Role::Start, mode, 0)).collect();
            self.fused.starts.push(starts);
        }
        self.fused.errors = (0..mode_count).map(|mode| self.node(DEAD, Role::Error, mode, 0)).collect();
        self.fused.sink = self.node(DEAD, Role::Sink, 0, 0);
    }

    fn add_row(&mut self, index: usize) {
        let node @ Node { state, role, mode, restart, edge, .. } = self.fused.nodes[index];
        let width = self.fused.columns.len();
        let mut row = match role {
            Role::Start => vec![self.fused.errors[mode] as u32; width],
            _ => self.fused.cells[restart * width..][..width].to_vec(),
        };
        if node.exit == Code::NO_MATCH && self.fused.is_text {
            let rest = self.add(Node { role: Role::Sink, ..node }) as u32;
            (0x80..0xC0).for_each(|byte| row[self.fused.column_of_byte[byte]] = rest);
        } else if state != DEAD {
            let (moves, cells) = (self.dfa.row(state), &mut row[..]);
            let has_exceptions = role != Role::Start && !self.exits[state.index()].exceptions.is_empty();
            let mut at = 0;
            while at < width {
                let (column, byte) = self.fused.columns[at];
                if moves[column].0 != DEAD.0 {
                    cells[at] = self.successor(moves[column], role, mode, byte);
                } else if let Edge::LateAlone(first) | Edge::LateJoining(first) = edge {
                    cells[at] = self.after_late(node, first, at).map_or(cells[at], |next| next as u32);
                } else if has_exceptions && self.exits[state.index()].exceptions[column] {
                    cells[at] = self.node(DEAD, Role::Sink, mode, 0) as u32;
                }
                at += 1;
            }
        }
        self.fused.cells.append(&mut row);
    }

    fn successor(&mut self, state: StateId, from: Role, mode: usize, byte: u8) -> u32 {
        let kinds = &self.dfa.behind;
        let behind = if kinds.len() == 1 { 0 } else { kinds.kind(Neighbour::Byte(byte)) };
        if byte >= 0x80 && !kinds.is_known(behind) && self.exit_code(state) != Code::UNSETTLED {
            // The next token would depend on the whole of this character, so no sure token may end after it.
            let role = if from == Role::Start { Role::Error } else { Role::Sink };
            return self.node(DEAD, role, mode, 0) as u32;
        }
        if let Role::Start = from {
            return self.node(state, Role::First, mode, behind) as u32;
        }
        if !self.retracting.is_empty()
            && let Some(late) = self.late_node(state, mode, byte)
        {
            return late as u32;
        }
        let asked = mode * kinds.len() + behind;
        let (known, node) = self.recent[state.0 as usize];
        if known == asked {
            return node;
        }
        let node = self.node(state, Role::Later, mode, behind) as u32;
        self.recent[state.index()] = (asked, node);
        node
    }

    /// The node for `state` after `byte`, if in most places its token then gives that byte back.
    fn late_node(&mut self, state: StateId, mode: usize, byte: u8) -> Option<usize> {
        let cells = self.retracting[state.index()].as_ref().filter(|_| byte.is_ascii())?;
        let first = self.dfa.next(live(self.dfa.starts[mode][0])?, byte.into())?;
        let (mut exit, mut joining, mut alone, mut exact) = (None, 0, 0, 0);
        for &(column, next) in &self.fused.columns {
            match cells[usize::from(next)] {
                Cell::Retract(code) if next.is_ascii() && *exit.get_or_insert(code) == code => {
                    *(if self.dfa.row(first)[column] == DEAD { &mut alone } else { &mut joining }) +=
                        self.widths[column];
                }
                Cell::Stop(code) if next.is_ascii() && code != Code::UNSETTLED => {
                    exact += self.widths[column]
                }
                _ => {}
            }
        }
        let is_plain = |rule: Special| rule.effect == Effect::None && rule.context == Context::None;
        let exit =
            exit.filter(|&code| joining.max(alone) > exact && is_plain(self.grammar.rules.rule(code)))?;
        let first = self.node(first, Role::First, mode, 0);
        let edge = if joining > alone { Edge::LateJoining(first) } else { Edge::LateAlone(first) };
        Some(self.add(Node {
            state,
            role: Role::Later,
            mode,
            exit,
            restart: self.fused.nodes[first].restart,
            edge,
        }))
    }

    /// Where the node `late`, whose last byte alone leads to `first`, goes on a column that it has no move on; or
    /// `None` if it restarts.
    fn after_late(&mut self, late: Node, first: usize, column: usize) -> Option<usize> {
        let ((column, byte), first) = (self.fused.columns[column], self.fused.nodes[first].state);
        let cell = self.retracting[late.state.index()].as_ref().map(|cells| cells[usize::from(byte)]);
        let is_exception = self.exits[first.index()].exceptions.get(column) == Some(&true);
        match (cell == Some(Cell::Retract(late.exit)), late.edge, live(self.dfa.row(first)[column])) {
            (true, Edge::LateAlone(_), None) if !is_exception => None,
            (true, Edge::LateJoining(_), Some(second)) => {
                let usual = self.node(second, Role::First, late.mode, 0);
                Some(self.add(Node { edge: Edge::Joined, ..self.fused.nodes[usual] }))
            }
            _ => Some(self.node(DEAD, Role::Sink, late.mode, 0)),
        }
    }

    fn node(&mut self, state: StateId, role: Role, mode: usize, behind: usize) -> usize {
        let code = self.exit_code(state);
        let next_mode = match self.grammar.rules.rule(code).effect {
            Effect::None => mode,
            Effect::Push(next) | Effect::Switch(next) => next.into(),
            Effect::Pop => self.fused.after_pop[mode],
        };
        // Without a token the restart is a guess, and one guess makes fewer nodes.
        let behind = if code == Code::UNSETTLED { 0 } else { behind };
        self.intern(state, role, mode, self.fused.starts[next_mode][behind])
    }

    fn intern(&mut self, state: StateId, role: Role, mode: usize, restart: usize) -> usize {
        let exit = match role {
            Role::Start => Code::UNSETTLED,
            // Under an anchor, the restart after an error is a guess.
            Role::Error if self.dfa.behind.len() == 1 => Code::NO_MATCH,
            _ => self.exit_code(state),
        };
        self.add(Node { state, role, mode, exit, restart, edge: Edge::Exact })
    }

    fn add(&mut self, node: Node) -> usize {
        *self.ids.entry(node).or_insert_with(|| {
            self.fused.nodes.push(node);
            self.fused.nodes.len() - 1
        })
    }

    fn exit_code(&self, state: StateId) -> Code {
        live(state).map_or(Code::UNSETTLED, |state| self.exits[state.index()].code)
    }
}

/// The list for [`Builder::retracting`]. Under an anchor the start state of the byte given back is not known.
fn retracting(grammar: &Grammar, dfa: &MinimalDfa) -> Vec<Option<Vec<Cell>>> {
    if dfa.behind.len() > 1 || !Automaton::may_retract(grammar, dfa) {
        return Vec::new();
    }
    let automaton = Automaton::new(grammar, dfa);
    let of_state = |state: StateId| {
        let row = automaton.can_retract(state).then(|| automaton.row(state))?;
        Some(automaton.column_of_byte.iter().map(|&column| row[usize::from(column)]).collect())
    };
    dfa.states().map(of_state).collect()
}

/// The token that `state` gives before most of the bytes on which it has no move.
fn exit(grammar: &Grammar, dfa: &MinimalDfa, state: StateId) -> Exit {
    let candidates = dfa.candidates(state);
    let winner = |byte: u8| {
        let code = stop(grammar, dfa, candidates, Some(byte));
        // The table would change the mode after each part of a run, and only the last part may.
        let rule = grammar.rules.rule(code);
        let needs_more = match rule.context {
            Context::None => false,
            Context::Run => rule.effect != Effect::None,
            Context::Head(_) | Context::Tail(_) | Context::Characters(_) | Context::Split(_) => true,
        };
        if needs_more { Code::UNSETTLED } else { code }
    };
    if acceptance(grammar, candidates) != Acceptance::Depends {
        return Exit { code: winner(0), exceptions: Vec::new() };
    }

    let column = |byte: u8| dfa.alphabet.column(byte.into());
    let stops = bytes_matching(&|byte| dfa.row(state)[column(byte)] == DEAD);
    let codes: Vec<_> = stops.iter().map(|&byte| winner(byte)).collect();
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
        (0..self.errors.len()).map(of_mode).collect()
    }
}
