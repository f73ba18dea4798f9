//! JSON, whose regular shape suits a scanner made of branches.

use harness::error::Result;
use harness::inputs::{Corpus, File, found};
use harness::table::{Table, megabytes, ratio, speed};
use harness::{Run, cargo};
use peers::logos_rules::json as logos;
use serde_json::Value;

use crate::lexers::json::DOORS;
use crate::race::{self, Contestant, ROUNDS};

const NOTE: &str = "\
Speed as a multiple of logos's. Each document is also written out again in two layouts. \"Run-time\" is \
the run-time lexer's time over the generated scanner's, so less is better.";

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let ratio_columns = ["Best", "AVX2", "Bulk", "Run-time"];
    let columns = [["Document", "MB", "logos MB/s", "lexgen MB/s"], ratio_columns].concat();
    let mut table = Table::new("JSON", NOTE, &columns);
    documents()?.iter().try_for_each(|file| document(run, &mut table, file))?;
    if let Some(mean) = table.mean("Best") {
        table.plot("JSON", mean);
    }
    table.add_means(&ratio_columns);
    if found::json()?.is_none() && run.wants("JSON files") {
        table.skip("JSON files", "LEXGEN_DATA is unset");
    }
    Ok(vec![table])
}

/// What cargo says of this workspace, and the files of `$LEXGEN_DATA/json`.
pub fn documents() -> Result<Vec<File>> {
    let metadata =
        cargo::output(cargo::command(cargo::workspace()).args(["metadata", "--format-version=1"]))?;
    let metadata = File::new("cargo metadata", metadata);
    Ok([metadata].into_iter().chain(found::json()?.into_iter().flat_map(|data| data.files)).collect())
}

fn document(run: &Run, table: &mut Table, file: &File) -> Result<()> {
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
            Contestant { name: "lexgen", scanner: DOORS.best },
            Contestant { name: "lexgen with AVX2", scanner: DOORS.avx2 },
            Contestant { name: "next_batch", scanner: DOORS.bulk },
            Contestant { name: "the run-time lexer", scanner: DOORS.run_time },
        ];
        let (logos, [best, avx2, bulk, run_time]) =
            race::against_logos(&corpus, logos::SCANNER, &contestants, run.rounds(ROUNDS))?;
        let bytes = corpus.bytes();
        let mut cells = vec![megabytes(bytes), speed(bytes, logos.total()), speed(bytes, best.total())];
        let ratios =
            [best.speedup(&logos), avx2.speedup(&logos), bulk.speedup(&logos), best.speedup(&run_time)];
        cells.extend(ratios.map(ratio));
        table.row(&name, cells);
    }
    Ok(())
}
