//! From the cells of a table to its NFA.

use std::collections::HashMap;

use super::cells::NO_MOVE;
use super::error::{Cause, TableError};
use super::grid::{Grid, Row, marks};
use super::notes;
use super::symbol::Symbol;
use crate::explain::spelling::FIRST_WORD;
use crate::nfa::{ClassId, Edge, Label, Nfa, State, StateId, Traits};
use crate::pattern::{Class, Unit};
use crate::{Limit, RuleId};

pub(in crate::explain) struct Table {
    /// Its states are in the order of the rows.
    pub nfa: Nfa,
    pub names: Vec<String>,
    pub headings: Vec<String>,
    /// The symbols from [`FIRST_WORD`] up.
    pub words: Vec<String>,
    pub cautions: Vec<String>,
    pub notes: Vec<String>,
}

pub(super) fn build(grid: Grid) -> Result<Table, TableError> {
    let Columns { labels, classes, words } =
        columns(&grid.symbols).map_err(|cause| cause.at(grid.header_line))?;
    let (ids, start) = states(&grid.rows)?;
    let mut states = Vec::new();
    for row in &grid.rows {
        let mut edges = Vec::new();
        for ((cell, &label), symbol) in row.cells.iter().zip(&labels).zip(&grid.symbols) {
            let targets = targets(cell, &ids).map_err(|name| unknown(&grid, name, symbol).at(row.line))?;
            edges.extend(targets.into_iter().map(|target| Edge { label, target }));
        }
        states.push(State {
            edges,
            rule: Some(RuleId::new(0)),
            is_accepting: row.is_accepting,
            ordered_end: None,
        });
    }
    let entries = vec![start.ok_or(Cause::NoStart)?];
    let nfa = Nfa {
        states,
        entries,
        classes,
        looks: Vec::new(),
        rules: vec![Traits::default()],
        unit: Unit::Char,
        is_text: true,
    };
    Ok(Table {
        nfa,
        cautions: notes::cautions(&grid),
        notes: notes::notes(&grid, &words),
        names: grid.rows.into_iter().map(|row| row.name).collect(),
        headings: grid.symbols,
        words,
    })
}

/// Why the target `name` has no row.
fn unknown(grid: &Grid, name: &str, symbol: &str) -> Cause {
    let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let holds = |long: &str, short: &str| {
        long.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == short)
    };
    let is_alike = |own: &str| {
        holds(own, name) || holds(name, own) || !letters(name).is_empty() && letters(own) == letters(name)
    };
    // A row that some move reaches is another state than the one that is missed.
    let is_reached = |own: &str| grid.rows.iter().flat_map(|row| &row.cells).any(|cell| cell == own);
    let mut alike = grid.rows.iter().filter(|row| is_alike(&row.name)).take(4);
    if grid.symbols.len() > 1
        && grid.symbols.iter().any(|heading| marks(heading).2 == name)
        && !name.chars().all(|c| c.is_ascii_digit())
    {
        Cause::Transposed
    } else if let Some(row) =
        alike.find(|row| !is_reached(&row.name) || !holds(name, &row.name) && !holds(&row.name, name))
    {
        Cause::NameDiffers { name: name.into(), own: row.name.clone(), own_row: row.line }
    } else {
        Cause::UnknownState { name: name.into(), symbol: symbol.into() }
    }
}

struct Columns {
    labels: Vec<Label>,
    classes: Vec<Class>,
    words: Vec<String>,
}

fn columns(headings: &[String]) -> Result<Columns, Cause> {
    let (mut symbols, mut words) = (Vec::new(), Vec::new());
    for heading in headings {
        check_length(heading)?;
        match Symbol::parse(heading)? {
            symbol if symbols.contains(&symbol) => return Err(Cause::SymbolTwice(heading.clone())),
            symbol => symbols.push(symbol),
        }
        if let Some(Symbol::Word(word)) = symbols.last() {
            words.push(word.clone());
        }
    }
    words.sort();

    let mut classes = Vec::new();
    let label = |symbol| {
        classes.push(match symbol {
            Symbol::Epsilon => return Label::Epsilon,
            Symbol::Class(class) => class,
            Symbol::Word(word) => {
                Class::single(Unit::Char, FIRST_WORD + words.partition_point(|other| *other < word) as u32)
            }
        });
        Label::Symbol(ClassId::new(classes.len() - 1))
    };
    Ok(Columns { labels: symbols.into_iter().map(label).collect(), classes, words })
}

type Ids<'a> = HashMap<&'a str, StateId>;

/// The state of each name, and the start state.
fn states(rows: &[Row]) -> Result<(Ids<'_>, Option<StateId>), TableError> {
    let (mut ids, mut start) = (Ids::new(), None);
    for (index, row) in rows.iter().enumerate() {
        let id = StateId::new(index);
        check_length(&row.name).map_err(|cause| cause.at(row.line))?;
        let cause = if matches!(row.name.as_str(), "" | "-") {
            Cause::NoName
        } else if let Some(first) = ids.insert(&row.name, id) {
            Cause::StateTwice { name: row.name.clone(), first_row: rows[first.index()].line }
        } else if let Some(first) = row.is_start.then(|| start.replace(id)).flatten() {
            Cause::SecondStart { name: row.name.clone(), first_row: rows[first.index()].line }
        } else {
            continue;
        };
        return Err(cause.at(row.line));
    }
    Ok((ids, start))
}

/// The states in `cell`, or the first name in it that has no row.
fn targets<'a>(cell: &'a str, ids: &Ids<'_>) -> Result<Vec<StateId>, &'a str> {
    let inside = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(cell);
    // A name may itself hold braces, commas or blanks, so the larger pieces are looked up first.
    if let Some(&only) = ids.get(cell).or_else(|| ids.get(inside.trim())) {
        return Ok(vec![only]);
    }
    let mut found = Vec::new();
    for piece in inside.split([',', ';']).map(str::trim) {
        let names = if ids.contains_key(piece) { vec![piece] } else { piece.split_whitespace().collect() };
        for name in names {
            // A target may repeat the marks of its row.
            match ids.get(marks(name).2) {
                Some(&id) => found.push(id),
                None if NO_MOVE.contains(&name) => {}
                None => return Err(name),
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    Ok(found)
}

fn check_length(name: &str) -> Result<(), Cause> {
    match name.chars().nth(Limit::TableName.value()) {
        Some(_) => Err(Cause::Limit(Limit::TableName)),
        None => Ok(()),
    }
}
