//! Lines and columns, counted only when asked for, and only from the last answer.

use super::super::host::Host;
use super::super::prelude::*;
use super::super::text::{BYTE_ORDER_MARK, Text, is_continuation};

/// A place in the input. `\n`, `\r` and `\r\n` each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in characters, or in bytes if the input is bytes, unless a unit was asked for.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "{}:{}", self.line, self.column)
    }
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// Characters, or bytes if the input is bytes.
    Char,
    /// Units of UTF-16, as the Language Server Protocol does by default.
    Utf16,
    /// Bytes.
    Utf8,
}

/// The width of some text. Any byte that does not continue a character counts as starting one.
#[derive(Clone, Copy, Default)]
struct Width {
    bytes: usize,
    chars: usize,
    /// The characters that take two units of UTF-16.
    pairs: usize,
}

impl Width {
    #[inline]
    fn zip(self, other: Width, combine: impl Fn(usize, usize) -> usize) -> Width {
        let (bytes, chars) = (combine(self.bytes, other.bytes), combine(self.chars, other.chars));
        Width { bytes, chars, pairs: combine(self.pairs, other.pairs) }
    }

    #[inline]
    fn plus(self, other: Width) -> Width {
        self.zip(other, |left, right| left + right)
    }

    /// Of at most `SUM_LEN` bytes.
    #[inline]
    fn of(bytes: &[u8]) -> Width {
        let (mut chars, mut pairs) = (0, 0);
        for &byte in bytes {
            chars += u8::from(!is_continuation(byte));
            pairs += u8::from(byte >= 0xF0);
        }
        Width { bytes: bytes.len(), chars: chars.into(), pairs: pairs.into() }
    }
}

/// A position whose column can be had in any unit.
#[derive(Clone, Copy)]
pub struct Location {
    line: usize,
    /// Of what stands before it in its line.
    width: Width,
}

impl Location {
    /// Its line, and its column in `unit`.
    #[inline]
    pub fn position(self, unit: Unit, is_text: bool) -> Position {
        let width = match unit {
            Unit::Char if is_text => self.width.chars,
            Unit::Utf16 => self.width.chars + self.width.pairs,
            Unit::Char | Unit::Utf8 => self.width.bytes,
        };
        Position { line: self.line, column: width + 1 }
    }

    /// The location at `end`, if this one is at `start`. It goes byte by byte.
    #[inline(always)]
    fn moved_on(mut self, text: &Text<'_>, start: usize, end: usize) -> Location {
        let rest = text.rest(start);
        for (at, &byte) in rest[..end - start].iter().enumerate() {
            if byte <= b'\r' && (byte == b'\n' || (byte == b'\r' && rest.get(at + 1) != Some(&b'\n'))) {
                self = Location { line: self.line + 1, width: Width::default() };
            } else {
                self.width = self.width.plus(Width::of(&[byte]));
            }
        }
        self
    }

    /// A byte-order mark that was skipped takes no column.
    #[cold]
    pub(crate) fn without_mark(self) -> Location {
        let mark = Width::of(if self.line == 1 { BYTE_ORDER_MARK } else { &[] });
        Location { width: self.width.zip(mark, usize::saturating_sub), ..self }
    }
}

/// An offset whose location is known.
#[derive(Clone, Copy)]
pub(crate) struct Landmark {
    pub(crate) offset: usize,
    location: Location,
}

impl Landmark {
    /// The start of a first line.
    #[inline(always)]
    pub(crate) const fn first_line(offset: usize) -> Self {
        Landmark { offset, location: Location { line: 1, width: Width { bytes: 0, chars: 0, pairs: 0 } } }
    }

    pub(crate) fn new(offset: usize, location: Location) -> Self {
        Landmark { offset, location }
    }
}

/// The location of `offset`, counted from `latest`, which then moves there. `origin` gives the earliest offset
/// that can be asked for.
#[inline]
pub(crate) fn locate<H: Host>(
    latest: &Cell<Landmark>,
    origin: impl FnOnce() -> Landmark,
    text: &Text<'_>,
    offset: usize,
) -> Location {
    let known = latest.get();
    // A parser may ask at every token.
    if offset.wrapping_sub(known.offset) > NEAR || offset >= text.end() {
        return locate_far::<H>(latest, origin(), text, offset);
    }
    H::count_steps(offset - known.offset);
    let location = known.location.moved_on(text, known.offset, offset);
    latest.set(Landmark { offset, location });
    location
}

#[inline(never)]
fn locate_far<H: Host>(
    latest: &Cell<Landmark>,
    origin: Landmark,
    text: &Text<'_>,
    offset: usize,
) -> Location {
    let offset = offset.max(origin.offset);
    let Landmark { offset: known, location: at } = latest.get();
    H::count_steps(2 * offset.abs_diff(known));
    let location = if offset >= known {
        let Measure { breaks, width } = measure(text, known..offset);
        Location { line: at.line + breaks, width: if breaks == 0 { at.width.plus(width) } else { width } }
    } else {
        match measure(text, offset..known) {
            Measure { breaks: 0, width } => {
                Location { line: at.line, width: at.width.zip(width, usize::saturating_sub) }
            }
            Measure { breaks, .. } => {
                let line = last_line(text, origin.offset..offset);
                H::count_steps(line.width.bytes);
                let width = if line.breaks > 0 { line.width } else { origin.location.width.plus(line.width) };
                Location { line: at.line - breaks, width }
            }
        }
    };
    // A line feed may yet follow a last `\r`.
    if offset < text.end() || text.is_complete {
        latest.set(Landmark { offset, location });
    }
    location
}

/// The line breaks in some text, and the width of what follows the last.
struct Measure {
    breaks: usize,
    width: Width,
}

/// So few bytes are counted sooner one by one than by vectors.
const NEAR: usize = 64;

/// Sums over this many bytes fit a byte, which lets the compiler use its widest vectors.
const SUM_LEN: usize = 192;

/// The line feeds and the carriage returns in at most `SUM_LEN` bytes.
#[inline]
fn count_breaks(bytes: &[u8]) -> (u8, u8) {
    let (mut feeds, mut returns) = (0, 0);
    for &byte in bytes {
        feeds += u8::from(byte == b'\n');
        returns += u8::from(byte == b'\r');
    }
    (feeds, returns)
}

#[inline]
fn measure(text: &Text<'_>, Range { start, end }: Range<usize>) -> Measure {
    let rest = text.rest(start);
    let (mut feeds, mut returns) = (0, 0);
    for chunk in rest[..end - start].chunks(SUM_LEN) {
        let counts = count_breaks(chunk);
        (feeds, returns) = (feeds + usize::from(counts.0), returns + usize::from(counts.1));
    }
    if returns > 0 {
        let pairs = rest[..end - start].iter().zip(&rest[1..]);
        returns -= pairs.map(|(&byte, &next)| usize::from((byte == b'\r') & (next == b'\n'))).sum::<usize>();
    }
    Measure { breaks: feeds + returns, width: last_line(text, start..end).width }
}

/// The same as `measure`, but it counts no line break before the last.
#[inline]
fn last_line(text: &Text<'_>, Range { start, end }: Range<usize>) -> Measure {
    let (mut width, mut next) = (Width::default(), text.get(end));
    for chunk in text.rest(start)[..end - start].rchunks(SUM_LEN) {
        if chunk.len() == SUM_LEN && count_breaks(chunk) == (0, 0) {
            width = width.plus(Width::of(chunk));
            next = Some(chunk[0]);
            continue;
        }
        for &byte in chunk.iter().rev() {
            if byte == b'\n' || (byte == b'\r' && next != Some(b'\n')) {
                return Measure { breaks: 1, width };
            }
            width = width.plus(Width::of(&[byte]));
            next = Some(byte);
        }
    }
    Measure { breaks: 0, width }
}
