//! Choosing the word bytes and the blank bytes that cut a text into pieces. See
//! [`Pieces`](crate::scan::table::pieces::Pieces).
//!
//! Any choice gives the right tokens, since each head is worked out for it. A good one makes most tokens
//! one piece.

use super::automaton::Automaton;
use super::heads::{Heads, Letters};
use super::keywords::{KeywordSets, KeywordTable};
use crate::byte_ranges::Bytes;
use crate::dfa::{DEAD, StateId, live};
use crate::scan::table::rules::Code;
use crate::scan::table::set::ByteSet;

/// The bytes that may be blanks. Some languages skip commas.
const BLANKS: &[u8] = b" \t\n\r\x0B\x0C,";

pub(super) struct PieceTables {
    pub words: Option<ByteSet>,
    pub blanks: Option<ByteSet>,
    pub heads: Heads,
    pub keywords: KeywordTable,
    /// For each mode, the number of its set of keywords.
    pub keyword_sets: Vec<u8>,
}

pub(super) fn pieces(automaton: &Automaton<'_>) -> PieceTables {
    let modes = 0..automaton.grammar.rules.mode_count();
    let (word_bytes, words) = modes.clone().find_map(|mode| word_bytes(automaton, mode).to_ranges()).unzip();
    let (blank_bytes, blanks) =
        modes.clone().find_map(|mode| skipped_blanks(automaton, mode).to_ranges()).unzip();
    let (letters, blank_bytes) =
        (Letters::new(automaton, word_bytes.unwrap_or_default()), blank_bytes.unwrap_or_default());

    let (mut heads, mut sets) = (Heads::new(automaton), KeywordSets::default());
    for mode in modes {
        let after_blanks = after_skipped(automaton, mode, &blank_bytes.to_vec());
        let skipped = after_blanks.as_ref().map_or_else(Bytes::default, |_| blank_bytes);
        let keys = heads.add_mode(
            automaton,
            mode,
            &letters,
            (skipped, &after_blanks.unwrap_or_default()),
            sets.len(),
        );
        sets.add(keys);
    }
    PieceTables {
        words,
        blanks,
        heads,
        keywords: sets.table(letters.folds_case),
        keyword_sets: sets.set_of_mode,
    }
}

/// The letters, digits and underscore that a name goes on with, if `mode` has names.
fn word_bytes(automaton: &Automaton<'_>, mode: usize) -> Bytes {
    // No keyword is likely to start so.
    let walk = |text: &&[u8; 5]| {
        live(text.iter().fold(automaton.starts(mode)[0], |state, &byte| automaton.next(state, byte)))
    };
    let is_name =
        |&state: &StateId| automaton.exit(state) != Code::UNSETTLED && automaton.next(state, b' ') != state;
    let Some(name) = [b"zqzqz", b"ZQZQZ", b"Zqzqz"].iter().find_map(|text| walk(text).filter(is_name)) else {
        return Bytes::default();
    };
    Bytes::matching(&|byte| {
        (byte.is_ascii_alphanumeric() || byte == b'_') && automaton.next(name, byte) == name
    })
}

/// As many blanks as can be found of which `mode` skips every run.
fn skipped_blanks(automaton: &Automaton<'_>, mode: usize) -> Bytes {
    let mut blanks = Vec::new();
    for &blank in BLANKS {
        blanks.push(blank);
        // A blank that a letter goes on with, or the line feed after a carriage return, would be slow.
        let is_apart = |states: Vec<StateId>| {
            let is_skipped = |byte| {
                live(automaton.next(automaton.starts(mode)[0], byte))
                    .is_some_and(|first| automaton.exit(first).is_skip())
            };
            let joins = |byte| {
                !blanks.contains(&byte)
                    && !is_skipped(byte)
                    && states.iter().any(|&state| automaton.next(state, byte) != DEAD)
            };
            !joins(b'a') && !joins(b'\n')
        };
        if !after_skipped(automaton, mode, &blanks).is_some_and(is_apart) {
            blanks.pop();
        }
    }
    Bytes::of(&blanks)
}

/// The states that runs of `blanks` lead to from the start of `mode`, if each such run is skipped whole, also at the
/// end of the input.
fn after_skipped(automaton: &Automaton<'_>, mode: usize, blanks: &[u8]) -> Option<Vec<StateId>> {
    /// Rules that count blanks may have any number.
    const MOST_STATES: usize = 64;
    let (starts, mut states, mut done) = (automaton.starts(mode), Vec::new(), 0);
    for &blank in blanks {
        let first = live(automaton.next(starts[0], blank))?;
        starts.iter().all(|&start| automaton.next(start, blank) == first).then_some(())?;
        states.extend(Some(first).filter(|first| !states.contains(first)));
    }
    while let Some(&state) = states.get(done) {
        (automaton.stops(state).last()?.is_skip() && done < MOST_STATES).then_some(())?;
        for &blank in blanks {
            match live(automaton.next(state, blank)) {
                Some(next) => states.extend(Some(next).filter(|next| !states.contains(next))),
                None => automaton.stop(state, blank).is_skip().then_some(())?,
            }
        }
        done += 1;
    }
    Some(states).filter(|states| !states.is_empty())
}
