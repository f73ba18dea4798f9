//! Finding where the token ends in a match of `p / q`, when both vary in length.
//!
//! The automaton of `p` runs from the start, and at each of its matches starts a run of `q`. Of two
//! runs in one state, the later start is the better. Some run is known to match to the end, so the
//! search stops when one is left.

use super::heap::Stack;
use super::host::{SPLITS, count_steps};
use super::machine::{Machine, verdict};
use super::text::{Starved, Text};

/// The end of the longest `p` in `start..end` that leaves a `q`.
pub(super) fn split<M: Machine>(
    machine: &mut M,
    text: &Text<'_>,
    entry: usize,
    behind: Option<u8>,
    start: usize,
    end: usize,
) -> Result<usize, Starved> {
    let mut head = Some(machine.start(entry, behind));
    // The runs of `q`, and where each began.
    let mut tails: Stack<(M::State, usize), SPLITS> = Stack::new();
    for (at, &byte) in (start + 1..=end).zip(text.rest(start)) {
        count_steps(1 + tails.len());
        tails.retain(|(state, _), _| machine.step(state, byte));
        drop_overtaken(&mut tails);
        head.take_if(|state| !machine.step(state, byte));
        match (&head, tails.get(0)) {
            (Some(state), _) if verdict(machine, state, text, at)?.is_some() => {
                tails.push((machine.start(entry + 1, Some(byte)), at));
            }
            (None, Some(&(_, cut))) if tails.len() == 1 => return Ok(cut),
            _ => {}
        }
    }
    for (state, cut) in tails.iter().rev() {
        if verdict(machine, state, text, end)?.is_some() {
            return Ok(*cut);
        }
    }
    unreachable!("the whole matched, so some split of it does")
}

fn drop_overtaken<S: PartialEq>(tails: &mut Stack<(S, usize), SPLITS>) {
    for index in 0..tails.len() {
        let later = tails
            .iter()
            .skip(index + 1)
            .any(|(state, _)| tails.get(index).is_some_and(|own| own.0 == *state));
        if let Some((_, cut)) = tails.get_mut(index).filter(|_| later) {
            *cut = 0;
        }
    }
    tails.retain(|(_, cut), _| *cut != 0);
}
