//! Random regexes, as trees that can be spelled and sampled.

use std::cell::Cell;

use crate::{Dice, Regex};

/// A class: its regex, the same under ASCII case folding, and some of its members.
pub(crate) struct Leaf(&'static str, &'static str, &'static [&'static [u8]]);

const E_ACUTE: &[u8] = "é".as_bytes();
const EURO: &[u8] = "€".as_bytes();
const CRAB: &[u8] = "🦀".as_bytes();
/// The Kelvin sign folds to `k`, but not in ASCII.
const KELVIN: &[u8] = "\u{212A}".as_bytes();
pub(crate) const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The first few are the likeliest, so that rules overlap.
const ASCII: &[Leaf] = &[
    Leaf("a", "[aA]", &[b"a"]),
    Leaf("b", "[bB]", &[b"b"]),
    Leaf("[ab]", "[abAB]", &[b"a", b"b"]),
    Leaf("c", "[cC]", &[b"c"]),
    Leaf("[^a]", "[^aA]", &[b"b", b" ", b"\n", E_ACUTE]),
    Leaf(" ", " ", &[b" "]),
    Leaf("'", "'", &[b"'"]),
    Leaf("[^']", "[^']", &[b"a", b"b", b" ", b"\n", EURO]),
    Leaf(".", ".", &[b"a", b"c", b"\r", CRAB]),
    Leaf("(?s:.)", "(?s:.)", &[b"a", b"\n", E_ACUTE]),
    Leaf(r"\n", r"\n", &[b"\n"]),
    Leaf(r"\r", r"\r", &[b"\r"]),
    Leaf(r"[ \r\n]", r"[ \r\n]", &[b" ", b"\r", b"\n"]),
    Leaf("k", "[kK]", &[b"k"]),
    Leaf("A", "[aA]", &[b"A"]),
    Leaf("[a-z--b]", "[a-zA-Z--[bB]]", &[b"a", b"c", b"k"]),
    Leaf("[0-9_]", "[0-9_]", &[b"0", b"_"]),
    Leaf(r"[^'\n\x00]", r"[^'\n\x00]", &[b"a", b"0", b"\x7F", E_ACUTE]),
    Leaf(r"[\x00-\x7F]", r"[\x00-\x7F]", &[b"\0", b"a", b"\x7F"]),
];
const UNICODE: &[Leaf] = &[
    Leaf("(?u:é)", "(?u:é)", &[E_ACUTE]),
    Leaf("(?u:[aé€])", "(?u:[aAé€])", &[b"a", E_ACUTE, EURO]),
    Leaf("(?u:[^é])", "(?u:[^é])", &[b"a", EURO, CRAB, "è".as_bytes()]),
    Leaf("(?u:[€-🦀])", "(?u:[€-🦀])", &[EURO, CRAB, MARK]),
    Leaf(r"(?u:\x{FEFF})", r"(?u:\x{FEFF})", &[MARK]),
    Leaf(r"(?u:\p{Greek})", r"(?u:\p{Greek})", &["λ".as_bytes(), "ἀ".as_bytes()]),
    Leaf(r"(?u:\s)", r"(?u:\s)", &[b" ", "\u{A0}".as_bytes(), "\u{2003}".as_bytes()]),
];
const BYTES: &[Leaf] = &[
    Leaf(r"\xFF", r"\xFF", &[b"\xFF"]),
    Leaf(r"[\x80-\xBF]", r"[\x80-\xBF]", &[b"\x80", b"\xA9"]),
    Leaf(r"[\xC3\xEF]", r"[\xC3\xEF]", &[b"\xC3", b"\xEF"]),
];
const LOOKS: &[&str] = &[
    "(?mR:^)",
    "(?mR:$)",
    r"\A",
    r"\z",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
    "(?m-R:^)",
    "(?m-R:$)",
];
/// These two mean something else under `#[perl]`.
const ANCHORS: &[&str] = &["^", "$"];
const UNICODE_LOOKS: &[&str] =
    &[r"(?u:\b)", r"(?u:\B)", r"(?u:\<)", r"(?u:\>)", r"(?u:\b{start-half})", r"(?u:\b{end-half})"];

/// Text that tells the classes, the assertions and the kinds of folding apart.
pub(crate) const NOISE: &[&[u8]] = &[
    b"a",
    b"b",
    b"c",
    b" ",
    b"'",
    b"\n",
    b"\r\n",
    b"\r",
    b"A",
    b"B",
    b"K",
    b"0",
    b"\0",
    b"~",
    E_ACUTE,
    EURO,
    CRAB,
    KELVIN,
    MARK,
    "É".as_bytes(),
    "\u{10FFFF}".as_bytes(),
];
pub(crate) const BROKEN_UTF8: &[&[u8]] = &[b"\xFF", b"\x80", b"\xC3", b"\xEF\xBB", b"\xF0\x9F\xA6"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Folding {
    None,
    Ascii,
    Full,
}

/// The forms that the regexes of one rule set may use.
pub(crate) struct Palette {
    pub is_bytes: bool,
    pub has_unicode: bool,
    pub has_looks: bool,
    pub has_lazy: bool,
    /// Whether all its regexes are under `#![perl]`.
    pub is_perl: bool,
    /// Whether assertions may ask about whole characters. In bytes, each leaf is then a class of characters.
    pub has_wide_looks: bool,
    /// How many more named groups there may be. The number is the next one's name too.
    pub groups: Cell<usize>,
    /// How many of the ASCII leaves.
    pub leaves: usize,
    pub definitions: Vec<Tree>,
}

#[derive(Clone)]
pub(crate) enum Tree {
    Leaf(&'static Leaf),
    Look(&'static str),
    /// Look-around, by what follows its `(?`.
    Around(&'static str, Box<Tree>),
    Concat(Vec<Tree>),
    Either(Vec<Tree>),
    Repeat {
        body: Box<Tree>,
        min: usize,
        max: Option<usize>,
        is_lazy: bool,
    },
    Folded(Box<Tree>),
    /// With Unicode on.
    Unicode(Box<Tree>),
    Named(usize, Box<Tree>),
    /// A class of a definition and a leaf, which may be negated.
    Member {
        index: usize,
        body: Box<Tree>,
        is_negated: bool,
    },
    Definition(usize, Box<Tree>),
}

impl Palette {
    pub(crate) fn random(dice: &mut Dice<'_>) -> Self {
        Self {
            is_bytes: dice.one_in(4),
            has_unicode: dice.one_in(2),
            has_looks: dice.one_in(3),
            has_lazy: dice.one_in(3),
            is_perl: dice.one_in(5),
            has_wide_looks: dice.one_in(4),
            groups: Cell::new(0),
            leaves: *dice.pick(&[3, 5, 9, ASCII.len(), ASCII.len()]),
            definitions: Vec::new(),
        }
    }

    pub(crate) fn leaf(&self, dice: &mut Dice<'_>) -> Tree {
        let leaf = Tree::Leaf(match dice.below(8) {
            7 if self.has_unicode => dice.pick(UNICODE),
            6 if self.is_bytes && !self.has_wide_looks => dice.pick(BYTES),
            _ => dice.pick(&ASCII[..self.leaves]),
        });
        if self.is_bytes && self.has_wide_looks { Tree::Unicode(Box::new(leaf)) } else { leaf }
    }

    fn look(&self, dice: &mut Dice<'_>) -> Tree {
        let opener = *dice.pick(&["=", "!", "<=", "<!"]);
        match dice.below(8) {
            0 if !self.is_perl => Tree::Look(dice.pick::<&str>(ANCHORS)),
            1 if self.has_wide_looks => Tree::Look(dice.pick::<&str>(UNICODE_LOOKS)),
            2..4 if self.has_wide_looks => Tree::Around(opener, Box::new(Tree::Leaf(dice.pick(UNICODE)))),
            4..7 if self.has_wide_looks => Tree::Around(opener, Box::new(self.leaf(dice))),
            4 if self.is_bytes => Tree::Around(opener, Box::new(Tree::Leaf(dice.pick(BYTES)))),
            5 => Tree::Around(opener, Box::new(Tree::Leaf(dice.pick(&ASCII[..self.leaves])))),
            _ => Tree::Look(dice.pick::<&str>(LOOKS)),
        }
    }

    /// A choice of short texts, for a `/ !q` that one character does not settle.
    pub(crate) fn bounded(&self, dice: &mut Dice<'_>) -> Tree {
        let text = |dice: &mut Dice<'_>| {
            let mut parts: Vec<Tree> = (0..1 + dice.below(3)).map(|_| self.leaf(dice)).collect();
            parts.extend((self.has_looks && dice.one_in(4)).then(|| self.look(dice)));
            Tree::Concat(parts)
        };
        Tree::Either((0..1 + dice.below(2)).map(|_| text(dice)).collect())
    }

    pub(crate) fn tree(&self, dice: &mut Dice<'_>, depth: usize) -> Tree {
        if self.groups.get() > 0 && dice.one_in(3) {
            let name = self.groups.replace(self.groups.get() - 1);
            return Tree::Named(name, Box::new(self.tree(dice, depth)));
        }
        let several =
            |dice: &mut Dice<'_>| (0..2 + dice.below(2)).map(|_| self.tree(dice, depth - 1)).collect();
        match dice.below(if depth == 0 { 5 } else { 16 }) {
            3 if self.has_looks || self.has_wide_looks => self.look(dice),
            4 if !self.definitions.is_empty() => {
                let index = dice.below(self.definitions.len());
                match Box::new(self.definitions[index].clone()) {
                    body if matches!(*body, Tree::Leaf(leaf) if leaf.0.starts_with('['))
                        && dice.one_in(2) =>
                    {
                        Tree::Member { index, body, is_negated: dice.one_in(2) }
                    }
                    body => Tree::Definition(index, body),
                }
            }
            5..9 => Tree::Concat(several(dice)),
            9..11 => Tree::Either(several(dice)),
            11..15 => {
                let open = [(0, None), (1, None), (0, None), (1, None), (2, None)];
                let closed = [(0, Some(1)), (0, Some(1)), (2, Some(2)), (1, Some(3)), (0, Some(2))];
                let (min, max) = *dice.pick(&[open, closed].concat());
                let is_lazy = self.has_lazy && dice.one_in(2);
                // Under `#[perl]` an empty round can end a loop, which it never does in regex-automata.
                let needs_symbol = self.is_perl && max.is_none();
                let body =
                    if needs_symbol { self.token(dice, depth - 1) } else { self.tree(dice, depth - 1) };
                Tree::Repeat { body: Box::new(body), min, max, is_lazy }
            }
            15 => Tree::Folded(Box::new(self.tree(dice, depth - 1))),
            _ => self.leaf(dice),
        }
    }

    /// A tree that cannot match the empty text.
    pub(crate) fn token(&self, dice: &mut Dice<'_>, depth: usize) -> Tree {
        match self.tree(dice, depth) {
            tree if !tree.may_be_empty() => tree,
            tree if dice.one_in(2) => Tree::Concat(vec![tree, self.leaf(dice)]),
            tree => Tree::Concat(vec![self.leaf(dice), tree]),
        }
    }
}

impl Tree {
    pub(crate) fn regex(&self, folding: Folding, is_perl: bool) -> Regex {
        Regex {
            written: format!("r\"{}\"", self.spell(None)),
            meaning: self.spell(Some((folding, folding))),
            is_lazy: is_perl || self.holds(&|tree| matches!(tree, Tree::Repeat { is_lazy: true, .. })),
            has_look: self.holds(&|tree| matches!(tree, Tree::Look(_) | Tree::Around(..))),
        }
    }

    /// For lexgen; or, given the folding here and that of the rule, for the oracle.
    fn spell(&self, folding: Option<(Folding, Folding)>) -> String {
        match (self, folding) {
            (Tree::Leaf(leaf), None | Some((Folding::None, _))) => leaf.0.into(),
            (Tree::Leaf(leaf), Some((Folding::Ascii, _))) => leaf.1.into(),
            (Tree::Leaf(leaf), Some((Folding::Full, _))) => format!("(?i:{})", leaf.0),
            (Tree::Look(look), None) => (*look).into(),
            (Tree::Look(look), Some(_)) => format!("(?mR:{look})"),
            (Tree::Around(opener, inside), _) => format!("(?{opener}{})", inside.spell(folding)),
            (Tree::Unicode(body), _) => format!("(?u:{})", body.spell(folding)),
            (Tree::Concat(parts), _) => parts.iter().map(|part| part.spell(folding)).collect(),
            // The groups keep regex-syntax from lifting a common prefix, which changes preferences.
            (Tree::Either(choices), _) => {
                let choices: Vec<_> =
                    choices.iter().map(|choice| format!("({})", choice.spell(folding))).collect();
                format!("(?:{})", choices.join("|"))
            }
            (Tree::Repeat { body, min, max, is_lazy }, _) => {
                let count = match (min, max) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                format!("(?:{}){count}{}", body.spell(folding), if *is_lazy { "?" } else { "" })
            }
            (Tree::Folded(body), None) => format!("(?i:{})", body.spell(None)),
            (Tree::Folded(body), Some((_, rule))) => body.spell(Some((Folding::Full, rule))),
            (Tree::Named(name, body), _) => format!("(?<g{name}>{})", body.spell(folding)),
            (Tree::Member { index, is_negated, .. }, None) => {
                format!("[{}{{d{index}}}0]", if *is_negated { "^" } else { "" })
            }
            (Tree::Member { body, is_negated, .. }, Some((_, rule))) => {
                let Tree::Leaf(leaf) = **body else { unreachable!("a member is a leaf") };
                let class = if rule == Folding::Ascii { leaf.1 } else { leaf.0 };
                format!(
                    "(?{}:[{}{class}0])",
                    if rule == Folding::Full { "i" } else { "-i" },
                    if *is_negated { "^" } else { "" }
                )
            }
            (Tree::Definition(index, _), None) => format!("{{d{index}}}"),
            (Tree::Definition(_, body), Some((_, rule))) => body.spell(Some((rule, rule))),
        }
    }

    fn holds(&self, test: &dyn Fn(&Tree) -> bool) -> bool {
        test(self)
            || match self {
                Tree::Leaf(_) | Tree::Look(_) | Tree::Around(..) | Tree::Member { .. } => false,
                Tree::Concat(parts) | Tree::Either(parts) => parts.iter().any(|part| part.holds(test)),
                Tree::Repeat { body, .. }
                | Tree::Folded(body)
                | Tree::Unicode(body)
                | Tree::Named(_, body)
                | Tree::Definition(_, body) => body.holds(test),
            }
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Tree::Leaf(_) | Tree::Member { .. } => false,
            Tree::Look(_) | Tree::Around(..) | Tree::Repeat { min: 0, .. } => true,
            Tree::Concat(parts) => parts.iter().all(Tree::may_be_empty),
            Tree::Either(choices) => choices.iter().any(Tree::may_be_empty),
            Tree::Repeat { body, .. }
            | Tree::Folded(body)
            | Tree::Unicode(body)
            | Tree::Named(_, body)
            | Tree::Definition(_, body) => body.may_be_empty(),
        }
    }

    /// Appends a text that is likely to match. A loop goes round up to `rounds` more times.
    pub(crate) fn sample(&self, dice: &mut Dice<'_>, rounds: usize, out: &mut Vec<u8>) {
        match self {
            Tree::Leaf(leaf) => out.extend_from_slice(dice.pick::<&[u8]>(leaf.2)),
            Tree::Look(_) | Tree::Around(..) => {}
            Tree::Concat(parts) => parts.iter().for_each(|part| part.sample(dice, rounds, out)),
            Tree::Either(choices) => dice.pick(choices).sample(dice, rounds, out),
            Tree::Repeat { body, min, max, .. } => {
                let count = min + dice.below(max.map_or(rounds, |max| max - min) + 1);
                let rounds = if max.is_some() { rounds } else { 2 };
                (0..count).for_each(|_| body.sample(dice, rounds, out));
            }
            Tree::Folded(body)
            | Tree::Unicode(body)
            | Tree::Named(_, body)
            | Tree::Definition(_, body)
            | Tree::Member { body, .. } => body.sample(dice, rounds, out),
        }
    }
}
