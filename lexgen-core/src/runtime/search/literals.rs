//! The literals that every match of a pattern holds, at its start, inside it or at its end.

use regex_syntax::hir::literal::{Extractor, rank};
use regex_syntax::hir::{self, Hir};

use crate::pattern::{Class, Node, Pattern, Unit};

/// The most literals that one vector search takes.
pub(super) const MOST_LITERALS: usize = 64;
/// A class with more members is not spelled out.
const MOST_MEMBERS: usize = 10;
/// The parts of a concatenation that a literal is drawn from.
const MOST_PARTS: usize = 16;
/// A vector search for several literals compares so many of their bytes at once.
const FINGERPRINT: usize = 4;

/// Every match holds one of these literals, after a `lead`.
#[derive(Clone, Default)]
pub(super) struct Required {
    pub literals: Vec<Vec<u8>>,
    pub lead: Lead,
}

/// What is known of the text between the start of a match and its literal.
#[derive(Clone)]
pub(super) struct Lead {
    /// The bytes that it may hold.
    pub bytes: [bool; 256],
    pub max_len: usize,
}

impl Default for Lead {
    fn default() -> Self {
        Self { bytes: [false; 256], max_len: 0 }
    }
}

impl Required {
    /// The literals of a choice of `patterns` that seem the cheapest to search for.
    pub(super) fn of_any<'p>(patterns: impl Iterator<Item = &'p Pattern>) -> Option<Self> {
        let mut all = Self::default();
        for pattern in patterns {
            let Self { literals, lead } = Self::of(pattern)?;
            all.literals.extend(literals);
            all.lead.join(&lead, usize::max);
            all.shorten()?;
        }
        Some(all)
    }

    fn of(pattern: &Pattern) -> Option<Self> {
        let mut parts = Vec::new();
        flatten(pattern, &mut parts);
        let hirs: Vec<Hir> = parts.iter().map(|part| to_hir(part)).collect();
        let (mut best, mut lead) = (None::<Self>, Lead::default());
        for (index, part) in parts.iter().enumerate() {
            let inside = match part.node() {
                Node::Alternation(choices) => Self::of_any(choices.iter()),
                Node::Repeat(repeat) if repeat.min > 0 => Self::of(&repeat.body),
                _ => None,
            };
            let onward = Self::prefixes(&hirs[index..hirs.len().min(index + MOST_PARTS)]);
            for mut found in [onward, inside].into_iter().flatten() {
                found.lead.join(&lead, usize::saturating_add);
                best = best.filter(|best| best.cost() <= found.cost()).or(Some(found));
            }
            lead.join(&Lead::of(part), usize::saturating_add);
        }
        best
    }

    fn prefixes(parts: &[Hir]) -> Option<Self> {
        let mut extractor = Extractor::new();
        let found = extractor
            .limit_class(MOST_MEMBERS)
            .limit_total(MOST_LITERALS)
            .extract(&Hir::concat(parts.to_vec()));
        let literals: Vec<Vec<u8>> =
            found.literals()?.iter().map(|literal| literal.as_bytes().to_vec()).collect();
        let mut this = Self { literals, lead: Lead::default() };
        this.shorten()?;
        this.literals.iter().all(|literal| !literal.is_empty()).then_some(this)
    }

    /// Cuts the literals until there are few enough, and drops each that starts with another.
    fn shorten(&mut self) -> Option<()> {
        [usize::MAX, FINGERPRINT, 3, 2].into_iter().find_map(|len| {
            self.literals.iter_mut().for_each(|literal| literal.truncate(len));
            self.literals.sort_unstable();
            self.literals.dedup_by(|later, kept| later.starts_with(kept));
            (self.literals.len() <= MOST_LITERALS).then_some(())
        })
    }

    /// An estimate of the time to search with these, as a share of the time of the automaton alone.
    pub(super) fn cost(&self) -> f64 {
        let (scan, compared) =
            if self.literals.len() == 1 { (0.02, usize::MAX) } else { (0.08, FINGERPRINT) };
        let hits =
            |literal: &Vec<u8>| literal.iter().take(compared).map(|&byte| frequency(byte)).product::<f64>();
        let hits = self.literals.iter().map(hits).sum::<f64>();
        // Bytes come together far more often than chance would have them.
        scan + hits.powf(0.8) * (8 + self.lead.max_len.min(16)) as f64
    }
}

/// About what share of ordinary text is `byte`.
pub(super) fn frequency(byte: u8) -> f64 {
    (0.07 * (-f64::from(u8::MAX - rank(byte)) / 12.0).exp2()).max(0.0002)
}

impl Lead {
    /// The lead that is a match of `pattern`.
    fn of(pattern: &Pattern) -> Self {
        let (facts, mut stack) = (pattern.facts(), vec![pattern]);
        let mut lead =
            Self { max_len: if facts.has_loop { usize::MAX } else { facts.acyclic_len }, ..Self::default() };
        while let Some(pattern) = stack.pop() {
            stack.extend(pattern.children());
            let Node::Symbol(class) = pattern.node() else { continue };
            for (start, end) in class.within(0, if class.unit == Unit::Byte { 0xFF } else { 0x7F }) {
                lead.bytes[start as usize..=end as usize].fill(true);
            }
            if class.is_wide() {
                lead.bytes[0x80..].fill(true);
            }
        }
        lead
    }

    fn join(&mut self, other: &Self, len: fn(usize, usize) -> usize) {
        self.bytes.iter_mut().zip(other.bytes).for_each(|(own, other)| *own |= other);
        self.max_len = len(self.max_len, other.max_len);
    }
}

/// Lists the parts that a match of `pattern` has one after another.
fn flatten<'p>(pattern: &'p Pattern, parts: &mut Vec<&'p Pattern>) {
    match pattern.node() {
        Node::Concat(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        Node::Group(inner) | Node::Capture(_, inner) | Node::NonEmpty(inner) | Node::Ordered(inner) => {
            flatten(inner, parts)
        }
        _ => parts.push(pattern),
    }
}

/// A regex that matches all that `pattern` does, and has the same literals.
fn to_hir(pattern: &Pattern) -> Hir {
    match pattern.node() {
        Node::Empty | Node::Look(_) => Hir::empty(),
        Node::Symbol(class) => class_to_hir(class),
        Node::Concat(parts) => Hir::concat(parts.iter().map(to_hir).collect()),
        Node::Alternation(choices) => Hir::alternation(choices.iter().map(to_hir).collect()),
        Node::Repeat(repeat) if repeat.max == Some(0) => Hir::empty(),
        Node::Repeat(repeat) => repetition(repeat.min, repeat.max, to_hir(&repeat.body)),
        Node::Group(inner) | Node::Capture(_, inner) | Node::NonEmpty(inner) | Node::Ordered(inner) => {
            to_hir(inner)
        }
    }
}

fn class_to_hir(class: &Class) -> Hir {
    let members: Vec<u32> =
        class.ranges.iter().flat_map(|&(start, end)| start..=end).take(MOST_MEMBERS + 1).collect();
    if members.len() > MOST_MEMBERS {
        return repetition(1, None, Hir::dot(hir::Dot::AnyByte));
    }
    Hir::class(match class.unit {
        Unit::Byte => hir::Class::Bytes(hir::ClassBytes::new(
            members.into_iter().map(|byte| hir::ClassBytesRange::new(byte as u8, byte as u8)),
        )),
        Unit::Char => hir::Class::Unicode(hir::ClassUnicode::new(
            members.into_iter().filter_map(char::from_u32).map(|c| hir::ClassUnicodeRange::new(c, c)),
        )),
    })
}

fn repetition(min: u32, max: Option<u32>, body: Hir) -> Hir {
    Hir::repetition(hir::Repetition { min, max, greedy: true, sub: Box::new(body) })
}

#[test]
fn the_rarest_literal_is_taken_wherever_it_stands() {
    let required = |regex: &str| {
        let Required { literals, lead } = Required::of(&Pattern::parse(regex).unwrap())?;
        Some((String::from_utf8(literals.join(&b' ')).unwrap(), lead.max_len))
    };
    assert_eq!(required(r"^SELECT\s+\w+"), Some(("SELECT".into(), 0)));
    assert_eq!(required(r"\w+_MAX"), Some(("_MAX".into(), usize::MAX)));
    assert_eq!(required(r"e[a-z]{2}(XY|QZ)\w*"), Some(("QZ XY".into(), 3)));
    assert_eq!(required(r".*TODO|\d+ms"), Some(("TODO ms".into(), usize::MAX)));
    assert_eq!(required(r"(?i)go"), Some(("GO Go gO go".into(), 0)));
    assert_eq!(required(r"\w+|TODO"), None);
    assert_eq!(required(r"\w(TODO)?"), None);
}
