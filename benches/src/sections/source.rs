//! Real source code, file by file.

use harness::Run;
use harness::error::Result;
use harness::inputs::{Corpus, found};
use harness::table::{Cell, Table, count, megabytes, ratio, speed};
use peers::{Scanner, logos_rules as logos};

use crate::lexers::{self, Doors};
use crate::race::{self, Contestant, ROUNDS, Times};

/// A smaller file is scanned in about the time it takes to read the clock.
const SMALLEST_RANKED_FILE: usize = 1024;

const NOTE: &str = "\
Speed as a multiple of logos's, with a new lexer for each file. \"Safe\" is a scanner generated with \
`#![forbid(unsafe_code)]`, and \"bulk\" is `next_batch`. \"Run-time\" is the run-time lexer's time \
over the generated scanner's, so less is better. The worst file is among those of 1 KiB or more.";

struct Row {
    name: &'static str,
    corpus: fn() -> Result<Option<Corpus>>,
    logos: Scanner,
    doors: &'static Doors,
    safe: Scanner,
}

fn rows() -> [Row; 4] {
    let c = |name, corpus| Row {
        name,
        corpus,
        logos: logos::c::SCANNER,
        doors: &lexers::c::DOORS,
        safe: lexers::c_safe::SCANNER,
    };
    [
        c("C: Lua", || found::lua().map(Some)),
        c("C: SQLite", || found::sqlite().map(Some)),
        Row {
            name: "Rust: syn",
            corpus: || found::syn().map(Some),
            logos: logos::rust::SCANNER,
            doors: &lexers::rust::DOORS,
            safe: lexers::rust_safe::SCANNER,
        },
        Row {
            name: "Python: standard library",
            corpus: found::python,
            logos: logos::python::SCANNER,
            doors: &lexers::python::DOORS,
            safe: lexers::python_safe::SCANNER,
        },
    ]
}

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let ratio_columns = ["Best", "AVX2", "Safe", "Bulk", "Run-time"];
    let columns =
        [&["Corpus", "Files", "MB", "logos MB/s", "lexgen MB/s"][..], &ratio_columns, &["Worst file"]];
    let mut table = Table::new("Source code", NOTE, &columns.concat());
    for row in rows() {
        if !run.wants(row.name) {
            continue;
        }
        let Some(corpus) = (row.corpus)()? else {
            table.skip(row.name, "no python3 on PATH");
            continue;
        };
        let contestants = [
            Contestant { name: "lexgen", scanner: row.doors.best },
            Contestant { name: "lexgen with AVX2", scanner: row.doors.avx2 },
            Contestant { name: "safe lexgen", scanner: row.safe },
            Contestant { name: "next_batch", scanner: row.doors.bulk },
            Contestant { name: "the run-time lexer", scanner: row.doors.run_time },
        ];
        let (logos, [best, avx2, safe, bulk, run_time]) =
            race::against_logos(&corpus, row.logos, &contestants, run.rounds(ROUNDS))?;
        let [a, b, c, d] = [&best, &avx2, &safe, &bulk].map(|times| times.speedup(&logos));
        let ratios = [a, b, c, d, best.speedup(&run_time)];

        let bytes = corpus.bytes();
        let mut cells = vec![count(corpus.files.len()), megabytes(bytes)];
        cells.extend([speed(bytes, logos.total()), speed(bytes, best.total())]);
        cells.extend(ratios.map(ratio));
        cells.extend(worst_file(&corpus, &logos, &best));
        table.row(row.name, cells);
        table.plot(row.name, ratios[0]);
    }
    table.add_means(&ratio_columns);
    Ok(vec![table])
}

/// The lowest ratio to logos on one file.
fn worst_file(corpus: &Corpus, logos: &Times, ours: &Times) -> Option<Cell> {
    let ranked = corpus.files.iter().enumerate().filter(|(_, file)| file.bytes() >= SMALLEST_RANKED_FILE);
    ranked.map(|(index, _)| logos.0[index] / ours.0[index]).min_by(f64::total_cmp).map(ratio)
}
