//! The kinds of neighbour that the assertions of a rule set tell apart on one side of a position.

use super::super::prelude::*;
use super::super::text::Neighbour;

/// How the kind of a neighbour is found. Kinds count from 0.
#[derive(Clone, Copy)]
pub struct Kinds<'t> {
    /// How many there are.
    pub count: usize,
    /// The kind of each byte, and last of the edge of the text. Empty if there is one kind.
    pub of_byte: &'t [u32],
    /// For each run of characters outside ASCII: its first, and what it adds to the kind of a byte of theirs.
    /// Empty if no assertion needs a whole character.
    pub characters: &'t [[u32; 2]],
}

impl Kinds<'_> {
    /// The kind of `neighbour`.
    #[inline(always)]
    pub fn of(&self, neighbour: Neighbour) -> usize {
        let (index, added) = match neighbour {
            _ if self.of_byte.is_empty() => return 0,
            Neighbour::Edge => (256, 0),
            Neighbour::Byte(byte) => (byte as usize, 0),
            Neighbour::Wide(byte, character) => (byte as usize, self.added_by(character)),
        };
        (self.of_byte[index] + added) as usize
    }

    fn added_by(&self, character: u32) -> u32 {
        let after = self.characters.partition_point(|&[first, _]| first <= character);
        after.checked_sub(1).map_or(0, |run| self.characters[run][1])
    }
}
