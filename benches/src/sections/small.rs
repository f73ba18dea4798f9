//! What the smaller forms of a scanner cost: `#![compact]`, and modes that share their states.

use lexgen_core::Lexer;
use peers::logos_rules as logos;

use super::workloads::race_row;
use crate::error::Result;
use crate::inputs::{Corpus, found, sql};
use crate::lexers::{c_compact, rust_compact, sql_modes};
use crate::run::Run;
use crate::table::{Table, kibibytes, ratio, speed};

const NOTE: &str = "\
Speed as a multiple of logos's. The twelve modes share the rules of SQL, and each `;` switches to the next; \
logos has one lexer and no modes. The tables are in KiB, and then as a multiple of those of the plain rules.";

/// The rules that the build script left under these names.
macro_rules! rules {
    ($($name:literal),*) => { [$(include_str!(concat!(env!("OUT_DIR"), "/", $name, ".lexgen"))),*] };
}

pub fn measure(run: &mut Run) -> Result<()> {
    let [lua, sqlite, syn, sql]: [fn() -> Result<Corpus>; 4] =
        [found::lua, found::sqlite, found::syn, || Ok(sql::corpus())];
    let rows = [
        ("Compact: Lua", lua, Some(logos::c::SCANNER), c_compact::SCANNER, rules!("c_compact", "c")),
        ("Compact: SQLite", sqlite, Some(logos::c::SCANNER), c_compact::SCANNER, rules!("c_compact", "c")),
        (
            "Compact: syn",
            syn,
            Some(logos::rust::SCANNER),
            rust_compact::SCANNER,
            rules!("rust_compact", "rust"),
        ),
        (
            "Twelve modes, 500 keywords",
            sql,
            logos::sql::SCANNER,
            sql_modes::SCANNER,
            rules!("sql_modes", "sql"),
        ),
    ];
    let mut table = Table::new(&["Rules", "logos MB/s", "lexgen MB/s", "Ratio", "Tables", "To plain rules"]);
    for (name, input, logos, ours, [rules, plain]) in rows {
        let Some((corpus, [logos, ours])) = race_row(run, &mut table, name, input, logos, ours)? else {
            continue;
        };
        let (bytes, plain) = (table_bytes(rules)?, table_bytes(plain)?);
        let speeds = [&logos, &ours].map(|times| speed(corpus.bytes(), times.total()));
        let figures = [ratio(ours.speedup(&logos)), kibibytes(bytes), ratio(bytes as f64 / plain as f64)];
        table.row(name, speeds.into_iter().chain(figures));
        run.plot(name, ours.speedup(&logos));
    }
    table.print("Small scanners", NOTE);
    Ok(())
}

fn table_bytes(rules: &str) -> Result<usize> {
    Ok(Lexer::parse(rules)?.figures()?.table_bytes)
}
