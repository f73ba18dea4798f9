//! The memory that one lexer needs, which must not grow with the input.

use std::hint::black_box;

use peers::logos_rules::c as logos;

use crate::error::Result;
use crate::heap;
use crate::inputs::found;
use crate::lexers::{c, c_nested, c_safe};
use crate::run::Run;
use crate::table::Table;

const NOTE: &str = "\
Bytes: the lexer itself, and the most heap it held at once while scanning C. Tables are shared by \
all lexers, and are not counted.";

const LARGE: usize = 100_000_000;

pub fn measure(run: &mut Run) -> Result<()> {
    let run_time_size = size_of_val(&lexgen_core::Lexer::parse(c::RULES)?.tokenize(""));
    let mut rows = vec![
        ("lexgen", size_of::<c::TokenLexer<'_>>(), c::SCANNER),
        ("lexgen, safe", size_of::<c_safe::TokenLexer<'_>>(), c_safe::SCANNER),
        ("lexgen, nested comments", size_of::<c_nested::TokenLexer<'_>>(), c_nested::SCANNER),
        ("lexgen, bulk", size_of::<c::TokenLexer<'_>>(), c::DOORS.bulk),
        ("lexgen, run-time", run_time_size, c::DOORS.run_time),
        ("logos", logos::LEXER_BYTES, logos::SCANNER),
    ];
    rows.retain(|(name, ..)| run.wants(name));
    if rows.is_empty() {
        return Ok(());
    }
    let line = "for (i = 0; i < n; i++) total += weight[i]; /* sum */\n";
    let source: String = found::lua()?.texts().collect();
    let large = source.repeat(LARGE.div_ceil(source.len()));
    let traps = "/* ".repeat(1_000_000 / 3);

    let mut table = Table::new(&["Lexer", "Itself", "Heap, one line", "Heap, 100 MB", "Heap, 1 MB of `/* `"]);
    for (name, size, scanner) in rows {
        // The first call builds the run-time lexer's tables.
        (scanner.digest)("");
        let peak = |text: &str| heap::peak(|| _ = black_box((scanner.digest)(text))).to_string();
        // logos would need minutes for the unclosed comments.
        let trapped = (name != "logos").then(|| peak(&traps));
        table.row(name, [size.to_string(), peak(line), peak(&large)].into_iter().chain(trapped));
    }
    table.print("Working memory", NOTE);
    Ok(())
}
