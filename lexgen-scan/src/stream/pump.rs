//! From a reader to a stream.

use super::super::prelude::*;
use super::super::storage::heap::{Heap, HeapVec};
use super::buffer::{Buffer, Refusal};

/// The most that one read asks for.
const READ_SIZE: usize = 128 << 10;

/// Why a reader gives no more. `E` is the error of a read.
pub enum Failure<E> {
    /// The read after this many bytes failed.
    Read(usize, E),
    /// The buffer did not take what was read.
    Refused(Refusal),
}

/// What to do after a failed read.
pub enum Retry {
    /// Read again at once.
    Now,
    /// Give the error, and read again if the caller asks.
    Later,
    /// Give the error, and end the input. A loop that ignores errors must end.
    Never,
}

/// `std::io::Read`, as a host lends it.
pub trait Read {
    /// `std::io::Error`
    type Error;

    /// `Read::read`
    fn read(&mut self, chunk: &mut [u8]) -> Result<usize, Self::Error>;

    /// Whether a read that gave `error` is worth another try.
    fn retry(error: &Self::Error) -> Retry;
}

/// Feeds a buffer from a reader.
pub struct Pump<R, H: Heap> {
    reader: R,
    chunk: HeapVec<u8, H>,
    /// A refusal waits here until the tokens before it have had their turn.
    refusal: Option<Refusal>,
    is_done: bool,
}

/// A buffer, and the scanner that tells what it must keep.
pub trait Fed<H: Heap> {
    /// The buffer.
    fn buffer(&mut self) -> &mut Buffer<H>;

    /// Adds `chunk` to the buffer.
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Refusal>;
}

impl<R: Read, H: Heap> Pump<R, H> {
    /// One that has not read yet.
    pub fn new(reader: R) -> Self {
        Pump { reader, chunk: HeapVec::of(core::iter::repeat_n(0, READ_SIZE)), refusal: None, is_done: false }
    }

    /// Reads once. Returns false when the end of the input, or an error, has been handed on before.
    pub fn fill(&mut self, stream: &mut impl Fed<H>) -> Result<bool, Failure<R::Error>> {
        if self.is_done {
            return self.refusal.take().map_or(Ok(false), |refusal| Err(Failure::Refused(refusal)));
        }
        if stream.buffer().is_finished {
            self.is_done = true;
            return Ok(true);
        }
        let fed = loop {
            match self.reader.read(&mut self.chunk) {
                Ok(0) => break stream.buffer().finish(),
                Ok(len) => break stream.feed(&self.chunk[..len]),
                Err(error) => match R::retry(&error) {
                    Retry::Now => {}
                    retry => {
                        let buffer = stream.buffer();
                        self.is_done = core::matches!(retry, Retry::Never);
                        buffer.has_failed = self.is_done;
                        return Err(Failure::Read(buffer.text().end() + buffer.partial.len(), error));
                    }
                },
            }
        };
        self.refusal = fed.err();
        self.is_done = self.refusal.is_some() || stream.buffer().is_finished;
        Ok(true)
    }
}
