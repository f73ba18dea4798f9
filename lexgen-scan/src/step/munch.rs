//! The textbook loop: run the automaton as far as it goes, and fall back to the last match.
//!
//! Falling back alone is quadratic, since the next token may read the same long way again. So a run
//! that went far past its token is kept as a *dead end*: its state at one position, and how it
//! ended. A later run that meets it in the same state ends the same way, and stops there. Thus no
//! state is entered twice at one position (Reps, TOPLAS 1998). The dead ends are stepped along
//! with the cursor, so they take no more room than the automaton has states.
//!
//! They keep `Rules::acyclic_len` ahead of the cursor, so the short fall-backs of ordinary text never make or
//! meet one. When the cursor goes back they stay where they are, and a run that meets one there takes its place.

use super::super::machine::{HalfMatch, Machine, verdict};
use super::super::prelude::*;
use super::super::storage::{Stack, Storage};
use super::super::table::dfa::Acceptance;
use super::super::table::rules::Code;
use super::super::text::{Starved, Text};
use super::split::Splitter;

/// The most dead ends that are kept far ahead of a cursor that has gone back.
const MOST_AHEAD: usize = 64;

/// A run of the automaton from the start of a token.
#[derive(Clone)]
pub struct Run<S> {
    /// The state that it has come to.
    pub state: S,
    /// How far it has read.
    pub reach: usize,
    /// The last match.
    pub best: Option<HalfMatch>,
}

/// A run that is in `state` at the offset `at`, and is known to end as `ending` does.
#[derive(Clone)]
struct DeadEnd<S> {
    at: usize,
    state: S,
    ending: Run<S>,
}

type DeadEnds<S, R> = Stack<DeadEnd<S>, <R as Storage>::DeadEnds<DeadEnd<S>>>;

/// The memory of the textbook loop, for states `S` in the storage `R`.
#[derive(Clone)]
pub struct Munch<S, R: Storage> {
    dead_ends: DeadEnds<S, R>,
    /// The furthest reach of a dead end. Before it, only this loop may read more than `Rules::acyclic_len`.
    pub(crate) furthest: usize,
    /// The run that a stream cut short, which goes on when more has come.
    pub(crate) suspended: Option<Run<S>>,
    /// How far the latest run read by itself, and its state there if it then met a dead end.
    walked: usize,
    met: Option<S>,
    /// It keeps runs of its own, which move on with these.
    pub(crate) splitter: Splitter<S, R>,
}

impl<S: Clone + PartialEq, R: Storage> Default for Munch<S, R> {
    #[inline]
    fn default() -> Self {
        Munch {
            dead_ends: Stack::new(),
            furthest: 0,
            suspended: None,
            walked: 0,
            met: None,
            splitter: Splitter::new(),
        }
    }
}

impl<S: Clone + PartialEq, R: Storage> Munch<S, R> {
    /// Whether it holds nothing that a run from `at` on could use.
    #[inline]
    pub fn is_idle(&self, at: usize) -> bool {
        at >= self.furthest && self.suspended.is_none()
    }

    /// The run from the state `first` at `start`, to its end.
    pub fn longest<M: Machine<State = S>>(
        &mut self,
        machine: &mut M,
        text: &Text<'_>,
        start: usize,
        first: S,
    ) -> Result<Run<S>, Starved> {
        let mut run = self.suspended.take().unwrap_or(Run { state: first, reach: start, best: None });
        let resumed_at = run.reach;
        let mut meet_at =
            if start < self.furthest { start + machine.rules().acyclic_len } else { usize::MAX };
        let (mut others, mut spent) = (None, 0);
        self.met = None;
        let ended = loop {
            match verdict(machine, &run.state, text, run.reach) {
                Ok(Some(code)) => run.best = Some(HalfMatch { code, end: run.reach }),
                Ok(None) => {}
                Err(Starved) => break Err(Starved),
            }
            if run.reach == meet_at {
                if let Some(ending) = self.meet(&mut others, machine, text, &run) {
                    M::count_steps(run.reach - resumed_at);
                    (self.walked, self.met) = (run.reach, Some(run.state));
                    return Ok(ending);
                }
                // Once stepping the others has cost more than the rest of the way would, go on alone.
                if let Some(others) = &others {
                    spent += others.iter().filter(|other| other.at == meet_at).count();
                }
                meet_at += usize::from(meet_at + spent < self.furthest);
            }
            match text.get(run.reach) {
                Some(byte) if machine.step(&mut run.state, byte) => {
                    run.reach += 1;
                    // A stream cuts many a long comment in two, and each such comes here.
                    if meet_at == usize::MAX {
                        run.reach += looping_len(machine, &run.state, text.rest(run.reach));
                    }
                }
                None if !text.is_complete && !machine.is_final(&run.state) => break Err(Starved),
                _ => break Ok(()),
            }
        };
        M::count_steps(run.reach - resumed_at + 1);
        self.walked = run.reach;
        match ended {
            Ok(()) => Ok(run),
            Err(Starved) => {
                self.suspended = Some(run);
                Err(Starved)
            }
        }
    }

    /// How `run` will end, if it is in the state of a dead end. `others` are copies of the dead ends that go
    /// along with the run. They are made only if the run meets none at its first try.
    fn meet<M: Machine<State = S>>(
        &mut self,
        others: &mut Option<DeadEnds<S, R>>,
        machine: &mut M,
        text: &Text<'_>,
        run: &Run<S>,
    ) -> Option<Run<S>> {
        let dead_ends = others.as_mut().unwrap_or(&mut self.dead_ends);
        step_dead_ends::<M, R>(dead_ends, machine, text, run.reach);
        let met = dead_ends.iter().find(|other| other.at == run.reach && other.state == run.state);
        if let Some(DeadEnd { ending, .. }) = met {
            let best = ending.best.filter(|best| best.end > run.reach).or(run.best);
            return Some(Run { best, ..ending.clone() });
        }
        others.get_or_insert_with(|| self.dead_ends.clone());
        None
    }

    /// Keeps the latest run, which began in `first` at the start of `token`, if it went far past that token.
    #[inline]
    pub fn remember<M: Machine<State = S>>(
        &mut self,
        machine: &mut M,
        text: &Text<'_>,
        token: Range<usize>,
        first: S,
        ending: &Run<S>,
    ) {
        let at = token.end + machine.rules().acyclic_len;
        if self.walked <= at || (text.is_complete && text.end() <= M::thresholds().short_input) {
            return;
        }
        // Between characters there are fewer states to make room for.
        let at = if machine.rules().is_text { text.ceil_char(at) } else { at };
        if self.walked > at {
            let mut state = first;
            for &byte in &text.rest(token.start)[..at - token.start] {
                machine.step(&mut state, byte);
            }
            M::count_steps(at - token.start);
            self.add(machine, text, DeadEnd { at, state, ending: ending.clone() });
        }
    }

    fn add<M: Machine<State = S>>(&mut self, machine: &mut M, text: &Text<'_>, new: DeadEnd<S>) {
        step_dead_ends::<M, R>(&mut self.dead_ends, machine, text, new.at);
        self.furthest = self.furthest.max(new.ending.reach);
        let (walked, met) = (self.walked, self.met.take());
        let mut ahead = self.dead_ends.iter().filter(|old| old.at > new.at).count();
        // Some may have joined others since. Looking for them only here keeps a step cheap.
        self.dead_ends.retain(|old, mut kept| {
            let is_replaced = old.at == walked && met.as_ref() == Some(&old.state);
            let is_surplus = old.at > new.at && ahead > MOST_AHEAD;
            ahead -= is_surplus as usize;
            !is_replaced && !is_surplus && !kept.any(|other| other.at == old.at && other.state == old.state)
        });
        // Storage in place has room for all that stand at one offset, but not for those further ahead too.
        if !self.dead_ends.push(new.clone()) {
            self.dead_ends.retain(|old, _| old.at == new.at);
            self.dead_ends.push(new);
        }
    }

    /// Makes sure that the text before `to` is not read again.
    pub(crate) fn advance<M: Machine<State = S>>(&mut self, machine: &mut M, text: &Text<'_>, to: usize) {
        step_dead_ends::<M, R>(&mut self.dead_ends, machine, text, to);
        self.splitter.advance(machine, text, to);
    }
}

/// How many of `bytes`, at their start, leave `state` as it is and have no verdict of their own. It
/// may be fewer than all.
#[inline]
fn looping_len<M: Machine>(machine: &M, state: &M::State, bytes: &[u8]) -> usize {
    let (Some(tables), Some(state)) = (machine.tables(), machine.number(state)) else { return 0 };
    if state as usize >= tables.dfa.first_plain || tables.dfa.record(state).acceptance == Acceptance::Depends
    {
        return 0;
    }
    bytes.iter().take_while(|&&byte| tables.dfa.step(state, byte) == Some(state)).count()
}

/// Moves the dead ends that stand before `to` on to there, and drops those that end on the way.
fn step_dead_ends<M: Machine, R: Storage>(
    dead_ends: &mut DeadEnds<M::State, R>,
    machine: &mut M,
    text: &Text<'_>,
    to: usize,
) {
    dead_ends.retain(|dead_end, _| {
        if dead_end.at < to && to <= dead_end.ending.reach {
            M::count_steps(to - dead_end.at);
            for &byte in &text.rest(dead_end.at)[..to - dead_end.at] {
                machine.step(&mut dead_end.state, byte);
            }
            dead_end.at = to;
        }
        dead_end.at >= to
    });
}

impl<S> Run<S> {
    /// The code of its last match.
    pub(crate) fn code(&self) -> Option<Code> {
        self.best.map(|best| best.code)
    }
}
