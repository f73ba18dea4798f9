//! The part of a stream that the scanner still needs.

use super::super::driver::position::{Landmark, Location, Position, Unit};
use super::super::driver::scanner::{Driven, Scanner};
use super::super::prelude::*;
use super::super::storage::heap::{Heap, HeapVec};
use super::super::text::Text;

/// UTF-8 never holds this byte, so no rule for text matches it.
const NOT_TEXT: u8 = 0xFF;

const DEFAULT_LIMIT: usize = within_memory(256 << 20);

/// The scanner adds small amounts to offsets, and those sums must fit a `usize` too.
const OFFSET_MARGIN: usize = within_memory(16 << 20);

/// The most skipped text that is kept before a token, for `skipped()`.
const MOST_SKIPPED: usize = 64 << 10;

/// Why a stream takes no more input.
#[derive(Clone, Copy)]
pub enum Refusal {
    /// The input is not UTF-8.
    InvalidUtf8 {
        /// The first byte that is not part of a character.
        offset: usize,
    },
    /// A token, with what must be read past it, is longer than the limit.
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The offsets would not fit a `usize`.
    TooFar {
        /// The bytes that were taken.
        offset: usize,
    },
}

/// The match that pushed a mode, kept after its text has gone, for the error if it stays open.
pub struct Opener<H: Heap> {
    start: usize,
    /// Where it stands.
    pub location: Location,
    /// Its text.
    pub bytes: HeapVec<u8, H>,
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Text,
    Bytes,
    /// UTF-8, with `NOT_TEXT` for each byte that was not. The tables for text must see no other.
    TextAmongBytes,
}

/// The input of a stream, from the first byte that is still needed.
pub struct Buffer<H: Heap> {
    content: Content,
    /// One of these two holds the input, as it is `Text` or not.
    text: H::String,
    bytes: HeapVec<u8, H>,
    pub(crate) offset: usize,
    /// The first bytes of a character whose rest has not come.
    pub(crate) partial: HeapVec<u8, H>,
    /// Once input has been refused, all that follows is: a gap would give wrong tokens.
    refusal: Option<Refusal>,
    /// Where the first `NOT_TEXT` stands.
    first_invalid: Option<usize>,
    /// Its position, once its text has gone.
    first_invalid_position: Option<Position>,
    pub(crate) is_finished: bool,
    /// Whether the reader has failed for good.
    pub(crate) has_failed: bool,
    openers: HeapVec<Opener<H>, H>,
    /// How long a token may be, with what must be read past it.
    pub limit: usize,
}

impl<H: Heap> Buffer<H> {
    /// An empty one, for UTF-8 or for any bytes.
    #[inline]
    pub fn new(is_text: bool) -> Self {
        Buffer {
            text: Default::default(),
            bytes: HeapVec::new(),
            content: if is_text { Content::Text } else { Content::Bytes },
            offset: 0,
            partial: HeapVec::new(),
            refusal: None,
            first_invalid: None,
            first_invalid_position: None,
            is_finished: false,
            has_failed: false,
            openers: HeapVec::new(),
            limit: DEFAULT_LIMIT,
        }
    }

    /// Lets the input of rules for text hold bytes that are not UTF-8.
    #[inline]
    pub fn take_any_bytes(&mut self) {
        if self.content == Content::Text {
            self.bytes = HeapVec::of(core::mem::take(&mut self.text).bytes());
            self.content = Content::TextAmongBytes;
        }
    }

    /// The offset and the position of the first such byte.
    pub fn first_invalid<M: Driven>(&self, scanner: &Scanner<M>) -> Option<(usize, Position)> {
        let offset = self.first_invalid?;
        let locate = || scanner.locate(&self.text(), offset).position(Unit::Char, true);
        Some((offset, self.first_invalid_position.unwrap_or_else(locate)))
    }

    /// Whether it would take more input.
    #[inline]
    pub fn needs_input(&self) -> bool {
        !self.is_finished && self.refusal.is_none() && !self.has_failed
    }

    /// Makes a new stream look as if it had let `offset` bytes go, the last of them a line break. Tests
    /// would take minutes to feed so many.
    pub fn skip_to<M: Driven>(&mut self, scanner: &mut Scanner<M>, offset: usize) {
        self.offset = offset;
        scanner.set_span(offset..offset);
        scanner.landmark.set(Landmark::first_line(offset));
        scanner.memory.force_mut().origin = Landmark::first_line(offset);
    }

    /// The bytes at hand.
    #[inline]
    pub fn text(&self) -> Text<'_> {
        let bytes = if self.content == Content::Text { self.text.as_bytes() } else { &self.bytes };
        Text { bytes, offset: self.offset, is_complete: self.is_finished }
    }

    /// The same bytes, if they are known to be UTF-8, and otherwise nothing.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The opener at `start`, if it has left the text.
    #[inline]
    pub fn opener(&self, start: usize) -> Option<&Opener<H>> {
        self.openers.iter().rev().find(|opener| opener.start == start)
    }

    /// Adds `chunk`, or as much of it as is valid. The last token before the scanner's current item ends at
    /// `previous_end`.
    pub fn feed<M: Driven>(
        &mut self,
        scanner: &mut Scanner<M>,
        previous_end: usize,
        mut chunk: &[u8],
    ) -> Result<(), Refusal> {
        if self.is_finished {
            core::panic!("a stream was fed after `finish`");
        }
        if self.refusal.is_none() {
            let has_offsets = self.text().end().checked_add(chunk.len() + OFFSET_MARGIN).is_some();
            let too_far = Refusal::TooFar { offset: self.text().end() };
            self.refusal =
                if has_offsets { self.make_room(scanner, previous_end).err() } else { Some(too_far) };
        }
        self.check()?;
        if self.content == Content::Bytes {
            self.bytes.extend_from_slice(chunk);
            return Ok(());
        }
        while let (false, Some((&byte, rest))) = (self.partial.is_empty(), chunk.split_first()) {
            let mut partial = core::mem::replace(&mut self.partial, HeapVec::new());
            partial.push(byte);
            self.push_text(&partial)?;
            chunk = rest;
        }
        self.push_text(chunk)
    }

    /// Ends the input.
    #[inline]
    pub fn finish(&mut self) -> Result<(), Refusal> {
        if !self.partial.is_empty() && self.refusal.is_none() {
            let len = core::mem::replace(&mut self.partial, HeapVec::new()).len();
            self.push_invalid(len);
        }
        self.check()?;
        self.is_finished = true;
        Ok(())
    }

    #[inline]
    fn check(&self) -> Result<(), Refusal> {
        self.refusal.map_or(Ok(()), Err)
    }

    #[inline]
    fn push_text(&mut self, chunk: &[u8]) -> Result<(), Refusal> {
        // This is much faster than going by parts.
        if let Ok(text) = core::str::from_utf8(chunk) {
            self.push_valid(text);
            return Ok(());
        }
        let mut left = chunk.len();
        for part in chunk.utf8_chunks() {
            let (valid, invalid) = (part.valid(), part.invalid());
            self.push_valid(valid);
            left -= valid.len() + invalid.len();
            if left == 0
                && core::str::from_utf8(invalid).err().is_none_or(|error| error.error_len().is_none())
            {
                self.partial.extend_from_slice(invalid);
            } else {
                self.push_invalid(invalid.len());
                self.check()?;
            }
        }
        Ok(())
    }

    #[inline]
    fn push_valid(&mut self, text: &str) {
        match self.content {
            Content::Text => drop(fmt::Write::write_str(&mut self.text, text)),
            _ => self.bytes.extend_from_slice(text.as_bytes()),
        }
    }

    #[inline]
    fn push_invalid(&mut self, len: usize) {
        if self.content == Content::Text {
            self.refusal = Some(Refusal::InvalidUtf8 { offset: self.text().end() });
        } else {
            self.first_invalid = self.first_invalid.or(Some(self.text().end()));
            self.bytes.extend(core::iter::repeat_n(NOT_TEXT, len));
        }
    }

    /// Lets go of the text that is done with, once that is at least as much as must be moved.
    fn make_room<M: Driven>(&mut self, scanner: &mut Scanner<M>, previous_end: usize) -> Result<(), Refusal> {
        let bytes = if self.content == Content::Text { self.text.as_bytes() } else { &self.bytes };
        let text = Text { bytes, offset: self.offset, is_complete: false };
        let (span, memory) = (scanner.span(), &*scanner.memory.force_mut());
        let needed = memory.gathered().unwrap_or(span.start).min(span.start);
        // Text that the caller has fed and not yet had scanned is no token's fault.
        let unfinished = memory.gathered().unwrap_or(span.end);
        let read = memory.munch.suspended.as_ref().map_or(span.end, |run| run.reach);
        if read.saturating_sub(unfinished) > self.limit {
            return Err(Refusal::TooLong { offset: unfinished, limit: self.limit });
        }
        // An assertion may look at the character before.
        let keep = needed
            .saturating_sub(char::MAX.len_utf8())
            .min(previous_end.max(needed.saturating_sub(MOST_SKIPPED)));
        let keep = keep.max(self.offset);
        let keep = if self.content == Content::Bytes { keep } else { text.floor_char(keep) };
        let gone = keep - self.offset;
        if gone <= text.end() - keep {
            return Ok(());
        }

        let pairs = self.openers.iter().zip(scanner.frames());
        let still_open = pairs.take_while(|(kept, frame)| kept.start == frame.opener.start).count();
        self.openers.truncate(still_open);
        for frame in scanner.frames().skip(still_open).take_while(|frame| frame.opener.start < keep) {
            let Range { start, end } = frame.opener;
            let bytes = text.bytes.get(start.wrapping_sub(self.offset)..end.wrapping_sub(self.offset));
            let bytes = HeapVec::of(bytes.unwrap_or_default().iter().copied());
            self.openers.push(Opener { start, location: scanner.locate(&text, start), bytes });
        }
        if self.first_invalid.is_some_and(|offset| offset < keep) {
            self.first_invalid_position = self.first_invalid(scanner).map(|(_, position)| position);
        }
        scanner.forget_text_before(&text, keep);
        if self.content == Content::Text {
            H::drop_start(&mut self.text, gone);
        } else {
            self.bytes.copy_within(gone.., 0);
            self.bytes.truncate(self.bytes.len() - gone);
        }
        self.offset = keep;
        Ok(())
    }
}
