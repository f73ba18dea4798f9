//! Sets of characters or bytes.

use std::sync::Arc;

use regex_syntax::hir;

/// What the numbers in a [`Class`] stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unit {
    Char,
    Byte,
}

/// A set of symbols, as sorted inclusive ranges that neither touch nor overlap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Class {
    pub unit: Unit,
    pub ranges: Arc<[(u32, u32)]>,
}

impl Class {
    pub(crate) fn new(unit: Unit, mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { unit, ranges: ranges.into() }
    }

    /// All the symbols of `classes`, taken as symbols of `unit`.
    pub(crate) fn joining<'c>(unit: Unit, classes: impl IntoIterator<Item = &'c Class>) -> Self {
        let mut ranges = Vec::new();
        for class in classes {
            ranges.extend_from_slice(&class.ranges);
        }
        Self::new(unit, ranges)
    }

    pub(crate) fn single(unit: Unit, symbol: u32) -> Self {
        Self { unit, ranges: Arc::new([(symbol, symbol)]) }
    }

    pub(crate) fn any(unit: Unit) -> Self {
        match unit {
            Unit::Char => Self::new(unit, vec![(0, char::MAX.into())]),
            Unit::Byte => Self::new(unit, vec![(0, 0xFF)]),
        }
    }

    /// The union of `classes`, or `None` if they mix characters and bytes outside ASCII.
    pub(crate) fn union(classes: &[&Class]) -> Option<Self> {
        let mut units = classes.iter().filter(|class| !class.is_ascii()).map(|class| class.unit);
        let unit = units.next().unwrap_or(Unit::Byte);
        units.all(|other| other == unit).then(|| Class::joining(unit, classes.iter().copied()))
    }

    pub(super) fn from_hir(class: &hir::Class) -> Self {
        match class {
            hir::Class::Unicode(class) => {
                Self::new(Unit::Char, class.iter().map(|r| (r.start().into(), r.end().into())).collect())
            }
            hir::Class::Bytes(class) => {
                Self::new(Unit::Byte, class.iter().map(|r| (r.start().into(), r.end().into())).collect())
            }
        }
    }

    /// The symbols of this class that `other` lacks.
    pub(crate) fn without(&self, other: &Class) -> Self {
        // Each range of characters must start and end in a character.
        let mut holes = other.ranges.to_vec();
        if self.unit == Unit::Char {
            holes.push((0xD800, 0xDFFF));
        }
        let (mut ranges, mut next) = (Vec::new(), 0);
        for &(start, end) in Class::new(self.unit, holes).ranges.iter() {
            if start > 0 {
                ranges.append(&mut self.within(next, start - 1));
            }
            next = end + 1;
        }
        ranges.append(&mut self.within(next, u32::MAX));
        Self::new(self.unit, ranges)
    }

    pub(crate) fn contains(&self, symbol: u32) -> bool {
        let after = self.ranges.partition_point(|range| range.0 <= symbol);
        after > 0 && symbol <= self.ranges[after - 1].1
    }

    pub(crate) fn is_ascii(&self) -> bool {
        self.ranges.last().is_none_or(|range| range.1 < 0x80)
    }

    /// Whether it has a character of several bytes.
    pub(crate) fn is_wide(&self) -> bool {
        self.unit == Unit::Char && !self.is_ascii()
    }

    /// Whether it has a byte outside ASCII.
    pub(crate) fn has_high_byte(&self) -> bool {
        self.unit == Unit::Byte && !self.is_ascii()
    }

    /// The sets of bytes that tell as much as one byte can of whether its character is in this class.
    pub(crate) fn first_bytes(&self) -> Vec<Class> {
        match self.is_wide() {
            true => {
                vec![Self::new(Unit::Byte, self.within(0, 0x7F)), Self::new(Unit::Byte, vec![(0x80, 0xFF)])]
            }
            false => vec![self.clone()],
        }
    }

    /// The symbols of this class that `other` has too.
    pub(crate) fn intersection(&self, other: &Class) -> Self {
        Self {
            unit: self.unit,
            ranges: other.ranges.iter().flat_map(|&(low, high)| self.within(low, high)).collect(),
        }
    }

    /// The part of the class from `low` to `high`.
    pub(crate) fn within(&self, low: u32, high: u32) -> Vec<(u32, u32)> {
        let rest = &self.ranges[self.ranges.partition_point(|range| range.1 < low)..];
        let clipped = rest.iter().map(|&(start, end)| (start.max(low), end.min(high)));
        clipped.take_while(|(start, end)| start <= end).collect()
    }

    /// The shortest and the longest encoding of a member, in bytes.
    pub(super) fn encoded_len(&self) -> (usize, usize) {
        let len = |symbol: u32| char::from_u32(symbol).map_or(3, char::len_utf8);
        match (self.unit, self.ranges.first(), self.ranges.last()) {
            (Unit::Char, Some(first), Some(last)) => (len(first.0), len(last.1)),
            _ => (1, 1),
        }
    }

    /// This class with its ASCII letters closed under case. `folded` is the same class as
    /// regex-syntax folds it, and says whether a lone letter gains its twin (`[a]`) or leaves with
    /// it (`[^a]`).
    pub(super) fn fold_ascii(&self, folded: &Class) -> Self {
        let mut ranges = self.within(0x80, u32::MAX);
        for byte in 0..0x80u8 {
            let (lower, upper) = (byte.to_ascii_lowercase(), byte.to_ascii_uppercase());
            let is_lone = self.contains(lower.into()) != self.contains(upper.into());
            if (if is_lone { folded } else { self }).contains(byte.into()) {
                ranges.push((byte.into(), byte.into()));
            }
        }
        Self::new(self.unit, ranges)
    }
}
