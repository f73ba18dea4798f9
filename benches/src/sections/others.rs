//! The peers other than logos, and the limits of the machine.

use peers::{Scanner, limits, logos_rules as logos, others};

use crate::agree::Agreement;
use crate::error::Result;
use crate::inputs::{Corpus, found};
use crate::lexers;
use crate::race::{self, Contestant, ROUNDS};
use crate::run::Run;
use crate::table::{Table, ratio, speed};

const NOTE: &str = "\
re2c and flex scan a copy of the text that ends in a sentinel, and the copy is timed. The crates.io \
`lexgen`, an unrelated project, also counts lines and columns. rustc_lexer knows no keywords and \
joins no operators. The two limits find no tokens.";

pub fn measure(run: &mut Run) -> Result<()> {
    let mut table = Table::new(&["Scanner", "MB/s", "Ratio to logos"]);
    let [lua, sqlite]: [fn() -> Result<Corpus>; 2] = [found::lua, found::sqlite];
    for (name, input) in [("C: Lua", lua), ("C: SQLite", sqlite)] {
        if !run.wants(name) {
            continue;
        }
        let mut field = vec![Contestant::exact("lexgen", lexers::c::SCANNER)];
        let mut missing = Vec::new();
        for (tool, scanner) in [("re2c, Rust output", others::re2c()), ("flex -Cf", others::flex())] {
            match scanner {
                Some(scanner) => field.push(Contestant::exact(tool, scanner)),
                None => missing.push(tool),
            }
        }
        field.push(Contestant::exact("crates.io lexgen", others::namesake::C));
        compare(run, &mut table, name, &input()?, logos::c::SCANNER, field)?;
        for tool in missing {
            table.skip(&format!("{name}, {tool}"), "not on PATH at build time");
        }
    }
    let name = "Rust: syn";
    if run.wants(name) {
        let field = vec![
            Contestant::exact("lexgen", lexers::rust::SCANNER),
            Contestant::checked("rustc_lexer", others::rustc::RUST, Agreement::Spans),
        ];
        compare(run, &mut table, name, &found::syn()?, logos::rust::SCANNER, field)?;
    }
    table.print("Peers and limits", NOTE);
    Ok(())
}

fn compare(
    run: &Run,
    table: &mut Table,
    name: &str,
    corpus: &Corpus,
    logos: Scanner,
    mut field: Vec<Contestant>,
) -> Result<()> {
    race::check(corpus, logos, &field)?;
    field.insert(0, Contestant::unchecked("logos", logos.digest));
    field.push(Contestant::unchecked("limit: one table walk", limits::table_walk));
    field.push(Contestant::unchecked("limit: a plain read", limits::plain_read));
    let works: Vec<_> = field.iter().map(|contestant| contestant.work).collect();
    let all = race::time(corpus, &works, run.rounds(ROUNDS));
    for (contestant, times) in field.iter().zip(&all) {
        let cells = [speed(corpus.bytes(), times.total()), ratio(times.speedup(&all[0]))];
        table.row(&format!("{name}, {}", contestant.name), cells);
    }
    Ok(())
}
