//! The part of a stream that the scanner still needs.

use core::fmt;
use std::io;

use super::machine::Machine;
use super::position::Position;
use super::scanner::Scanner;
use super::text::Text;

/// Why a stream cannot go on. The tokens that were certain before `offset` can still be taken.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed.
    Io {
        /// The bytes that were read before.
        offset: usize,
        /// What the reader said.
        error: io::Error,
    },
    /// The input is not UTF-8, and the rules are not for bytes.
    InvalidUtf8 {
        /// The first byte that is not part of a character.
        offset: usize,
    },
    /// A token, with what must be read past it, is longer than the stream's limit.
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
}

impl StreamError {
    /// Where in the input the fault lies.
    pub fn offset(&self) -> usize {
        match *self {
            StreamError::Io { offset, .. }
            | StreamError::InvalidUtf8 { offset }
            | StreamError::TooLong { offset, .. } => offset,
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Io { offset, error } => write!(f, "cannot read past byte {}: {}", offset, error),
            StreamError::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {}", offset),
            StreamError::TooLong { offset, limit } => {
                write!(f, "the token at byte {} passes the stream's limit of {} bytes", offset, limit)
            }
        }
    }
}

impl core::error::Error for StreamError {}

/// The match that pushed a mode, kept after its text has gone, for the error if it stays open.
struct Opener {
    start: usize,
    position: Position,
    bytes: Vec<u8>,
}

pub(crate) struct Buffer {
    /// One of these two holds the input, as the rules are for text or not.
    text: String,
    bytes: Vec<u8>,
    is_text: bool,
    offset: usize,
    /// The first bytes of a character whose rest has not come.
    partial: Vec<u8>,
    invalid_at: Option<usize>,
    is_finished: bool,
    openers: Vec<Opener>,
    pub(crate) limit: usize,
}

impl Buffer {
    #[inline]
    pub(crate) fn new(is_text: bool) -> Self {
        Buffer {
            text: String::new(),
            bytes: Vec::new(),
            is_text,
            offset: 0,
            partial: Vec::new(),
            invalid_at: None,
            is_finished: false,
            openers: Vec::new(),
            limit: 256 << 20,
        }
    }

    /// Stops checking that the input is UTF-8.
    #[inline]
    pub(crate) fn take_any_bytes(&mut self) {
        self.bytes.extend(core::mem::take(&mut self.text).bytes().chain(self.partial.drain(..)));
        self.is_text = false;
    }

    #[inline]
    pub(crate) fn text(&self) -> Text<'_> {
        let bytes = if self.is_text { self.text.as_bytes() } else { &self.bytes };
        Text { bytes, offset: self.offset, is_complete: self.is_finished }
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// The position and the bytes of the opener at `start`, if they have left the text.
    #[inline]
    pub(crate) fn opener(&self, start: usize) -> Option<(Position, &[u8])> {
        let opener = self.openers.iter().rev().find(|opener| opener.start == start)?;
        Some((opener.position, &opener.bytes))
    }

    /// Adds `chunk`, or as much of it as is valid.
    pub(crate) fn feed<M: Machine>(
        &mut self,
        scanner: &mut Scanner<M>,
        mut chunk: &[u8],
    ) -> Result<(), StreamError> {
        assert!(!self.is_finished, "a stream was fed after `finish`");
        self.check()?;
        self.make_room(scanner)?;
        if !self.is_text {
            self.bytes.extend_from_slice(chunk);
            return Ok(());
        }
        while let (false, Some((&byte, rest))) = (self.partial.is_empty(), chunk.split_first()) {
            let mut partial = core::mem::take(&mut self.partial);
            partial.push(byte);
            self.push_text(&partial)?;
            chunk = rest;
        }
        self.push_text(chunk)
    }

    #[inline]
    pub(crate) fn finish(&mut self) -> Result<(), StreamError> {
        if !self.partial.is_empty() {
            self.invalid_at = Some(self.text().end());
        }
        self.check()?;
        self.is_finished = true;
        Ok(())
    }

    #[inline]
    fn check(&self) -> Result<(), StreamError> {
        self.invalid_at.map_or(Ok(()), |offset| Err(StreamError::InvalidUtf8 { offset }))
    }

    #[inline]
    fn push_text(&mut self, chunk: &[u8]) -> Result<(), StreamError> {
        match core::str::from_utf8(chunk) {
            Ok(text) => self.text.push_str(text),
            Err(error) => {
                let (valid, rest) = chunk.split_at(error.valid_up_to());
                self.text.push_str(core::str::from_utf8(valid).unwrap_or_default());
                match error.error_len() {
                    Some(_) => self.invalid_at = Some(self.text().end()),
                    None => self.partial.extend_from_slice(rest),
                }
            }
        }
        self.check()
    }

    /// Lets go of the text that is done with, once that is at least as much as must be moved.
    fn make_room<M: Machine>(&mut self, scanner: &mut Scanner<M>) -> Result<(), StreamError> {
        let bytes = if self.is_text { self.text.as_bytes() } else { &self.bytes };
        let text = Text { bytes, offset: self.offset, is_complete: false };
        let cursor = &scanner.cursor;
        let needed = cursor.gathered.unwrap_or(cursor.start).min(cursor.start);
        let held = if scanner.munch.is_suspended() { text.end() } else { cursor.end } - needed;
        if held > self.limit {
            return Err(StreamError::TooLong { offset: needed, limit: self.limit });
        }
        // An assertion may look at the byte before.
        let keep = needed.saturating_sub(1).max(self.offset);
        let keep = if self.is_text { text.floor_char(keep) } else { keep };
        if keep - self.offset <= text.end() - keep {
            return Ok(());
        }

        let still_open = self
            .openers
            .iter()
            .zip(cursor.stack.iter())
            .take_while(|(kept, frame)| kept.start == frame.opener.0)
            .count();
        self.openers.truncate(still_open);
        for &(start, end) in cursor
            .stack
            .iter()
            .skip(still_open)
            .map(|frame| &frame.opener)
            .take_while(|opener| opener.0 < keep)
        {
            let bytes = text
                .bytes
                .get(start.wrapping_sub(self.offset)..end.wrapping_sub(self.offset))
                .unwrap_or_default()
                .to_vec();
            self.openers.push(Opener { start, position: scanner.position(&text, start), bytes });
        }
        scanner.lines.forget_before(&text, scanner.machine.rules().is_text, keep);
        scanner.munch.advance(&mut scanner.machine, &text, keep);
        if self.is_text {
            self.text.drain(..keep - self.offset);
        } else {
            self.bytes.drain(..keep - self.offset);
        }
        self.offset = keep;
        Ok(())
    }
}

/// Feeds a buffer from a reader.
pub(crate) struct Pump<R> {
    reader: R,
    chunk: Vec<u8>,
    /// An error waits here until the tokens before it have had their turn.
    error: Option<StreamError>,
    is_done: bool,
}

impl<R: io::Read> Pump<R> {
    pub(crate) fn new(reader: R) -> Self {
        Pump { reader, chunk: std::vec![0; 64 << 10], error: None, is_done: false }
    }

    /// Reads once. Returns false when the end of the input, or an error, has been handed on before.
    pub(crate) fn fill<M: Machine>(
        &mut self,
        buffer: &mut Buffer,
        scanner: &mut Scanner<M>,
    ) -> Result<bool, StreamError> {
        if self.is_done {
            return self.error.take().map_or(Ok(false), Err);
        }
        let fed = loop {
            match self.reader.read(&mut self.chunk) {
                Ok(0) => break buffer.finish(),
                Ok(len) => break buffer.feed(scanner, &self.chunk[..len]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                // The caller may try again, as after `WouldBlock`.
                Err(error) => {
                    return Err(StreamError::Io {
                        offset: buffer.text().end() + buffer.partial.len(),
                        error,
                    });
                }
            }
        };
        self.error = fed.err();
        self.is_done = self.error.is_some() || buffer.is_finished;
        Ok(true)
    }
}
