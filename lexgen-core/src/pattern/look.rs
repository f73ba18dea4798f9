//! Assertions about the text on either side of a position.

use super::{Class, Unit};

/// What an assertion can tell about the symbol next to a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Neighbour {
    Other,
    /// The start or the end of the text.
    Edge,
    LineFeed,
    Return,
    Word,
}

impl Neighbour {
    pub(crate) const ALL: [Self; 5] = [Self::Other, Self::Edge, Self::LineFeed, Self::Return, Self::Word];

    pub(crate) fn of(symbol: Option<u32>) -> Self {
        match symbol {
            None => Self::Edge,
            Some(0x0A) => Self::LineFeed,
            Some(0x0D) => Self::Return,
            Some(0x30..=0x39 | 0x41..=0x5A | 0x5F | 0x61..=0x7A) => Self::Word,
            Some(_) => Self::Other,
        }
    }
}

/// A set of kinds of position, with a bit for each pair of neighbours.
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

/// Which characters end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LineBreak {
    LineFeed,
    /// `\n`, `\r`, or `\r\n` as one break.
    Any,
}

/// A condition on a position, which consumes nothing. Words are ASCII.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Look {
    TextStart,
    TextEnd,
    LineStart(LineBreak),
    LineEnd(LineBreak),
    WordBoundary,
    NotWordBoundary,
    WordStart,
    WordEnd,
    WordStartHalf,
    WordEndHalf,
    /// The next symbol is not in the class, or the text ends.
    NotBefore(Class),
}

impl Look {
    pub(crate) fn holds(&self, behind: Neighbour, next: Option<u32>) -> bool {
        use Neighbour::{Edge, LineFeed, Return, Word};
        let ahead = Neighbour::of(next);
        let splits_crlf = behind == Return && ahead == LineFeed;
        match self {
            Look::TextStart => behind == Edge,
            Look::TextEnd => ahead == Edge,
            Look::LineStart(LineBreak::LineFeed) => matches!(behind, Edge | LineFeed),
            Look::LineEnd(LineBreak::LineFeed) => matches!(ahead, Edge | LineFeed),
            Look::LineStart(LineBreak::Any) => matches!(behind, Edge | LineFeed | Return) && !splits_crlf,
            Look::LineEnd(LineBreak::Any) => matches!(ahead, Edge | LineFeed | Return) && !splits_crlf,
            Look::WordBoundary => (behind == Word) != (ahead == Word),
            Look::NotWordBoundary => (behind == Word) == (ahead == Word),
            Look::WordStart => behind != Word && ahead == Word,
            Look::WordEnd => behind == Word && ahead != Word,
            Look::WordStartHalf => behind != Word,
            Look::WordEndHalf => ahead != Word,
            Look::NotBefore(class) => next.is_none_or(|symbol| !class.contains(symbol)),
        }
    }

    /// The positions where this assertion is sure to hold.
    pub(super) fn positions(&self) -> Positions {
        // This depends on more than the kinds of neighbour. It holds at least at the end of the text.
        if let Look::NotBefore(_) = self {
            return Look::TextEnd.positions();
        }
        let mut bits = 0;
        for behind in Neighbour::ALL {
            for &next in &[Some(b' '), None, Some(b'\n'), Some(b'\r'), Some(b'a')] {
                bits = bits << 1 | u32::from(self.holds(behind, next.map(u32::from)));
            }
        }
        Positions(bits)
    }

    /// The sets of symbols that this assertion tells apart, on either side.
    pub(crate) fn classes(&self) -> Vec<Class> {
        match self {
            Look::TextStart | Look::TextEnd => Vec::new(),
            Look::LineStart(_) | Look::LineEnd(_) => {
                vec![Class::single(Unit::Byte, 0x0A), Class::single(Unit::Byte, 0x0D)]
            }
            Look::NotBefore(class) => vec![class.clone()],
            _ => vec![Class::new(Unit::Byte, vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)])],
        }
    }
}
