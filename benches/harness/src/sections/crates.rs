//! The lexers of four published crates, unedited and with their callbacks, on lexgen-logos and on logos.

use crate::cargo::{self, Profile};
use crate::error::Result;
use crate::inputs::{Corpus, found};
use crate::program::{Case, Program, Side};
use crate::published::languages;
use crate::run::Run;
use crate::table::{Table, count, figure, median, ratio};

const NOTE: &str = "\
Speed as a multiple of the same lexer's on logos, at the version that its crate asks for. Each file gets a \
new lexer, and every callback runs. The items, payloads and spans are compared. One language's files are \
scanned again and again, so the processor may learn them.";

/// The file of a package that holds its lexer.
#[derive(Clone, Copy)]
struct Lexer {
    /// A name for its folders.
    name: &'static str,
    package: &'static str,
    file: &'static str,
    /// The version that the package asks for.
    logos: &'static str,
    /// What else the file needs.
    dependencies: &'static str,
    /// Stand-ins for the rest of the package, and how to scan.
    glue: &'static str,
}

const PROTOX: Lexer = Lexer {
    name: "protox",
    package: languages::PROTOX,
    file: "src/lex/mod.rs",
    logos: crate::machine::LOGOS,
    dependencies: "",
    glue: include_str!("../../programs/crates/protox.rs"),
};
const NICKEL: Lexer = Lexer {
    name: "nickel",
    package: languages::NICKEL,
    file: "src/lexer.rs",
    glue: include_str!("../../programs/crates/nickel.rs"),
    ..PROTOX
};
const CYNIC: Lexer = Lexer {
    name: "cynic",
    package: languages::CYNIC,
    file: "src/lexer/tokens.rs",
    logos: "0.14.4",
    dependencies: "",
    glue: include_str!("../../programs/crates/cynic.rs"),
};
const WAC: Lexer = Lexer {
    name: "wac",
    package: languages::WAC,
    file: "src/lexer.rs",
    dependencies: "miette = \"7\"\nthiserror = \"1\"",
    glue: include_str!("../../programs/crates/wac.rs"),
    ..CYNIC
};
const WAC_PEEK: Lexer =
    Lexer { name: "wac-peek", glue: include_str!("../../programs/crates/wac_peek.rs"), ..WAC };

/// The name of a row, its lexer and its files.
type Row = (&'static str, Lexer, fn() -> Result<Corpus>);

const ROWS: [Row; 6] = [
    ("protox-parse", PROTOX, || found::files_in("protox@0.10.0", "", &["proto"])),
    ("nickel-lang-parser", NICKEL, languages::nickel),
    ("wac-parser", WAC, languages::wac),
    ("cynic-parser, queries", CYNIC, languages::graphql_queries),
    ("cynic-parser, schemas", CYNIC, languages::graphql_schemas),
    ("wac-parser, with its peek", WAC_PEEK, languages::wac),
];

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let columns = ["Lexer of", "Files", "Median bytes", "Release", "Debug"];
    let mut table = Table::new("Published lexers on lexgen-logos", NOTE, &columns);
    for (name, lexer, corpus) in ROWS.into_iter().filter(|row| run.wants(row.0)) {
        eprintln!("building: {name}");
        let case = Case { name: name.to_owned(), lexer: "unedited", corpus: corpus()? };
        let sides = [
            lexer.side("logos", format!("logos = \"={}\"\n", lexer.logos))?,
            lexer.side("derive", cargo::on_lexgen("logos", "lexgen-logos"))?,
        ];
        let speedup = |profile, bytes_in_all: usize| -> Result<f64> {
            let program = Program::build(&format!("{}-race", lexer.name), &sides, &[case.lexer], profile)?;
            let rounds = run.rounds(bytes_in_all / case.corpus.bytes()).clamp(5, 2001);
            Ok(program.time(&[&case], rounds)?[0].speedup(1))
        };
        let (release, debug) =
            (speedup(Profile::Release, 200_000_000)?, speedup(Profile::Debug, 10_000_000)?);
        let median_size = median(case.corpus.files.iter().map(|file| file.bytes() as f64));
        table.row(
            name,
            [count(case.corpus.files.len()), figure(median_size, 0), ratio(release), ratio(debug)],
        );
        table.plot(&format!("lexgen-logos: {name}"), release);
    }
    table.add_means(&["Release", "Debug"]);
    Ok(vec![table])
}

impl Lexer {
    /// Writes a library that holds the lexer, with `on_logos` as the line of its manifest for `logos`.
    fn side(&self, name: &'static str, on_logos: String) -> Result<Side> {
        let (scanner, path) =
            (include_str!("../../programs/crates/scanner.rs"), cargo::package(self.package)?.join(self.file));
        let root = format!("#![allow(warnings)]\n{scanner}\n#[path = {path:?}]\nmod lexer;\n{}", self.glue);
        let dir = cargo::throwaway(
            &format!("{}-{name}", self.name),
            &(on_logos + self.dependencies),
            &[("src/lib.rs", &root)],
        )?;
        Ok(Side { name, dir })
    }
}
