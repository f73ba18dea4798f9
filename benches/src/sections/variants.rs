//! What one feature of a rule set costs: modes, actions, `#![compact]`, many keywords or non-ASCII names.

use harness::Run;
use harness::error::Result;
use harness::inputs::words::Words;
use harness::inputs::{Corpus, found, script, sql};
use harness::table::{Table, ratio, speed};
use peers::{Scanner, logos_rules as logos};

use crate::lexers::{self, c, c_compact, c_nested, c_switching};
use crate::race::{self, Contestant, ROUNDS};

const NOTE: &str = "\
Speed as a multiple of logos's, and of lexgen's with the plain rules of C. logos takes nested comments with a \
callback, and has no modes to switch. Lua has a block comment every few lines, and SQLite many long ones. The \
SQL and the names are generated from a seed. For JavaScript both sides give the kinds of `examples/javascript`, \
and follow the brackets and the token before with the same logic.";

struct Row {
    name: &'static str,
    corpus: fn() -> Result<Corpus>,
    /// Only a release build has that for SQL.
    logos: Option<Scanner>,
    ours: Scanner,
    /// Ours without the feature.
    plain: Option<Scanner>,
}

fn rows() -> [Row; 9] {
    let in_c =
        |name, corpus, logos, ours| Row { name, corpus, logos: Some(logos), ours, plain: Some(c::SCANNER) };
    let in_javascript = |name, corpus| Row {
        name,
        corpus,
        logos: Some(logos::javascript::SCANNER),
        ours: lexers::javascript::SCANNER,
        plain: None,
    };
    [
        in_javascript("JavaScript for a compiler: Deno", found::deno),
        in_javascript("JavaScript for a compiler: minified", found::mdbook),
        in_c("A `switch` on most rules: Lua", found::lua, logos::c::SCANNER, c_switching::SCANNER),
        in_c("A `switch` on most rules: SQLite", found::sqlite, logos::c::SCANNER, c_switching::SCANNER),
        in_c("Nested comments: Lua", found::lua, logos::c::NESTED, c_nested::SCANNER),
        in_c("Nested comments: SQLite", found::sqlite, logos::c::NESTED, c_nested::SCANNER),
        in_c("`#![compact]`: Lua", found::lua, logos::c::SCANNER, c_compact::SCANNER),
        Row {
            name: "SQL, 500 keywords",
            corpus: || Ok(sql::corpus()),
            logos: logos::sql::SCANNER,
            ours: lexers::sql::SCANNER,
            plain: None,
        },
        Row {
            name: "Mostly non-ASCII names",
            corpus: || Ok(script::corpus(&Words::world())),
            logos: Some(logos::rust::SCANNER),
            ours: lexers::rust::SCANNER,
            plain: None,
        },
    ]
}

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let columns = ["Rules", "logos MB/s", "lexgen MB/s", "To logos", "To plain rules"];
    let mut table = Table::new("Kinds of rules", NOTE, &columns);
    for Row { name, corpus, logos, ours, plain } in rows().into_iter().filter(|row| run.wants(row.name)) {
        let Some(logos) = logos else {
            table.skip(name, "needs --release");
            continue;
        };
        let corpus = corpus()?;
        race::check(&corpus, logos, &[Contestant { name: "lexgen", scanner: ours }])?;
        // The plain rules may give other tokens. The section `source` checks them.
        let works: Vec<_> = [logos, ours].into_iter().chain(plain).map(|scanner| scanner.digest).collect();
        let times = race::time(&corpus, &works, run.rounds(ROUNDS));
        let (logos, ours, plain) = (&times[0], &times[1], times.get(2));
        let speeds = [logos, ours].map(|times| speed(corpus.bytes(), times.total()));
        let ratios = [logos].into_iter().chain(plain).map(|times| ratio(ours.speedup(times)));
        table.row(name, speeds.into_iter().chain(ratios));
        table.plot(name, ours.speedup(logos));
    }
    Ok(vec![table])
}
