//! Choosing the word bytes and the blank bytes that cut a text into pieces. See [`Pieces`].
//!
//! Any choice gives the right tokens, since each head is worked out for it. A good one makes most tokens
//! one piece.

use super::fuse::{Fused, Role};
use super::heads::{self, Alphabet};
use super::keywords;
use super::ranges::Bytes;
use super::sharing::KeywordSets;
use crate::collections::{Interner, MapVec};
use crate::scan::{Code, Pieces};

/// The bytes that may be blanks. Some languages skip commas.
const BLANKS: &[u8] = b" \t\n\r\x0B\x0C,";

/// `states` has the state of each node.
pub(super) fn pieces(fused: &Fused, states: &[u32]) -> Pieces {
    let modes = 0..fused.after_pop.len();
    let words = modes.clone().find_map(|mode| word_bytes(fused, mode).to_ranges());
    let skipped = modes.clone().find_map(|mode| skipped_blanks(fused, mode).to_ranges());
    let blanks = skipped.or_else(|| modes.clone().find_map(|mode| kept_blanks(fused, mode).to_ranges()));
    let bytes = |set: Option<(Bytes, _)>| set.map_or_else(Bytes::default, |set| set.0);
    let alphabet = Alphabet::new(fused, bytes(words), bytes(blanks));

    let is_shared = modes.len() > 1 && !fused.has_restarts;
    let (mut heads, mut sets, mut skips_blanks) = (Vec::new(), KeywordSets::default(), Vec::new());
    let mut builder = heads::Builder::new(fused, states, &alphabet);
    for mode in modes {
        let (after_blanks, mut keys) = (after_skipped(fused, mode, &alphabet.blanks.to_vec()), Vec::new());
        skips_blanks.push(u8::from(after_blanks.is_some()));
        for head in &builder.heads(mode, &after_blanks.unwrap_or_default(), (&mut keys, sets.len())) {
            heads.push([head.code.0, head.state, head.continued_by, head.classes]);
        }
        sets.add(keys, is_shared);
    }
    let mut head_indexes = Vec::new();
    if is_shared {
        let mut distinct = Interner::default();
        head_indexes = heads.flat_map_vec(|&head| (distinct.intern(head) as u16).to_le_bytes());
        heads = distinct.into_values();
    }
    Pieces {
        words: words.map(|set| set.1),
        blanks: blanks.map(|set| set.1),
        skips_blanks: skips_blanks.into(),
        heads: heads.as_flattened().flat_map_vec(|field| field.to_le_bytes()).into(),
        head_indexes: head_indexes.into(),
        keywords: keywords::perfect_hash(&sets.keys(), alphabet.folds_case),
        keyword_sets: if is_shared { sets.set_of_mode } else { Vec::new() }.into(),
    }
}

/// The letters, digits and underscore that a name goes on with, if `mode` has names.
fn word_bytes(fused: &Fused, mode: usize) -> Bytes {
    // No keyword is likely to start so.
    let walk = |text: &&[u8; 5]| own_walk(fused, fused.starts[mode][0], *text);
    let is_name = |node: &usize| fused.nodes[*node].exit != Code::DEPENDS && fused.next(*node, b' ') != *node;
    let Some(name) = [b"zqzqz", b"ZQZQZ", b"Zqzqz"].iter().find_map(|text| walk(text).filter(is_name)) else {
        return Bytes::default();
    };
    let stays = |byte: u8| {
        own_walk(fused, name, &[byte]).is_some_and(|next| fused.nodes[next].state == fused.nodes[name].state)
    };
    Bytes::matching(&|byte| (byte.is_ascii_alphanumeric() || byte == b'_') && stays(byte))
}

/// Where `text` leads from `node`, if no token ends on the way.
fn own_walk(fused: &Fused, node: usize, text: &[u8]) -> Option<usize> {
    text.iter().try_fold(node, |node, &byte| {
        let (next, is_start) = (fused.next(node, byte), fused.nodes[node].role == Role::Start);
        (fused.nodes[next].role == if is_start { Role::First } else { Role::Later }).then_some(next)
    })
}

/// As many blanks as can be found of which `mode` skips every run.
fn skipped_blanks(fused: &Fused, mode: usize) -> Bytes {
    let mut blanks = Vec::new();
    for &blank in BLANKS {
        blanks.push(blank);
        // A blank that a letter goes on with, or the line feed after a carriage return, would be slow.
        let is_apart = |nodes: Vec<usize>| {
            let is_token = |byte| fused.nodes[fused.next(fused.starts[mode][0], byte)].exit != Code::SKIP;
            let joins = |byte| {
                !blanks.contains(&byte)
                    && is_token(byte)
                    && nodes.iter().any(|&node| own_walk(fused, node, &[byte]).is_some())
            };
            !joins(b'a') && !joins(b'\n')
        };
        if !after_skipped(fused, mode, &blanks).is_some_and(is_apart) {
            blanks.pop();
        }
    }
    Bytes::of(&blanks)
}

/// The blanks of a token that is a run of spaces.
fn kept_blanks(fused: &Fused, mode: usize) -> Bytes {
    let spaces = own_walk(fused, fused.starts[mode][0], b"  ").filter(|&node| fused.next(node, b'a') != node);
    Bytes::matching(&|byte| {
        BLANKS.contains(&byte) && spaces.is_some_and(|node| fused.next(node, byte) == node)
    })
}

/// The nodes that runs of `blanks` lead to from the start of `mode`, if each such run is skipped whole.
fn after_skipped(fused: &Fused, mode: usize, blanks: &[u8]) -> Option<Vec<usize>> {
    /// Rules that count blanks may have any number.
    const MOST_NODES: usize = 64;
    let (mut nodes, mut from) = (Vec::new(), fused.starts[mode].to_vec());
    while let Some(node) = from.pop() {
        // The starts, which come after a stop, are tried anyway.
        for next in
            blanks.iter().filter(|&&blank| !fused.stops(node, blank)).map(|&blank| fused.next(node, blank))
        {
            if fused.nodes[next].exit != Code::SKIP || nodes.len() > MOST_NODES {
                return None;
            } else if !nodes.contains(&next) {
                nodes.push(next);
                from.push(next);
            }
        }
    }
    Some(nodes).filter(|nodes| !nodes.is_empty())
}
