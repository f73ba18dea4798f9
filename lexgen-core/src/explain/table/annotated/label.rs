//! The marks that make a state the start or an accepting state, as signs and as words.

use std::ops::BitOr;

use crate::explain::table::cells::aside_len;
use crate::explain::table::grid::marks;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::explain::table) struct Marks {
    pub is_start: bool,
    pub is_accepting: bool,
}

const START: Marks = Marks { is_start: true, is_accepting: false };
const ACCEPTING: Marks = Marks { is_start: false, is_accepting: true };

impl BitOr for Marks {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            is_start: self.is_start || other.is_start,
            is_accepting: self.is_accepting || other.is_accepting,
        }
    }
}

impl Marks {
    pub(super) fn any(self) -> bool {
        self != Self::default()
    }

    /// The marks in a remark: those of its phrases that say nothing else, as in `final; seen ab`.
    pub(super) fn of(remark: &str) -> Self {
        let phrases =
            remark.split([',', ';', ':', '.', '(', ')', '[', ']', '—', '–']).flat_map(|p| p.split(" - "));
        phrases.filter_map(|phrase| Self::phrase(phrase, false)).fold(Self::default(), Self::bitor)
    }

    /// What `phrase` says, if all its words are about marks. Only an aside may say it by `s` and `f`.
    pub(super) fn phrase(phrase: &str, is_aside: bool) -> Option<Self> {
        let mut words = phrase.split([' ', ',', '/', '&', '+', '?']).filter(|word| !word.is_empty());
        words.try_fold(Self::default(), |all, word| {
            let mark = match word.to_lowercase().as_str() {
                "start" | "starting" | "initial" | "init" | "->" | "→" => START,
                "accept" | "accepts" | "accepting" | "accepted" | "acceptance" | "final" | "*" => ACCEPTING,
                "s" if is_aside => START,
                "f" | "acc" | "fin" | "end" | "terminal" if is_aside => ACCEPTING,
                "sf" if is_aside => START | ACCEPTING,
                "state" | "states" | "and" | "is" | "the" | "also" | "<-" | "←" | "//" | "#" => {
                    Self::default()
                }
                "dead" | "trap" | "sink" | "reject" | "rejecting" | "non-accepting" | "non-final" => {
                    Self::default()
                }
                _ => return None,
            };
            Some(all | mark)
        })
    }

    fn aside(inside: &str) -> Option<Self> {
        Self::phrase(inside, true).or(Some(Self::of(inside)).filter(|marks| marks.any()))
    }
}

/// A state's name, with what was written round it.
pub(in crate::explain::table) struct Label<'a> {
    pub name: &'a str,
    pub marks: Marks,
    /// An aside that is no mark.
    pub remark: Option<&'a str>,
}

impl<'a> Label<'a> {
    pub(in crate::explain::table) fn of(cell: &'a str) -> Self {
        let mut label = Self { name: cell.trim(), marks: Marks::default(), remark: None };
        // No state has more marks than this, and each costs a pass over the cell.
        for _ in 0..8 {
            let Some((marks, rest)) = prefix(label.name).or_else(|| label.suffix()) else { break };
            (label.name, label.marks) = (rest.trim(), label.marks | marks);
        }
        label
    }

    fn suffix(&mut self) -> Option<(Marks, &'a str)> {
        let name = self.name;
        let in_two_circles = || name.strip_prefix("((")?.strip_suffix("))");
        if let Some(rest) = name.strip_suffix(['*', '∗']).or_else(in_two_circles) {
            return Some((ACCEPTING, rest));
        }
        let Some(inside) = name.strip_suffix([')', ']']) else {
            let (rest, word) = name.split_once(' ')?;
            let marks = Marks::phrase(word.trim_start_matches(['-', '–', ' ']), false)?;
            return marks.any().then(|| (marks, rest.trim_end_matches([':', ','])));
        };
        let (rest, inside) = inside.rsplit_once(['(', '[']).filter(|(rest, _)| !rest.is_empty())?;
        let marks = Marks::aside(inside);
        if marks.is_none() && rest.ends_with(' ') {
            self.remark = Some(inside);
            return Some((Marks::default(), rest));
        }
        Some((marks?, rest))
    }
}

fn prefix(cell: &str) -> Option<(Marks, &str)> {
    // Some notes mark an accepting state by an arrow that leaves it.
    for (arrow, marks) in
        [("<->", START | ACCEPTING), ("↔", START | ACCEPTING), ("<-", ACCEPTING), ("←", ACCEPTING)]
    {
        if let Some(rest) = cell.strip_prefix(arrow) {
            return Some((marks, rest));
        }
    }
    let (is_start, is_accepting, rest) = marks(cell);
    if rest.len() < cell.len() {
        return Some((Marks { is_start, is_accepting }, rest));
    }
    if let Some(len) = aside_len(cell) {
        return Some((Marks::aside(&cell[1..len - 1])?, &cell[len..]));
    }
    let rest = cell.get(..5).filter(|word| word.eq_ignore_ascii_case("start")).map(|_| &cell[5..])?;
    matches!(marks(rest), (true, _, name) if !name.is_empty()).then_some((START, rest))
}

/// How many of `cells`, which blanks part, make up the label at their start.
pub(super) fn len(cells: &[String]) -> usize {
    let is_mark = |cell: &&String| Label::of(cell).name.is_empty();
    let is_arrow = |cell: &String| marks(cell) == (true, false, "");
    let word = usize::from(matches!(cells, [word, arrow, ..] if Marks::of(word) == START && is_arrow(arrow)));
    let name = (word + cells[word..].iter().take_while(is_mark).count() + 1).min(cells.len());
    let is_aside = |cell: &&String| {
        aside_len(cell) == Some(cell.len())
            || cell.starts_with('[') && is_mark(&&cell.replace('[', "(").replace(']', ")"))
    };
    name + cells[name..].iter().take_while(is_aside).count()
}

/// Whether a line has a mark of the start where a row would have it.
pub(super) fn marks_start(line: &str) -> bool {
    let is_edge = |c: char| c.is_whitespace() || "|,;\"“$`".contains(c);
    let line = line.trim_matches(is_edge);
    let mut asides = line.split(['(', '[']).skip(1).filter_map(|rest| rest.split_once([')', ']']));
    prefix(line.trim_start_matches('*')).is_some_and(|(marks, _)| marks.is_start)
        || asides.any(|(inside, _)| Marks::aside(inside).is_some_and(|marks| marks.is_start))
        || line.rsplit(is_edge).next().is_some_and(|word| word == "start")
}

/// The marks and the names in a line such as `Start state: q0` or `F = {q1, q2}`.
pub(super) fn declaration(line: &str) -> Option<(Marks, &str)> {
    let (words, names) = line.trim_start_matches(['-', ' ']).split_once([':', '='])?;
    let words = words.replace("**", "").replace("(s)", "");
    let marks = if words.trim() == "F" { ACCEPTING } else { Marks::phrase(&words, false)? };
    let is_words = words.starts_with(char::is_alphabetic) && !words.contains(',');
    (marks.any() && is_words).then_some((marks, names.trim_start_matches("**")))
}

/// `cell` without the marks that its targets repeat from their rows.
pub(super) fn unmarked_targets(cell: &str) -> String {
    let (mut targets, mut rest) = (String::new(), cell);
    while let Some(c) = rest.chars().next() {
        let aside = aside_len(rest).filter(|&len| Marks::aside(&rest[1..len - 1]).is_some());
        if aside.is_none() && !"*∗".contains(c) {
            targets.push(c);
        }
        rest = &rest[aside.unwrap_or(c.len_utf8())..];
    }
    targets.trim().into()
}

/// Whether `text` holds words in parentheses.
pub(in crate::explain::table) fn has_aside(text: &str) -> bool {
    text.match_indices('(').any(|(at, _)| aside_len(&text[at..]).is_some())
}
