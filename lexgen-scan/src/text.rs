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

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Symbol::Char(c) => core::write!(f, "{:?}", c),
            Symbol::Byte(byte) => core::write!(f, "b'{}'", byte.escape_ascii()),
        }
    }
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

    /// The character at `at`, or `None` at the end of the input or of valid UTF-8.
    pub(crate) fn next_char(&self, at: usize) -> Result<Option<char>, Starved> {
        let rest = self.rest(at);
        if let [byte @ 0..0x80, ..] = *rest {
            return Ok(Some(byte.into()));
        }
        let head = &rest[..rest.len().min(4)];
        let found = head.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let is_cut_short = core::str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
        if found.is_none() && is_cut_short && !self.is_complete { Err(Starved) } else { Ok(found) }
    }

    /// The character at `at` if the input is text, and otherwise the byte; or `None` at the end.
    #[inline]
    pub fn symbol(&self, at: usize, is_text: bool) -> Option<Symbol> {
        match self.get(at)? {
            byte if !is_text => Some(Symbol::Byte(byte)),
            byte @ 0..0x80 => Some(Symbol::Char(byte.into())),
            byte => Some(self.next_char(at).ok().flatten().map_or(Symbol::Byte(byte), Symbol::Char)),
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
