//! Work that is unlike a large source file.

use std::hint::black_box;

use peers::script::tree::{SyntaxError, Tree};
use peers::{Scanner, logos_rules as logos};

use crate::error::{Error, Result};
use crate::inputs::words::Words;
use crate::inputs::{Corpus, script, sql, template};
use crate::lexers;
use crate::race::{self, Contestant, ROUNDS, Times};
use crate::run::Run;
use crate::table::{Table, megabytes, ratio, speed};

const NOTE: &str = "\
Speed as a multiple of logos's. The inputs are generated from a seed. The template and the parser use \
`lexer!`, and the parser's row times the whole parse.";

const PARSER: &str = "Payloads into a parser";

type Input = fn() -> Result<Corpus>;

pub fn measure(run: &mut Run) -> Result<()> {
    let rows: [(&str, Input, Option<Scanner>, Scanner); 3] = [
        ("SQL, 500 keywords", || Ok(sql::corpus()), logos::sql::SCANNER, lexers::sql::SCANNER),
        (
            "Mostly non-ASCII names",
            || Ok(script::corpus(&Words::world())),
            Some(logos::rust::SCANNER),
            lexers::rust::SCANNER,
        ),
        (
            "Template with modes",
            || Ok(template::corpus()),
            Some(logos::template::SCANNER),
            lexers::template::SCANNER,
        ),
    ];
    let mut table = Table::new(&["Work", "MB", "logos MB/s", "lexgen MB/s", "Ratio"]);
    for (name, input, logos, ours) in rows {
        if let Some((corpus, [logos, ours])) = race_row(run, &mut table, name, input, logos, ours)? {
            report(run, &mut table, name, &corpus, &logos, &ours);
        }
    }
    if run.wants(PARSER) {
        let corpus = script::corpus(&Words::english());
        check_trees(&corpus)?;
        let works: [fn(&str) -> u64; 2] =
            [|text| nodes(peers::script::parse(text)), |text| nodes(lexers::script::parse(text))];
        let times = race::time(&corpus, &works, run.rounds(ROUNDS));
        report(run, &mut table, PARSER, &corpus, &times[0], &times[1]);
    }
    table.print("Other work", NOTE);
    Ok(())
}

/// The corpus of a row, with logos's times and ours, unless the row is left out or has no lexer of logos's.
pub fn race_row(
    run: &Run,
    table: &mut Table,
    name: &str,
    input: Input,
    logos: Option<Scanner>,
    ours: Scanner,
) -> Result<Option<(Corpus, [Times; 2])>> {
    if !run.wants(name) {
        return Ok(None);
    }
    let Some(logos) = logos else {
        table.skip(name, "needs --release");
        return Ok(None);
    };
    let (corpus, contestants) = (input()?, [Contestant::exact("lexgen", ours)]);
    let (logos, [ours]) = race::against_logos(&corpus, logos, &contestants, run.rounds(ROUNDS))?;
    Ok(Some((corpus, [logos, ours])))
}

fn report(run: &mut Run, table: &mut Table, name: &str, corpus: &Corpus, logos: &Times, ours: &Times) {
    let (bytes, speedup) = (corpus.bytes(), ours.speedup(logos));
    table.row(
        name,
        [megabytes(bytes), speed(bytes, logos.total()), speed(bytes, ours.total()), ratio(speedup)],
    );
    run.plot(name, speedup);
}

fn nodes(tree: std::result::Result<Tree<'_>, SyntaxError>) -> u64 {
    black_box(tree).map_or(0, |tree| tree.len() as u64)
}

fn check_trees(corpus: &Corpus) -> Result<()> {
    for file in &corpus.files {
        for text in file.texts() {
            let expected = peers::script::parse(text).map_err(|error| Error::Syntax(error.0))?;
            let difference = match lexers::script::parse(text) {
                Ok(found) if found == expected => continue,
                Ok(found) => {
                    let same = expected.iter().zip(&found).take_while(|(a, b)| a == b).count();
                    format!("logos gives {:?}, not {:?}", expected.get(same), found.get(same))
                }
                Err(SyntaxError(offset)) => format!("a syntax error at byte {offset}"),
            };
            let (contestant, file) = ("lexgen".to_owned(), file.name.clone());
            return Err(Error::Disagreement { contestant, file, difference });
        }
    }
    Ok(())
}
