//! The rules of published crates on logos, on the derive and through `lexer!`: times, and callgrind's counts.

use std::iter;

use crate::error::Result;
use crate::inputs::words::Words;
use crate::inputs::{Corpus, ledger};
use crate::program::{Case, Counts, Program, Timed};
use crate::published::{self, languages};
use crate::run::Run;
use crate::table::{Cell, Table, count, figure, median, ratio, speed};

const ROUNDS: usize = 101;
const SMALL_FILE: usize = 1_000;
/// A language with fewer small files has no row for them.
const FEWEST_SMALL_FILES: usize = 5;

const NOTE: &str = "\
Speed as a multiple of logos's, on the derive of lexgen-logos and through `lexer!`, with a new lexer for each \
file. The rules have no callbacks but `skip`, so what a callback would consume is scanned too, and some of it \
is errors. callgrind's counts are for one token or error, with AVX2 at most.";

const SMALL_NOTE: &str = "Instructions by callgrind, so less is better. The shares are of logos's count.";

const DOORS: [&str; 2] = ["Derive", "`lexer!`"];
const COUNTS: [&str; 6] = [
    "Instructions: logos",
    "Instr.: derive",
    "Instr.: `lexer!`",
    "Mispredicted: logos",
    "Mispr.: derive",
    "Mispr.: `lexer!`",
];

/// A case with all that was measured on it.
struct Measured<'c> {
    case: &'c Case,
    timed: Timed,
    /// For each side, unless valgrind is missing.
    counts: Option<Vec<Counts>>,
}

pub fn languages(run: &Run) -> Result<Vec<Table>> {
    let (program, cases) = (published::program()?, published::cases()?);
    let mut table = table_of("Published rules", &measure(run, &program, &cases, &[])?);
    for door in DOORS {
        if let Some(mean) = table.mean(door) {
            table.plot(&format!("Published rules: {door}"), mean);
        }
    }
    table.add_means(&[&DOORS[..], &COUNTS].concat());

    let small_files = |case: Case| Case {
        name: format!("{}, under 1 kB", case.name),
        corpus: case.corpus.filter(|file| file.bytes() < SMALL_FILE),
        ..case
    };
    let mut small: Vec<Case> = cases.into_iter().map(small_files).collect();
    small.retain(|case| case.corpus.files.len() >= FEWEST_SMALL_FILES);
    Ok(vec![table, small_table(&measure(run, &program, &small, &[])?)])
}

pub fn texts(run: &Run) -> Result<Vec<Table>> {
    let case = |name: &str, lexer, corpus| Case { name: name.to_owned(), lexer, corpus };
    let script = Corpus::single("statements", languages::sql()?.texts().collect());
    let words = Words::world();
    let prose = Corpus::generate("prose", 100_000, |rng, text| *text += &(words.phrase(rng, 12) + "\n"));
    let commented = languages::protobuf()?.filter(|file| file.bytes() >= 6_000);
    let cases = [
        case("Made-up lines of dates, amounts and qualified names", "beancount", ledger::corpus()),
        case("Mostly errors: non-ASCII prose under ASCII rules", "protobuf", prose),
        case("An SQL script with one error in seventy items", "sql", script.map(with_errors)),
        case("The SQL script without those errors", "sql", script),
        case("Large files with many comments: Protobuf", "protobuf", commented),
        case("Large files: GraphQL schemas", "graphql", languages::graphql_schemas()?),
    ];
    let measured = measure(run, &published::program()?, &cases, &published::cases()?)?;
    Ok(vec![table_of("Published rules on other texts", &measured)])
}

/// `text` with a character that no rule matches after one word in fifty, which is one item in seventy.
fn with_errors(text: &str) -> String {
    let mut rng = fastrand::Rng::with_seed(1975);
    let mut stray = |word: &str| if word != " " && rng.usize(..50) == 0 { "\u{1} " } else { "" };
    text.split_inclusive(' ').flat_map(|word| [word, stray(word)]).collect()
}

/// Measures the wanted ones of `cases`. The others are still scanned in each round, so that the processor cannot
/// learn a text. All of `between` is scanned after each case, or one would warm the caches for a similar next one.
fn measure<'c>(
    run: &Run,
    program: &Program,
    cases: &'c [Case],
    between: &[Case],
) -> Result<Vec<Measured<'c>>> {
    let (wanted, others): (Vec<&Case>, Vec<&Case>) = cases.iter().partition(|case| run.wants(&case.name));
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let with_between = wanted.iter().flat_map(|&case| iter::once(case).chain(between));
    let all: Vec<&Case> = with_between.chain(others).collect();
    let timed = program.time(&all, run.rounds(ROUNDS))?.into_iter().step_by(1 + between.len());
    let mut counts = program.count(&wanted)?.into_iter().flatten();
    Ok(wanted
        .into_iter()
        .zip(timed)
        .map(|(case, timed)| Measured { case, timed, counts: counts.next() })
        .collect())
}

fn table_of(heading: &str, rows: &[Measured<'_>]) -> Table {
    let columns =
        [&["Text", "Files", "Median bytes", "Errors, %", "logos MB/s"][..], &DOORS, &COUNTS].concat();
    let mut table = Table::new(heading, NOTE, &columns);
    for Measured { case: Case { name, corpus, .. }, timed, counts } in rows {
        let items = timed.items as f64;
        let mut cells = vec![
            count(corpus.files.len()),
            figure(median(corpus.files.iter().map(|file| file.bytes() as f64)), 0),
            figure(100.0 * timed.errors as f64 / items, 1),
            speed(corpus.bytes(), timed.seconds(0)),
            ratio(timed.speedup(1)),
            ratio(timed.speedup(2)),
        ];
        match counts {
            Some(sides) => {
                cells.extend(sides.iter().map(|side| figure(side.instructions / items, 1)));
                cells.extend(sides.iter().map(|side| figure(side.mispredictions / items, 2)));
            }
            None => cells.push(Cell::Text("skipped: no valgrind".to_owned())),
        }
        table.row(name, cells);
    }
    table
}

fn small_table(rows: &[Measured<'_>]) -> Table {
    let shares = ["Share: derive", "Share: `lexer!`"];
    let columns = [&["Text", "Files", "logos"][..], &DOORS, &shares].concat();
    let mut table = Table::new("Instructions for a token on files under 1 kB", SMALL_NOTE, &columns);
    for Measured { case, timed, counts } in rows {
        let Some(sides) = counts else {
            table.skip(&case.name, "no valgrind");
            continue;
        };
        let mut cells = vec![count(case.corpus.files.len())];
        cells.extend(sides.iter().map(|side| figure(side.instructions / timed.items as f64, 1)));
        cells.extend(sides[1..].iter().map(|side| ratio(side.instructions / sides[0].instructions)));
        table.row(&case.name, cells);
    }
    table.add_means(&shares);
    table
}
