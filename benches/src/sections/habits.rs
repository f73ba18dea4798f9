//! The ways in which real projects use a lexer: on short texts, with look-ahead, and with actions.

use harness::Run;
use harness::error::Result;
use harness::inputs::{Corpus, found};
use harness::table::{Table, geometric_mean, ratio};
use peers::habits::Habits;
use peers::{Scanner, logos_rules as logos};

use super::json::documents;
use crate::lexers;
use crate::race::{self, Contestant, ROUNDS};

const SOURCE_NOTE: &str = "\
Speed as a multiple of logos's, which does the same work in the same style. Each line, start or file \
gets a new lexer. The backtracking parser peeks at each token, and at each name takes a checkpoint, three \
tokens and a rewind.";

const JSON_NOTE: &str = "Speed as a multiple of logos's, with the same actions, on each document as given.";

/// A row: its name, the texts that it makes of the files, and how it drives a lexer.
type Row = (&'static str, fn(&Corpus, Scanner) -> Corpus, fn(&Habits) -> Scanner);

const ROWS: [Row; 6] = [
    ("Lines under 100 bytes", short_lines, |habits| habits.plain),
    ("The first 300 to 2,000 bytes", starts, |habits| habits.plain),
    ("`clone().next()` before each token", samples, |habits| habits.cloning),
    ("`peek` before each token", samples, |habits| habits.peeking),
    ("`peek` on lines under 100 bytes", short_lines, |habits| habits.peeking),
    ("A backtracking parser", samples, |habits| habits.backtracking),
];

const OPENINGS: &str = "The block comments that open C files";
const KEPT: &str = "Spaces and comments as tokens";

static PORTABLE: Scanner = peers::scanner!(without_vectors);

#[inline(always)]
fn without_vectors(text: &str) -> lexers::json::TokenLexer<'_> {
    let mut lex = lexers::json::Token::lexer(text);
    lex.limit_simd(lexers::json::TokenSimd::Portable);
    lex
}

/// A corpus, and the lexers for it: logos's and ours.
pub struct Language {
    pub name: &'static str,
    pub corpus: Corpus,
    pub habits: [Habits; 2],
}

/// C, Rust, and Python if it is installed.
pub fn languages() -> Result<Vec<Language>> {
    let mut all = vec![
        Language { name: "C", corpus: found::lua()?, habits: [logos::c::HABITS, lexers::c::HABITS] },
        Language { name: "Rust", corpus: found::syn()?, habits: [logos::rust::HABITS, lexers::rust::HABITS] },
    ];
    let habits = [logos::python::HABITS, lexers::python::HABITS];
    all.extend(found::python()?.map(|corpus| Language { name: "Python", corpus, habits }));
    Ok(all)
}

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    Ok(vec![source(run)?, json(run)?])
}

fn source(run: &Run) -> Result<Table> {
    let languages = languages()?;
    let mut table =
        table_of("Habits on source code", SOURCE_NOTE, languages.iter().map(|language| language.name));
    for (name, texts, habit) in ROWS {
        let race = |Language { corpus, habits, .. }: &Language| {
            speedup(run, &texts(corpus, habits[0].plain), habits.each_ref().map(habit))
        };
        if run.wants(name) {
            let ratios = languages.iter().map(race).collect::<Result<Vec<_>>>()?;
            report(&mut table, name, &ratios);
        }
    }
    if run.wants(OPENINGS) {
        let ratio = speedup(run, &openings()?, [logos::c::SCANNER, lexers::c::SCANNER])?;
        report(&mut table, OPENINGS, &[ratio]);
    }
    if run.wants(KEPT) {
        let ratio = speedup(run, &languages[0].corpus, [logos::c::KEPT, lexers::c_kept::SCANNER])?;
        report(&mut table, KEPT, &[ratio]);
    }
    for (name, texts, habit) in ROWS {
        let name = format!("`no_std`: {name}");
        if run.wants(&name) {
            let (Language { corpus, habits: [logos, _], .. }, ours) =
                (&languages[0], &lexers::c_no_std::HABITS);
            let in_c = speedup(run, &texts(corpus, logos.plain), [logos, ours].map(habit))?;
            table.row(&name, [in_c; 2].map(ratio));
        }
    }
    Ok(table)
}

fn json(run: &Run) -> Result<Table> {
    let rows = [
        ("JSON, strings by `bump`", [logos::json::BUMPING, lexers::json_bumping::SCANNER]),
        ("JSON, strings by a second lexer", [logos::json::NESTING, lexers::json_nesting::SCANNER]),
        ("JSON, braces that push and pop", [logos::json::PUSHING, lexers::json_pushing::SCANNER]),
        ("JSON, `no_std` in the macro", [logos::json::SCANNER, lexers::json_no_std_macro::SCANNER]),
        ("JSON, `no_std` in a file", [logos::json::SCANNER, lexers::json_no_std::SCANNER]),
        ("JSON, `limit_simd(Portable)`", [logos::json::SCANNER, PORTABLE]),
    ];
    let corpora: Vec<Corpus> = documents()?.into_iter().map(|file| Corpus { files: vec![file] }).collect();
    let mut table =
        table_of("Habits on JSON", JSON_NOTE, corpora.iter().map(|corpus| corpus.files[0].name.as_str()));
    for (name, scanners) in rows {
        if run.wants(name) {
            let ratios =
                corpora.iter().map(|corpus| speedup(run, corpus, scanners)).collect::<Result<Vec<_>>>()?;
            report(&mut table, name, &ratios);
        }
    }
    Ok(table)
}

pub fn table_of<'n>(heading: &str, note: &str, corpora: impl Iterator<Item = &'n str>) -> Table {
    Table::new(heading, note, &["Work", "Geometric mean"].into_iter().chain(corpora).collect::<Vec<_>>())
}

pub fn speedup(run: &Run, corpus: &Corpus, [logos, ours]: [Scanner; 2]) -> Result<f64> {
    let (logos, [ours]) = race::against_logos(
        corpus,
        logos,
        &[Contestant { name: "lexgen", scanner: ours }],
        run.rounds(ROUNDS),
    )?;
    Ok(ours.speedup(&logos))
}

pub fn report(table: &mut Table, name: &str, ratios: &[f64]) {
    let mean = geometric_mean(ratios);
    table.row(name, [mean].iter().chain(ratios).copied().map(ratio));
    table.plot(name, mean);
}

/// A text cut from a comment or a string may not scan alone.
fn scans(logos: Scanner, text: &str) -> bool {
    !text.trim().is_empty() && !(logos.transcript)(text).has_errors()
}

fn short_lines(corpus: &Corpus, logos: Scanner) -> Corpus {
    corpus.cut(|text| text.lines().filter(|line| line.len() < 100 && scans(logos, line)).collect())
}

/// Each file up to the end of a token, at ten lengths. One alone would be few enough bytes for the
/// processor to learn.
fn starts(corpus: &Corpus, logos: Scanner) -> Corpus {
    let by_length = |step: usize| {
        let start = |text| {
            up_to_token(logos, text, 300 + step * 188).filter(|start| (300..=2000).contains(&start.len()))
        };
        corpus.cut(move |text| start(text).into_iter().collect())
    };
    Corpus { files: (0..10).flat_map(|step| by_length(step).files).collect() }
}

/// The first 300 to 2,000 bytes of the files that SQLite's amalgamation is made of. Each opens with a block
/// comment that has a `*` in each line.
fn openings() -> Result<Corpus> {
    let opening = |rest| {
        let (_banner, file) = str::split_once(rest, '\n')?;
        let opening = up_to_token(logos::c::SCANNER, file.get(..4_000)?, 300)?;
        (opening.len() <= 2_000 && scans(logos::c::SCANNER, opening)).then_some(opening)
    };
    let sqlite = found::sqlite()?;
    Ok(sqlite.cut(|text| text.split("/************** Begin file").skip(1).filter_map(opening).collect()))
}

/// The files, but no more than 2 MB of them.
pub fn samples(corpus: &Corpus, _: Scanner) -> Corpus {
    corpus.every(corpus.bytes().div_ceil(2_000_000))
}

/// `text` up to the end of the first token that ends at `len` or later.
fn up_to_token(logos: Scanner, text: &str, len: usize) -> Option<&str> {
    let transcript = (logos.transcript)(text);
    let end = transcript.iter().map(|(_, span)| span.end).find(|&end| end >= len)?;
    Some(&text[..end])
}
