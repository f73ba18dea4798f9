//! How the time to generate a scanner grows with the rule set.

use lexgen_core::build::Generated;
use lexgen_core::{Lexer, Source};

use crate::error::Result;
use crate::inputs::keywords::{Case, KeywordRules, Names};
use crate::race::{median, seconds};
use crate::run::Run;
use crate::table::{Table, milliseconds};

const NOTE: &str = "\
Milliseconds, in an optimized build, for case-insensitive keywords and an XID name: from the text \
of the rules to the run-time lexer's tables, and to a formatted Rust file.";

pub fn measure(run: &mut Run) -> Result<()> {
    let mut table = Table::new(&["Rules", "To tables", "To source", "To source, for each 100 keywords"]);
    for count in [200, 500, 1_000, 2_000] {
        let name = format!("{count} keywords");
        if !run.wants(&name) {
            continue;
        }
        let rules = KeywordRules { count, case: Case::Ignored, names: Names::Xid }.for_lexgen();
        let generate = || Generated::new(&Source::new("keywords", &rules));
        // Once untimed, so that a refusal is not taken for speed.
        generate()?;
        let rounds = 0..run.rounds(5);
        let tables = median(rounds.clone().map(|_| seconds(|| Lexer::parse(&rules))));
        let source = median(rounds.map(|_| seconds(generate)));
        table.row(&name, [tables, source, source * 100.0 / count as f64].map(milliseconds));
    }
    table.print("Generation time", NOTE);
    Ok(())
}
