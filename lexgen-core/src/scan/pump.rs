//! From a reader to a stream.

use std::io;

use super::buffer::{Buffer, StreamError};
use super::machine::Machine;
use super::scanner::Scanner;

/// The most that one read asks for.
const READ_SIZE: usize = 128 << 10;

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
        Pump { reader, chunk: std::vec![0; READ_SIZE], error: None, is_done: false }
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
        if buffer.is_finished {
            self.is_done = true;
            return Ok(true);
        }
        let fed = loop {
            match self.reader.read(&mut self.chunk) {
                Ok(0) => break buffer.finish(),
                Ok(len) => break buffer.feed(scanner, &self.chunk[..len]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    // Only these are worth another try. A loop that ignores the others must end.
                    self.is_done =
                        !matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut);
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
