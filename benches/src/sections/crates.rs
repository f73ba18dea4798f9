//! The lexers of four published crates on lexgen-logos, beside themselves on logos.

use std::fs;
use std::process::Command;

use lexgen_core::{Imported, Source};

use crate::cargo;
use crate::error::{At, Result};
use crate::inputs::{Corpus, found};
use crate::published::{self, CYNIC, NICKEL, PROTOX, Published, SIDES, Side, WAC, WAC_PEEK};
use crate::race::{geometric_mean, median, seconds};
use crate::run::Run;
use crate::table::{Table, kibibytes, ratio};

const SPEED_NOTE: &str = "\
Speed as a multiple of the same lexer's on logos, at the version that its crate asks for. Each file gets a \
new lexer, and every callback runs. The items, payloads and spans are compared first.";

const BUILD_NOTE: &str = "\
Seconds of a debug `cargo build` of a program that holds the lexer, and KiB that the lexer adds to the \
stripped release program. Each ratio is lexgen-logos's figure over logos's, so less is better.";

const IMPORT_NOTE: &str = "\
Each enum at the top level of the file is replaced by the output of `lexgen import`, and compared with \
itself on logos, item for item.";

/// The name of a row, a name for its folders, its lexer and its files.
type Row = (&'static str, &'static str, Published, fn() -> Result<Corpus>);

const ROWS: [Row; 6] = [
    ("protox-parse", "protox", PROTOX, || found::files_of("protox", "proto")),
    ("nickel-lang-parser", "nickel", NICKEL, || found::files_of("nickel-lang-core", "ncl")),
    ("wac-parser", "wac", WAC, || found::files_of("wac-parser", "wac")),
    ("cynic-parser, queries", "cynic", CYNIC, || found::files_of("cynic-parser", "graphql")),
    ("cynic-parser, schemas", "cynic", CYNIC, found::graphql_schemas),
    ("wac-parser, with its peek", "wac-peek", WAC_PEEK, || found::files_of("wac-parser", "wac")),
];

/// The rows that have a lexer of their own come first.
const LEXERS: usize = 4;

pub fn speed(run: &mut Run) -> Result<()> {
    let mut table = Table::new(&["Lexer of", "Files", "Median bytes", "Release", "Debug"]);
    let mut ratios = [Vec::new(), Vec::new()];
    for (name, folder, lexer, corpus) in ROWS.into_iter().filter(|row| run.wants(row.0)).collect::<Vec<_>>() {
        eprintln!("building: {name}");
        let (corpus, mut libraries) = (corpus()?, String::new());
        for side in SIDES {
            libraries += &lexer.library(folder, side, "")?;
        }
        let program = format!("{folder}-race");
        let dir = cargo::throwaway(&program, &program, &libraries, include_str!("../../crates/race.rs"))?;
        let median_size = median(corpus.files.iter().map(|file| file.bytes() as f64));
        let mut cells = vec![corpus.files.len().to_string(), median_size.to_string()];
        for (ratios, (is_release, bytes)) in ratios.iter_mut().zip([(true, 200e6), (false, 10e6)]) {
            let rounds = run.rounds((bytes / corpus.bytes() as f64) as usize).clamp(5, 2001);
            let mut race = Command::new(published::build(&dir, is_release)?);
            let times = published::feed(race.arg(rounds.to_string()), &corpus)?;
            ratios.push(times[0] / times[1]);
            cells.push(ratio(times[0] / times[1]));
        }
        run.plot(&format!("lexgen-logos: {name}"), ratios[0][ratios[0].len() - 1]);
        table.row(name, cells);
    }
    if ratios[0].len() > 1 {
        let means = ratios.iter().map(|ratios| ratio(geometric_mean(ratios)));
        table.row("Geometric mean", [String::new(), String::new()].into_iter().chain(means));
    }
    table.print("Published lexers on lexgen-logos", SPEED_NOTE);
    Ok(())
}

pub fn build(run: &mut Run) -> Result<()> {
    const MAIN: &str = "fn main() {
        let text = std::io::read_to_string(std::io::stdin()).unwrap();
        std::hint::black_box((0_u32, scan(&text)));
    }";
    let mut table = Table::new(&["Lexer of", "Measure", "logos", "lexgen-logos", "Ratio"]);
    for (_, folder, lexer, _) in &ROWS[..LEXERS] {
        let mut programs = Vec::new();
        for side in SIDES {
            let (name, source) = (format!("{folder}-{side:?}-program").to_lowercase(), lexer.root()? + MAIN);
            programs.push((cargo::throwaway(&name, &name, &lexer.dependencies(side), &source)?, source));
        }
        let mut add = |measure: &str, [theirs, ours]: [f64; 2], show: fn(f64) -> String| {
            table.row(lexer.package, [measure.to_owned(), show(theirs), show(ours), ratio(ours / theirs)]);
        };
        for (measure, first, flag, rounds) in [
            ("from nothing", "clean", None, 3),
            ("from nothing, as from git", "clean", Some(cargo::AS_FROM_GIT), 3),
            ("after an edit", "build", None, 9),
        ] {
            if !run.wants(&format!("{} {measure}", lexer.package)) {
                continue;
            }
            eprintln!("building: {} {measure}", lexer.package);
            let mut samples = [Vec::new(), Vec::new()];
            for round in 1..=run.rounds(rounds) {
                for ((dir, source), samples) in programs.iter().zip(&mut samples) {
                    let cargo = |argument: &str| {
                        let mut command = cargo::command(dir);
                        cargo::output(
                            command
                                .arg(argument)
                                .args(flag)
                                .env("CARGO_TARGET_DIR", dir.join("target"))
                                .env("RUSTC_WRAPPER", ""),
                        )
                    };
                    cargo("fetch")?;
                    cargo(first)?;
                    let main = dir.join("src/main.rs");
                    fs::write(&main, source.replace("0_u32", &format!("{round}_u32"))).at(&main)?;
                    let mut built = Ok(String::new());
                    samples.push(seconds(|| built = cargo("build")));
                    built?;
                }
            }
            add(measure, samples.map(median), |seconds| format!("{seconds:.2}"));
        }
        if run.wants(&format!("{} size", lexer.package)) {
            let empty = format!("fn scan(text: &str) -> &str {{ text }}\n{MAIN}");
            let size = |dir| published::stripped_size(&published::build(dir, true)?);
            let dir = cargo::throwaway("no-lexer", "no-lexer", "", &empty)?;
            let (without, theirs, ours) = (size(&dir)?, size(&programs[0].0)?, size(&programs[1].0)?);
            add("size", [theirs, ours].map(|with| (with - without) as f64), |bytes| {
                kibibytes(bytes as usize)
            });
        }
    }
    table.print("Building published lexers", BUILD_NOTE);
    Ok(())
}

pub fn import(run: &mut Run) -> Result<()> {
    let mut table = Table::new(&["Lexer of", "Enums", "Items that agree"]);
    for (name, folder, lexer, corpus) in ROWS[..=LEXERS].iter().filter(|row| run.wants(row.0)) {
        eprintln!("building: {name}, imported");
        let path = lexer.path()?;
        let (source, text) = (Source::read(&path)?, fs::read_to_string(&path).at(&path)?);
        let (mut modules, mut transcripts, mut names) = (String::new(), String::new(), Vec::new());
        for name in source.enums() {
            let Some((before, after)) = around_enum(&text, &name) else { continue };
            let (module, imported) =
                (name.to_lowercase() + "_rules", Imported::new(&source.clone().with_enum(&name))?);
            // Where the enum keeps its derive, the rest of the file may need a `logos::Lexer` of it to compile.
            let rest = |text: &str| match imported.rules().contains("callback!(") {
                true => [' ', '('].iter().fold(text.to_owned(), |text, before| {
                    text.replace(
                        &format!("{before}{name}::lexer("),
                        &format!("{before}logos::Lexer::<{name}>::new("),
                    )
                }),
                false => text.to_owned(),
            };
            let after = rest(after);
            modules += &format!(
                "mod {module} {{\n{}\nlexgen_macro::lexer! {{\n{}}}\n{after}\n}}\n",
                rest(before),
                imported.rules()
            );
            transcripts += &format!(
                "pub fn {module}(text: &str) -> Vec<String> {{
                    let items = <lexer::{name} as logos::Logos>::lexer(text).spanned();
                    items.map(|(item, span)| format!(\"{{:?}} {{span:?}}\", item.map_err(drop))).collect()
                }}\n"
            );
            names.push(format!("{module}::{name}"));
        }
        let program = format!("{folder}-imported");
        let dependencies = format!(
            "lexgen-macro = {{ path = {:?} }}\n{}{}",
            cargo::workspace().join("lexgen-macro"),
            lexer.library(&program, Side::Theirs, &transcripts)?,
            lexer.dependencies(Side::Ours)
        );
        let main = format!(
            "{}\n{modules}\n{}\ncompare!({});",
            lexer.root()?,
            include_str!("../../crates/imported.rs"),
            names.join(", ")
        );
        let dir = cargo::throwaway(&program, &program, &dependencies, &main)?;
        let count = published::feed(&mut Command::new(published::build(&dir, false)?), &corpus()?)?[0];
        table.row(name, [names.len().to_string(), count.to_string()]);
    }
    table.print("Published lexers, imported", IMPORT_NOTE);
    Ok(())
}

/// The text before and after the enum `name`, if that stands at the top level of a formatted file.
fn around_enum<'t>(text: &'t str, name: &str) -> Option<(&'t str, &'t str)> {
    let is_header =
        |line: &&str| line.starts_with("pub") && line.split([' ', '<']).skip(1).take(2).eq(["enum", name]);
    let header = text.find(text.lines().find(is_header)?)?;
    Some((&text[..text[..header].rfind("#[derive(")?], text[header..].split_once("\n}")?.1))
}
