//! A perfect hash table for the keywords: multiply and shift, and for many keys, displace by buckets.

use crate::collections::{CollectVec, MapVec, sort_by_number};
use crate::scan::{Code, Keywords};

/// The most keys that a table without displacements is sought for. It grows as their square.
const FEW_KEYS: usize = 64;
/// The multipliers that are tried before the table is doubled.
const TRIES: u64 = 400;
/// No word has this key.
const VACANT: u64 = u64::MAX;

/// `keys` are distinct.
pub(super) fn perfect_hash(keys: &[(u64, Code)], folds_case: bool) -> Keywords {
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
    Keywords {
        keys: table.slots.flat_map_vec(|slot| slot.0.to_le_bytes()).into(),
        codes: table.slots.flat_map_vec(|slot| slot.1.0.to_le_bytes()).into(),
        displacements: table.displacements.flat_map_vec(|by| by.to_le_bytes()).into(),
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
    slots: Vec<(u64, Code)>,
    displacements: Vec<u16>,
    multiplier: u64,
}

impl Table {
    fn try_new(keys: &[(u64, Code)], size: usize, multiplier: u64, displaces: bool) -> Option<Self> {
        let place = |key: u64| Keywords::place(key.wrapping_mul(multiplier), size);
        let mut table =
            Table { slots: vec![(VACANT, Code::DEPENDS); size], displacements: Vec::new(), multiplier };
        if !displaces {
            return keys.iter().all(|&entry| table.claim(place(entry.0).0, entry)).then_some(table);
        }
        let mut buckets: Vec<(usize, Vec<(u64, Code)>)> =
            (0..size / 4).map(|index| (index, Vec::new())).collect_vec();
        keys.iter().for_each(|&entry| buckets[place(entry.0).1].1.push(entry));
        // The full buckets go first, while most slots are free.
        sort_by_number(&mut buckets, |bucket| u64::MAX - bucket.1.len() as u64);
        table.displacements = vec![0; size / 4];
        for &(index, ref entries) in &buckets {
            let is_free =
                |by: &usize| entries.iter().all(|entry| table.slots[place(entry.0).0 ^ by].0 == VACANT);
            let by = (0..size.min(1 << 16)).find(is_free)?;
            table.displacements[index] = by as u16;
            entries.iter().all(|&entry| table.claim(place(entry.0).0 ^ by, entry)).then_some(())?;
        }
        Some(table)
    }

    /// Returns whether the slot was free.
    fn claim(&mut self, slot: usize, entry: (u64, Code)) -> bool {
        std::mem::replace(&mut self.slots[slot], entry).0 == VACANT
    }
}
