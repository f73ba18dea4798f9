//! From edges that read characters to edges that read the bytes of UTF-8.
//!
//! Each class is compiled once, to the smallest acyclic automaton for its encodings, and copied to
//! every edge that it labels.

use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::{ClassId, Edge, Label, Nfa, State, StateId, TooLarge};
use crate::Limit;
use crate::intern::Interner;
use crate::pattern::{Class, Unit};

/// The edges of one node: a class of bytes, and the next node or the end of the character.
type Node = Vec<(ClassId, Option<usize>)>;

/// The automaton for one class.
struct Encoding {
    first: Node,
    inner: Vec<Node>,
}

pub(super) fn lower(nfa: &Nfa) -> Result<Nfa, TooLarge> {
    let mut classes = Interner::default();
    let mut encodings: Vec<Option<Encoding>> = nfa.classes.iter().map(|_| None).collect();
    let mut states = nfa.states.clone();
    for (index, state) in nfa.states.iter().enumerate() {
        let mut edges = Vec::with_capacity(state.edges.len());
        for edge in &state.edges {
            let Label::Symbol(class) = edge.label else {
                edges.push(*edge);
                continue;
            };
            let encoding = encodings[class.index()]
                .get_or_insert_with(|| encode(&nfa.classes[class.index()], &mut classes));
            let base = states.len();
            let copy = |&(class, next): &(ClassId, Option<usize>)| Edge {
                label: Label::Symbol(class),
                target: next.map_or(edge.target, |next| StateId::new(base + next)),
            };
            edges.extend(encoding.first.iter().map(copy));
            for node in &encoding.inner {
                states.push(State { edges: node.iter().map(copy).collect(), is_accepting: false, ..*state });
            }
        }
        states[index].edges = edges;
        if states.len() > Limit::NfaStates.value() {
            let mut sizes = vec![0; nfa.rules.len()];
            states.iter().filter_map(|state| state.rule).for_each(|rule| sizes[rule.index()] += 1);
            return Err(TooLarge::blame(Limit::NfaStates, &sizes));
        }
    }
    Ok(Nfa {
        states,
        entries: nfa.entries.clone(),
        classes: classes.into_values(),
        looks: nfa.looks.clone(),
        rules: nfa.rules.clone(),
        unit: Unit::Byte,
        is_text: nfa.is_text,
    })
}

fn encode(class: &Class, classes: &mut Interner<Class>) -> Encoding {
    if class.unit == Unit::Byte || class.is_ascii() {
        let bytes = Class { unit: Unit::Byte, ranges: class.ranges.clone() };
        return Encoding { first: vec![(ClassId::new(classes.intern(bytes)), None)], inner: Vec::new() };
    }
    let scalar = |symbol| char::from_u32(symbol).expect("a range of characters ends in characters");
    let sequences: Vec<_> = class
        .ranges
        .iter()
        .flat_map(|&(start, end)| Utf8Sequences::new(scalar(start), scalar(end)))
        .collect();
    let mut inner = Interner::default();
    let first = node(&sequences, 0, &mut inner, classes);
    Encoding { first, inner: inner.into_values() }
}

/// The node for byte `depth` of sorted `sequences` that agree before it. Interning the nodes from
/// the leaves up shares every common suffix.
fn node(
    sequences: &[Utf8Sequence],
    depth: usize,
    inner: &mut Interner<Node>,
    classes: &mut Interner<Class>,
) -> Node {
    // For each next node, in order: the ranges of bytes that lead to it.
    let mut ranges_to: Vec<(Option<usize>, Vec<_>)> = Vec::new();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let Utf8Range { start, end } = group[0].as_slice()[depth];
        let next = (depth + 1 < group[0].len()).then(|| node(group, depth + 1, inner, classes));
        let next = next.map(|next| inner.intern(next));
        let at = ranges_to.partition_point(|known| known.0 < next);
        if ranges_to.get(at).is_none_or(|known| known.0 != next) {
            ranges_to.insert(at, (next, Vec::new()));
        }
        ranges_to[at].1.push((start.into(), end.into()));
    }
    let edge = |(next, ranges)| (ClassId::new(classes.intern(Class::new(Unit::Byte, ranges))), next);
    ranges_to.into_iter().map(edge).collect()
}
