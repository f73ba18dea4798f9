//! The first stage: a regex as a tree.
//!
//! The tree follows the regex as it is written, so `a|b` stays an alternation. regex-syntax parses
//! the text and works out what each character class holds.

mod around;
mod branch;
mod class;
mod dialect;
mod error;
#[cfg(feature = "macro")]
mod groups;
mod leaf;
mod look;
mod members;
mod reference;
#[cfg(feature = "macro")]
mod start;
mod translate;

use std::sync::Arc;

pub(crate) use around::LookAround;
pub(crate) use class::{Class, Unit};
pub use error::PatternError;
pub(crate) use error::PatternErrorKind;
pub(crate) use leaf::{Case, Dialect};
use look::Positions;
pub(crate) use look::{Boundary, LineBreak, Look, Neighbour, Side};
pub(crate) use reference::{Syntax, items, nodes, references};
pub(crate) use translate::Translator;

/// A parsed regex. Cloning one is cheap.
///
/// ```
/// use lexgen_core::pattern::Pattern;
///
/// assert!(Pattern::parse("[0-9]*")?.matches_empty());
/// assert_eq!(Pattern::parse("a(b").unwrap_err().span(), 1..2);
/// # Ok::<(), lexgen_core::pattern::PatternError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern(Arc<(Node, Facts)>);

#[derive(Debug)]
pub(crate) enum Node {
    Empty,
    Symbol(Class),
    Look(Look),
    Concat(Vec<Pattern>),
    Alternation(Vec<Pattern>),
    Repeat(Repeat),
    Group(Pattern),
    /// A group with a name.
    Capture(Arc<str>, Pattern),
    /// The matches of a pattern, but for that of the empty text.
    NonEmpty(Pattern),
    /// A regex under `#[perl]`, which takes its choices in order of preference.
    Ordered(Pattern),
}

#[derive(Debug)]
pub(crate) struct Repeat {
    pub body: Pattern,
    pub min: u32,
    pub max: Option<u32>,
    pub is_lazy: bool,
    /// Whether a round that matches the empty text ends the loop, as in a backtracking matcher. In the `regex`
    /// crate such a round fails, and the next choice of the body is tried.
    pub ends_after_empty_round: bool,
}

impl Repeat {
    pub(crate) fn greedy(body: Pattern, min: u32, max: Option<u32>) -> Self {
        Self { body, min, max, is_lazy: false, ends_after_empty_round: false }
    }
}

/// Measures of a tree, kept at each node: definitions share subtrees, so a walk could take
/// exponential time. Lengths are in bytes, and all sums saturate.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Facts {
    /// A bound on the states, and on the work, of Thompson's construction.
    pub size: usize,
    pub depth: usize,
    pub min_len: usize,
    /// The longest match that goes round no loop twice.
    pub acyclic_len: usize,
    /// The symbols of every match, if all have as many.
    symbols: Option<usize>,
    pub has_loop: bool,
    /// Whether it takes its choices in order of preference: it has a lazy repeat, or is under `#[perl]`.
    pub is_ordered: bool,
    pub has_counted_repeat: bool,
    pub has_capture: bool,
    /// Whether this node, or one in it, is a `|` between patterns and not that of a regex.
    pub is_choice_of_patterns: bool,
    pub has_choice_of_patterns: bool,
    /// Whether an assertion needs a whole character, and whether a class has a byte outside ASCII.
    pub has_wide_look: bool,
    pub has_high_byte: bool,
    /// The positions where it may match the empty text.
    empty_at: Positions,
    /// Whether it matches the empty text with no assertion.
    pub is_empty_everywhere: bool,
}

impl Pattern {
    /// Parses a regex in the dialect of the rule language: Unicode is on, and `^` and `$` are line
    /// anchors.
    ///
    /// # Errors
    ///
    /// If the regex is malformed, uses a form that lexgen refuses, or passes a limit.
    pub fn parse(regex: &str) -> Result<Self, PatternError> {
        Translator::default().regex(regex, Dialect::TEXT, &|_| None)
    }

    /// The pattern that matches exactly `text`.
    pub fn literal(text: &str) -> Self {
        Self::concat(text.chars().map(|c| Self::symbol(Class::single(Unit::Char, c.into()))).collect())
    }

    /// Whether the pattern can match the empty text, supposing that its assertions hold.
    pub fn matches_empty(&self) -> bool {
        self.facts().min_len == 0
    }

    pub(crate) fn new(node: Node) -> Self {
        let facts = Facts::of(&node);
        Self(Arc::new((node, facts)))
    }

    pub(crate) fn symbol(class: Class) -> Self {
        Self::new(Node::Symbol(class))
    }

    pub(crate) fn look(look: Look) -> Self {
        Self::new(Node::Look(look))
    }

    pub(crate) fn concat(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::new(Node::Empty),
            1 => parts.remove(0),
            _ => Self::new(Node::Concat(parts)),
        }
    }

    pub(crate) fn alternation(mut choices: Vec<Self>) -> Self {
        if choices.len() == 1 { choices.remove(0) } else { Self::new(Node::Alternation(choices)) }
    }

    /// `p | q` in the rule language, which takes the longest match whatever the choices hold.
    pub(crate) fn choice_of_patterns(mut choices: Vec<Self>) -> Self {
        if choices.len() == 1 {
            return choices.remove(0);
        }
        let node = Node::Alternation(choices);
        let facts = Facts { is_choice_of_patterns: true, has_choice_of_patterns: true, ..Facts::of(&node) };
        Self(Arc::new((node, facts)))
    }

    /// Whether the pattern matches the empty text anywhere, given that its assertions must agree.
    pub(crate) fn can_be_empty(&self) -> bool {
        self.facts().empty_at != Positions::NONE
    }

    /// Whether it only spells out a few texts, with no class and no loop.
    pub(crate) fn is_literal(&self) -> bool {
        const LARGEST: usize = 1000;
        match self.node() {
            _ if self.facts().has_loop || self.facts().size > LARGEST => false,
            Node::Symbol(class) => matches!(class.ranges[..], [(first, last)] if first == last),
            _ => self.children().iter().all(Self::is_literal),
        }
    }

    /// The number of symbols in every match, if they all have the same.
    pub(crate) fn fixed_symbols(&self) -> Option<usize> {
        self.facts().symbols
    }

    /// Whether its order of preference plainly is the longest match first, as in `[a-z][a-z0-9]*`. The pattern
    /// must be within the limit on size.
    fn prefers_longest(&self) -> bool {
        match self.node() {
            _ if self.fixed_symbols().is_some() => true,
            Node::Concat(parts) => {
                let mut varying = parts.iter().filter(|part| part.fixed_symbols().is_none());
                varying.next().is_some_and(Self::prefers_longest) && varying.next().is_none()
            }
            Node::Repeat(repeat) => !repeat.is_lazy && repeat.body.fixed_symbols().is_some(),
            Node::Group(inner) | Node::Capture(_, inner) | Node::Ordered(inner) => inner.prefers_longest(),
            _ => false,
        }
    }

    /// A pattern with the same matches and no order of preference, or `None` if that order may change the match. The
    /// pattern must be within the limit on size.
    pub(crate) fn unordered(&self) -> Option<Self> {
        match self.node() {
            _ if !self.facts().is_ordered => Some(self.clone()),
            Node::Ordered(inner) if inner.prefers_longest() => inner.unordered(),
            Node::Group(inner) => inner.unordered(),
            Node::NonEmpty(inner) => Some(Self::new(Node::NonEmpty(inner.unordered()?))),
            Node::Alternation(choices) if self.facts().is_choice_of_patterns => {
                choices.iter().map(Self::unordered).collect::<Option<_>>().map(Self::choice_of_patterns)
            }
            _ => None,
        }
    }

    pub(crate) fn node(&self) -> &Node {
        &self.0.0
    }

    /// The patterns directly inside this one that can take part in a match, which the body of `x{0}` cannot.
    pub(crate) fn children(&self) -> &[Self] {
        match self.node() {
            Node::Empty | Node::Symbol(_) | Node::Look(_) | Node::Repeat(Repeat { max: Some(0), .. }) => &[],
            Node::Concat(parts) | Node::Alternation(parts) => parts,
            Node::Repeat(Repeat { body: inner, .. })
            | Node::Group(inner)
            | Node::Capture(_, inner)
            | Node::NonEmpty(inner)
            | Node::Ordered(inner) => std::slice::from_ref(inner),
        }
    }

    pub(crate) fn facts(&self) -> &Facts {
        &self.0.1
    }

    /// The length in bytes of every match, if they all have the same.
    pub(crate) fn fixed_len(&self) -> Option<usize> {
        let facts = self.facts();
        (!facts.has_loop && facts.min_len == facts.acyclic_len).then_some(facts.min_len)
    }

    /// The one class that it amounts to, if it always matches one symbol. The pattern must be within the limit on size.
    pub(crate) fn as_class(&self) -> Option<Class> {
        Class::union(&self.classes()?)
    }

    /// The classes that it is a choice of, if it always matches one symbol.
    pub(crate) fn classes(&self) -> Option<Vec<&Class>> {
        self.choices().into_iter().map(Self::symbols).collect()
    }

    /// The alternatives of the pattern, with groups and nested alternations opened. The pattern must be within the
    /// limit on size.
    fn choices(&self) -> Vec<&Self> {
        let (mut found, mut stack) = (Vec::new(), vec![self]);
        while let Some(pattern) = stack.pop() {
            match pattern.node() {
                Node::Group(inner) | Node::Capture(_, inner) | Node::Ordered(inner) => stack.push(inner),
                Node::Alternation(choices) => stack.extend(choices),
                _ => found.push(pattern),
            }
        }
        found
    }

    fn symbols(&self) -> Option<&Class> {
        if let Node::Symbol(class) = self.node() { Some(class) } else { None }
    }
}

impl Facts {
    fn of(node: &Node) -> Self {
        let leaf = Self { size: 1, symbols: Some(0), ..Self::default() };
        match node {
            Node::Empty => Self { empty_at: Positions::ALL, is_empty_everywhere: true, ..leaf },
            Node::Look(look) => Self {
                has_wide_look: look.is_wide(),
                has_high_byte: look.class().is_some_and(Class::has_high_byte),
                empty_at: look.positions(),
                ..leaf
            },
            Node::Symbol(class) => {
                let (min_len, acyclic_len) = class.encoded_len();
                Self { min_len, acyclic_len, symbols: Some(1), has_high_byte: class.has_high_byte(), ..leaf }
            }
            Node::Group(inner) => {
                Self { depth: inner.facts().depth + 1, is_choice_of_patterns: false, ..*inner.facts() }
            }
            Node::Capture(_, inner) => Self { has_capture: true, ..Self::of(&Node::Group(inner.clone())) },
            Node::Ordered(inner) => Self { is_ordered: true, is_choice_of_patterns: false, ..*inner.facts() },
            Node::NonEmpty(inner) => Self {
                size: inner.facts().size.saturating_add(1).saturating_mul(2),
                min_len: inner.facts().min_len.max(1),
                is_choice_of_patterns: false,
                empty_at: Positions::NONE,
                is_empty_everywhere: false,
                ..*inner.facts()
            },
            Node::Concat(parts) => Self {
                symbols: parts
                    .iter()
                    .try_fold(0, |sum, part| Some(part.fixed_symbols()?.saturating_add(sum))),
                is_empty_everywhere: parts.iter().all(|part| part.facts().is_empty_everywhere),
                ..Self::combine(parts, 0, usize::saturating_add, usize::saturating_add, Positions::both)
            },
            Node::Alternation(choices) => Self {
                symbols: choices[0]
                    .fixed_symbols()
                    .filter(|&first| choices.iter().all(|choice| choice.fixed_symbols() == Some(first))),
                is_empty_everywhere: choices.iter().any(|choice| choice.facts().is_empty_everywhere),
                ..Self::combine(choices, 2, usize::min, usize::max, Positions::either)
            },
            Node::Repeat(repeat) => {
                let body = repeat.body.facts();
                let copies = repeat.max.unwrap_or(repeat.min.max(1)) as usize;
                Self {
                    size: body
                        .size
                        .saturating_add(1)
                        .saturating_mul(copies + usize::from(repeat.ends_after_empty_round))
                        .saturating_add(1),
                    depth: body.depth + 1,
                    min_len: body.min_len.saturating_mul(repeat.min as usize),
                    acyclic_len: body.acyclic_len.saturating_mul(copies),
                    symbols: body
                        .symbols
                        .filter(|_| repeat.max == Some(repeat.min))
                        .map(|each| each.saturating_mul(copies)),
                    has_loop: body.has_loop || repeat.max.is_none(),
                    is_ordered: body.is_ordered || repeat.is_lazy,
                    has_counted_repeat: body.has_counted_repeat || copies > 1,
                    has_capture: body.has_capture && copies > 0,
                    is_choice_of_patterns: false,
                    has_choice_of_patterns: body.has_choice_of_patterns && copies > 0,
                    empty_at: if repeat.min == 0 { Positions::ALL } else { body.empty_at },
                    is_empty_everywhere: repeat.min == 0 || body.is_empty_everywhere,
                    ..*body
                }
            }
        }
    }

    fn combine(
        children: &[Pattern],
        states_per_child: usize,
        min_len: fn(usize, usize) -> usize,
        acyclic_len: fn(usize, usize) -> usize,
        empty_at: fn(Positions, Positions) -> Positions,
    ) -> Self {
        let mut all = *children[0].facts();
        for child in children[1..].iter().map(Pattern::facts) {
            all.size = all.size.saturating_add(child.size).saturating_add(states_per_child);
            all.depth = all.depth.max(child.depth);
            all.min_len = min_len(all.min_len, child.min_len);
            all.acyclic_len = acyclic_len(all.acyclic_len, child.acyclic_len);
            all.has_loop |= child.has_loop;
            all.is_ordered |= child.is_ordered;
            all.has_counted_repeat |= child.has_counted_repeat;
            all.has_capture |= child.has_capture;
            all.has_choice_of_patterns |= child.has_choice_of_patterns;
            all.has_wide_look |= child.has_wide_look;
            all.has_high_byte |= child.has_high_byte;
            all.empty_at = empty_at(all.empty_at, child.empty_at);
        }
        Self { depth: all.depth + 1, is_choice_of_patterns: false, ..all }
    }
}
