//! The [`Head`] of each byte, and the keywords, read off the minimal DFA.
//!
//! No rule need be a literal for this. A keyword is any word that leads to another token than the
//! longer words with its first byte do.

use std::collections::HashMap;

use super::automaton::{Automaton, Cell};
use super::keywords::Keyword;
use crate::byte_ranges::Bytes;
use crate::dfa::{DEAD, StateId, live};
use crate::intern::Interner;
use crate::scan::table::pieces::{Head, Key, PieceKind};
use crate::scan::table::rules::Code;

/// The most keywords, of all modes.
const MOST_KEYS: usize = 1 << 14;
/// The most states that the rest of a name may go round.
const MOST_SETTLED: usize = 32;
/// The most cells of the rows that heads add to the DFA's own.
const MOST_CELLS: usize = 6_000;

/// What words are made of.
pub(super) struct Letters {
    bytes: Vec<u8>,
    /// A word byte from each column that has one.
    samples: Vec<u8>,
    /// The word bytes, with those together that a key does not tell apart.
    groups: Vec<Vec<u8>>,
    pub folds_case: bool,
}

impl Letters {
    pub(super) fn new(automaton: &Automaton<'_>, words: Bytes) -> Self {
        let has_both_cases =
            (b'a'..=b'z').all(|letter| words.contains(letter) && words.contains(letter ^ 0x20));
        let (folds_case, bytes) = (has_both_cases && has_caseless_keywords(automaton), words.to_vec());
        let group = |&byte: &u8| match byte {
            b'a'..=b'z' if folds_case => None,
            b'A'..=b'Z' if folds_case => Some(vec![byte, byte ^ 0x20]),
            _ => Some(vec![byte]),
        };
        let (mut samples, mut is_seen) = (bytes.clone(), [false; 256]);
        samples.retain(|&byte| {
            !std::mem::replace(&mut is_seen[automaton.column_of_byte[byte as usize] as usize], true)
        });
        Self { groups: bytes.iter().filter_map(group).collect(), bytes, samples, folds_case }
    }
}

/// Whether most moves that single a second letter out are the same for both its cases.
fn has_caseless_keywords(automaton: &Automaton<'_>) -> bool {
    let (mut caseless, mut cased, mut firsts) = (0, 0, Interner::default());
    for mode in 0..automaton.grammar.rules.mode_count() {
        (b'A'..=b'z').for_each(|byte| _ = firsts.intern(automaton.next(automaton.starts(mode)[0], byte)));
    }
    for &first in firsts.values() {
        // Of three rare letters, two are likely to lead where any other does.
        let [q, j, z] = [b'q', b'j', b'z'].map(|byte| automaton.next(first, byte));
        let is_singled_out = |next: StateId| next != DEAD && next != if q == j { q } else { z };
        for letter in b'a'..=b'z' {
            let (lower, upper) = (automaton.next(first, letter), automaton.next(first, letter ^ 0x20));
            if is_singled_out(lower) || is_singled_out(upper) {
                *(if lower == upper { &mut caseless } else { &mut cased }) += 1;
            }
        }
    }
    caseless > cased
}

/// A head, before states have their numbers.
#[derive(Clone, Copy)]
pub(super) struct Draft {
    pub kind: PieceKind,
    pub after: After,
}

impl Draft {
    const UNKNOWN: Draft = Draft { kind: PieceKind::UNKNOWN, after: After::Row(0) };
}

/// Where the DFA goes on after a piece.
#[derive(Clone, Copy)]
pub(super) enum After {
    State(StateId),
    /// The row of the heads with this index.
    Row(usize),
}

pub(super) struct Heads {
    /// For each mode, a head for each byte.
    pub drafts: Vec<Vec<Draft>>,
    /// The rows that are no state's: first that of unknown pieces, then those of words and of a byte that starts no token.
    pub rows: Interner<Vec<Cell>>,
    /// For each state, whether it lies inside a keyword that the hash finds.
    pub is_in_keyword: Vec<bool>,
    /// Whether each state is *settled*: every run of word bytes from it stays in one token of one kind.
    is_settled: Vec<Option<bool>>,
    /// The row of the words that start in these states.
    row_after: HashMap<Vec<StateId>, Option<usize>>,
}

/// The first bytes of some words, and the states that they lead to.
struct Prefix {
    bytes: u128,
    len: usize,
    states: Vec<StateId>,
}

impl Heads {
    pub(super) fn new(automaton: &Automaton<'_>) -> Self {
        let (count, mut rows, row_after) =
            (automaton.dfa.states().len(), Interner::default(), HashMap::new());
        rows.intern(row_of(automaton, Code::UNSETTLED));
        Self {
            drafts: Vec::new(),
            rows,
            is_in_keyword: vec![false; count],
            is_settled: vec![None; count],
            row_after,
        }
    }

    /// Adds the heads of `mode`, and gives its keywords. It skips every run of `blanks`, which lead to the states
    /// `after_blanks`. The other modes have `taken` keys.
    pub(super) fn add_mode(
        &mut self,
        automaton: &Automaton<'_>,
        mode: usize,
        letters: &Letters,
        (blanks, after_blanks): (Bytes, &[StateId]),
        taken: usize,
    ) -> Vec<Keyword> {
        let starts = automaton.starts(mode);
        let no_match = After::Row(self.rows.intern(row_of(automaton, Code::NO_MATCH)));
        let head = |byte: u8| {
            let first = automaton.next(starts[0], byte);
            let ends_blanks = |&state: &StateId| {
                automaton.next(state, byte) == DEAD && automaton.stop(state, byte).is_skip()
            };
            // The driver must see whether 0xEF starts a byte-order mark.
            let is_known = byte != 0xEF && starts.iter().all(|&start| automaton.next(start, byte) == first);
            let kind = match blanks.contains(byte) {
                true => PieceKind::BLANK,
                false if is_known && after_blanks.iter().all(ends_blanks) => PieceKind::BYTE,
                false => return Draft::UNKNOWN,
            };
            Draft { kind, after: live(first).map_or(no_match, After::State) }
        };
        let (mut drafts, mut keys) = (Vec::from_iter((0..=u8::MAX).map(head)), Vec::new());
        for group in &letters.groups {
            let first = |&byte: &u8| match drafts[usize::from(byte)] {
                Draft { kind: PieceKind::BYTE, after: After::State(first) } => Some(first),
                _ => None,
            };
            let firsts: Vec<_> = group.iter().filter_map(first).collect();
            if firsts.len() == group.len()
                && let Some((usual, mut own)) =
                    self.keywords(automaton, letters, group[0], &firsts, taken + keys.len())
                && let Some(row) = self.word_row(automaton, letters, firsts, usual)
            {
                keys.append(&mut own);
                group.iter().for_each(|&byte| {
                    drafts[usize::from(byte)] = Draft { kind: PieceKind::WORD, after: After::Row(row) }
                });
            }
        }
        self.drafts.push(drafts);
        keys
    }

    /// The token of the words that start with `byte`, and so in one of `firsts`, and their keywords; unless those
    /// have no end, or some word is more than one token.
    fn keywords(
        &mut self,
        automaton: &Automaton<'_>,
        letters: &Letters,
        byte: u8,
        firsts: &[StateId],
        taken: usize,
    ) -> Option<(Code, Vec<Keyword>)> {
        // A long enough word is no keyword.
        let filler = letters.bytes[letters.bytes.len() - 1];
        let usual = automaton
            .exit(live((0..MOST_SETTLED).fold(firsts[0], |state, _| automaton.next(state, filler)))?);
        let (mut keys, mut visits) = (Vec::new(), 0);
        let mut prefixes = vec![Prefix { bytes: byte.into(), len: 1, states: firsts.to_vec() }];
        while let Some(prefix) = prefixes.pop() {
            if usual == Code::UNSETTLED || prefix.states.contains(&DEAD) {
                return None;
            }
            let exit = automaton.exit(prefix.states[0]);
            let is_agreed = prefix.states.iter().all(|&state| automaton.exit(state) == exit);
            let code = if is_agreed { exit } else { Code::UNSETTLED };
            let key = Key::of(&prefix.bytes.to_le_bytes());
            let key = if letters.folds_case { key.folded() } else { key };
            if prefix.states.iter().all(|&state| self.is_settled(automaton, letters, state)) {
                // Otherwise there is no end of keywords.
                (code == usual).then_some(())?;
            } else if prefix.len == Key::LEN {
                keys.push(Keyword { key, code: Code::UNSETTLED });
            } else {
                keys.extend((code != usual).then_some(Keyword { key, code }));
                self.extend(automaton, letters, &prefix, usual, &mut prefixes);
                visits += 1;
                // A pattern such as `[a-z]{7}` has far more prefixes than states.
                if taken + keys.len() > MOST_KEYS || visits > 64 + 2 * self.is_settled.len().min(MOST_KEYS) {
                    return None;
                }
            }
        }
        Some((usual, keys))
    }

    /// Adds each prefix that is one letter longer than `prefix`, unless all its words are the token `usual`.
    fn extend(
        &mut self,
        automaton: &Automaton<'_>,
        letters: &Letters,
        prefix: &Prefix,
        usual: Code,
        out: &mut Vec<Prefix>,
    ) {
        let mut plain = None;
        for group in &letters.groups {
            // Most letters lead to the one state of a name.
            if let (&[state], &[first, ..], &[.., last], Some(StateId(plain))) =
                (&prefix.states[..], &group[..], &group[..], plain)
                && automaton.next(state, first).0 == plain
                && automaton.next(state, last).0 == plain
            {
                continue;
            }
            let mut states: Vec<StateId> = Vec::new();
            for next in prefix
                .states
                .iter()
                .flat_map(|&state| group.iter().map(move |&byte| automaton.next(state, byte)))
            {
                states.extend(Some(next).filter(|next| !states.contains(next)));
            }
            match states[..] {
                [next]
                    if next != DEAD
                        && automaton.exit(next) == usual
                        && self.is_settled(automaton, letters, next) =>
                {
                    plain = Some(next)
                }
                _ => out.push(Prefix {
                    bytes: prefix.bytes | u128::from(group[0]) << (8 * prefix.len),
                    len: prefix.len + 1,
                    states,
                }),
            }
        }
    }

    fn is_settled(&mut self, automaton: &Automaton<'_>, letters: &Letters, state: StateId) -> bool {
        *self.is_settled[state.index()].get_or_insert_with(|| {
            let exit = automaton.exit(state);
            let is_alike = |next: StateId, count: usize| {
                next != DEAD && automaton.exit(next) == exit && count <= MOST_SETTLED
            };
            exit != Code::UNSETTLED && closure(automaton, letters, vec![state], &is_alike).is_some()
        })
    }

    /// The index of the row that stands for all the states that words lead to from `firsts`, if there is room.
    fn word_row(
        &mut self,
        automaton: &Automaton<'_>,
        letters: &Letters,
        firsts: Vec<StateId>,
        usual: Code,
    ) -> Option<usize> {
        if let Some(&known) = self.row_after.get(&firsts) {
            return known;
        }
        // Where the DFA can die inside a word, each of its tokens would read all the rest of it.
        let states = closure(automaton, letters, firsts.clone(), &|next, _| next != DEAD)?;
        // A state that gives its own exit may stop, since the keywords then tell which token that is.
        let as_word = |state: StateId| {
            let (mut row, exit) = (automaton.row(state), automaton.exit(state));
            for cell in &mut row {
                if let Cell::Stop(code) = cell {
                    *code = if code.0 == exit.0 { usual } else { Code::UNSETTLED };
                }
            }
            row
        };
        let mut row = as_word(states[0]);
        for other in states[1..].iter().map(|&state| as_word(state)) {
            let (mut column, cells, other) = (0, &mut row[..], &other[..]);
            while column < cells.len() {
                match (cells[column], other[column]) {
                    (Cell::Move(one), Cell::Move(other)) if one.0 == other.0 => {}
                    (Cell::Stop(one), Cell::Stop(other)) if one.0 == other.0 => {}
                    _ => cells[column] = Cell::Stop(Code::UNSETTLED),
                }
                column += 1;
            }
        }
        // No word byte comes after a word. With one cell for all the columns that hold no other, more rows are the same.
        let mut has_other = vec![false; row.len() - 1];
        for byte in (0..=u8::MAX).filter(|byte| letters.bytes.binary_search(byte).is_err()) {
            has_other[usize::from(automaton.column_of_byte[usize::from(byte)])] = true;
        }
        (0..has_other.len())
            .filter(|&column| !has_other[column])
            .for_each(|column| row[column] = Cell::Stop(Code::UNSETTLED));

        let has_room = (self.rows.values().len() + 1) * row.len() <= MOST_CELLS;
        let index = self.rows.get(&row).or_else(|| has_room.then(|| self.rows.intern(row)));
        for &state in states.iter().filter(|_| index.is_some()) {
            self.is_in_keyword[state.index()] = !self.is_settled(automaton, letters, state);
        }
        self.row_after.insert(firsts, index);
        index
    }

    /// The distinct tables of heads, and the index of each mode's. `number` tells where the DFA goes on.
    pub(super) fn tables(&self, number: &dyn Fn(After) -> u32) -> (Vec<[[u8; Head::SIZE]; 256]>, Vec<u8>) {
        // A blank whose head is unknown is still skipped with its run, which is as right.
        let head = |draft: Draft| match u16::try_from(number(draft.after)) {
            Ok(state) => Head { kind: draft.kind, state },
            Err(_) => Head { kind: PieceKind::UNKNOWN, state: number(Draft::UNKNOWN.after) as u16 },
        };
        let mut distinct = Interner::default();
        let table = |drafts: &Vec<Draft>| {
            distinct.intern(std::array::from_fn(|byte| head(drafts[byte]).to_bytes())) as u8
        };
        let indexes: Vec<_> = self.drafts.iter().map(table).collect();
        (distinct.into_values(), indexes)
    }
}

/// The row that has only stops for `code`.
fn row_of(automaton: &Automaton<'_>, code: Code) -> Vec<Cell> {
    vec![Cell::Stop(code); automaton.columns.len() + 1]
}

/// `states`, and those that runs of word bytes lead to from them; or `None` if `admits` refuses one. That is given
/// each new target, which may be `DEAD`, and how many there are so far.
fn closure(
    automaton: &Automaton<'_>,
    letters: &Letters,
    states: Vec<StateId>,
    admits: &dyn Fn(StateId, usize) -> bool,
) -> Option<Vec<StateId>> {
    let (mut found, mut done) = (Interner::default(), 0);
    states.iter().for_each(|&state| _ = found.intern(state));
    while let Some(&from) = found.values().get(done) {
        // A macro runs unoptimized, so this loop does little for the usual byte.
        let (mut rest, mut last) = (&letters.samples[..], from);
        while let [byte, others @ ..] = rest {
            let next = automaton.next(from, *byte);
            if next.0 != last.0 {
                admits(next, found.values().len()).then_some(())?;
                if next != DEAD {
                    found.intern(next);
                }
            }
            (rest, last) = (others, next);
        }
        done += 1;
    }
    Some(found.into_values())
}
