//! The [`Head`] of each byte, and the keywords, read off the fused automaton.
//!
//! No rule need be a literal for this. A keyword is any word that leads to another token than the
//! longer words with its first byte do.

use super::fuse::{Fused, Role};
use super::ranges::Bytes;
use crate::collections::{CollectVec, Map, MapVec, sort_by_number};
use crate::scan::{Code, Head, Keywords};

/// The bytes of a key.
const KEY_LEN: usize = 8;
/// The most keywords, of all modes.
const MOST_KEYS: usize = 1 << 14;
/// The most nodes that the rest of a name, a number or a run of blanks may go round.
const MOST_SETTLED: usize = 32;

/// What pieces are made of.
pub(super) struct Alphabet {
    pub words: Bytes,
    pub blanks: Bytes,
    pub folds_case: bool,
    /// The word bytes, with those together that a key does not tell apart.
    letters: Vec<Vec<u8>>,
}

impl Alphabet {
    pub(super) fn new(fused: &Fused, words: Bytes, blanks: Bytes) -> Self {
        let has_both_cases =
            (b'a'..=b'z').all(|letter| words.contains(letter) && words.contains(letter ^ 0x20));
        let folds_case = has_both_cases && has_caseless_keywords(fused);
        let letter = |byte: u8| match byte {
            b'a'..=b'z' if folds_case => None,
            b'A'..=b'Z' if folds_case => Some(vec![byte, byte ^ 0x20]),
            _ => Some(vec![byte]),
        };
        Self {
            words,
            blanks,
            folds_case,
            letters: words.to_vec().iter().filter_map(|&byte| letter(byte)).collect_vec(),
        }
    }
}

/// Whether most moves that single a letter out are the same for both its cases.
fn has_caseless_keywords(fused: &Fused) -> bool {
    let (mut caseless, mut cased) = (0, 0);
    for node in (0..fused.nodes.len()).filter(|&node| fused.nodes[node].role == Role::First) {
        // Of three rare letters, two are likely to lead where any other does.
        let [q, j, z] = [fused.next(node, b'q'), fused.next(node, b'j'), fused.next(node, b'z')];
        let usual = if q == j { q } else { z };
        for (lower, upper) in
            (b'a'..=b'z').map(|letter| (fused.next(node, letter), fused.next(node, letter ^ 0x20)))
        {
            let is_singled_out = |next: usize| next != usual && fused.nodes[next].role == Role::Later;
            if is_singled_out(lower) || is_singled_out(upper) {
                *(if lower == upper { &mut caseless } else { &mut cased }) += 1;
            }
        }
    }
    caseless > cased
}

pub(super) struct Builder<'a> {
    fused: &'a Fused,
    /// The state of each node.
    states: &'a [u32],
    alphabet: &'a Alphabet,
    words: Vec<u8>,
    /// Whether each node is *settled*: every run of word bytes from it stays in one token of one kind.
    settled: Vec<Option<bool>>,
    /// For the nodes that have been asked about: the columns of the bytes that do not end their token.
    continuations: Map<usize, Bytes>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(fused: &'a Fused, states: &'a [u32], alphabet: &'a Alphabet) -> Self {
        let (words, settled) = (alphabet.words.to_vec(), vec![None; fused.nodes.len()]);
        Self { fused, states, alphabet, words, settled, continuations: Map::new() }
    }

    /// The heads of `mode`, in which blanks that are dropped lead to the nodes `after_blanks`. Its
    /// keywords are added to `keys`, as those of the first mode. The other modes have `taken` keys.
    pub(super) fn heads(
        &mut self,
        mode: usize,
        after_blanks: &[usize],
        (keys, taken): (&mut Vec<(u64, Code)>, usize),
    ) -> Vec<Head> {
        let (fused, alphabet) = (self.fused, self.alphabet);
        let first = |byte: u8| {
            // The driver must see whether it starts a byte-order mark.
            (byte != 0xEF).then_some(())?;
            let node = fused.next(fused.starts[mode][0], byte);
            let agrees = |&before: &usize| fused.next(before, byte) == node || fused.stops(before, byte);
            let all_agree = |nodes: &[usize]| nodes.iter().all(agrees);
            (all_agree(&fused.starts[mode]) && (alphabet.blanks.contains(byte) || all_agree(after_blanks)))
                .then_some(node)
        };
        let firsts: Vec<Option<usize>> = (0..=u8::MAX).map(first).collect_vec();

        // For each byte whose piece is a token: its code, and the columns that go on with it.
        let mut tokens: Vec<Option<(Code, Bytes)>> = vec![None; 256];
        for letter in &alphabet.letters {
            let nodes = letter.iter().filter_map(|&byte| firsts[usize::from(byte)]).collect_vec();
            let token =
                if nodes.len() == letter.len() { self.word(letter[0], &nodes, keys, taken) } else { None };
            letter.iter().for_each(|&byte| tokens[usize::from(byte)] = token);
        }
        let blanks = alphabet.blanks.to_vec();
        for byte in (0..0x80).filter(|&byte| !alphabet.words.contains(byte)) {
            let run = if alphabet.blanks.contains(byte) { &blanks[..] } else { &[] };
            // Without its case, such a byte would have the key of a word.
            let is_confused = alphabet.folds_case && alphabet.words.contains(byte ^ 0x20);
            let nodes =
                firsts[usize::from(byte)].filter(|_| !is_confused).and_then(|node| self.closure(node, run));
            tokens[usize::from(byte)] =
                nodes.map(|nodes| (fused.nodes[nodes[0]].exit, self.continued_by(&nodes)));
        }

        let (classes, continued_by) = self.classes(&tokens);
        let head = |byte: usize| Head {
            code: tokens[byte].map_or(Code::DEPENDS, |token| token.0),
            state: firsts[byte].map_or(Head::UNKNOWN, |node| self.states[self.looping_twin(node)] as u16),
            continued_by: if tokens[byte].is_some() { continued_by[byte] } else { Head::ANY },
            classes: classes[byte] | Head::ANY,
        };
        (0..256).map(head).collect_vec()
    }

    /// The node that `first` is a copy of if that loops, as in a string, so that vectors can start at once.
    /// Otherwise it is `first`.
    fn looping_twin(&self, first: usize) -> usize {
        let fused = self.fused;
        let is_twin = |&next: &usize| {
            fused.nodes[next].role == Role::Later
                && fused.nodes[next].state == fused.nodes[first].state
                && fused.row(next) == fused.row(first)
        };
        b"0a ".iter().map(|&byte| fused.next(first, byte)).find(is_twin).unwrap_or(first)
    }

    /// The token of the words that start with `byte` and so in one of `firsts`, if it is the same but for
    /// some keywords.
    fn word(
        &mut self,
        byte: u8,
        firsts: &[usize],
        keys: &mut Vec<(u64, Code)>,
        taken: usize,
    ) -> Option<(Code, Bytes)> {
        let (fused, alphabet) = (self.fused, self.alphabet);
        // A long enough word is no keyword.
        let filler = self.words[self.words.len() - 1];
        let usual = fused.nodes[(0..MOST_SETTLED).fold(firsts[0], |node, _| fused.next(node, filler))].exit;
        let (mut found, mut nodes_met, mut visits) = (Vec::new(), Vec::new(), 0);
        let mut prefixes = vec![(u64::from(byte), 1, firsts.to_vec())];
        while let Some((bytes, len, nodes)) = prefixes.pop() {
            let role = if len == 1 { Role::First } else { Role::Later };
            let exit = fused.nodes[nodes[0]].exit;
            let exit =
                if nodes.iter().all(|&node| fused.nodes[node].exit == exit) { exit } else { Code::DEPENDS };
            if usual == Code::DEPENDS || nodes.iter().any(|&node| fused.nodes[node].role != role) {
                return None;
            }
            nodes_met.extend(&nodes);
            let key = Keywords::key(bytes, alphabet.folds_case, 0);
            if nodes.iter().all(|&node| self.is_settled(node)) {
                // Otherwise there is no end of keywords.
                (exit == usual).then_some(())?;
            } else if len == KEY_LEN {
                found.push((key, Code::DEPENDS));
            } else {
                if exit != usual {
                    found.push((key, exit));
                }
                self.extend(&mut prefixes, (bytes, len, &nodes), usual, &mut nodes_met);
                visits += 1;
                // A pattern such as `[a-z]{7}` has far more prefixes than nodes.
                if taken + keys.len() + found.len() > MOST_KEYS
                    || visits > 64 + 2 * fused.nodes.len().min(MOST_KEYS)
                {
                    return None;
                }
            }
        }
        keys.append(&mut found);
        sort_by_number(&mut nodes_met, |&node| node as u64);
        nodes_met.dedup();
        let settled = |&node: &usize| {
            if self.settled[node] == Some(true) { self.closure(node, &self.words) } else { None }
        };
        let mut beyond = nodes_met.flat_map_vec(|node| settled(node).unwrap_or_default());
        nodes_met.append(&mut beyond);
        Some((usual, self.continued_by(&nodes_met)))
    }

    /// Adds each prefix that is one letter longer, unless all its words are the token `usual`.
    fn extend(
        &mut self,
        prefixes: &mut Vec<(u64, usize, Vec<usize>)>,
        (bytes, len, nodes): (u64, usize, &[usize]),
        usual: Code,
        nodes_met: &mut Vec<usize>,
    ) {
        let (fused, mut plain) = (self.fused, usize::MAX);
        for letter in &self.alphabet.letters {
            // Most letters lead to the one node of a name.
            if let (&[node], &[first, ..], &[.., last]) = (nodes, &letter[..], &letter[..])
                && fused.next(node, first) == plain
                && fused.next(node, last) == plain
            {
                continue;
            }
            let mut after: Vec<usize> = Vec::new();
            for &node in nodes {
                for &byte in letter {
                    let next = fused.next(node, byte);
                    if !after.contains(&next) {
                        after.push(next);
                    }
                }
            }
            match after[..] {
                [next]
                    if fused.nodes[next].role == Role::Later
                        && fused.nodes[next].exit == usual
                        && self.is_settled(next) =>
                {
                    plain = next;
                    nodes_met.push(next);
                }
                _ => prefixes.push((bytes | u64::from(letter[0]) << (8 * len), len + 1, after)),
            }
        }
    }

    fn is_settled(&mut self, node: usize) -> bool {
        if self.settled[node].is_none() {
            self.settled[node] = Some(self.closure(node, &self.words).is_some());
        }
        self.settled[node] == Some(true)
    }

    /// The nodes that runs of `bytes` lead to from `node`, and `node` first, if they are few, and all in
    /// one token of one kind.
    fn closure(&self, node: usize, bytes: &[u8]) -> Option<Vec<usize>> {
        let (fused, mut nodes, mut done) = (self.fused, vec![node], 0);
        let exit = Some(fused.nodes[node].exit).filter(|&exit| exit != Code::DEPENDS)?;
        while let Some(&from) = nodes.get(done) {
            // A macro runs unoptimized, so this loop calls nothing for the usual byte.
            let (row, mut rest, mut last) = (fused.row(from), bytes, u32::MAX);
            while let [byte, others @ ..] = rest {
                let next = row[fused.column_of_byte[*byte as usize]];
                if next != last {
                    let target = &fused.nodes[next as usize];
                    if target.role != Role::Later || target.exit != exit || nodes.len() > MOST_SETTLED {
                        return None;
                    }
                    if !nodes.contains(&(next as usize)) {
                        nodes.push(next as usize);
                    }
                }
                (rest, last) = (others, next);
            }
            done += 1;
        }
        Some(nodes)
    }

    /// The columns before which some of `nodes` does not give its exit.
    fn continued_by(&mut self, nodes: &[usize]) -> Bytes {
        let fused = self.fused;
        let of_node = |node: usize| {
            let (row, mut columns, mut column) = (fused.row(node), Bytes::default(), 0);
            while column < row.len() {
                if let Role::Later | Role::Sink = fused.nodes[row[column] as usize].role {
                    columns.insert(column as u8);
                }
                column += 1;
            }
            columns
        };
        let mut of = |node: usize| *self.continuations.get_or_insert_with(node, |_| of_node(node));
        nodes.iter().fold(Bytes::default(), |all, &node| all.union(of(node)))
    }

    /// For each byte, its class, and the classes that go on with its piece. A class is the bytes that go
    /// on with the same pieces. Where there are too many, the likest share a bit.
    fn classes(&self, tokens: &[Option<(Code, Bytes)>]) -> ([u16; 256], [u16; 256]) {
        let (fused, alphabet) = (self.fused, self.alphabet);
        let heads: Vec<(u8, Bytes)> =
            (0..=u8::MAX).filter_map(|byte| Some((byte, tokens[usize::from(byte)]?.1))).collect_vec();
        let is_same_run = |one, other| {
            [alphabet.words, alphabet.blanks].iter().any(|run| run.contains(one) && run.contains(other))
        };
        let (mut classes, mut continued_by, mut known) = ([0; 256], [0; 256], Vec::<Bytes>::new());
        let mut by_column: Map<(u8, bool, bool), u16> = Map::new();
        for next in 0..=u8::MAX {
            let column = fused.column_of_byte[usize::from(next)] as u8;
            let key = (column, alphabet.words.contains(next), alphabet.blanks.contains(next));
            classes[usize::from(next)] = *by_column.get_or_insert_with(key, |_| {
                let continued = heads
                    .iter()
                    .filter(|(head, columns)| columns.contains(column) && !is_same_run(*head, next));
                let continued: Vec<u8> = continued.map(|head| head.0).collect_vec();
                let set = Bytes::of(&continued);
                if set.is_empty() {
                    return 0;
                } else if !known.contains(&set) && known.len() < 15 {
                    known.push(set);
                }
                let nearest = (0..known.len()).min_by_key(|&index| known[index].distance(set));
                let bit = 2 << nearest.expect("a class has just been added");
                continued.iter().for_each(|&head| continued_by[usize::from(head)] |= bit);
                bit
            });
        }
        (classes, continued_by)
    }
}
