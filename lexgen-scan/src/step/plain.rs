//! One token by a loop over bytes, for a debug build and for a processor without vectors.
//!
//! Unoptimized, every helper is a call and every iterator several. So this is one function with plain
//! indexing.

use super::super::host::count_steps;
use super::super::table::format::Tables;
use super::super::table::rules::Code;

/// The code, the start and the end of the token from the start state `state` at the byte `at`, or with
/// `passes_skips` of the first that is not skipped or is last. The code is `DEPENDS` if the textbook loop
/// must tell. `is_all` says whether the input ends with `bytes`.
#[inline]
pub fn plain_token(
    tables: &Tables,
    state: u32,
    bytes: &[u8],
    mut at: usize,
    passes_skips: bool,
    is_all: bool,
) -> (Code, usize, usize) {
    let cells: &[[u8; 2]] = &tables.cells;
    let columns: &[u32] = &tables.columns;
    let first = tables.first.start as usize;
    let len = bytes.len();
    let mut state = state as usize;
    let [low, high] = cells[columns[bytes[at] as usize] as usize + state];
    let mut next = low as usize | (high as usize) << 8;
    loop {
        let start = at;
        state = next;
        at += 1;
        while at < len {
            let [low, high] = cells[columns[bytes[at] as usize] as usize + state];
            next = low as usize | (high as usize) << 8;
            if next >= first && next - first < tables.first.len as usize {
                break;
            }
            at += 1;
            if next == state {
                // While the state stays, no load waits for the one before.
                while at < len {
                    let [low, high] = cells[columns[bytes[at] as usize] as usize + state];
                    if low as usize | (high as usize) << 8 != state {
                        break;
                    }
                    at += 1;
                }
            }
            state = next;
        }
        count_steps(at - start);
        let [low, high] = tables.exits[state];
        let code = low as u16 | (high as u16) << 8;
        if at == len {
            let holds = is_all && tables.exits_at_end(state as u32);
            return (if holds { Code(code) } else { Code::DEPENDS }, start, at);
        } else if code != Code::SKIP.0 || !passes_skips {
            return (Code(code), start, at);
        }
    }
}
