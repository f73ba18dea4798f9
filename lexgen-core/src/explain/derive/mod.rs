//! A regex for an automaton, by state elimination.
//!
//! Edges are labelled with regexes. Taking a state out joins each edge into it, its loop and each
//! edge out of it into one edge, until only an edge from a new start to a new end is left.

mod print;
mod terms;

use std::collections::{BTreeMap, BTreeSet};

use terms::{EPSILON, TermId, Terms, Times};

use super::automata::Automata;
use super::spelling::Spelling;
use crate::Limit;
use crate::nfa::{Label, Nfa};

/// The regex for the NFA, which shows its shape, unless that for its minimal DFA is much shorter.
pub(super) fn regex(nfa: &Nfa, automata: Option<&Automata>, spelling: &Spelling) -> Result<String, Limit> {
    let of_nfa = Graph::of_nfa(nfa, spelling).and_then(|graph| graph.regex(spelling));
    let is_small = |automata: &&Automata| automata.min.states().len() <= Limit::TableStates.value();
    let of_min = automata.filter(is_small).and_then(|automata| {
        Graph::of_minimal_dfa(automata, spelling).and_then(|graph| graph.regex(spelling)).ok()
    });
    match (of_nfa, of_min) {
        (Ok(long), Some(short)) if 4 * short.len() < 3 * long.len() => Ok(short),
        (Err(_), Some(only)) => Ok(only),
        (result, _) => result,
    }
}

/// The states of an automaton, then the new start, then the new end.
struct Graph {
    terms: Terms,
    edges: Vec<BTreeMap<usize, TermId>>,
    sources: Vec<BTreeSet<usize>>,
}

impl Graph {
    fn new(states: usize) -> Self {
        Self {
            terms: Terms::new(),
            edges: vec![BTreeMap::new(); states + 2],
            sources: vec![BTreeSet::new(); states + 2],
        }
    }

    fn of_nfa(nfa: &Nfa, spelling: &Spelling) -> Result<Self, Limit> {
        let mut graph = Self::new(nfa.states.len());
        let (start, end) = graph.ends();
        graph.join(start, EPSILON, nfa.start().index())?;
        for (from, state) in nfa.states.iter().enumerate() {
            for edge in &state.edges {
                let term = match edge.label {
                    Label::Symbol(class) if !spelling.can_occur(&nfa.classes[class.index()].ranges) => {
                        continue;
                    }
                    Label::Symbol(class) => {
                        graph.terms.symbols(&nfa.classes[class.index()].ranges, spelling)?
                    }
                    Label::Epsilon | Label::Look(_) => EPSILON,
                };
                graph.join(from, term, edge.target.index())?;
            }
            if state.is_accepting {
                graph.join(from, EPSILON, end)?;
            }
        }
        Ok(graph)
    }

    fn of_minimal_dfa(automata: &Automata, spelling: &Spelling) -> Result<Self, Limit> {
        let min = &automata.min;
        let mut graph = Self::new(min.states().len());
        let (start, end) = graph.ends();
        if let Some(first) = min.start() {
            graph.join(start, EPSILON, first.index())?;
        }
        for state in min.states() {
            for (column, target) in automata.moves(min, state) {
                let term = graph.terms.symbols(&column.ranges, spelling)?;
                graph.join(state.index(), term, target.index())?;
            }
            if min.accepts(state, None).is_some() {
                graph.join(state.index(), EPSILON, end)?;
            }
        }
        Ok(graph)
    }

    fn ends(&self) -> (usize, usize) {
        (self.edges.len() - 2, self.edges.len() - 1)
    }

    fn join(&mut self, from: usize, term: TermId, to: usize) -> Result<(), Limit> {
        let term = match self.edges[from].get(&to) {
            Some(&old) => self.terms.choice(old, term)?,
            None => term,
        };
        self.edges[from].insert(to, term);
        self.sources[to].insert(from);
        Ok(())
    }

    fn regex(mut self, spelling: &Spelling) -> Result<String, Limit> {
        let (start, end) = self.ends();
        let reached = search(start, |state| self.edges[state].keys().copied().collect());
        let reaching = search(end, |state| self.sources[state].iter().copied().collect());
        let (useful, useless): (Vec<_>, Vec<_>) =
            (0..start).partition(|state| reached.contains(state) && reaching.contains(state));
        for state in useless {
            self.remove(state);
        }

        let mut costs: BTreeMap<usize, Cost> =
            useful.iter().map(|&state| (state, self.cost(state))).collect();
        while let Some((&state, _)) = costs.iter().min_by_key(|&(_, cost)| cost) {
            costs.remove(&state);
            for neighbour in self.eliminate(state)? {
                self.terms.spend(self.edges[neighbour].len() + self.sources[neighbour].len())?;
                costs.entry(neighbour).and_modify(|cost| *cost = self.cost(neighbour));
            }
        }

        let Some(&root) = self.edges[start].get(&end) else { return Ok(spelling.regex(&[])) };
        let regex = print::print(&self.terms, root, spelling)?;
        // Parentheses nest too, so only the parser can tell whether it is too deep.
        regex_syntax::ast::parse::Parser::new().parse(&regex).map_err(|_| Limit::RegexNesting)?;
        Ok(regex)
    }

    fn cost(&self, state: usize) -> Cost {
        let size = |term: &TermId| self.terms.size(*term);
        let sources = self.sources[state].iter().filter(|&&from| from != state);
        let ins: Vec<usize> = sources.map(|&from| size(&self.edges[from][&state])).collect();
        let outs: Vec<usize> =
            self.edges[state].iter().filter(|e| *e.0 != state).map(|e| size(e.1)).collect();
        let (before, after) = (ins.iter().sum::<usize>(), outs.iter().sum::<usize>());
        let round = self.edges[state].get(&state).map_or(0, size);
        let copies = |size: usize, copies: usize| size.saturating_mul(copies.saturating_sub(1));
        Cost {
            growth: copies(before, outs.len())
                .saturating_add(copies(after, ins.len()))
                .saturating_add(copies(round, ins.len() * outs.len())),
            size: before + round + after,
        }
    }

    /// Takes `state` out, and returns the states whose edges changed.
    fn eliminate(&mut self, state: usize) -> Result<BTreeSet<usize>, Limit> {
        let round = self.edges[state].get(&state).copied().unwrap_or(EPSILON);
        let round = self.terms.repeat(round, Times::Star)?;
        let (ins, outs) = self.remove(state);
        for (&from, &before) in &ins {
            for (&to, &after) in &outs {
                self.terms.spend(1)?;
                let path = self.terms.sequence(&[before, round, after])?;
                self.join(from, path, to)?;
            }
        }
        Ok(ins.into_keys().chain(outs.into_keys()).collect())
    }

    /// Removes the edges of `state`, and returns those in and those out, without its loop.
    fn remove(&mut self, state: usize) -> (BTreeMap<usize, TermId>, BTreeMap<usize, TermId>) {
        let mut outs = std::mem::take(&mut self.edges[state]);
        for &to in outs.keys() {
            self.sources[to].remove(&state);
        }
        outs.remove(&state);
        let sources = std::mem::take(&mut self.sources[state]).into_iter();
        (sources.filter_map(|from| Some((from, self.edges[from].remove(&state)?))).collect(), outs)
    }
}

/// The state that costs least goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// The symbols that its elimination adds to the labels.
    growth: usize,
    /// The symbols on its edges. Small ones first joins a long chain in halves.
    size: usize,
}

fn search(first: usize, next: impl Fn(usize) -> Vec<usize>) -> BTreeSet<usize> {
    let (mut found, mut stack) = (BTreeSet::from([first]), vec![first]);
    while let Some(state) = stack.pop() {
        stack.extend(next(state).into_iter().filter(|&other| found.insert(other)));
    }
    found
}
