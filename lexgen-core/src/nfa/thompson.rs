//! Thompson's construction: ε, symbol, concatenation, alternation, star and group.
//!
//! Each rule is given its start state and returns its end state, which has no edge out yet. States
//! are numbered as they are made, which gives the textbook's numbers.

use std::collections::HashMap;
use std::sync::Arc;

use super::{ClassId, Edge, Label, LookId, Nfa, State, StateId, TooLarge, Traits};
use crate::RuleId;
use crate::intern::Interner;
use crate::pattern::{Class, Look, Node, Pattern, Repeat, Unit};

/// A rule as the NFA sees it.
pub(crate) struct NfaRule {
    pub pattern: Pattern,
    /// The start states that lead to it.
    pub entries: Vec<usize>,
    pub traits: Traits,
}

impl NfaRule {
    pub(crate) fn new(pattern: Pattern, entries: Vec<usize>) -> Self {
        let traits = Traits { is_ordered: pattern.facts().is_ordered, is_checked: false };
        Self { pattern, entries, traits }
    }

    fn branches(&self) -> Vec<Pattern> {
        let is_split = self.traits.is_ordered && self.pattern.facts().has_choice_of_patterns;
        if is_split { self.pattern.branches() } else { vec![self.pattern.clone()] }
    }
}

/// Watches the construction.
pub(crate) trait Observer {
    /// Alternations of up to this many choices are built two at a time, as the textbook does. A
    /// scanner has one fork for all the choices, which keeps ε-closures small.
    const PAIRED_CHOICES: usize = 0;

    /// Whether each edge of a named group gets a state of its own, and loops are built so that their
    /// order of preference is that of the `regex` crate.
    const MARKS_GROUPS: bool = false;

    /// A run that enters `open` is at the start of the group `name`, and at `close` at its end.
    fn group(&mut self, _name: &str, _open: StateId, _close: StateId) {}

    /// `pattern` became the states from `start` to `end`. Its own parts were reported before it.
    fn built(&mut self, _pattern: &Pattern, _start: StateId, _end: StateId) {}
}

impl Observer for () {}

pub(crate) fn thompson(
    rules: &[NfaRule],
    entry_count: usize,
    observer: &mut impl Observer,
) -> Result<Nfa, TooLarge> {
    check_size(&Vec::from_iter(rules.iter().map(|rule| rule.pattern.facts().size)), entry_count)?;
    let branches: Vec<Vec<Pattern>> = rules.iter().map(NfaRule::branches).collect();
    let size = |branches: &Vec<Pattern>| {
        branches
            .iter()
            .fold(2 * (branches.len() - 1), |size, branch| size.saturating_add(branch.facts().size))
    };
    check_size(&Vec::from_iter(branches.iter().map(size)), entry_count)?;

    let mut builder = Builder {
        states: Vec::new(),
        classes: Interner::default(),
        class_at: HashMap::new(),
        look_at: HashMap::new(),
        looks: Interner::default(),
        rule: None,
        is_ordered: false,
        observer,
    };
    let entries: Vec<StateId> = (0..entry_count).map(|_| builder.state()).collect();
    for (index, rule) in rules.iter().enumerate() {
        builder.rule = Some(RuleId::new(index));
        // A lone rule needs no state to join it to others.
        let start = if rules.len() == 1 && entry_count == 1 { entries[0] } else { builder.state() };
        builder.states[start.index()].rule = builder.rule;
        for &entry in &rule.entries {
            if entries[entry] != start {
                builder.edge(entries[entry], Label::Epsilon, start);
            }
        }
        let end = builder.rule(rule, &branches[index], start);
        builder.states[end.index()].is_accepting = true;
    }
    Ok(Nfa {
        states: builder.states,
        entries,
        classes: builder.classes.into_values(),
        looks: builder.looks.into_values(),
        rules: rules.iter().map(|rule| rule.traits).collect(),
        unit: Unit::Char,
        is_text: true,
    })
}

fn check_size(sizes: &[usize], entry_count: usize) -> Result<(), TooLarge> {
    TooLarge::check_states(sizes, entry_count + sizes.len())
}

/// The end of a pattern, by whether a run has read a symbol in it.
struct Ends {
    after_symbol: StateId,
    empty: Option<StateId>,
}

struct Builder<'a, O> {
    states: Vec<State>,
    classes: Interner<Class>,
    /// The ids of classes and assertions by address, which spares hashing the ranges of a large class at each use.
    class_at: HashMap<*const [(u32, u32)], ClassId>,
    look_at: HashMap<*const Look, LookId>,
    looks: Interner<Look>,
    rule: Option<RuleId>,
    is_ordered: bool,
    observer: &'a mut O,
}

impl<O: Observer> Builder<'_, O> {
    fn rule(&mut self, rule: &NfaRule, branches: &[Pattern], start: StateId) -> StateId {
        if let [only] = branches {
            return self.branch(rule, only, start);
        }
        let end =
            self.alternation(branches, start, |builder, branch, first| builder.branch(rule, branch, first));
        self.observer.built(&Pattern::alternation(branches.to_vec()), start, end);
        end
    }

    fn branch(&mut self, rule: &NfaRule, branch: &Pattern, start: StateId) -> StateId {
        self.is_ordered = rule.traits.is_ordered && branch.facts().is_ordered;
        let first_new = self.states.len();
        let end = self.pattern(branch, start);
        if self.is_ordered {
            self.states[start.index()].ordered_end = Some(end);
            for state in &mut self.states[first_new..] {
                state.ordered_end = Some(end);
            }
        }
        end
    }

    fn pattern(&mut self, pattern: &Pattern, start: StateId) -> StateId {
        let end = match pattern.node() {
            Node::Empty => self.step(start, Label::Epsilon),
            Node::Symbol(class) => self.symbol(class, start),
            Node::Look(look) => {
                let look =
                    *self.look_at.entry(look).or_insert_with(|| LookId::new(self.looks.intern(look.clone())));
                self.step(start, Label::Look(look))
            }
            Node::Concat(parts) => parts.iter().fold(start, |start, part| self.pattern(part, start)),
            Node::Alternation(choices) if choices.len() <= O::PAIRED_CHOICES => self.pairs(choices, start),
            Node::Alternation(choices) => self.alternation(choices, start, Self::pattern),
            Node::Repeat(repeat) => self.repeat(repeat, start),
            Node::Capture(name, inner) if O::MARKS_GROUPS => self.capture(name, inner, start),
            Node::Group(inner) | Node::Capture(_, inner) | Node::Ordered(inner) => self.pattern(inner, start),
            Node::NonEmpty(inner) => self.non_empty(inner, start).after_symbol,
        };
        self.observer.built(pattern, start, end);
        end
    }

    fn symbol(&mut self, class: &Class, start: StateId) -> StateId {
        let intern = || ClassId::new(self.classes.intern(class.clone()));
        let class = *self.class_at.entry(Arc::as_ptr(&class.ranges)).or_insert_with(intern);
        self.step(start, Label::Symbol(class))
    }

    fn alternation(
        &mut self,
        choices: &[Pattern],
        start: StateId,
        build: impl Fn(&mut Self, &Pattern, StateId) -> StateId,
    ) -> StateId {
        let mut ends = Vec::new();
        for choice in choices {
            let first = self.step(start, Label::Epsilon);
            ends.push(build(self, choice, first));
        }
        let end = self.state();
        for &last in &ends {
            self.edge(last, Label::Epsilon, end);
        }
        end
    }

    fn capture(&mut self, name: &str, inner: &Pattern, start: StateId) -> StateId {
        let open = self.step(start, Label::Epsilon);
        let first = self.step(open, Label::Epsilon);
        let last = self.pattern(inner, first);
        let close = self.step(last, Label::Epsilon);
        self.observer.group(name, open, close);
        self.step(close, Label::Epsilon)
    }

    /// Builds `inner` so that its empty match ends in a state of its own. A run starts in copies of the states that
    /// need no symbol to be reached, and only a symbol leads from a copy to the original states.
    fn non_empty(&mut self, inner: &Pattern, start: StateId) -> Ends {
        let first = self.state();
        let last = self.pattern(inner, first);
        let mut copies = HashMap::new();
        copies.insert(first, start);
        let mut stack = vec![first];
        while let Some(original) = stack.pop() {
            for &Edge { label, target } in &self.states[original.index()].edges.clone() {
                let target = match label {
                    Label::Symbol(_) => target,
                    Label::Epsilon | Label::Look(_) => *copies.entry(target).or_insert_with(|| {
                        stack.push(target);
                        self.state()
                    }),
                };
                self.edge(copies[&original], label, target);
            }
        }
        Ends { after_symbol: last, empty: copies.get(&last).copied() }
    }

    /// `a|b|c` as `(a|b)|c`. The forks are made from the outside in, and joined from the inside out.
    fn pairs(&mut self, choices: &[Pattern], start: StateId) -> StateId {
        let mut forks = Vec::new();
        let mut first = start;
        for _ in 1..choices.len() {
            forks.push(first);
            first = self.step(first, Label::Epsilon);
        }
        let mut end = self.pattern(&choices[0], first);
        for index in 1..choices.len() {
            let fork = forks[forks.len() - index];
            let first = self.step(fork, Label::Epsilon);
            let last = self.pattern(&choices[index], first);
            end = self.step(end, Label::Epsilon);
            self.edge(last, Label::Epsilon, end);
            if fork != start {
                self.observer.built(&Pattern::alternation(choices[..=index].to_vec()), fork, end);
            }
        }
        end
    }

    /// `x{2,}` is `x x+`, and `x{2,4}` is `x x (x x?)?`.
    fn repeat(&mut self, repeat: &Repeat, start: StateId) -> StateId {
        let copies = if repeat.max.is_some() { repeat.min } else { repeat.min.saturating_sub(1) };
        let start = (0..copies).fold(start, |start, _| self.pattern(&repeat.body, start));
        match repeat.max {
            None if repeat.ends_after_empty_round && self.is_ordered => self.backtracking_star(repeat, start),
            None => self.star(repeat, start),
            Some(0) => self.step(start, Label::Epsilon),
            Some(max) if max == repeat.min => start,
            Some(max) => self.optional(repeat, max - repeat.min, start),
        }
    }

    /// `x*`, or `x+`, which is the same without the edge that passes `x` by.
    fn star(&mut self, repeat: &Repeat, start: StateId) -> StateId {
        let first = self.state();
        let last = self.pattern(&repeat.body, first);
        let end = self.state();
        self.enter_loop(start, first, end, repeat);
        if (self.is_ordered || O::MARKS_GROUPS) && repeat.min == 0 && !repeat.body.matches_empty() {
            // The `regex` crate has one fork here, not two. Within an outer loop that changes the
            // order of preference, which an ordered rule and groups must share with it.
            self.edge(last, Label::Epsilon, start);
        } else {
            self.fork(last, first, end, repeat);
        }
        end
    }

    /// `x*` or `x+` as a backtracking matcher runs it: a round that reads nothing leaves the loop.
    fn backtracking_star(&mut self, repeat: &Repeat, start: StateId) -> StateId {
        let first = self.state();
        let Ends { after_symbol, empty } = self.non_empty(&repeat.body, first);
        let end = empty.map(|empty| self.step(empty, Label::Epsilon)).unwrap_or_else(|| self.state());
        self.enter_loop(start, first, end, repeat);
        self.fork(after_symbol, first, end, repeat);
        end
    }

    /// Up to `count` copies. Each leaves straight for the end, which keeps ε-closures small.
    fn optional(&mut self, repeat: &Repeat, count: u32, start: StateId) -> StateId {
        let mut forks = Vec::new();
        let mut last = start;
        for _ in 0..count {
            let first = self.state();
            forks.push((last, first));
            last = self.pattern(&repeat.body, first);
        }
        let end = self.step(last, Label::Epsilon);
        for &(from, first) in &forks {
            self.fork(from, first, end, repeat);
        }
        end
    }

    /// Leads from `start` to the `first` state of a loop, and to its `end` too if it may take no round.
    fn enter_loop(&mut self, start: StateId, first: StateId, end: StateId, repeat: &Repeat) {
        if repeat.min > 0 {
            self.edge(start, Label::Epsilon, first)
        } else {
            self.fork(start, first, end, repeat)
        }
    }

    fn fork(&mut self, from: StateId, again: StateId, out: StateId, repeat: &Repeat) {
        let (first, second) = if repeat.is_lazy { (out, again) } else { (again, out) };
        self.edge(from, Label::Epsilon, first);
        self.edge(from, Label::Epsilon, second);
    }

    fn step(&mut self, from: StateId, label: Label) -> StateId {
        let target = self.state();
        self.edge(from, label, target);
        target
    }

    fn edge(&mut self, from: StateId, label: Label, target: StateId) {
        self.states[from.index()].edges.push(Edge { label, target });
    }

    fn state(&mut self) -> StateId {
        self.states.push(State {
            edges: Vec::new(),
            rule: self.rule,
            is_accepting: false,
            ordered_end: None,
        });
        StateId::new(self.states.len() - 1)
    }
}
