//! JSON, whose regular shape suits a scanner made of branches.

use peers::logos_rules::json as logos;
use serde_json::Value;

use crate::cargo;
use crate::error::Result;
use crate::inputs::{Corpus, File, found};
use crate::lexers::json::DOORS;
use crate::race::{self, Contestant, ROUNDS};
use crate::run::Run;
use crate::table::{Table, megabytes, ratio, speed};

const NOTE: &str = "\
Speed as a multiple of logos's. Each document is also written out again in two layouts. \"Run-time\" is \
the run-time lexer's time over the generated scanner's, so less is better.";

pub fn measure(run: &mut Run) -> Result<()> {
    let mut table =
        Table::new(&["Document", "MB", "logos MB/s", "lexgen MB/s", "Best", "AVX2", "Bulk", "Run-time"]);
    let metadata = File::new("cargo metadata", cargo::metadata(cargo::workspace())?);
    document(run, &mut table, &metadata)?;
    match found::json()? {
        Some(data) => data.files.iter().try_for_each(|file| document(run, &mut table, file))?,
        None if run.wants("JSON files") => table.skip("JSON files", "LEXGEN_DATA is unset"),
        None => {}
    }
    table.print("JSON", NOTE);
    Ok(())
}

fn document(run: &mut Run, table: &mut Table, file: &File) -> Result<()> {
    let given: String = file.texts().collect();
    let value: Value = serde_json::from_str(&given)?;
    for (layout, text) in
        [("as given", given), ("compact", format!("{value}")), ("indented", format!("{value:#}"))]
    {
        let name = format!("JSON: {}, {layout}", file.name.trim_end_matches(".json"));
        if !run.wants(&name) {
            continue;
        }
        let corpus = Corpus::single(&name, text);
        let contestants = [
            Contestant::exact("lexgen", DOORS.best),
            Contestant::exact("lexgen with AVX2", DOORS.avx2),
            Contestant::exact("next_batch", DOORS.bulk),
            Contestant::exact("the run-time lexer", DOORS.run_time),
        ];
        let (logos, [best, avx2, bulk, run_time]) =
            race::against_logos(&corpus, logos::SCANNER, &contestants, run.rounds(ROUNDS))?;
        let bytes = corpus.bytes();
        let mut cells = vec![megabytes(bytes), speed(bytes, logos.total()), speed(bytes, best.total())];
        cells.extend([&best, &avx2, &bulk].map(|times| ratio(times.speedup(&logos))));
        cells.push(ratio(best.speedup(&run_time)));
        table.row(&name, cells);
        run.plot(&name, best.speedup(&logos));
    }
    Ok(())
}
