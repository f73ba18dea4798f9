//! The tables of an enum as Rust. `tables.rs` of `lexgen-logos` tells their format.

use std::fmt::{Debug, Write};

use super::Automata;
use super::rows::{MOST_STATES, Rows};
use crate::Limit;
use crate::collections::CollectVec;
use crate::dfa::{DEAD, MinimalDfa, StateId, live};
use crate::nfa::TooLarge;
use crate::scan::{ByteSet, Code, Head, Keywords, Pieces};
use crate::spec::Options;
use crate::tables::shortcuts::Shortcuts;

/// The flags of a head.
const WORD: u16 = 1;
const BLANK: u16 = 2;
const JOINS: u16 = 4;
const IN_WORD: u16 = 8;
const RESUMES: u16 = 16;
/// The lowest bit of the state that stands above them.
const STATE: u16 = 32;

/// A unit struct `__Lexgen`, which implements `Automaton`. That trait is unsafe unless `is_safe`.
pub(super) fn text(options: &Options, automata: &Automata, is_safe: bool) -> Result<String, TooLarge> {
    let Automata { grammar, dfa, .. } = automata;
    let minimal = dfa.minimize();
    let blame = |limit| grammar.too_large(limit);
    if minimal.states().len().max(minimal.verdicts.len()) > MOST_STATES {
        return Err(blame(Limit::DfaStates(MOST_STATES)));
    }
    let shortcuts = Shortcuts::of(grammar, &minimal, options.max_states).map_err(blame)?;
    let rows = Rows::of(grammar, &minimal, &shortcuts);
    let (Rows { columns, width, states, verdicts, .. }, cells) = (&rows, rows.cells());
    let (is_text, patience) = (grammar.rules.is_text, grammar.rules.patience);
    let shortcut = match &shortcuts.pieces {
        Pieces { words: None, blanks: None, .. } => {
            format!("Shortcut::Singles({})", shared("u16", &single_bytes(automata, &minimal)))
        }
        some => pieces(some, &minimal, verdicts.is_empty()),
    };
    let mut out = format!(
        "struct __Lexgen;
        {} impl __logos::Automaton for __Lexgen {{
            const HAS_DEAD_ENDS: __logos::bool = {};
            const SHORTCUT: &'static __logos::tables::Shortcut = {{ use __logos::tables::*; &{shortcut} }};
            const TABLES: &'static __logos::tables::Tables = {{
                use __logos::tables::*;
                &Tables {{ width: {width}, height: {}, rules: rules({is_text}, {patience}),",
        if is_safe { "" } else { "unsafe" },
        has_long_fall_back(&minimal),
        cells.len() / width,
    );
    let lists = [
        ("columns", shared("u8", columns)),
        ("cells", shared("u16", &cells)),
        ("states", shared("[u16; 4]", states)),
        ("loops", shared("Loop", &shortcuts.loops)),
        ("verdicts", shared("u16", verdicts)),
    ];
    lists.iter().for_each(|(name, list)| _ = write!(out, "{name}: {list},"));
    Ok(out + "} }; }")
}

/// A reference to a list, of which there is one copy however often its constant is inlined.
fn shared(ty: &str, items: &[impl Debug]) -> String {
    format!("{{ static LIST: [{ty}; {}] = {items:?}; &LIST }}", items.len())
}

/// Without `may_resume`, the automaton reads every word again that the next byte may go on with.
fn pieces(pieces: &Pieces, dfa: &MinimalDfa, may_resume: bool) -> String {
    let Pieces { words, blanks, keywords, .. } = pieces;
    let heads: Vec<Head> = (0..=u8::MAX).map(|byte| pieces.head(0, byte)).collect_vec();
    // Whether each column has word bytes, and whether it has others.
    let mut is_word = vec![(false, false); dfa.alphabet.len()];
    for byte in 0..=u8::MAX {
        let (some, others) = &mut is_word[dfa.alphabet.column(byte.into())];
        *(if words.is_some_and(|words| words.contains(byte)) { some } else { others }) = true;
    }
    let head = |(byte, head): (u8, &Head)| {
        let has = |set: &Option<ByteSet>| set.is_some_and(|set| set.contains(byte));
        let (is_word_piece, joins) = (has(words) && head.code != Code::DEPENDS, head.state == Head::UNKNOWN);
        let first = dfa
            .start()
            .and_then(|start| dfa.next(start, byte.into()))
            .filter(|state| !joins && state.0 <= (u16::MAX / STATE).into());
        let resumes = is_word_piece
            && may_resume
            && first.is_some_and(|first| resumes_after_word(dfa, first, &is_word));
        let mut flags = first.map_or(0, |state| state.0 as u16 * STATE);
        for (holds, flag) in [
            (is_word_piece, WORD),
            (has(blanks), BLANK),
            (joins, JOINS),
            (has(words), IN_WORD),
            (resumes, RESUMES),
        ] {
            flags |= if holds { flag } else { 0 };
        }
        [head.code.0, head.continued_by, head.classes, flags]
    };
    let heads = shared("[u16; 4]", &(0..=u8::MAX).zip(&heads).map(head).collect_vec());
    let skips_blanks = pieces.skips_blanks[0] != 0;
    let Keywords { multiplier, folds_case, .. } = keywords;
    let [keys, codes, displacements] =
        [&keywords.keys, &keywords.codes, &keywords.displacements].map(|bytes| {
            format!("list({{ static LIST: [u8; {}] = *b\"{}\"; &LIST }})", bytes.len(), bytes.escape_ascii())
        });
    format!(
        "Shortcut::Pieces(Pieces {{
            heads: {heads}, words: {words:?}, blanks: {blanks:?}, skips_blanks: {skips_blanks},
            keywords: Keywords {{
                keys: {keys}, codes: {codes}, displacements: {displacements},
                multiplier: {multiplier}, folds_case: {folds_case},
            }},
        }})"
    )
}

/// Whether every state that word bytes lead to from `first` moves as that does on all other bytes.
fn resumes_after_word(dfa: &MinimalDfa, first: StateId, is_word: &[(bool, bool)]) -> bool {
    let (model, mut is_seen, mut stack) = (dfa.row(first), vec![false; dfa.states().len()], vec![first]);
    while let Some(state) = stack.pop() {
        let (row, mut column) = (dfa.row(state), 0);
        while column < row.len() {
            let (next, (has_words, has_others)) = (row[column], is_word[column]);
            if has_others && next.0 != model[column].0 {
                return false;
            } else if has_words && next.0 != DEAD.0 && !is_seen[next.0 as usize] {
                is_seen[next.0 as usize] = true;
                stack.push(next);
            }
            column += 1;
        }
    }
    true
}

/// For each byte, the code of the match or the error that is that byte, whatever follows; or `DEPENDS`.
fn single_bytes(Automata { grammar, .. }: &Automata, dfa: &MinimalDfa) -> Vec<u16> {
    let code = |byte: u8| {
        let Some(state) = dfa.start().and_then(|start| dfa.next(start, byte.into())) else {
            return if byte.is_ascii() || !grammar.rules.is_text { Code::ERROR } else { Code::DEPENDS };
        };
        match dfa.candidates(state) {
            [only] if only.before.is_none() && dfa.row(state).iter().all(|&next| live(next).is_none()) => {
                grammar.codes[only.rule.index()]
            }
            _ => Code::DEPENDS,
        }
    };
    (0..=u8::MAX).map(|byte| code(byte).0).collect_vec()
}

/// Whether a run can go on without bound after a match, and find no other: whether there is a cycle
/// among the states with no certain match that come after a match.
fn has_long_fall_back(dfa: &MinimalDfa) -> bool {
    let has_match = |state: StateId| dfa.candidates(state).iter().any(|candidate| candidate.before.is_none());
    let successors = |state: StateId| {
        let mut next: Vec<StateId> = dfa.row(state).to_vec();
        next.dedup();
        next.retain(|&next| live(next).is_some() && !has_match(next));
        next
    };
    // A depth-first search, which meets a state that is still open just if there is a cycle.
    let (mut is_open, mut is_done) = (vec![false; dfa.states().len()], vec![false; dfa.states().len()]);
    for matching in dfa.states().filter(|&state| !dfa.candidates(state).is_empty()) {
        let mut path = vec![(matching, successors(matching))];
        while let Some((state, rest)) = path.last_mut() {
            match rest.pop() {
                Some(next) if is_done[next.index()] => {}
                Some(next) if std::mem::replace(&mut is_open[next.index()], true) => return true,
                Some(next) => path.push((next, successors(next))),
                None => {
                    is_done[state.index()] = true;
                    path.pop();
                }
            }
        }
    }
    false
}
