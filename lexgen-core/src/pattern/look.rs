//! Assertions about the character before a position and the character after it.
//!
//! Anchors, word boundaries, look-around, possessive repeats and `/ !class` are all a [`Look`]. Each only asks
//! whether its two neighbours are in some classes, so the automata need no more than those classes and `holds`.

use super::{Class, Unit};
pub(crate) use crate::scan::text::Neighbour;

/// One of the two neighbours of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Behind,
    Ahead,
}

impl Unit {
    /// A symbol of an automaton that reads this unit as a neighbour, or `None` as the edge of the text.
    pub(crate) fn neighbour(self, symbol: Option<u32>) -> Neighbour {
        match (symbol, self) {
            (None, _) => Neighbour::Edge,
            // Where the symbols are characters, no class tells the bytes outside ASCII apart.
            (Some(character @ 0x80..), Unit::Char) => Neighbour::Wide(0x80, character),
            (Some(byte), _) => Neighbour::Byte(byte as u8),
        }
    }
}

impl Class {
    fn has(&self, neighbour: Neighbour) -> bool {
        match (neighbour, self.unit) {
            (Neighbour::Edge, _) => false,
            (Neighbour::Byte(byte), _) | (Neighbour::Wide(byte, _), Unit::Byte) => self.contains(byte.into()),
            (Neighbour::Wide(_, character), Unit::Char) => self.contains(character),
        }
    }
}

/// Which characters end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LineBreak {
    LineFeed,
    /// `\n`, `\r`, or `\r\n` as one break.
    Any,
}

/// A place relative to a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Boundary {
    Either,
    Neither,
    Start,
    End,
    /// No word goes on behind.
    StartHalf,
    /// No word goes on ahead.
    EndHalf,
}

/// A condition on a position, which consumes nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Look {
    /// The text ends on this side.
    Edge(Side),
    /// A line ends on this side.
    Line(Side, LineBreak),
    /// The class is that of the characters of words.
    Word(Boundary, Class),
    /// The neighbour on this side is in the class.
    Around(Side, Class),
    Not(Box<Look>),
}

impl Look {
    pub(crate) fn negated(self) -> Self {
        match self {
            Look::Not(look) => *look,
            look => Look::Not(Box::new(look)),
        }
    }

    /// Whether the assertion holds between these neighbours. If it needs a whole character of which only a byte is
    /// known, the answer is yes.
    pub(crate) fn holds(&self, behind: Neighbour, ahead: Neighbour) -> bool {
        (matches!(behind, Neighbour::Byte(0x80..)) && self.needs_character(Side::Behind))
            || (matches!(ahead, Neighbour::Byte(0x80..)) && self.needs_character(Side::Ahead))
            || self.holds_between(behind, ahead)
    }

    fn holds_between(&self, behind: Neighbour, ahead: Neighbour) -> bool {
        use Neighbour::{Byte, Edge};
        let on = |side: &Side| if *side == Side::Behind { behind } else { ahead };
        match self {
            Look::Edge(side) => on(side) == Edge,
            Look::Line(side, LineBreak::LineFeed) => matches!(on(side), Edge | Byte(b'\n')),
            Look::Line(side, LineBreak::Any) => {
                matches!(on(side), Edge | Byte(b'\n' | b'\r'))
                    && (behind, ahead) != (Byte(b'\r'), Byte(b'\n'))
            }
            Look::Word(boundary, word) => match (boundary, word.has(behind), word.has(ahead)) {
                (Boundary::Either, behind, ahead) => behind != ahead,
                (Boundary::Neither, behind, ahead) => behind == ahead,
                (Boundary::Start, behind, ahead) => !behind && ahead,
                (Boundary::End, behind, ahead) => behind && !ahead,
                (Boundary::StartHalf, behind, _) => !behind,
                (Boundary::EndHalf, _, ahead) => !ahead,
            },
            Look::Around(side, class) => class.has(on(side)),
            Look::Not(look) => !look.holds_between(behind, ahead),
        }
    }

    /// Whether the neighbour on `side` matters to it.
    pub(crate) fn sees(&self, side: Side) -> bool {
        match self {
            Look::Edge(own) | Look::Line(own, LineBreak::LineFeed) | Look::Around(own, _) => *own == side,
            Look::Word(Boundary::StartHalf, _) => side == Side::Behind,
            Look::Word(Boundary::EndHalf, _) => side == Side::Ahead,
            Look::Line(_, LineBreak::Any) | Look::Word(..) => true,
            Look::Not(look) => look.sees(side),
        }
    }

    /// The class that it asks about, unless it is an anchor.
    pub(crate) fn class(&self) -> Option<&Class> {
        match self {
            Look::Edge(_) | Look::Line(..) => None,
            Look::Word(_, class) | Look::Around(_, class) => Some(class),
            Look::Not(look) => look.class(),
        }
    }

    /// Whether one byte on each side does not settle it.
    pub(crate) fn is_wide(&self) -> bool {
        self.class().is_some_and(Class::is_wide)
    }

    /// Whether it needs the whole character on `side`.
    pub(crate) fn needs_character(&self, side: Side) -> bool {
        self.is_wide() && self.sees(side)
    }

    /// The sets of symbols that it tells apart.
    pub(crate) fn classes(&self) -> Vec<Class> {
        match self {
            Look::Line(..) => vec![Class::single(Unit::Byte, 0x0A), Class::single(Unit::Byte, 0x0D)],
            Look::Not(look) => look.classes(),
            _ => Vec::from_iter(self.class().cloned()),
        }
    }

    /// The positions where it may hold.
    pub(super) fn positions(&self) -> Positions {
        // The samples stand for all that an anchor or an ASCII boundary tells apart, and for no more.
        if self.is_wide() || matches!(self, Look::Around(..) | Look::Not(_)) {
            return Positions::ALL;
        }
        let samples = [None, Some(0x0A), Some(0x0D), Some(0x20), Some(0x61)];
        let (samples, mut bits) = (samples.map(|sample| Unit::Byte.neighbour(sample)), 0);
        for &behind in &samples {
            for &ahead in &samples {
                bits = bits << 1 | u32::from(self.holds(behind, ahead));
            }
        }
        Positions(bits)
    }
}

/// A set of kinds of position, with a bit for each pair of neighbours that anchors tell apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Positions(u32);

impl Positions {
    pub(super) const NONE: Self = Self(0);
    pub(super) const ALL: Self = Self(u32::MAX);

    pub(super) fn both(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(super) fn either(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
