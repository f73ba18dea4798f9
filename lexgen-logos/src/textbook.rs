//! The textbook loop of `lexgen-scan`, whose memory of dead ends keeps a scan linear. One copy serves all
//! enums.

use core::mem::ManuallyDrop;

use lexgen_scan::{Acceptance, Code, Machine, Munch, Rules, Text};

use crate::Source;
use crate::scan::Cursor;
use crate::tables::{DEAD, END, ERROR, NONE, Tables};
use crate::walk::Match;

impl Machine for &Tables {
    type State = u16;

    fn rules(&self) -> &Rules {
        &self.rules
    }

    fn fast_tables(&self) -> Option<&lexgen_scan::Tables> {
        None
    }

    fn start(&mut self, _: usize, _: Option<u8>) -> u16 {
        0
    }

    fn step(&mut self, state: &mut u16, byte: u8) -> bool {
        let next = self.next(self.state(*state), self.columns[usize::from(byte)]);
        *state = if next == DEAD { *state } else { next };
        next != DEAD
    }

    fn acceptance(&self, _: &u16) -> Acceptance {
        Acceptance::Depends
    }

    fn candidate(&mut self, state: &u16, next: Option<u8>, index: usize) -> Option<Code> {
        let column = next.map_or(self.width, |byte| self.columns[usize::from(byte)].into());
        Some(Code(self.code(self.state(*state), column))).filter(|code| index == 0 && code.0 != NONE)
    }

    fn is_final(&self, state: &u16) -> bool {
        !self.is_open(self.state(*state))
    }
}

/// The runs of one enum's automaton that led nowhere.
#[derive(Clone)]
struct DeadEnds {
    /// The address of its states. `morph` hands the memory on to another enum.
    owner: usize,
    munch: Munch<u16>,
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
    pub(crate) fn longest(&mut self, tables: &Tables, bytes: &[u8], start: usize, is_all: bool) -> Match {
        let mut held = self.0.take();
        let found = longest(&mut held, tables, bytes, start, is_all);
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
fn longest(held: &mut Option<Held>, mut tables: &Tables, bytes: &[u8], start: usize, is_all: bool) -> Match {
    let (text, owner) = (&Text::whole(bytes), tables.states.as_ptr().addr());
    let mut munch = take(held, owner, start).unwrap_or_default();
    let Ok(run) = munch.longest(&mut tables, text, start, 0) else { unreachable!() };
    let waits = !is_all && run.reach == bytes.len() && !tables.is_final(&run.state);
    let (code, end) = match run.best {
        _ if waits => return Match { code: END, end: start },
        Some((code, end)) => (code.0, end),
        None => (ERROR, tables.error_end(bytes, start, run.reach)),
    };
    munch.remember(&mut tables, text, (start, end), 0, &run);
    if !munch.is_idle(end) {
        let dead_ends = DeadEnds {
            owner,
            munch,
            #[cfg(feature = "std")]
            others: held.take(),
        };
        *held = Some(dead_ends.into());
    }
    Match { code, end }
}

/// Takes the dead ends of `owner` out of `list`, and forgets those of others that lie before `at`.
fn take(list: &mut Option<Held>, owner: usize, at: usize) -> Option<Munch<u16>> {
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

/// `scan` for a source of the user's own, which gives only a byte at a time. It remembers no dead ends.
pub(crate) fn scan_any<S: Source + ?Sized>(mut tables: &Tables, source: &S, cursor: &mut Cursor) -> u16 {
    let start = cursor.end;
    let (mut state, mut reach, mut best) = (0, start, None);
    loop {
        let next = source.read(reach);
        best = tables.candidate(&state, next, 0).map(|code| (code.0, reach)).or(best);
        match next {
            Some(byte) if tables.step(&mut state, byte) => reach += 1,
            None if reach == start || !(cursor.is_all() || tables.is_final(&state)) => {
                return cursor.settle(start, Match { code: END, end: start });
            }
            _ => break,
        }
    }
    let (code, end) = best.unwrap_or((ERROR, reach.max(start + 1)));
    let end = source.find_boundary(end);
    assert!(source.is_boundary(end), "`Source::find_boundary` must give a boundary");
    cursor.settle(start, Match { code, end })
}
