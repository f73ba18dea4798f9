//! Keeping the longest match across a `|` between patterns, where an order of preference is near.
//!
//! A regex with a lazy repeat, or under `#[perl]`, takes its choices in order of preference. A *choice of patterns*, the
//! `|` of the rule language, has no such order. So a rule is split into *branches*: each has its own
//! order of preference, and the longest of their matches is the rule's.

use super::{Node, Pattern, Repeat};

/// A choice of patterns in the middle of a regex costs a copy of the regex for each order that is
/// tried. These bound the copies, and their states in all.
const MOST_ORDERS: usize = 32;
const MOST_STATES: usize = 2_000;

impl Pattern {
    /// The branches of a rule. At most one of them has no order of preference. The pattern must be within the
    /// limit on size.
    pub(crate) fn branches(&self) -> Vec<Pattern> {
        let (mut greedy, mut lazy) = (Vec::new(), Vec::new());
        for part in self.split() {
            // With no order of its own, a regex takes the longest match by its greedy choices.
            greedy.extend(part.without_lazy_choices());
            if part.facts().is_ordered {
                lazy.extend(part.orders());
            }
        }
        if !greedy.is_empty() {
            lazy.push(Pattern::alternation(greedy));
        }
        lazy
    }

    /// Takes apart a choice of patterns at the very start, before any order of preference applies.
    fn split(&self) -> Vec<Pattern> {
        let facts = self.facts();
        match self.node() {
            _ if !facts.has_choice_of_patterns => vec![self.clone()],
            Node::Alternation(choices) if facts.is_choice_of_patterns => {
                choices.iter().flat_map(Self::split).collect()
            }
            Node::Group(inner) | Node::Capture(_, inner) => inner.split(),
            Node::NonEmpty(inner) if facts.is_ordered => {
                inner.split().iter().map(|part| Pattern::new(Node::NonEmpty(part.clone()))).collect()
            }
            Node::Concat(parts) if facts.is_ordered => {
                let (mut firsts, rest) = (parts[0].split(), Pattern::concat(parts[1..].to_vec()));
                if !rest.facts().is_ordered {
                    let (lazy, greedy): (Vec<_>, Vec<_>) =
                        firsts.into_iter().partition(|first| first.facts().is_ordered);
                    firsts = lazy;
                    if !greedy.is_empty() {
                        firsts.push(Pattern::alternation(greedy));
                    }
                }
                match firsts.len() {
                    1 => vec![self.clone()],
                    _ => firsts
                        .iter()
                        .map(|first| Pattern::concat(vec![first.clone(), rest.clone()]))
                        .collect(),
                }
            }
            _ => vec![self.clone()],
        }
    }

    /// The pattern without those choices of patterns that have an order of preference, or `None` if that cannot rid
    /// it of every such order.
    fn without_lazy_choices(&self) -> Option<Pattern> {
        let facts = self.facts();
        match self.node() {
            _ if !facts.is_ordered => Some(self.clone()),
            Node::Alternation(choices) if facts.is_choice_of_patterns => {
                let greedy: Vec<_> = choices.iter().filter_map(Self::without_lazy_choices).collect();
                (!greedy.is_empty()).then(|| Pattern::alternation(greedy))
            }
            _ if !facts.has_choice_of_patterns => None,
            Node::Repeat(Repeat { is_lazy: true, .. }) | Node::Ordered(_) => None,
            _ => self.map_children(&mut Self::without_lazy_choices),
        }
    }

    /// The pattern with each of its inner choices of patterns starting at each of its choices.
    fn orders(&self) -> Vec<Pattern> {
        let mut counts = Vec::new();
        self.rotate(&mut |count| {
            counts.push(count);
            0
        });
        let most = MOST_ORDERS.min(MOST_STATES / self.facts().size).max(1);
        let all = counts.iter().fold(1, |all: usize, &count| all.saturating_mul(count));
        // If there are too many combinations, all the choices are rotated by the same amount instead.
        let tried = if all <= most { all } else { counts.iter().copied().max().unwrap_or(1).min(most) };
        let order = |mut number: usize| {
            self.rotate(&mut |count| {
                let first = number % count;
                number /= if all <= most { count } else { 1 };
                first
            })
        };
        (0..tried).map(order).collect()
    }

    /// The pattern with each choice of patterns rotated. `first` is given the number of choices, and picks the one
    /// that comes first.
    fn rotate(&self, first: &mut dyn FnMut(usize) -> usize) -> Pattern {
        let facts = self.facts();
        match self.node() {
            // Where all the choices have one length, their order changes nothing.
            _ if !facts.has_choice_of_patterns || self.fixed_len().is_some() => self.clone(),
            Node::Alternation(choices) if facts.is_choice_of_patterns => {
                let mut choices: Vec<_> = choices.iter().map(|choice| choice.rotate(first)).collect();
                let by = first(choices.len());
                choices.rotate_left(by);
                Pattern::alternation(choices)
            }
            _ => self.map_children(&mut |child| Some(child.rotate(first))).expect("each child is given"),
        }
    }

    fn map_children(&self, map: &mut dyn FnMut(&Pattern) -> Option<Pattern>) -> Option<Pattern> {
        Some(Pattern::new(match self.node() {
            Node::Empty | Node::Symbol(_) | Node::Look(_) => return Some(self.clone()),
            Node::Concat(parts) => Node::Concat(parts.iter().map(map).collect::<Option<_>>()?),
            Node::Alternation(choices) => Node::Alternation(choices.iter().map(map).collect::<Option<_>>()?),
            Node::Repeat(repeat) => Node::Repeat(Repeat { body: map(&repeat.body)?, ..*repeat }),
            Node::Group(inner) | Node::Capture(_, inner) => Node::Group(map(inner)?),
            Node::NonEmpty(inner) => Node::NonEmpty(map(inner)?),
            Node::Ordered(inner) => Node::Ordered(map(inner)?),
        }))
    }
}
