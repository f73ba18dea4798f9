//! Reading a long input on a thread of its own. The system's part of a read takes about half as long
//! as scanning what it gives.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, Sender};
use std::{mem, thread};

/// The bytes after which an input counts as long.
const LONG: usize = 4 << 20;
const SPARE_BUFFERS: usize = 4;

type Buffer = Box<[u8]>;

pub enum Reader {
    Direct { reader: Box<dyn Read + Send>, bytes_read: usize },
    Ahead { filled: Receiver<io::Result<(Buffer, usize)>>, spent: Sender<Buffer> },
}

impl Reader {
    pub fn new(reader: impl Read + Send + 'static) -> Self {
        Self::Direct { reader: Box::new(reader), bytes_read: 0 }
    }

    /// Reads once into `buffer`, after its first `kept` bytes, and gives the length. Bytes can be
    /// kept only at the start of the input: later the buffer is swapped for another.
    pub fn read(&mut self, buffer: &mut Buffer, kept: usize) -> io::Result<usize> {
        match self {
            Self::Direct { reader, bytes_read } => {
                let len = read_once(reader, &mut buffer[kept..])?;
                *bytes_read = bytes_read.saturating_add(len);
                if kept == 0 && len > 0 && *bytes_read >= LONG {
                    self.start_thread(buffer.len());
                }
                Ok(len)
            }
            Self::Ahead { filled, spent } => {
                let (next, len) = filled.recv().map_err(io::Error::other)??;
                // The thread has gone if this was the end.
                let _ = spent.send(mem::replace(buffer, next));
                Ok(len)
            }
        }
    }

    /// Stays as it is if there can be no thread.
    fn start_thread(&mut self, buffer_len: usize) {
        let (give_reader, take_reader) = mpsc::channel();
        let ((give_filled, filled), (spent, take_spent)) = (mpsc::channel(), mpsc::channel());
        let work = move || {
            let Ok(Self::Direct { mut reader, .. }) = take_reader.recv() else { return };
            let spare = std::iter::repeat_n(Buffer::from(vec![0; buffer_len]), SPARE_BUFFERS);
            for mut buffer in spare.chain(take_spent) {
                let result = read_once(&mut reader, &mut buffer);
                let is_last = !matches!(result, Ok(1..));
                if give_filled.send(result.map(|len| (buffer, len))).is_err() || is_last {
                    break;
                }
            }
        };
        if thread::Builder::new().spawn(work).is_ok() {
            let _ = give_reader.send(mem::replace(self, Self::Ahead { filled, spent }));
        }
    }
}

fn read_once(reader: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Failing;

    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::BrokenPipe.into())
        }
    }

    fn drain(mut reader: Reader) -> (Vec<u8>, io::Result<usize>) {
        let (mut buffer, mut bytes) = (Buffer::from([0; 10_000]), Vec::new());
        loop {
            match reader.read(&mut buffer, 0) {
                Ok(len @ 1..) => bytes.extend_from_slice(&buffer[..len]),
                last => {
                    assert!(matches!(reader, Reader::Ahead { .. }));
                    return (bytes, last);
                }
            }
        }
    }

    #[test]
    fn every_byte_comes_in_order_before_the_end_or_the_error() {
        let input: Vec<u8> = (0..LONG + 123_456).map(|at| (at % 251) as u8).collect();
        let (bytes, last) = drain(Reader::new(io::Cursor::new(input.clone())));
        assert!(bytes == input && matches!(last, Ok(0)));
        let (bytes, last) = drain(Reader::new(io::Cursor::new(input.clone()).chain(Failing)));
        assert!(bytes == input && last.is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe));
    }
}
