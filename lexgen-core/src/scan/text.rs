//! The part of the input that is at hand.

pub(super) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// All of a text in memory, or what a stream holds of one.
#[derive(Clone, Copy)]
pub(crate) struct Text<'s> {
    pub(crate) bytes: &'s [u8],
    /// Where `bytes` start in the input.
    pub(crate) offset: usize,
    /// Whether the input ends with `bytes`.
    pub(crate) is_complete: bool,
}

/// The answer depends on input that has not come yet.
pub(super) struct Starved;

impl<'s> Text<'s> {
    #[inline]
    pub(crate) fn whole(bytes: &'s [u8]) -> Self {
        Text { bytes, offset: 0, is_complete: true }
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }

    #[inline]
    pub(crate) fn rest(&self, at: usize) -> &'s [u8] {
        &self.bytes[at - self.offset..]
    }

    #[inline]
    pub(super) fn get(&self, at: usize) -> Option<u8> {
        self.bytes.get(at.wrapping_sub(self.offset)).copied()
    }

    /// The byte at `at`, or `None` at the end of the input.
    pub(super) fn next_byte(&self, at: usize) -> Result<Option<u8>, Starved> {
        match self.get(at) {
            None if !self.is_complete => Err(Starved),
            byte => Ok(byte),
        }
    }

    /// The character at `at`, or `None` at the end of the input or of valid UTF-8.
    pub(super) fn next_char(&self, at: usize) -> Result<Option<char>, Starved> {
        let rest = self.rest(at);
        let head = &rest[..rest.len().min(4)];
        let found = head.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let is_cut_short = core::str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
        if found.is_none() && is_cut_short && !self.is_complete { Err(Starved) } else { Ok(found) }
    }

    /// The character at `at` if the input is text, and otherwise the byte.
    pub(crate) fn symbol(&self, at: usize, is_text: bool) -> Result<char, u8> {
        self.next_char(at).ok().flatten().filter(|_| is_text).ok_or(self.rest(at)[0])
    }

    pub(super) fn is_inside_char(&self, at: usize) -> bool {
        self.get(at).is_some_and(is_continuation)
    }

    pub(super) fn floor_char(&self, mut at: usize) -> usize {
        while self.is_inside_char(at) {
            at -= 1;
        }
        at
    }

    pub(super) fn ceil_char(&self, mut at: usize) -> usize {
        while self.is_inside_char(at) {
            at += 1;
        }
        at
    }
}

#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
