//! Sets of symbols, spelled as people write them.

mod combination;
mod exception;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use regex_syntax::ast::{Ast, ClassSetItem};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::words::{brief, count, escaped, is_printable, visible};
use crate::nfa::Kinds;
use crate::pattern::{
    Boundary, Class, Dialect, LineBreak, Look, Side, Syntax, Translator, Unit, items, nodes,
};

/// The number of the first symbol of a table that is a word, such as `digit`, and no character.
pub(super) const FIRST_WORD: u32 = char::MAX as u32 + 1;

/// The longest label that is shown whole.
const LABEL_WIDTH: usize = 64;

pub(super) struct Spelling {
    pub unit: Unit,
    /// The symbols from [`FIRST_WORD`] up.
    pub words: Vec<String>,
    /// The classes that the user wrote, and how.
    written: Vec<(ClassUnicode, String)>,
    /// How many more written classes may be tried in a search for a combination, which is slow.
    tries: Cell<usize>,
    /// As `tries`, for the search for an exception. The two count apart, so that labels have no bearing on the keys
    /// in JSON.
    exception_tries: Cell<usize>,
    spelled: RefCell<HashMap<Vec<(u32, u32)>, String>>,
}

impl Spelling {
    pub(super) fn new(unit: Unit) -> Self {
        Self {
            unit,
            words: Vec::new(),
            written: Vec::new(),
            tries: Cell::new(3_000),
            exception_tries: Cell::new(20_000),
            spelled: RefCell::default(),
        }
    }

    /// Learns how the classes in `regexes` are written. Each is parsed again on its own, so that a
    /// spelling is used only for the class that it means without flags.
    pub(super) fn learn<'a>(&mut self, regexes: impl IntoIterator<Item = &'a str>) {
        let dialect = Dialect { input: self.unit, unicode: self.unit == Unit::Char, ..Dialect::TEXT };
        let mut translator = Translator::default();
        let mut tried = Vec::new();
        for text in regexes.into_iter().flat_map(written_classes) {
            if tried.len() < 200 && text.len() <= LABEL_WIDTH && !tried.contains(&text) {
                let pattern = translator.regex(text, dialect, &|_| None);
                if let Some(class) = pattern.ok().and_then(|pattern| pattern.as_class()) {
                    self.written.push((self.set(&class.ranges), visible(text)));
                }
                tried.push(text);
            }
        }
    }

    /// The exact name of a set, for programs: a lone character as itself, and a class as a regex.
    pub(super) fn key(&self, ranges: &[(u32, u32)]) -> String {
        match (self.word(ranges), self.lone(ranges)) {
            (Some(word), _) => word.into(),
            (_, Some(c)) if self.unit == Unit::Char || c.is_ascii() => c.into(),
            _ => self.regex(ranges),
        }
    }

    /// The name of a set, for people.
    pub(super) fn label(&self, ranges: &[(u32, u32)]) -> String {
        if let Some(word) = self.word(ranges) {
            return visible(word);
        }
        let set = self.set(ranges);
        match self.lone(ranges) {
            Some(' ') => "␣".into(),
            Some(c @ ('ε' | '␣' | '∅')) => format!("'{c}'"),
            Some(c) if self.is_plain(c) => c.into(),
            Some(c) => escaped(c),
            None if set == self.everything() => "any".into(),
            None if set.ranges().is_empty() => "∅".into(),
            None => {
                let regex = self.regex(ranges);
                match self.exception(&set, &regex).unwrap_or(regex) {
                    text if text.chars().count() <= LABEL_WIDTH => text,
                    text => format!("{}] ({})", brief(&text, 32), count(size(&set), self.noun())),
                }
            }
        }
    }

    /// A set as one atom of a regex.
    pub(super) fn regex(&self, ranges: &[(u32, u32)]) -> String {
        match self.lone(ranges) {
            Some(c) if r"\.+*?()|[]{}^$".contains(c) => format!(r"\{c}"),
            Some(c) if self.is_plain(c) => c.into(),
            Some(c) => escaped(c),
            None => {
                self.spelled.borrow_mut().entry(ranges.to_vec()).or_insert_with(|| self.class(ranges)).clone()
            }
        }
    }

    fn class(&self, ranges: &[(u32, u32)]) -> String {
        let set = self.set(ranges);
        if let Some((_, text)) = self.written.iter().find(|(class, _)| *class == set) {
            return text.clone();
        }
        let plain = self.brackets(&set);
        self.combination(&set).filter(|text| text.len() < plain.len()).unwrap_or(plain)
    }

    pub(super) fn look(&self, look: &Look) -> String {
        let around = |side: &Side, sign: char, inside: String| {
            format!("(?{}{sign}{inside})", if *side == Side::Behind { "<" } else { "" })
        };
        String::from(match look {
            Look::Edge(Side::Behind) => r"\A",
            Look::Edge(Side::Ahead) => r"\z",
            Look::Line(Side::Behind, LineBreak::Any) => "^",
            Look::Line(Side::Ahead, LineBreak::Any) => "$",
            Look::Line(Side::Behind, LineBreak::LineFeed) => "(?-R:^)",
            Look::Line(Side::Ahead, LineBreak::LineFeed) => "(?-R:$)",
            Look::Word(boundary, word) => {
                let escape = match boundary {
                    Boundary::Either => r"\b",
                    Boundary::Neither => r"\B",
                    Boundary::Start => r"\<",
                    Boundary::End => r"\>",
                    Boundary::StartHalf => r"\b{start-half}",
                    Boundary::EndHalf => r"\b{end-half}",
                };
                return if word.is_wide() { format!("(?u:{escape})") } else { escape.into() };
            }
            Look::Around(side, class) => return around(side, '=', self.class_of_look(class)),
            Look::Not(inner) => match &**inner {
                Look::Around(side, class) => return around(side, '!', self.class_of_look(class)),
                other => return around(&Side::Ahead, '!', self.look(other)),
            },
        })
    }

    /// An assertion can ask about characters even where the symbols are bytes.
    fn class_of_look(&self, class: &Class) -> String {
        match self.unit == Unit::Byte && class.is_wide() {
            true => format!("(?u:{})", brief(&Self::new(Unit::Char).regex(&class.ranges), LABEL_WIDTH / 2)),
            false => self.regex(&class.ranges),
        }
    }

    /// The neighbours of one of `kinds`, which are not the edge of the text.
    pub(super) fn kind(&self, kinds: &Kinds, kind: usize) -> String {
        let class = kinds.class(kind, self.unit);
        match class.ranges[..] {
            [] => "invalid UTF-8".into(),
            [(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]
                if kinds.view().characters.is_empty() =>
            {
                r"\w".into()
            }
            _ if class.unit != self.unit => self.class_of_look(&class),
            _ => self.label(&class.ranges),
        }
    }

    /// What one symbol is called.
    pub(super) fn noun(&self) -> &'static str {
        match self.unit {
            Unit::Byte => "byte",
            Unit::Char if self.words.is_empty() => "character",
            Unit::Char => "symbol",
        }
    }

    /// Whether some text can hold one of these symbols: surrogates, for one, are no characters.
    pub(super) fn can_occur(&self, ranges: &[(u32, u32)]) -> bool {
        self.word(ranges).is_some() || !self.set(ranges).ranges().is_empty()
    }

    pub(super) fn word(&self, ranges: &[(u32, u32)]) -> Option<&str> {
        let index = ranges.first()?.0.checked_sub(FIRST_WORD)?;
        self.words.get(index as usize).map(String::as_str)
    }

    fn lone(&self, ranges: &[(u32, u32)]) -> Option<char> {
        match *ranges {
            [(start, end)] if start == end => char::from_u32(start),
            _ => None,
        }
    }

    /// Whether `c` can stand alone as itself. A combining mark cannot.
    fn is_plain(&self, c: char) -> bool {
        is_printable(c) && (c.is_ascii() || self.unit == Unit::Char && c.escape_debug().len() == 1)
    }

    fn everything(&self) -> ClassUnicode {
        let last = if self.unit == Unit::Byte { '\u{FF}' } else { char::MAX };
        ClassUnicode::new([ClassUnicodeRange::new('\0', last)])
    }

    fn set(&self, ranges: &[(u32, u32)]) -> ClassUnicode {
        let last = if self.unit == Unit::Byte { 0xFF } else { u32::from(char::MAX) };
        let mut kept: Vec<ClassUnicodeRange> = Vec::new();
        for &(start, end) in ranges.iter().filter(|range| range.0 <= last) {
            let mut start = char::from_u32(start).unwrap_or('\u{E000}');
            let end = char::from_u32(end.min(last)).unwrap_or('\u{D7FF}');
            if start <= end {
                // Ranges that only the surrogates part are one range.
                if let Some(before) = kept.pop_if(|range| range.end() == '\u{D7FF}' && start == '\u{E000}') {
                    start = before.start();
                }
                kept.push(ClassUnicodeRange::new(start, end));
            }
        }
        ClassUnicode::new(kept)
    }

    /// `[a-z]` or `[^a-z]`, whichever is shorter.
    fn brackets(&self, set: &ClassUnicode) -> String {
        let rest = minus(&self.everything(), set);
        match (self.items(set), self.items(&rest)) {
            (inside, _) if inside.is_empty() => r"[^\s\S]".into(),
            (_, outside) if outside.is_empty() => r"[\s\S]".into(),
            (inside, outside) if inside.len() <= outside.len() => format!("[{inside}]"),
            (_, outside) => format!("[^{outside}]"),
        }
    }

    fn items(&self, set: &ClassUnicode) -> String {
        let item = |c: char| match c {
            '\\' | '[' | ']' | '^' | '-' => format!(r"\{c}"),
            _ if self.is_plain(c) => c.into(),
            _ => escaped(c),
        };
        let range = |range: &ClassUnicodeRange| match range.len() {
            1 => item(range.start()),
            2 => item(range.start()) + &item(range.end()),
            _ => format!("{}-{}", item(range.start()), item(range.end())),
        };
        set.iter().map(range).collect()
    }
}

fn size(set: &ClassUnicode) -> usize {
    set.iter().map(ClassUnicodeRange::len).sum()
}

fn minus(left: &ClassUnicode, right: &ClassUnicode) -> ClassUnicode {
    let mut rest = left.clone();
    rest.difference(right);
    rest
}

/// The text of each class in `regex`, and of each named class within brackets.
fn written_classes(regex: &str) -> Vec<&str> {
    let Ok(syntax) = Syntax::parse(regex, &|_| true) else { return Vec::new() };
    let is_named = |item: &&ClassSetItem| matches!(item, ClassSetItem::Unicode(_) | ClassSetItem::Perl(_));
    let mut spans = Vec::new();
    for node in nodes(&syntax.tree) {
        if let Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) = node {
            spans.push(node.span());
        }
        if let Ast::ClassBracketed(class) = node {
            spans.extend(items(&class.kind).into_iter().filter(is_named).map(ClassSetItem::span));
        }
    }
    // A reference to a definition is parsed as a class.
    spans.into_iter().map(|span| syntax.text(span)).filter(|text| !text.starts_with('{')).collect()
}
