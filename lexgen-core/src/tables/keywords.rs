//! A perfect hash table for the keywords: multiply and shift, and for many keys, displace by buckets.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::scan::table::pieces::{Key, Keywords};
use crate::scan::table::rules::Code;

/// The most keys that a table without displacements is sought for. It grows as their square.
const FEW_KEYS: usize = 64;
/// The multipliers that are tried before the table is doubled.
const TRIES: u64 = 400;
/// No word has this key.
const VACANT: Key = Key { head: u64::MAX, tail: 0 };

/// A keyword, as the key that it has in the first set.
#[derive(Clone, Copy)]
pub(super) struct Keyword {
    pub key: Key,
    pub code: Code,
}

/// The keywords of all modes. Modes that agree on most of theirs have one *set*, in which the code of any
/// other is `UNSETTLED`.
#[derive(Default)]
pub(super) struct KeywordSets {
    sets: Vec<HashMap<Key, Code>>,
    pub set_of_mode: Vec<u8>,
}

impl KeywordSets {
    /// Adds the next mode.
    pub(super) fn add(&mut self, keys: Vec<Keyword>) {
        let keys: HashMap<Key, Code> = keys.iter().map(|key| (key.key, key.code)).collect();
        let agrees = |set: &HashMap<Key, Code>| {
            let same = keys.iter().filter(|(key, code)| set.get(key) == Some(code)).count();
            10 * same >= 9 * set.len().max(keys.len())
        };
        let index = self.sets.iter().position(agrees);
        self.set_of_mode.push(index.unwrap_or(self.sets.len()) as u8);
        let Some(index) = index else { return self.sets.push(keys) };
        let set = &mut self.sets[index];
        for key in Vec::from_iter(keys.keys().chain(set.keys()).copied()) {
            if keys.get(&key) != set.get(&key) {
                set.insert(key, Code::UNSETTLED);
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.sets.iter().map(HashMap::len).sum()
    }

    /// One table for all sets.
    pub(super) fn table(&self, folds_case: bool) -> KeywordTable {
        let mut all = Vec::new();
        for (index, set) in self.sets.iter().enumerate() {
            for (&key, &code) in set.iter() {
                all.push(Keyword { key: key.in_set(index as u8), code });
            }
        }
        perfect_hash(&all, folds_case)
    }
}

/// The lists behind a [`Keywords`].
pub(super) struct KeywordTable {
    keys: Vec<[u8; 8]>,
    tails: Vec<[u8; 8]>,
    codes: Vec<[u8; 2]>,
    displacements: Vec<[u8; 2]>,
    multiplier: u64,
    folds_case: bool,
}

impl KeywordTable {
    pub(super) fn view(&self) -> Keywords<'_> {
        let Self { ref keys, ref tails, ref codes, ref displacements, multiplier, folds_case } = *self;
        Keywords { keys, tails, codes, displacements, multiplier, folds_case }
    }
}

/// `keys` are distinct.
fn perfect_hash(keys: &[Keyword], folds_case: bool) -> KeywordTable {
    let displaces = keys.len() > FEW_KEYS;
    let least = if displaces { keys.len() * 5 / 4 } else { keys.len().max(keys.len() * keys.len() / 10) };
    let mut table = Table { slots: Vec::new(), displacements: Vec::new(), multiplier: 0 };
    let mut attempt = 0;
    while !keys.is_empty() {
        let size = least.next_power_of_two().max(4) << (attempt / TRIES);
        if let Some(found) = Table::try_new(keys, size, multiplier(attempt), displaces) {
            table = found;
            break;
        }
        attempt += 1;
    }
    KeywordTable {
        keys: table.slots.iter().map(|slot| slot.key.head.to_le_bytes()).collect(),
        tails: match keys.iter().any(|keyword| keyword.key.is_long()) {
            true => table.slots.iter().map(|slot| slot.key.tail.to_le_bytes()).collect(),
            false => Vec::new(),
        },
        codes: table.slots.iter().map(|slot| slot.code.0.to_le_bytes()).collect(),
        displacements: table.displacements.iter().map(|by| by.to_le_bytes()).collect(),
        multiplier: table.multiplier,
        folds_case,
    }
}

/// An odd number whose bits look random. The same rules always give the same table.
fn multiplier(attempt: u64) -> u64 {
    const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (attempt + 1).wrapping_mul(GOLDEN);
    (mixed ^ mixed >> 29).wrapping_mul(GOLDEN) | 1
}

struct Table {
    slots: Vec<Keyword>,
    displacements: Vec<u16>,
    multiplier: u64,
}

impl Table {
    fn try_new(keys: &[Keyword], size: usize, multiplier: u64, displaces: bool) -> Option<Self> {
        let place = |key: Key| key.slot(multiplier, size);
        let mut table = Table {
            slots: vec![Keyword { key: VACANT, code: Code::UNSETTLED }; size],
            displacements: Vec::new(),
            multiplier,
        };
        if !displaces {
            return keys.iter().all(|&entry| table.claim(place(entry.key).index, entry)).then_some(table);
        }
        let mut buckets: Vec<(usize, Vec<Keyword>)> =
            (0..size / 4).map(|index| (index, Vec::new())).collect();
        keys.iter().for_each(|&entry| buckets[place(entry.key).bucket].1.push(entry));
        // The full buckets go first, while most slots are free.
        buckets.sort_by_key(|bucket| Reverse(bucket.1.len()));
        table.displacements = vec![0; size / 4];
        for &(index, ref entries) in &buckets {
            let is_free = |by: &usize| {
                entries.iter().all(|entry| table.slots[place(entry.key).index ^ by].key == VACANT)
            };
            let by = (0..size.min(1 << 16)).find(is_free)?;
            table.displacements[index] = by as u16;
            entries.iter().all(|&entry| table.claim(place(entry.key).index ^ by, entry)).then_some(())?;
        }
        Some(table)
    }

    /// Returns whether the slot was free.
    fn claim(&mut self, slot: usize, entry: Keyword) -> bool {
        std::mem::replace(&mut self.slots[slot], entry).key == VACANT
    }
}
