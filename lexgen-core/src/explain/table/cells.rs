//! From the lines of a table to its cells.

use crate::Limit;

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// One of these, so that a cell may be empty.
    Each(char),
    /// Any run of blanks, or of blanks and this, as when a table is lined up by eye.
    Run(Option<char>),
}

/// A brace or a quote that its line does not close.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Unclosed(pub char);

/// What kind of line is split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Brackets hold a class together, and a brace is a symbol.
    Header,
    /// Braces hold a set together.
    Row,
    /// In the two annotated styles, parentheses also hold an aside together.
    AnnotatedHeader,
    AnnotatedRow,
}

/// What a cell without a target may hold, unless a state has that name.
pub(super) const NO_MOVE: [&str; 22] = [
    "-", "∅", "–", "—", "−", "Ø", "ø", "⌀", "--", "---", "Φ", "φ", "ϕ", "ɸ", "Ф", "ф", "𝜙", "phi", "null",
    "none", "empty", "_",
];

const MARKS: [char; 4] = ['\t', '|', ';', ','];

impl Style {
    fn is_header(self) -> bool {
        matches!(self, Self::Header | Self::AnnotatedHeader)
    }
}

impl Separator {
    /// The separators that `row`, a row of a state, could be using, the likeliest first.
    pub(super) fn candidates(row: &str) -> Vec<Self> {
        let divides =
            |&mark: &char| Self::Each(mark).split(row, Style::Row).is_ok_and(|cells| cells.len() > 1);
        let marks = || MARKS.into_iter().filter(divides);
        marks()
            .map(Self::Each)
            .chain(marks().map(|mark| Self::Run(Some(mark))))
            .chain([Self::Run(None)])
            .collect()
    }

    /// The cells of `line`, trimmed and unquoted.
    pub(super) fn split(self, line: &str, style: Style) -> Result<Vec<String>, Unclosed> {
        let is_header = style.is_header();
        // A remark may start with a quotation.
        let is_quotation =
            |text: &str| style == Style::AnnotatedRow && text.matches(['"', '“', '”']).nth(1).is_some();
        let is_padding = |c: char| match self {
            Self::Each(mark) => c != mark && c.is_whitespace(),
            Self::Run(_) => self.parts(c),
        };
        let (mut cells, mut filled) = (Vec::new(), 0);
        let mut rest = line;
        loop {
            rest = rest.trim_start_matches(is_padding);
            if rest.is_empty() && matches!(self, Self::Run(_)) {
                return Ok(cells);
            }
            let cell;
            (cell, rest) = match self.quoted(rest) {
                Some(found) => found,
                None if !is_header && rest.starts_with(['"', '“']) && !is_quotation(rest) => {
                    return Err(Unclosed('"'));
                }
                None => self.bare(rest, style)?,
            };
            filled += usize::from(!cell.is_empty());
            cells.push(cell);
            // Such a header is refused anyway, and each quote in it may be a search to its end.
            if is_header && filled > 2 * Limit::TableSymbols.value() {
                return Ok(cells);
            }
            let mut after = rest.trim_start_matches(is_padding).chars();
            if matches!(self, Self::Each(_)) {
                if after.next().is_none() {
                    return Ok(cells);
                }
                rest = after.as_str();
            }
        }
    }

    fn parts(self, c: char) -> bool {
        match self {
            Self::Each(mark) => c == mark,
            Self::Run(mark) => c.is_whitespace() || Some(c) == mark,
        }
    }

    /// A cell in double quotes, within which `""` is one quote, and what follows it.
    fn quoted(self, text: &str) -> Option<(String, &str)> {
        let mut rest = text.strip_prefix(['"', '“'])?;
        let close = if text.starts_with('"') { '"' } else { '”' };
        let mut cell = String::new();
        loop {
            let (piece, after) = rest.split_once(close)?;
            cell.push_str(piece);
            match after.strip_prefix('"') {
                Some(after) => rest = after,
                None => {
                    let next = after.chars().find(|&c| self.parts(c) || !c.is_whitespace());
                    // A cell of blanks alone is a symbol.
                    let cell = if cell.trim().is_empty() { cell } else { cell.trim().into() };
                    return next.is_none_or(|c| self.parts(c)).then_some((cell, after));
                }
            }
            cell.push('"');
        }
    }

    fn bare(self, text: &str, style: Style) -> Result<(String, &str), Unclosed> {
        let is_header = style.is_header();
        let mut end = if is_header { self.symbol_len(text) } else { 0 };
        while let Some(c) = text[end..].chars().next().filter(|&c| !self.parts(c)) {
            end += match c {
                '{' if !is_header => {
                    let inside = &text[end + 1..];
                    let close = inside.find(['{', '}']).filter(|&at| inside[at..].starts_with('}'));
                    close.ok_or(Unclosed('{'))? + 2
                }
                '(' if matches!(style, Style::AnnotatedHeader | Style::AnnotatedRow) => {
                    aside_len(&text[end..]).unwrap_or(1)
                }
                _ => c.len_utf8(),
            };
        }
        Ok((text[..end].trim().into(), &text[end..]))
    }

    /// The length of the `'c'`, `\c` or `[class]` that `text` starts with, which may hold a separator.
    fn symbol_len(self, text: &str) -> usize {
        let mut chars = text.chars();
        match (chars.next(), chars.next(), chars.next()) {
            (Some('\''), Some(c), Some('\'')) => c.len_utf8() + 2,
            (Some('\\'), Some('|'), _) if self.parts('|') => 2,
            (Some('['), Some(c), _) if !self.parts(c) && !c.is_whitespace() => {
                text.bytes().take(1000).position(|byte| byte == b']').unwrap_or(0)
            }
            _ => 0,
        }
    }
}

/// The length of the aside that `text` starts with: a few words in parentheses.
pub(super) fn aside_len(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('(').filter(|inside| inside.starts_with(char::is_alphabetic))?;
    let end = inside.bytes().take(80).position(|byte| b"()|\t".contains(&byte))?;
    inside[end..].starts_with(')').then_some(end + 2)
}

/// Whether `line` holds nothing to read: blanks, separators, a ruled line, a comment or a code fence.
pub(super) fn is_filler(line: &str) -> bool {
    let is_blank = |c: char| c.is_whitespace() || MARKS.contains(&c);
    let is_ruling = |c: char| "-=+:_".contains(c) || ('\u{2500}'..='\u{257F}').contains(&c);
    line.replace("\"\"", "").chars().all(is_blank)
        || line.chars().all(|c| is_blank(c) || is_ruling(c))
            && ["--", "==", "__", "──"].iter().any(|s| line.contains(s))
        || ["//", "```"].iter().any(|opener| line.trim_start().starts_with(opener))
}
