//! The engine's textbook loop, whose memory of dead ends keeps a scan linear. One copy serves all enums.

#![cfg_attr(
    not(feature = "std"),
    allow(clippy::redundant_closure, clippy::useless_conversion, reason = "with the heap, `Held` is a box")
)]

use core::mem::ManuallyDrop;

use lexgen_scan::machine::HalfMatch;
use lexgen_scan::step::munch::Munch;
use lexgen_scan::text::{Neighbour, Text};

use crate::automaton::{Shared, Storage};
use crate::settle::{END, conclude};

/// The runs of one enum's automaton that led nowhere.
#[derive(Clone)]
struct DeadEnds {
    /// The address of its columns. `morph` hands the memory on to another enum.
    owner: usize,
    munch: Munch<u32, Storage>,
    /// Those of other enums.
    #[cfg(feature = "std")]
    others: Option<Held>,
}

#[cfg(feature = "std")]
type Held = std::boxed::Box<DeadEnds>;
#[cfg(not(feature = "std"))]
type Held = DeadEnds;

/// Empty, unless a dead end lies ahead. What is inlined only tests for that, and hands the content on by
/// value, so that a lexer can stay in registers.
pub(crate) struct Memory(ManuallyDrop<Option<Held>>);

impl Memory {
    pub(crate) const EMPTY: Self = Self(ManuallyDrop::new(None));

    /// Whether the next match must be left to `longest`.
    #[inline(always)]
    pub(crate) fn is_in_use(&self) -> bool {
        self.0.is_some()
    }

    /// The match at `start`. `is_all` says whether the input ends with `bytes`.
    #[inline(always)]
    pub(crate) fn longest(&mut self, machine: Shared, bytes: &[u8], start: usize, is_all: bool) -> HalfMatch {
        let mut held = self.0.take();
        let found = longest(&mut held, machine, bytes, start, is_all);
        self.0 = ManuallyDrop::new(held);
        found
    }
}

impl Clone for Memory {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn clone(dead_ends: &DeadEnds) -> Held {
            dead_ends.clone().into()
        }
        Self(ManuallyDrop::new(self.0.as_ref().map(|held| clone(held))))
    }
}

#[cfg(feature = "std")]
impl Drop for Memory {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Held) {}
        if let Some(held) = self.0.take() {
            free(held);
        }
    }
}

#[cold]
#[inline(never)]
fn longest(
    held: &mut Option<Held>,
    mut machine: Shared,
    bytes: &[u8],
    start: usize,
    is_all: bool,
) -> HalfMatch {
    // A run need not wait at the end of a part of the input, since `conclude` tells whether the lexer must.
    let (text, dfa) = (&Text::whole(bytes), &machine.0.dfa);
    let (owner, first) = (dfa.columns.as_ptr().addr(), dfa.start(0, Neighbour::Edge));
    let mut munch = take(held, owner, start).unwrap_or_default();
    let Ok(run) = munch.longest(&mut machine, text, start, first) else { unreachable!("the text is whole") };
    let HalfMatch { code, end } = conclude(machine, bytes, start, is_all, &run);
    if code == END {
        return HalfMatch { code, end };
    }
    munch.remember(&mut machine, text, start..end, first, &run);
    if !munch.is_idle(end) {
        let dead_ends = DeadEnds {
            owner,
            munch,
            #[cfg(feature = "std")]
            others: held.take(),
        };
        *held = Some(dead_ends.into());
    }
    HalfMatch { code, end }
}

/// Takes the dead ends of `owner` out of `list`, and forgets those of others that lie before `at`.
fn take(list: &mut Option<Held>, owner: usize, at: usize) -> Option<Munch<u32, Storage>> {
    #[allow(unused_mut, reason = "without the heap there are no others")]
    let mut first = list.take()?;
    #[cfg(feature = "std")]
    let found = take(&mut first.others, owner, at);
    #[cfg(not(feature = "std"))]
    let found = None;
    if first.owner != owner && !first.munch.is_idle(at) {
        *list = Some(first);
        return found;
    }
    #[cfg(feature = "std")]
    core::mem::swap(list, &mut first.others);
    if first.owner == owner { Some(first.munch) } else { found }
}
