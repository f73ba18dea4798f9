//! The part of the input that is at hand. Offsets count from the start of the input, even when a
//! stream has let that start go.

use super::prelude::*;

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// All of a text in memory, or what a stream holds of one.
#[derive(Clone, Copy)]
pub struct Text<'s> {
    /// The bytes at hand.
    pub bytes: &'s [u8],
    /// Where `bytes` start in the input.
    pub offset: usize,
    /// Whether the input ends with `bytes`.
    pub is_complete: bool,
}

/// The answer depends on input that has not come yet.
pub struct Starved;

/// What stands at one place of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// In text.
    Char(char),
    /// In input that is bytes.
    Byte(u8),
}

impl Symbol {
    /// How many bytes of the input it takes.
    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        if let Symbol::Char(c) = self { c.len_utf8() } else { 1 }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Symbol::Char(c) => core::write!(f, "{:?}", c),
            Symbol::Byte(byte) => core::write!(f, "b'{}'", byte.escape_ascii()),
        }
    }
}

/// What stands next to a position, as an assertion sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbour {
    /// The start or the end of the text.
    Edge,
    /// A byte. Outside ASCII, its character is not known.
    Byte(u8),
    /// A byte outside ASCII, and the character that it is part of.
    Wide(u8, u32),
}

impl Neighbour {
    /// The character of a byte that is part of none.
    pub const INVALID: u32 = 0x11_0000;

    /// What `bytes` end with.
    #[inline(always)]
    pub fn last_of(bytes: &[u8]) -> Self {
        match *bytes {
            [] => Neighbour::Edge,
            [.., byte @ 0..0x80] => Neighbour::Byte(byte),
            [.., byte] => Neighbour::Wide(byte, last_character(bytes)),
        }
    }

    /// What `bytes` start with.
    #[inline]
    pub fn first_of(bytes: &[u8]) -> Self {
        match *bytes {
            [] => Neighbour::Edge,
            [byte @ 0..0x80, ..] => Neighbour::Byte(byte),
            [byte, ..] => Neighbour::Wide(byte, first_char(bytes).map_or(Neighbour::INVALID, u32::from)),
        }
    }
}

fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

fn last_character(bytes: &[u8]) -> u32 {
    let len = 1 + bytes.iter().rev().take(3).take_while(|&&byte| is_continuation(byte)).count();
    let found = first_char(&bytes[bytes.len().saturating_sub(len)..]);
    found.filter(|c| c.len_utf8() == len).map_or(Neighbour::INVALID, u32::from)
}

impl<'s> Text<'s> {
    /// An input that is all at hand.
    #[inline]
    pub fn whole(bytes: &'s [u8]) -> Self {
        Text { bytes, offset: 0, is_complete: true }
    }

    /// Where the bytes end in the input.
    #[inline]
    pub fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }

    /// The bytes from the offset `at` on.
    #[inline]
    pub fn rest(&self, at: usize) -> &'s [u8] {
        &self.bytes[at - self.offset..]
    }

    #[inline]
    pub(crate) fn get(&self, at: usize) -> Option<u8> {
        self.bytes.get(at.wrapping_sub(self.offset)).copied()
    }

    /// The byte at `at`, or `None` at the end of the input.
    #[inline]
    pub(crate) fn next_byte(&self, at: usize) -> Result<Option<u8>, Starved> {
        match self.get(at) {
            None if !self.is_complete => Err(Starved),
            byte => Ok(byte),
        }
    }

    /// What stands before `at`.
    #[inline(always)]
    pub(crate) fn behind(&self, at: usize) -> Neighbour {
        Neighbour::last_of(&self.bytes[..at - self.offset])
    }

    /// What stands at `at`, with its character if that is asked for.
    #[inline]
    pub(crate) fn ahead(&self, at: usize, with_character: bool) -> Result<Neighbour, Starved> {
        match self.next_byte(at)? {
            Some(0x80..) if with_character => self.character_ahead(at),
            byte => Ok(byte.map_or(Neighbour::Edge, Neighbour::Byte)),
        }
    }

    fn character_ahead(&self, at: usize) -> Result<Neighbour, Starved> {
        let (rest, found) = (self.rest(at), Neighbour::first_of(self.rest(at)));
        let is_cut_short =
            || rest.len() < 4 && core::str::from_utf8(rest).is_err_and(|error| error.error_len().is_none());
        match found {
            Neighbour::Wide(_, Neighbour::INVALID) if !self.is_complete && is_cut_short() => Err(Starved),
            _ => Ok(found),
        }
    }

    /// The character at `at` if the input is text, and otherwise the byte; or `None` at the end.
    #[inline]
    pub fn symbol(&self, at: usize, is_text: bool) -> Option<Symbol> {
        match self.get(at)? {
            byte if !is_text => Some(Symbol::Byte(byte)),
            byte @ 0..0x80 => Some(Symbol::Char(byte.into())),
            byte => Some(first_char(self.rest(at)).map_or(Symbol::Byte(byte), Symbol::Char)),
        }
    }

    #[inline]
    pub(crate) fn is_inside_char(&self, at: usize) -> bool {
        self.get(at).is_some_and(is_continuation)
    }

    #[inline]
    pub(crate) fn floor_char(&self, mut at: usize) -> usize {
        while self.is_inside_char(at) {
            at -= 1;
        }
        at
    }

    /// Where the last `count` characters before `at` start.
    #[inline]
    pub(crate) fn before_chars(&self, at: usize, count: usize) -> usize {
        (0..count).fold(at, |at, _| self.floor_char(at - 1))
    }

    /// `at`, or the end of the character that it lies in.
    #[inline]
    pub fn ceil_char(&self, mut at: usize) -> usize {
        while self.is_inside_char(at) {
            at += 1;
        }
        at
    }
}

/// Whether `byte` is, in UTF-8, one after the first of a character.
#[inline]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
