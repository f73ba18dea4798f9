//! `--format table`. Rows are written as they come, so a column widens when a row needs it to.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::Row;
use crate::terminal::{self, Printable, Quoted};

const ERROR_KIND: &str = "error";

/// One very long name should not push the text of every row aside.
const WIDEST_KIND: usize = 24;

#[derive(Clone, Copy, Default)]
struct Styles {
    file: Style,
    place: Style,
    kind: Style,
    error: Style,
}

pub struct Table {
    styles: Styles,
    position_width: usize,
    span_width: usize,
    kind_width: usize,
}

impl Table {
    pub fn new<'a>(kinds: impl Iterator<Item = &'a str>, is_colored: bool) -> Self {
        let colors = Styles {
            file: AnsiColor::Magenta.on_default(),
            place: Style::new().dimmed(),
            kind: AnsiColor::Cyan.on_default(),
            error: terminal::ERROR,
        };
        let widest = kinds.map(|kind| kind.chars().count()).fold(ERROR_KIND.len(), usize::max);
        Self {
            styles: if is_colored { colors } else { Styles::default() },
            position_width: "99:99".len(),
            span_width: "999..999".len(),
            kind_width: widest.min(WIDEST_KIND),
        }
    }

    pub fn row(&mut self, out: &mut impl Write, row: &Row<'_>) -> io::Result<()> {
        let Row { position, span, .. } = row;
        let gap = pad(&mut self.position_width, digits(position.line) + 1 + digits(position.column));
        let span_gap = pad(&mut self.span_width, digits(span.start) + 2 + digits(span.end));
        let (kind, style) = row.kind.map_or((ERROR_KIND, self.styles.error), |kind| (kind, self.styles.kind));
        let (place, width) = (self.styles.place, self.kind_width);
        self.file(out, row.file)?;
        write!(out, "{place}{position}{:gap$}{span:?}{place:#}{:span_gap$}", "", "")?;
        write!(out, "{style}{kind:width$}{style:#}  {}", Quoted(row.bytes))?;
        if let Err(error) = row.kind {
            write!(out, "  {}", Printable(&error.to_string()))?;
        }
        writeln!(out)
    }

    pub fn count(&self, out: &mut impl Write, file: Option<&str>, count: u64) -> io::Result<()> {
        self.file(out, file)?;
        writeln!(out, "{count}")
    }

    /// Editors and terminals open a place that is written `file:line:column`.
    fn file(&self, out: &mut impl Write, file: Option<&str>) -> io::Result<()> {
        let style = self.styles.file;
        file.map_or(Ok(()), |file| write!(out, "{style}{}{style:#}:", Printable(file)))
    }
}

/// The spaces that follow a cell of `len` in a column of `width`, which grows to hold it.
fn pad(width: &mut usize, len: usize) -> usize {
    *width = len.max(*width);
    *width - len + 2
}

fn digits(number: usize) -> usize {
    number.checked_ilog10().map_or(1, |log| log as usize + 1)
}
