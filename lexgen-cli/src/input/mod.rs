//! An input, a piece at a time, as the bytes that the scanner should see.

mod detect;

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16LE};
use same_file::Handle;

use crate::failure::InputFault;
pub use detect::parse_encoding;

const CHUNK: usize = 128 << 10;

/// Stands for a sequence that does not decode. UTF-8 never holds it, so the scanner finds its place.
const NOT_TEXT: u8 = 0xFF;

/// What the scanner needs of its input.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    /// The bytes as they are, unless an encoding is named.
    Bytes,
    /// UTF-8, which the scanner checks.
    Text,
}

#[derive(Clone, Copy)]
pub enum Piece<'a> {
    Bytes(&'a [u8]),
    /// The next bytes are not valid in the encoding, and the scanner would not notice.
    Malformed,
    End,
}

pub struct Input {
    reader: Box<dyn Read>,
    /// The size, if this is an ordinary file.
    pub len: Option<u64>,
    pub bytes_read: u64,
    pub encoding: &'static Encoding,
    pub is_binary: bool,
    raw: Box<[u8]>,
    /// The part of `raw` that has not been handed on.
    unread: Range<usize>,
    is_at_end: bool,
    /// Whether the encoding was chosen from a single byte of ASCII, and must be chosen again when more come. That
    /// byte is not held back, since a user at a prompt may be waiting for its token.
    is_provisional: bool,
    decoding: Option<Decoding>,
}

struct Decoding {
    decoder: Decoder,
    decoded: Vec<u8>,
    need: Need,
    /// The last piece, once it is known.
    ending: Option<Piece<'static>>,
}

impl Input {
    /// Opens a file, or standard input, and reads enough to know its encoding.
    pub fn open(
        path: Option<&Path>,
        need: Need,
        named: Option<&'static Encoding>,
    ) -> Result<Self, InputFault> {
        let (reader, handle): (Box<dyn Read>, _) = match path {
            Some(path) => {
                let file = File::open(path).map_err(InputFault::Open)?;
                let handle = file.try_clone().and_then(Handle::from_file);
                (Box::new(file), handle.ok())
            }
            None => (Box::new(io::stdin()), Handle::stdin().ok()),
        };
        let metadata = handle.as_ref().and_then(|handle| handle.as_file().metadata().ok());
        let len = metadata.filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
        if len.is_some() && handle == Handle::stdout().ok() {
            return Err(InputFault::IsOutput);
        }
        let mut input = Self {
            reader,
            len,
            bytes_read: 0,
            encoding: UTF_8,
            is_binary: false,
            raw: vec![0; CHUNK].into(),
            unread: 0..0,
            is_at_end: false,
            is_provisional: false,
            decoding: None,
        };
        if need != Need::Bytes || named.is_some() {
            input.choose_encoding(need, named)?;
        }
        Ok(input)
    }

    fn choose_encoding(&mut self, need: Need, named: Option<&'static Encoding>) -> Result<(), InputFault> {
        let is_undecided =
            |head: &[u8]| detect::starts_mark(head) || (named.is_none() && detect::may_start_utf16(head));
        while !self.is_at_end && is_undecided(&self.raw[self.unread.clone()]) {
            self.read()?;
        }
        let head = &self.raw[self.unread.clone()];
        self.is_provisional = named.is_none() && head.len() == 1 && !self.is_at_end;
        if detect::is_utf32(head) {
            return Err(InputFault::Utf32);
        }
        (self.encoding, self.unread.start) = detect::detect(head, named);
        self.is_binary = self.encoding == UTF_8 && detect::is_binary(head);
        self.decoding = (self.encoding != UTF_8).then(|| Decoding {
            decoder: self.encoding.new_decoder_without_bom_handling(),
            decoded: vec![0; CHUNK],
            need,
            ending: None,
        });
        Ok(())
    }

    /// Chooses the encoding again, with what follows the one byte that has been handed on.
    fn reconsider(&mut self) -> Result<(), InputFault> {
        self.unread = 0..1;
        self.read()?;
        self.choose_encoding(Need::Text, None)?;
        self.unread.start = match self.decoding {
            None => 1,
            Some(_) if self.encoding == UTF_16LE && self.raw[1] == 0 => 2,
            Some(_) => return Err(InputFault::LateEncoding(self.encoding)),
        };
        Ok(())
    }

    /// The next piece. It waits for the reader only if nothing that has been read is left.
    pub fn next(&mut self) -> Result<Piece<'_>, InputFault> {
        if let Some(ending) = self.decoding.as_ref().and_then(|decoding| decoding.ending) {
            return Ok(ending);
        }
        if self.unread.is_empty() && self.is_provisional {
            self.reconsider()?;
        }
        if self.unread.is_empty() && !self.is_at_end {
            self.unread = 0..0;
            self.read()?;
        }
        Ok(match &mut self.decoding {
            Some(decoding) => Piece::Bytes(decoding.next(&self.raw, &mut self.unread, self.is_at_end)),
            None if self.unread.is_empty() => Piece::End,
            None => Piece::Bytes(&self.raw[std::mem::take(&mut self.unread)]),
        })
    }

    /// Reads once, after the bytes that are unread.
    fn read(&mut self) -> Result<(), InputFault> {
        let len = loop {
            match self.reader.read(&mut self.raw[self.unread.end..]) {
                Ok(len) => break len,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(InputFault::Read { offset: self.bytes_read as usize, error }),
            }
        };
        self.unread.end += len;
        self.bytes_read += len as u64;
        self.is_at_end = len == 0;
        Ok(())
    }
}

impl Decoding {
    fn next(&mut self, raw: &[u8], unread: &mut Range<usize>, is_last: bool) -> &[u8] {
        let mut filled = 0;
        while filled < CHUNK / 2 {
            let room = &mut self.decoded[filled..CHUNK - 1];
            let (result, read, written) =
                self.decoder.decode_to_utf8_without_replacement(&raw[unread.clone()], room, is_last);
            unread.start += read;
            filled += written;
            self.ending = match result {
                DecoderResult::Malformed(..) if self.need == Need::Text => {
                    self.decoded[filled] = NOT_TEXT;
                    filled += 1;
                    continue;
                }
                DecoderResult::Malformed(..) => Some(Piece::Malformed),
                DecoderResult::InputEmpty if is_last => Some(Piece::End),
                DecoderResult::InputEmpty | DecoderResult::OutputFull => None,
            };
            break;
        }
        &self.decoded[..filled]
    }
}
