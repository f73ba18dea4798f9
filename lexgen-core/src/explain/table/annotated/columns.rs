//! Telling the columns of moves from those of names, marks and remarks.

use std::collections::HashSet;

use super::heading::Heading;
use super::label::{Label, Marks, unmarked_targets};
use crate::Limit;
use crate::explain::table::cells::{NO_MOVE, Separator};
use crate::explain::table::error::{Cause, TableError};
use crate::explain::table::grid::{Grid, Row};
use crate::explain::table::symbol::is_brief;

/// A table in cells, before anything is known of its columns.
pub(super) struct Sheet {
    pub separator: Separator,
    pub header_line: usize,
    pub header: Vec<String>,
    /// The line number and the cells of each row.
    pub rows: Vec<(usize, Vec<String>)>,
}

enum Role {
    Name,
    /// Marks without a heading, or nothing.
    Margin,
    Flag(Marks),
    Remarks,
    Moves(String),
}

impl Sheet {
    /// Whether the header has a cell over the names, the likelier answer first.
    pub(super) fn corner_guesses(&self, has_stub: bool) -> &'static [bool] {
        let first = self.header.get(self.margin()).map_or("", String::as_str);
        let has_corner = self.header.iter().any(|cell| matches!(Heading::of(cell), Heading::Corner));
        let has_room = self.rows.iter().any(|(_, cells)| cells.len() > self.header.len());
        match Heading::of(first) {
            _ if self.rows.is_empty() => &[],
            _ if has_corner || first.is_empty() => &[true],
            _ if has_stub => &[false],
            Heading::Symbol(symbol) if has_room && is_brief(&symbol) && !"QqS".contains(first) => {
                &[false, true]
            }
            _ if has_room => &[true, false],
            _ => &[true],
        }
    }

    /// The grid, and whether it says which states accept otherwise than by stars.
    pub(super) fn grid(&self, has_corner: bool) -> Result<(Grid, bool), TableError> {
        let mut header = self.header.clone();
        if !has_corner {
            header.insert(self.margin().min(header.len()), String::new());
        }
        header.truncate(header.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        if header.len() > 2 * Limit::TableSymbols.value() {
            return Err(Cause::Limit(Limit::TableSymbols).at(self.header_line));
        }
        let is_corner = |cell: &String| matches!(Heading::of(cell), Heading::Corner);
        let name_column = header.iter().rposition(is_corner).unwrap_or(0).max(self.margin());
        let names: HashSet<&str> = self.column(name_column).map(|cell| Label::of(cell).name).collect();
        let role = |(column, heading): (usize, &String)| match column {
            _ if column == name_column => Role::Name,
            _ if column < self.margin() => Role::Margin,
            _ => self.role(column, heading, &names),
        };
        let roles: Vec<Role> = header.iter().enumerate().map(role).collect();

        let mut grid = Grid { header_line: self.header_line, ..Grid::default() };
        for (role, heading) in roles.iter().zip(&header) {
            match role {
                Role::Moves(symbol) => grid.symbols.push(symbol.clone()),
                Role::Remarks if !heading.is_empty() => grid.remarks.push(heading.clone()),
                _ => {}
            }
        }
        if grid.symbols.is_empty() || name_column >= header.len() {
            return Err(Cause::NoSymbols.at(self.header_line));
        } else if grid.symbols.len() > Limit::TableSymbols.value() {
            return Err(Cause::Limit(Limit::TableSymbols).at(self.header_line));
        }
        let mut hints = Vec::new();
        for (line, cells) in &self.rows {
            let reader = RowReader { sheet: self, header: &header, roles: &roles, names: &names };
            hints.push(reader.read(*line, cells, &mut grid).map_err(|cause| cause.at(*line))?);
        }
        // A remark may call a state the start of something else, so it counts only for want of a mark.
        let has_start = grid.rows.iter().any(|row| row.is_start);
        let has_flags = roles.iter().any(|role| matches!(role, Role::Flag(marks) if marks.is_accepting));
        for (row, hint) in grid.rows.iter_mut().zip(hints) {
            row.is_start |= hint.is_start && !has_start;
            row.is_accepting |= hint.is_accepting && !has_flags;
        }
        let has_stars =
            (0..=name_column).any(|column| self.column(column).any(|cell| cell.contains(['*', '∗'])));
        let is_wordy = has_flags || !has_stars && grid.rows.iter().any(|row| row.is_accepting);
        Ok((grid, is_wordy))
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |(_, cells)| cells.get(column).map_or("", String::as_str))
    }

    /// How many columns at the left hold only marks, or nothing.
    fn margin(&self) -> usize {
        let is_margin = |&column: &usize| {
            let mut cells = self.column(column);
            let has_gaps = cells.clone().any(str::is_empty);
            cells.all(|cell| Label::of(cell).name.is_empty() || has_gaps && Marks::of(cell).any())
        };
        (0..self.header.len().min(4)).take_while(is_margin).count()
    }

    fn role(&self, column: usize, heading: &str, names: &HashSet<&str>) -> Role {
        let cells = self.column(column).filter(|cell| !cell.is_empty() && !NO_MOVE.contains(cell));
        let has_targets = cells.clone().any(|cell| is_move(cell, names));
        let has_prose = cells.clone().any(|cell| !is_move(cell, names));
        match Heading::of(heading) {
            Heading::Flag(marks) if !has_targets || cells.clone().all(|cell| answer(cell).is_some()) => {
                Role::Flag(marks)
            }
            Heading::Corner => Role::Remarks,
            Heading::Remarks if has_prose || !has_targets || heading.to_lowercase().contains("closure") => {
                Role::Remarks
            }
            Heading::Symbol(symbol) if is_brief(&symbol) => Role::Moves(symbol),
            // Under an unknown heading, a lone word is likelier a misspelled state than a remark,
            // unless every row has one.
            _ if !has_targets && cells.clone().any(|cell| is_remark(cell) || heading.contains(' ')) => {
                Role::Remarks
            }
            _ if !has_targets && self.rows.len() > 1 && self.column(column).all(is_word) => Role::Remarks,
            Heading::Symbol(symbol) => Role::Moves(symbol),
            _ => Role::Moves(heading.into()),
        }
    }
}

struct RowReader<'a> {
    sheet: &'a Sheet,
    header: &'a [String],
    roles: &'a [Role],
    names: &'a HashSet<&'a str>,
}

impl RowReader<'_> {
    /// Adds a row to `grid`, and returns the marks in its remarks.
    fn read(&self, line: usize, cells: &[String], grid: &mut Grid) -> Result<Marks, Cause> {
        let (cells, extra) = cells.split_at(cells.len().min(self.roles.len()));
        let moves = |roles: &[Role]| roles.iter().filter(|role| matches!(role, Role::Moves(_))).count();
        let extra = &extra[..extra.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)];
        let width = Cause::Width {
            found: moves(&self.roles[..cells.len()]) + extra.len(),
            symbols: grid.symbols.len(),
        };
        // Editors strip the tabs at the end of a line, and with them its empty cells.
        if moves(&self.roles[cells.len()..]) > 0 && self.sheet.separator != Separator::Each('\t') {
            return Err(width);
        }
        let ends_in_remarks = matches!(self.roles.last(), Some(Role::Remarks));
        let first_extra = extra.iter().find(|cell| !cell.is_empty());
        let extra = extra.join(" ");
        let is_surplus =
            |first: &String| is_move(first, self.names) && !Marks::of(first).any() || !is_remark(&extra);
        if !ends_in_remarks && first_extra.is_some_and(is_surplus) {
            return Err(width);
        }

        let (mut name, mut marks, mut moves) = ("", Marks::default(), Vec::new());
        let mut hints = if ends_in_remarks { Marks::default() } else { Marks::of(&extra) };
        for (column, role) in self.roles.iter().enumerate() {
            let cell = cells.get(column).map_or("", String::as_str);
            match role {
                Role::Name => {
                    let label = Label::of(cell);
                    (name, marks) = (label.name, marks | label.marks);
                    grid.remarks.extend(label.remark.map(|remark| format!("({remark})")));
                }
                Role::Margin => marks = marks | Label::of(cell).marks | Marks::of(cell),
                Role::Flag(flag) if self.is_yes(column, cell)? => marks = marks | *flag,
                Role::Flag(_) => {}
                Role::Remarks if column + 1 == self.roles.len() => {
                    hints = hints | Marks::of(&format!("{cell} {extra}"))
                }
                Role::Remarks => hints = hints | Marks::of(cell),
                Role::Moves(_) => moves.push(unmarked_targets(cell)),
            }
        }
        if !ends_in_remarks
            && !extra.is_empty()
            && Marks::phrase(extra.trim_matches(['(', ')']), false).is_none()
        {
            grid.remarks.push(extra.trim().into());
        }
        let Marks { is_start, is_accepting } = marks;
        grid.rows.push(Row { line, name: name.into(), is_start, is_accepting, cells: moves });
        Ok(hints)
    }

    fn is_yes(&self, column: usize, cell: &str) -> Result<bool, Cause> {
        match answer(cell) {
            // A cross is a tick in a column that has no other.
            None if cell.eq_ignore_ascii_case("x") => {
                Ok(!self.sheet.column(column).any(|c| answer(c) == Some(true)))
            }
            None => Err(Cause::NotAnAnswer { cell: cell.into(), heading: self.header[column].clone() }),
            Some(is_yes) => Ok(is_yes),
        }
    }
}

/// What a cell under a heading such as `Accept?` says. An aside may follow.
fn answer(cell: &str) -> Option<bool> {
    let word = cell.split([' ', '(', ',']).next().unwrap_or_default().trim_end_matches('\u{FE0F}');
    match word.to_lowercase().as_str() {
        "yes" | "y" | "true" | "t" | "1" | "✓" | "✔" | "✅" | "√" | "+" | "*" | "accept" | "final" => {
            Some(true)
        }
        "no" | "n" | "false" | "0" | "✗" | "✘" | "❌" | "×" | "" | "-" | "–" | "—" | "reject" => {
            Some(false)
        }
        _ => None,
    }
}

/// Whether `cell` holds only states, or says that there is no move.
fn is_move(cell: &str, names: &HashSet<&str>) -> bool {
    let cell = unmarked_targets(cell);
    let mut pieces = cell.split(['{', '}', ',', ';', ' ']).filter(|piece| !piece.is_empty());
    names.contains(cell.as_str()) || pieces.all(|piece| names.contains(piece) || NO_MOVE.contains(&piece))
}

fn is_word(text: &str) -> bool {
    text.chars().filter(|c| c.is_alphabetic()).count() > 2 && !NO_MOVE.contains(&text)
}

/// Whether `text` is plainly words, and not the name of a state that has no row.
fn is_remark(text: &str) -> bool {
    let words = text.split_whitespace().filter(|word| is_word(word)).count();
    Marks::of(text).any()
        || Marks::phrase(text, false).is_some()
        || text.trim_start().starts_with(['(', '/', '#', '%'])
        || words > 0 && text.trim().contains(' ') && !text.starts_with('{')
}
