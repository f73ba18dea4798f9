//! Finding where the token ends in a match of `p / q`, when both vary in length.
//!
//! The automaton of `p`, the *head*, runs from the start, and at each of its matches starts a run of
//! `q`, a *tail*. Of two tails in one state, the later is the better. Some tail is known to match to
//! the end, so the search stops when one is left.
//!
//! That may be far past the token, and the next token may read the same way again. So, as with the
//! dead ends of the textbook loop, what a long search found out is carried along with the cursor as *facts*:
//! the tail from the cut wins, the head fails from there on, and so does each tail that it starts.

use super::super::machine::{Machine, verdict};
use super::super::prelude::*;
use super::super::storage::{Stack, Storage};
use super::super::text::{Neighbour, Starved, Text};

/// The most facts that are kept far ahead of a cursor that has gone back.
const MOST_AHEAD: usize = 64;

/// A match to be split: the entry of its head, which that of its tail follows, and its end.
#[derive(Clone, Copy, PartialEq)]
struct Goal {
    entry: usize,
    end: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    /// No later match of this head leaves a tail that wins.
    HeadFails,
    TailFails,
    TailWins,
}

/// What is known to become of a run that is in `state` at the offset `at`.
#[derive(Clone, PartialEq)]
struct Fact<S> {
    goal: Goal,
    fate: Fate,
    at: usize,
    state: S,
}

type Facts<S, R> = Stack<Fact<S>, <R as Storage>::Facts<Fact<S>>>;

#[derive(Clone)]
pub(crate) struct Splitter<S, R: Storage> {
    facts: Facts<S, R>,
}

/// A run of `q`, and the cut that it began at.
struct Tail<S> {
    state: S,
    cut: usize,
}

/// The runs that may yet decide a split.
struct Candidates<S, R: Storage> {
    head: Option<S>,
    /// The latest is last.
    tails: Stack<Tail<S>, R::Tails<Tail<S>>>,
    /// The latest cut that is known to win. It is before all the tails.
    winner: Option<usize>,
}

/// Where a token ends, and how far it took to be sure of that.
struct Cut {
    at: usize,
    walked: usize,
}

impl<S: Clone + PartialEq, R: Storage> Splitter<S, R> {
    #[inline]
    pub(super) fn new() -> Self {
        Splitter { facts: Stack::new() }
    }

    /// The end of the longest `p` in the match `whole` of `p / q` that leaves a `q`. The automaton of `p` has the
    /// entry `entry`.
    pub(crate) fn split<M: Machine<State = S>>(
        &mut self,
        machine: &mut M,
        text: &Text<'_>,
        entry: usize,
        behind: Neighbour,
        whole: Range<usize>,
    ) -> Result<usize, Starved> {
        let (goal, mut head) = (Goal { entry, end: whole.end }, machine.start(entry, behind));
        let Cut { at, walked } = self.search(machine, text, goal, whole.start, head.clone())?;
        let ahead = at + machine.rules().acyclic_len;
        if walked > ahead {
            M::count_steps(at - whole.start);
            for &byte in &text.rest(whole.start)[..at - whole.start] {
                machine.step(&mut head, byte);
            }
            let (mut new, tail) = (Facts::<S, R>::new(), machine.start(entry + 1, text.behind(at)));
            new.push(Fact { goal, fate: Fate::TailWins, at, state: tail });
            new.push(Fact { goal, fate: Fate::HeadFails, at, state: head });
            step_facts::<M, R>(&mut new, machine, text, ahead);
            self.advance(machine, text, ahead);
            let mut surplus =
                self.facts.iter().filter(|old| old.at > ahead).count().saturating_sub(MOST_AHEAD);
            self.facts.retain(|old, _| {
                let is_surplus = old.at > ahead && surplus > 0;
                surplus -= is_surplus as usize;
                !is_surplus
            });
            for fact in new.iter() {
                // Storage in place gives its room to the facts that are near.
                if !learn::<S, R>(&mut self.facts, fact.clone()) {
                    self.facts.retain(|old, _| old.at == ahead);
                    learn::<S, R>(&mut self.facts, fact.clone());
                }
            }
        }
        Ok(at)
    }

    fn search<M: Machine<State = S>>(
        &mut self,
        machine: &mut M,
        text: &Text<'_>,
        goal: Goal,
        start: usize,
        head: S,
    ) -> Result<Cut, Starved> {
        let mut candidates = Candidates::<S, R> { head: Some(head), tails: Stack::new(), winner: None };
        let meet_at = start + machine.rules().acyclic_len;
        let mut known = None;
        for (at, &byte) in (start + 1..=goal.end).zip(text.rest(start)) {
            candidates.step(machine, text, goal, byte, at)?;
            if let Some(known) = &mut known {
                step_facts::<M, R>(known, machine, text, at);
            } else if at == meet_at && self.facts.len() > 0 {
                self.advance(machine, text, at);
                known.insert(self.facts.clone()).retain(|fact, _| fact.goal == goal);
            }
            let here = known.iter().flat_map(Stack::iter).filter(|fact| fact.at == at);
            here.for_each(|fact| candidates.apply(fact));
            match (&candidates.head, candidates.tails.len(), candidates.tails.get(0), candidates.winner) {
                (None, 0, _, Some(cut)) | (None, 1, Some(&Tail { cut, .. }), None) => {
                    return Ok(Cut { at: cut, walked: at });
                }
                _ => {}
            }
        }
        for tail in candidates.tails.iter().rev() {
            if verdict(machine, &tail.state, text, goal.end)?.is_some() {
                return Ok(Cut { at: tail.cut, walked: goal.end });
            }
        }
        Ok(Cut {
            at: candidates.winner.expect("the whole matched, so some split of it does"),
            walked: goal.end,
        })
    }

    /// Moves the facts that stand before `to` on to there.
    pub(super) fn advance<M: Machine<State = S>>(&mut self, machine: &mut M, text: &Text<'_>, to: usize) {
        step_facts::<M, R>(&mut self.facts, machine, text, to);
    }
}

impl<S: PartialEq, R: Storage> Candidates<S, R> {
    /// Reads `byte`, which ends at `at`.
    fn step<M: Machine<State = S>>(
        &mut self,
        machine: &mut M,
        text: &Text<'_>,
        goal: Goal,
        byte: u8,
        at: usize,
    ) -> Result<(), Starved> {
        M::count_steps(1 + self.tails.len());
        self.tails.retain(|tail, _| machine.step(&mut tail.state, byte));
        self.drop_overtaken();
        self.head.take_if(|state| !machine.step(state, byte));
        if let Some(head) = &self.head {
            if verdict(machine, head, text, at)?.is_some() {
                self.tails.push(Tail { state: machine.start(goal.entry + 1, text.behind(at)), cut: at });
            }
        }
        Ok(())
    }

    /// Drops each tail that a later one has the state of. No cut is at 0, so that marks them.
    fn drop_overtaken(&mut self) {
        let tails = &mut self.tails;
        for index in 0..tails.len() {
            let is_overtaken = tails
                .get(index)
                .is_some_and(|own| tails.iter().skip(index + 1).any(|later| later.state == own.state));
            if let Some(tail) = tails.get_mut(index).filter(|_| is_overtaken) {
                tail.cut = 0;
            }
        }
        tails.retain(|tail, _| tail.cut != 0);
    }

    fn apply(&mut self, fact: &Fact<S>) {
        match fact.fate {
            Fate::HeadFails => drop(self.head.take_if(|state| *state == fact.state)),
            Fate::TailFails => self.tails.retain(|tail, _| tail.state != fact.state),
            Fate::TailWins => {
                if let Some(won) =
                    self.tails.iter().rfind(|tail| tail.state == fact.state).map(|tail| tail.cut)
                {
                    self.winner = Some(won);
                    self.tails.retain(|tail, _| tail.cut > won);
                }
            }
        }
    }
}

/// Returns whether `facts` hold `fact` now.
fn learn<S: PartialEq, R: Storage>(facts: &mut Facts<S, R>, fact: Fact<S>) -> bool {
    facts.iter().any(|known| *known == fact) || facts.push(fact)
}

/// Moves the facts that stand before `to` on to there. Drops those that end on the way, and those that join another.
fn step_facts<M: Machine, R: Storage>(
    facts: &mut Facts<M::State, R>,
    machine: &mut M,
    text: &Text<'_>,
    to: usize,
) {
    facts.retain(|fact, _| fact.goal.end > to);
    while let Some(at) = facts.iter().map(|fact| fact.at).min().filter(|&at| at < to) {
        // Each fact ends after `to`, so the byte is at hand, and so is the one after it.
        let byte = text.rest(at)[0];
        M::count_steps(facts.iter().filter(|fact| fact.at == at).count());
        facts.retain(|fact, mut kept| {
            let lives = fact.at != at || machine.step(&mut fact.state, byte);
            fact.at += (fact.at == at) as usize;
            lives && !kept.any(|other| *other == *fact)
        });
        for index in 0..facts.len() {
            let is_head = |fact: &&Fact<M::State>| fact.fate == Fate::HeadFails && fact.at == at + 1;
            let Some(head) = facts.get(index).filter(is_head) else { continue };
            if let Ok(Some(_)) = verdict(machine, &head.state, text, at + 1) {
                let (goal, state) = (head.goal, machine.start(head.goal.entry + 1, text.behind(at + 1)));
                learn::<M::State, R>(facts, Fact { goal, fate: Fate::TailFails, at: at + 1, state });
            }
        }
    }
}
