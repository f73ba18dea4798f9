//! Word boundaries, look-around and possessive repeats, each as a pattern of [`Look`]s.

use super::{Boundary, Class, Look, Node, Pattern, Repeat, Side, Unit};

/// What a group that starts with `(?=`, `(?!`, `(?<=` or `(?<!` asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LookAround {
    pub side: Side,
    pub is_negated: bool,
}

impl LookAround {
    /// The one whose opener `text` starts with.
    pub(super) fn at_start_of(text: &str) -> Option<Self> {
        let (side, sign) = match *text.as_bytes() {
            [b'(', b'?', b'<', sign, ..] => (Side::Behind, sign),
            [b'(', b'?', sign, ..] => (Side::Ahead, sign),
            _ => return None,
        };
        matches!(sign, b'=' | b'!').then_some(Self { side, is_negated: sign == b'!' })
    }

    /// The look-around of `inner` as assertions, or `None` unless `inner` is a choice of single symbols and
    /// assertions, as in `(?=\s|$)`. `inner` must be within the limit on size.
    pub(crate) fn of(self, inner: &Pattern) -> Option<Pattern> {
        let (mut classes, mut looks) = (Vec::new(), Vec::new());
        for choice in inner.choices() {
            match choice.node() {
                Node::Symbol(class) => classes.push(class),
                Node::Look(look) => looks.push(look.clone()),
                _ => return None,
            }
        }
        if !classes.is_empty() {
            looks.push(Look::Around(self.side, Class::union(&classes)?));
        }
        Some(match self.is_negated {
            true => Pattern::concat(looks.iter().map(|look| Pattern::look(look.clone().negated())).collect()),
            false => Pattern::alternation(looks.iter().map(|look| Pattern::look(look.clone())).collect()),
        })
    }
}

/// A boundary of the words that are made of `word`.
pub(super) fn boundary(boundary: Boundary, word: Class, input: Unit) -> Pattern {
    let look = Look::Word(boundary, word);
    let mut parts = Vec::new();
    // As in the `regex` crate, those that can hold with no word at all do not hold next to invalid UTF-8, or they
    // would hold inside a character.
    if input == Unit::Byte && matches!(boundary, Boundary::Neither | Boundary::StartHalf | Boundary::EndHalf)
    {
        for &side in [Side::Behind, Side::Ahead].iter().filter(|&&side| look.needs_character(side)) {
            let choices = [Look::Edge(side), Look::Around(side, Class::any(Unit::Char))];
            parts.push(Pattern::alternation(Vec::from(choices.map(Pattern::look))));
        }
    }
    parts.push(Pattern::look(look));
    Pattern::concat(parts)
}

/// The possessive form of `repeat`, whose body is one symbol of `class`. It stops only at its greatest count, or
/// where no such symbol follows.
pub(super) fn possessive(repeat: &Repeat, class: Class) -> Pattern {
    let copies = |min, max| Pattern::new(Node::Repeat(Repeat::greedy(repeat.body.clone(), min, max)));
    let until_other = |max| {
        Pattern::concat(vec![
            copies(repeat.min, max),
            Pattern::look(Look::Around(Side::Ahead, class).negated()),
        ])
    };
    match repeat.max {
        // A lazy repeat tries its least count first, and a possessive one keeps its first try.
        max if repeat.is_lazy || max == Some(repeat.min) => copies(repeat.min, Some(repeat.min)),
        None => until_other(None),
        Some(max) => Pattern::alternation(vec![copies(max, Some(max)), until_other(Some(max - 1))]),
    }
}
