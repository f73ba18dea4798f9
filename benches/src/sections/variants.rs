//! What one mode or one anchor costs a rule set.

use peers::logos_rules as logos;

use crate::error::Result;
use crate::inputs::{Corpus, found};
use crate::lexers::{c, c_anchored, c_nested, rust, rust_nested};
use crate::race::{self, Contestant, ROUNDS};
use crate::run::Run;
use crate::table::{Table, ratio, speed};

const NOTE: &str = "\
Speed as a multiple of logos's, which does the same with callbacks, and of lexgen's with the plain \
rules. Lua has a block comment every few lines, SQLite many long ones, and syn almost none.";

pub fn measure(run: &mut Run) -> Result<()> {
    let [lua, sqlite, syn]: [fn() -> Result<Corpus>; 3] = [found::lua, found::sqlite, found::syn];
    let rows = [
        ("Nested comments: Lua", lua, logos::c::NESTED, c_nested::SCANNER, c::SCANNER),
        ("Nested comments: SQLite", sqlite, logos::c::NESTED, c_nested::SCANNER, c::SCANNER),
        ("Nested comments: syn", syn, logos::rust::NESTED, rust_nested::SCANNER, rust::SCANNER),
        ("A ^ rule: Lua", lua, logos::c::ANCHORED, c_anchored::SCANNER, c::SCANNER),
    ];
    let mut table = Table::new(&["Rules", "logos MB/s", "lexgen MB/s", "To logos", "To plain rules"]);
    for (name, input, logos, variant, plain) in rows {
        if !run.wants(name) {
            continue;
        }
        let corpus = input()?;
        // The plain rules give other tokens; the source section checks them.
        let contestants =
            [Contestant::exact("lexgen", variant), Contestant::unchecked("plain", plain.digest)];
        let (logos, [variant, plain]) =
            race::against_logos(&corpus, logos, &contestants, run.rounds(ROUNDS))?;
        let speeds = [&logos, &variant].map(|times| speed(corpus.bytes(), times.total()));
        let ratios = [&logos, &plain].map(|times| ratio(variant.speedup(times)));
        table.row(name, speeds.into_iter().chain(ratios));
        run.plot(name, variant.speedup(&logos));
    }
    table.print("Modes and anchors", NOTE);
    Ok(())
}
