//! The textbook loop: run the automaton as far as it goes, and fall back to the last match.
//!
//! Falling back alone is quadratic, since the next token may read the same long way again. So a run
//! that went far past its token is kept as a *dead end*: its state at one position, and how it
//! ended. A later run that meets it in the same state ends the same way, and stops there. Thus no
//! state is entered twice at one position (Reps, TOPLAS 1998). The dead ends are stepped along
//! with the cursor, so they take no more room than the automaton has states.

use super::super::host::{DEAD_ENDS, count_steps, is_hasty};
use super::super::prelude::*;
use super::super::storage::Stack;
use super::super::table::machine::{Machine, looping_len, verdict};
use super::super::table::rules::Code;
use super::super::text::{Starved, Text};
use super::split::Splitter;

/// So short an input is read again sooner than a dead end is kept, which would allocate.
const SHORT_INPUT: usize = 128;

/// A run of the automaton from the start of a token.
#[derive(Clone)]
pub struct Run<S> {
    /// The state that it has come to.
    pub state: S,
    /// How far it has read.
    pub reach: usize,
    /// The last match, and where that ends.
    pub best: Option<(Code, usize)>,
}

#[derive(Clone)]
struct DeadEnd<S> {
    /// The state at the anchor.
    state: S,
    ending: Run<S>,
}

/// The memory of the textbook loop.
#[derive(Clone)]
pub struct Munch<S> {
    dead_ends: Stack<DeadEnd<S>, DEAD_ENDS>,
    /// Where the dead ends stand. It keeps the rules' patience ahead of the cursor, so the short
    /// fall-backs of ordinary text never make or meet one.
    anchor: usize,
    /// The furthest reach of a dead end. Before it, only this loop may read more than `Rules::patience`.
    pub horizon: usize,
    /// The run that a stream cut short, which goes on when more has come.
    suspended: Option<Run<S>>,
    /// How far the latest run read by itself.
    walked: usize,
    /// It keeps runs of its own, which move on and are dropped with these.
    pub(crate) splitter: Splitter<S>,
}

impl<S: Clone + PartialEq> Default for Munch<S> {
    #[inline]
    fn default() -> Self {
        Munch {
            dead_ends: Stack::new(),
            anchor: 0,
            horizon: 0,
            suspended: None,
            walked: 0,
            splitter: Splitter::new(),
        }
    }
}

impl<S: Clone + PartialEq> Munch<S> {
    /// Whether it holds nothing that a run from `at` on could use.
    #[inline]
    pub fn is_idle(&self, at: usize) -> bool {
        at >= self.horizon && self.suspended.is_none()
    }

    pub(crate) fn is_suspended(&self) -> bool {
        self.suspended.is_some()
    }

    /// How far the run that waits for more input has read.
    pub(crate) fn suspended_at(&self) -> Option<usize> {
        self.suspended.as_ref().map(|run| run.reach)
    }

    /// The latest match of that run.
    pub(crate) fn suspended_code(&self) -> Option<Code> {
        Some(self.suspended.as_ref()?.best?.0)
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
            if start < self.horizon { self.anchor.max(start + machine.rules().patience) } else { usize::MAX };
        let (mut others, mut spent) = (None, 0);
        let ended = loop {
            match verdict(machine, &run.state, text, run.reach) {
                Ok(Some(code)) => run.best = Some((code, run.reach)),
                Ok(None) => {}
                Err(Starved) => break Err(Starved),
            }
            if run.reach == meet_at {
                if others.is_none() {
                    self.move_anchor(machine, text, meet_at);
                }
                if let Some(ending) = self.meet(&mut others, machine, text, &run) {
                    count_steps(run.reach - resumed_at);
                    self.walked = run.reach;
                    return Ok(ending);
                }
                // Once stepping the others has cost more than the rest of the way would, go on alone.
                spent += others.as_ref().map_or(0, |others: &Stack<_, DEAD_ENDS>| others.len());
                meet_at += usize::from(meet_at + spent < self.horizon);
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
        count_steps(run.reach - resumed_at + 1);
        self.walked = run.reach;
        match ended {
            Ok(()) => Ok(run),
            Err(Starved) => {
                self.suspended = Some(run);
                Err(Starved)
            }
        }
    }

    /// How `run` will end, if it is in the state of a dead end. `others` are the dead ends at the
    /// byte before; they are made at the anchor, and only if none matches there.
    fn meet<M: Machine<State = S>>(
        &self,
        others: &mut Option<Stack<DeadEnd<S>, DEAD_ENDS>>,
        machine: &mut M,
        text: &Text<'_>,
        run: &Run<S>,
    ) -> Option<Run<S>> {
        if let Some(others) = others {
            step_dead_ends(others, machine, text, run.reach - 1, run.reach);
        }
        let met = others.as_ref().unwrap_or(&self.dead_ends).iter().find(|other| other.state == run.state);
        if let Some(DeadEnd { ending, .. }) = met {
            let best = ending.best.filter(|&(_, end)| end > run.reach).or(run.best);
            return Some(Run { best, ..ending.clone() });
        }
        others.get_or_insert_with(|| self.dead_ends.clone());
        None
    }

    /// Keeps the latest run, from `first` at `start`, if it went far past the token's `end`.
    pub fn remember<M: Machine<State = S>>(
        &mut self,
        machine: &mut M,
        text: &Text<'_>,
        (start, end): (usize, usize),
        first: S,
        ending: &Run<S>,
    ) {
        let anchor = self.anchor.max(end + machine.rules().patience);
        if self.walked <= anchor || (text.is_complete && text.end() <= SHORT_INPUT && !is_hasty()) {
            return;
        }
        // Between characters there are fewer states to make room for.
        let anchor = if machine.rules().is_text { text.ceil_char(anchor) } else { anchor };
        if self.walked <= anchor {
            return;
        }
        self.move_anchor(machine, text, anchor);
        let mut state = first;
        for &byte in &text.rest(start)[..anchor - start] {
            machine.step(&mut state, byte);
        }
        count_steps(anchor - start);
        self.horizon = self.horizon.max(ending.reach);
        // Some may have joined others since. Looking for them only here keeps a step cheap.
        self.dead_ends.retain(|own, mut kept| !Iterator::any(&mut kept, |other| other.state == own.state));
        self.dead_ends.push(DeadEnd { state, ending: ending.clone() });
    }

    /// Makes sure that the text before `to` is not read again.
    pub(crate) fn advance<M: Machine<State = S>>(&mut self, machine: &mut M, text: &Text<'_>, to: usize) {
        self.move_anchor(machine, text, to);
        self.splitter.advance(machine, text, to);
    }

    /// Moves the anchor on to `to`, unless it is past it.
    fn move_anchor<M: Machine<State = S>>(&mut self, machine: &mut M, text: &Text<'_>, to: usize) {
        if self.anchor < to {
            step_dead_ends(&mut self.dead_ends, machine, text, self.anchor, to);
            self.anchor = to;
        }
    }

    /// Takes note that the next run starts at `cursor`, and not where the last one left off.
    pub fn jump(&mut self, cursor: usize, patience: usize) {
        self.suspended = None;
        // Every run would have to read as far as the anchor before it could meet anything.
        if self.anchor.max(self.splitter.anchor) > cursor + 4 * patience + 256 {
            *self = Munch::default();
        }
    }
}

/// The run from `first` at `start`, if it ends inside the text and within the rules' patience. It can then meet no
/// dead end, and make none.
#[inline]
pub fn short_run<M: Machine>(
    machine: &mut M,
    text: &Text<'_>,
    start: usize,
    first: M::State,
) -> Option<Run<M::State>> {
    let mut run = Run { state: first, reach: start, best: None };
    while run.reach - start < machine.rules().patience {
        count_steps(1);
        if let Some(code) = verdict(machine, &run.state, text, run.reach).ok()? {
            run.best = Some((code, run.reach));
        }
        if !machine.step(&mut run.state, text.get(run.reach)?) {
            return Some(run);
        }
        run.reach += 1;
    }
    None
}

/// Drops those that end on the way.
fn step_dead_ends<M: Machine>(
    dead_ends: &mut Stack<DeadEnd<M::State>, DEAD_ENDS>,
    machine: &mut M,
    text: &Text<'_>,
    from: usize,
    to: usize,
) {
    dead_ends.retain(|dead_end, _| {
        if dead_end.ending.reach < to {
            return false;
        }
        count_steps(to - from);
        for &byte in &text.rest(from)[..to - from] {
            machine.step(&mut dead_end.state, byte);
        }
        true
    });
}
