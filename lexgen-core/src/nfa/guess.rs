//! Settling the assertions about whole characters inside a token, which an automaton over bytes could not.
//!
//! The characters are split into the sets that a rule's assertions tell apart, and the rule is rebuilt as a product
//! with the set of each neighbour. The set behind is known from the edge that led there. The set ahead is *guessed*:
//! a state forks to a copy for each set, and a copy reads only the characters of its own, so a wrong guess dies at the
//! next character. Between two known sets an assertion is an ε-edge, or no edge.
//!
//! Only the neighbours outside the token are left to the engine. A rule starts with an assertion for each set behind,
//! and a copy that accepts ends with an assertion that its guess is right.
//!
//! An ordered branch guesses at every position, and each guess has an end of its own. So a match cuts off only the
//! paths that have made the same guess, which is what a backtracking matcher does in `\s+(?!\S)|\s+`.

use std::collections::HashMap;

use super::{Alphabet, ClassId, Edge, Label, LookId, Nfa, State, StateId, TooLarge};
use crate::intern::Interner;
use crate::pattern::{Class, Look, Neighbour, Side, Unit};
use crate::{Limit, RuleId};

/// A state of the product. Its numbers are those of the rule's sets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    state: StateId,
    /// Kept only while an assertion can ask for it.
    behind: Option<usize>,
    ahead: Ahead,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Ahead {
    Any,
    ToGuess,
    Guessed(usize),
}

/// The neighbours that the assertions of a rule treat alike.
struct NeighbourSet {
    /// The characters in the set. `None` is the set of the edge of the text and invalid UTF-8.
    class: Option<Class>,
    sample: Neighbour,
    /// The assertions that the neighbour on that side is one of them.
    is_behind: LookId,
    is_ahead: LookId,
}

struct Product<'a> {
    old: &'a Nfa,
    states: Vec<State>,
    classes: Interner<Class>,
    looks: Interner<Look>,
    /// For each old state: whether it reaches, by no symbol, an assertion that needs the character behind.
    needs_behind: Vec<bool>,
    /// Caches: the sets for each distinct list of assertions, and the intersection of each class with each set.
    sets: HashMap<Vec<LookId>, Vec<NeighbourSet>>,
    parts: HashMap<(ClassId, LookId), Option<ClassId>>,
    ids: HashMap<Position, StateId>,
    /// The entries of `ids` in the order in which they were added, which serves as the work list.
    found: Vec<(Position, StateId)>,
    /// The states and edges that have been made.
    size: usize,
}

/// An equivalent NFA in which assertions about whole characters stand only at the two ends of a token. A rule that
/// has no such assertion stays as it is. None may stand next to an edge that reads a byte outside ASCII.
pub(super) fn settle(nfa: &Nfa) -> Result<Nfa, TooLarge> {
    let mut product = Product {
        old: nfa,
        states: nfa.states.clone(),
        classes: Interner::default(),
        looks: Interner::default(),
        needs_behind: needs_behind(nfa),
        sets: HashMap::new(),
        parts: HashMap::new(),
        ids: HashMap::new(),
        found: Vec::new(),
        size: 0,
    };
    nfa.classes.iter().for_each(|class| _ = product.classes.intern(class.clone()));
    nfa.looks.iter().for_each(|look| _ = product.looks.intern(look.clone()));

    // The first state of a rule is its start.
    let (mut starts, mut wide_looks) = (vec![None; nfa.rules.len()], vec![Vec::new(); nfa.rules.len()]);
    for (id, state) in nfa.states().zip(&nfa.states) {
        let Some(rule) = state.rule else { continue };
        starts[rule.index()].get_or_insert(id);
        wide_looks[rule.index()].extend(state.edges.iter().filter_map(|edge| wide_look(nfa, edge)));
    }
    for state in &mut product.states {
        // The states of such a rule lose their edges, and those that the product reaches get new ones.
        if state.rule.is_some_and(|rule| !wide_looks[rule.index()].is_empty()) {
            state.edges.clear();
        }
    }
    for (rule, mut looks) in wide_looks.into_iter().enumerate() {
        let Some(start) = starts[rule].filter(|_| !looks.is_empty()) else { continue };
        looks.sort_unstable();
        looks.dedup();
        product.rule(start, looks).map_err(|limit| TooLarge { limit, rule: RuleId::new(rule) })?;
    }
    let Product { states, classes, looks, .. } = product;
    Ok(Nfa { states, classes: classes.into_values(), looks: looks.into_values(), ..nfa.clone() })
}

fn wide_look(nfa: &Nfa, edge: &Edge) -> Option<LookId> {
    match edge.label {
        Label::Look(look) if nfa.looks[look.index()].is_wide() => Some(look),
        _ => None,
    }
}

fn needs_character(nfa: &Nfa, state: &State, side: Side) -> bool {
    state.edges.iter().filter_map(|edge| wide_look(nfa, edge)).any(|look| nfa.looks[look.index()].sees(side))
}

fn needs_behind(nfa: &Nfa) -> Vec<bool> {
    let (mut sources, mut stack) = (vec![Vec::new(); nfa.states.len()], Vec::new());
    for (index, state) in nfa.states.iter().enumerate() {
        for edge in state.edges.iter().filter(|edge| !matches!(edge.label, Label::Symbol(_))) {
            sources[edge.target.index()].push(index);
        }
        if needs_character(nfa, state, Side::Behind) {
            stack.push(index);
        }
    }
    let mut needs = vec![false; nfa.states.len()];
    while let Some(index) = stack.pop() {
        needs[index] = true;
        stack.append(&mut sources[index]);
    }
    needs
}

impl Product<'_> {
    fn rule(&mut self, start: StateId, looks: Vec<LookId>) -> Result<(), Limit> {
        let sets = self.sets.remove(&looks).unwrap_or_else(|| self.split_characters(&looks));
        let looks_ahead = looks.iter().any(|look| self.old.looks[look.index()].sees(Side::Ahead));
        (self.ids, self.found) = (HashMap::new(), Vec::new());
        self.id(start, None, Ahead::Any);
        let mut done = 0;
        while let Some(&(position, id)) = self.found.get(done) {
            let old = &self.old.states[position.state.index()];
            let edges = self.edges(position, &sets, looks_ahead && old.ordered_end.is_some());
            self.size += 1 + edges.len() / 4;
            if self.size > Limit::NfaStates.value() {
                return Err(Limit::NfaStates);
            }
            self.states[id.index()].edges = edges;
            if let (Some(end), Ahead::Guessed(_)) = (old.ordered_end, position.ahead) {
                self.states[id.index()].ordered_end = Some(self.id(end, None, position.ahead));
            }
            done += 1;
        }
        self.sets.insert(looks, sets);
        Ok(())
    }

    fn split_characters(&mut self, looks: &[LookId]) -> Vec<NeighbourSet> {
        let classes: Vec<_> = looks.iter().flat_map(|look| self.old.looks[look.index()].classes()).collect();
        let mut sets: Vec<_> = Alphabet::characters(classes).into_iter().map(Some).collect();
        sets.push(None);
        sets.iter()
            .map(|class| {
                let mut look = |side| {
                    LookId::new(self.looks.intern(match class {
                        Some(class) => Look::Around(side, class.clone()),
                        None => Look::Around(side, Class::any(Unit::Char)).negated(),
                    }))
                };
                let sample = Unit::Char.neighbour(class.as_ref().map(|class| class.ranges[0].0));
                NeighbourSet {
                    class: class.clone(),
                    sample,
                    is_behind: look(Side::Behind),
                    is_ahead: look(Side::Ahead),
                }
            })
            .collect()
    }

    /// `always_guesses` says that the position is in an ordered branch, in a rule that looks ahead.
    fn edges(&mut self, position: Position, sets: &[NeighbourSet], always_guesses: bool) -> Vec<Edge> {
        let Position { state, behind, ahead } = position;
        let (nfa, all) = (self.old, 0..sets.len());
        let old = &nfa.states[state.index()];
        let is_end = old.is_accepting || old.ordered_end == Some(state);
        let must_guess = match ahead {
            Ahead::Any => (always_guesses && !is_end) || needs_character(nfa, old, Side::Ahead),
            Ahead::ToGuess => true,
            Ahead::Guessed(_) => false,
        };
        if behind.is_none() && self.needs_behind[state.index()] {
            let edge = |set: usize| self.edge(Label::Look(sets[set].is_behind), state, Some(set), ahead);
            return all.map(edge).collect();
        } else if must_guess {
            return all.map(|set| self.edge(Label::Epsilon, state, behind, Ahead::Guessed(set))).collect();
        } else if let (true, Ahead::Guessed(set)) = (is_end, ahead) {
            return vec![self.edge(Label::Look(sets[set].is_ahead), state, None, Ahead::Any)];
        }

        let guess = if let Ahead::Guessed(set) = ahead { Some(set) } else { None };
        let sample = |set: Option<usize>| set.map_or(Neighbour::Edge, |set| sets[set].sample);
        let then = if always_guesses { Ahead::ToGuess } else { Ahead::Any };
        let mut edges = Vec::new();
        for edge @ &Edge { label, target } in &old.edges {
            match (label, wide_look(nfa, edge)) {
                (_, Some(look)) if !nfa.looks[look.index()].holds(sample(behind), sample(guess)) => {}
                (_, Some(_)) => edges.push(self.edge(Label::Epsilon, target, behind, ahead)),
                (Label::Symbol(class), _) if guess.is_some() || self.needs_behind[target.index()] => {
                    for set in guess.map_or(all.clone(), |set| set..set + 1) {
                        if let Some(part) = self.part(class, &sets[set]) {
                            edges.push(self.edge(Label::Symbol(part), target, Some(set), then));
                        }
                    }
                }
                (Label::Symbol(_), _) => edges.push(self.edge(label, target, None, then)),
                _ => edges.push(self.edge(label, target, behind, ahead)),
            }
        }
        edges
    }

    /// What `class` has of `set`, if it has anything.
    fn part(&mut self, class: ClassId, set: &NeighbourSet) -> Option<ClassId> {
        *self.parts.entry((class, set.is_ahead)).or_insert_with(|| {
            let part = set.class.as_ref()?.intersection(&self.old.classes[class.index()]);
            (!part.ranges.is_empty()).then(|| ClassId::new(self.classes.intern(part)))
        })
    }

    fn edge(&mut self, label: Label, state: StateId, behind: Option<usize>, ahead: Ahead) -> Edge {
        Edge { label, target: self.id(state, behind, ahead) }
    }

    /// A position that knows nothing of its neighbours is the old state itself.
    fn id(&mut self, state: StateId, behind: Option<usize>, ahead: Ahead) -> StateId {
        let behind = behind.filter(|_| self.needs_behind[state.index()]);
        let position = Position { state, behind, ahead };
        *self.ids.entry(position).or_insert_with(|| {
            let mut id = state;
            if behind.is_some() || ahead != Ahead::Any {
                id = StateId::new(self.states.len());
                let State { rule, ordered_end, .. } = self.old.states[state.index()];
                self.states.push(State { edges: Vec::new(), rule, is_accepting: false, ordered_end });
            }
            self.found.push((position, id));
            id
        })
    }
}
