//! The kinds of neighbour that the assertions of an NFA tell apart on one side.
//!
//! The kind behind a token picks its start state, and the kind ahead decides whether a state accepts. Most kinds
//! are sets of bytes. If an assertion needs whole characters, each set of bytes outside ASCII is followed by a kind
//! for each set of characters, and itself stands for a character that is not known.

use std::collections::HashSet;

use super::Alphabet;
use crate::pattern::{Class, Look, Neighbour, Side, Unit};
use crate::scan::table::kinds;

#[derive(Clone, Debug)]
pub(crate) struct Kinds {
    /// A neighbour of each kind.
    samples: Vec<Neighbour>,
    /// The two tables of [`kinds::Kinds`].
    of_byte: Vec<u32>,
    characters: Vec<[u32; 2]>,
    is_text: bool,
}

impl Kinds {
    /// The kinds that `looks` tell apart on any of `sides`. If `is_text`, the input is valid UTF-8, except in a
    /// search.
    pub(crate) fn of(looks: &[Look], sides: &[Side], is_text: bool) -> Self {
        let mut kinds = Self { samples: Vec::new(), of_byte: Vec::new(), characters: Vec::new(), is_text };
        let looks: Vec<_> = looks.iter().filter(|look| sides.iter().any(|&side| look.sees(side))).collect();
        if looks.is_empty() {
            kinds.samples.push(Neighbour::Byte(0));
            return kinds;
        }
        let classes: HashSet<Class> = looks.into_iter().flat_map(Look::classes).collect();
        let wide: Vec<_> = classes.iter().filter(|class| class.is_wide()).cloned().collect();
        let characters = if wide.is_empty() { Vec::new() } else { kinds.add_characters(wide) };

        let bytes = Alphabet::separating(&Vec::from_iter(classes.iter().flat_map(Class::first_bytes)));
        let mut kind_of_column = Vec::new();
        for &symbol in bytes.samples().iter().filter(|&&symbol| symbol <= 0xFF) {
            kind_of_column.push(kinds.samples.len() as u32);
            kinds.samples.push(Neighbour::Byte(symbol as u8));
            if symbol >= 0x80 {
                kinds.samples.extend(characters.iter().map(|&c| Neighbour::Wide(symbol as u8, c)));
            }
        }
        kinds.of_byte = (0..=0xFF).map(|byte| kind_of_column[bytes.column(byte)]).collect();
        kinds.of_byte.push(kinds.samples.len() as u32);
        kinds.samples.push(Neighbour::Edge);
        kinds
    }

    /// Gives a character of each set that `classes` tell apart outside ASCII, and last the one of invalid UTF-8.
    fn add_characters(&mut self, classes: Vec<Class>) -> Vec<u32> {
        let mut samples = Vec::new();
        for class in &Alphabet::characters(classes) {
            let ranges = class.within(0x80, u32::MAX);
            if let Some(&(first, _)) = ranges.first() {
                samples.push(first);
                self.characters.extend(ranges.iter().map(|range| [range.0, samples.len() as u32]));
            }
        }
        samples.push(Neighbour::INVALID);
        self.characters.push([Neighbour::INVALID, samples.len() as u32]);
        self.characters.sort_unstable();
        samples
    }

    /// The tables by which the engine finds a kind.
    pub(crate) fn view(&self) -> kinds::Kinds<'_> {
        kinds::Kinds { count: self.samples.len(), of_byte: &self.of_byte, characters: &self.characters }
    }

    /// The size of those tables.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.of_byte[..]) + size_of_val(&self.characters[..])
    }

    pub(crate) fn len(&self) -> usize {
        self.samples.len()
    }

    /// A neighbour of each kind.
    pub(crate) fn samples(&self) -> &[Neighbour] {
        &self.samples
    }

    pub(crate) fn kind(&self, neighbour: Neighbour) -> usize {
        self.view().of(neighbour)
    }

    /// The kind of a symbol of an automaton that reads `unit`, or of the edge of the text.
    pub(crate) fn of_symbol(&self, symbol: Option<u32>, unit: Unit) -> usize {
        self.kind(unit.neighbour(symbol))
    }

    /// The kinds that a neighbour may have in a scan, if only `byte` is known of it.
    pub(crate) fn given(&self, byte: Option<u8>) -> std::ops::Range<usize> {
        let kind = self.kind(byte.map_or(Neighbour::Edge, Neighbour::Byte));
        match self.samples[kind + 1..]
            .iter()
            .take_while(|sample| matches!(sample, Neighbour::Wide(..)))
            .count()
        {
            0 => kind..kind + 1,
            characters => kind + 1..kind + 1 + characters - usize::from(self.is_text),
        }
    }

    /// The symbols of a kind. Where those are bytes and the kind has whole characters, it gives these.
    #[cfg(feature = "explain")]
    pub(crate) fn class(&self, kind: usize, unit: Unit) -> Class {
        let has = |neighbour| self.kind(neighbour) == kind;
        let bytes =
            |last: u8| (0..=last).filter(|&byte| has(Neighbour::Byte(byte))).map(|b| (b.into(), b.into()));
        let byte = match (self.samples[kind], unit) {
            (Neighbour::Wide(byte, _), _) => byte,
            (_, Unit::Byte) => return Class::new(unit, bytes(0xFF).collect()),
            (_, Unit::Char) => 0x80,
        };
        let mut starts: Vec<u32> = self.characters.iter().map(|run| run[0]).collect();
        starts.extend([0x80, 0xD800, 0xE000, Neighbour::INVALID]);
        starts.sort_unstable();
        starts.dedup();
        let runs = starts.windows(2).map(|pair| (pair[0], pair[1] - 1));
        let wide = runs.filter(|run| char::from_u32(run.0).is_some() && has(Neighbour::Wide(byte, run.0)));
        Class::new(Unit::Char, wide.chain(bytes(0x7F)).collect())
    }

    /// Whether this kind settles every assertion, which that of a character that is not known does not.
    pub(crate) fn is_known(&self, kind: usize) -> bool {
        self.characters.is_empty() || !matches!(self.samples[kind], Neighbour::Byte(0x80..))
    }

    /// Whether a scan can meet a neighbour of this kind.
    pub(crate) fn is_real(&self, kind: usize) -> bool {
        self.is_known(kind)
            && !(self.is_text && matches!(self.samples[kind], Neighbour::Wide(_, Neighbour::INVALID)))
    }
}
