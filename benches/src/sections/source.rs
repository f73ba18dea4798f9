//! Real source code, file by file.

use peers::{Scanner, logos_rules as logos};

use crate::error::Result;
use crate::inputs::{Corpus, found};
use crate::lexers::{self, Doors};
use crate::race::{self, Contestant, ROUNDS, Times, geometric_mean};
use crate::run::Run;
use crate::table::{Table, kibibytes, megabytes, ratio, speed};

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

pub fn measure(run: &mut Run) -> Result<()> {
    let mut table = Table::new(&[
        "Corpus",
        "Files",
        "MB",
        "logos MB/s",
        "lexgen MB/s",
        "Best",
        "AVX2",
        "Safe",
        "Bulk",
        "Run-time",
        "Worst file",
    ]);
    let mut listing = Table::new(&["File", "KiB", "logos MB/s", "lexgen MB/s", "Best"]);
    let mut all_ratios = Vec::new();
    for row in rows() {
        if !run.wants(row.name) {
            continue;
        }
        let Some(corpus) = (row.corpus)()? else {
            table.skip(row.name, "no python3 on PATH");
            continue;
        };
        let contestants = [
            Contestant::exact("lexgen", row.doors.best),
            Contestant::exact("lexgen with AVX2", row.doors.avx2),
            Contestant::exact("safe lexgen", row.safe),
            Contestant::exact("next_batch", row.doors.bulk),
            Contestant::exact("the run-time lexer", row.doors.run_time),
        ];
        let (logos, [best, avx2, safe, bulk, run_time]) =
            race::against_logos(&corpus, row.logos, &contestants, run.rounds(ROUNDS))?;
        let [a, b, c, d] = [&best, &avx2, &safe, &bulk].map(|times| times.speedup(&logos));
        let ratios = [a, b, c, d, best.speedup(&run_time)];

        let bytes = corpus.bytes();
        let mut cells = vec![corpus.files.len().to_string(), megabytes(bytes)];
        cells.extend([speed(bytes, logos.total()), speed(bytes, best.total())]);
        cells.extend(ratios.map(ratio));
        cells.extend(worst_file(&corpus, &logos, &best));
        table.row(row.name, cells);
        run.plot(row.name, ratios[0]);
        all_ratios.push(ratios);
        if run.lists_files() {
            list_files(&mut listing, &corpus, &logos, &best);
        }
    }
    if all_ratios.len() > 1 {
        let column = |index: usize| all_ratios.iter().map(|row| row[index]).collect::<Vec<_>>();
        let means = (0..5).map(|index| ratio(geometric_mean(&column(index))));
        table.row("Geometric mean", vec![String::new(); 4].into_iter().chain(means));
    }
    table.print("Source code", NOTE);
    listing.print("Each file", "The best vector level, as a multiple of logos's speed.");
    Ok(())
}

fn worst_file(corpus: &Corpus, logos: &Times, ours: &Times) -> Option<String> {
    let files = corpus.files.iter().enumerate();
    let (worst, file) = files
        .filter(|(_, file)| file.bytes() >= SMALLEST_RANKED_FILE)
        .map(|(index, file)| (logos.0[index] / ours.0[index], file))
        .min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(format!("{}, {}", file.name, ratio(worst)))
}

fn list_files(listing: &mut Table, corpus: &Corpus, logos: &Times, ours: &Times) {
    for (file, (&logos, &ours)) in corpus.files.iter().zip(logos.0.iter().zip(&ours.0)) {
        let bytes = file.bytes();
        let cells = [kibibytes(bytes), speed(bytes, logos), speed(bytes, ours), ratio(logos / ours)];
        listing.row(&file.name, cells);
    }
}
