//! Scanning in a default debug build, as a project's tests do.

use harness::error::Result;
use harness::table::Table;
use harness::{Run, cargo};

use super::habits::{languages, report, samples, speedup, table_of};

const ROW: &str = "Scanning in a debug build";

const NOTE: &str = "Speed as a multiple of logos's, with both compiled in cargo's default `dev` profile.";

/// A release build has cargo build this program again, unoptimized, and runs that.
pub fn measure(run: &Run) -> Result<Vec<Table>> {
    if !run.wants(ROW) {
        return Ok(Vec::new());
    } else if !cfg!(debug_assertions) {
        eprintln!("building: {ROW}");
        let mut command = cargo::command(cargo::workspace());
        command.args(["run", "--quiet", "--package=lexgen-benches", "--", "debug", "--json"]);
        return Ok(serde_json::from_str(&cargo::output(command.args(run.is_quick().then_some("--quick")))?)?);
    }
    let (languages, mut ratios) = (languages()?, Vec::new());
    for language in &languages {
        let scanners = language.habits.map(|habits| habits.plain);
        ratios.push(speedup(run, &samples(&language.corpus, scanners[0]), scanners)?);
    }
    let mut table = table_of("Debug build", NOTE, languages.iter().map(|language| language.name));
    report(&mut table, ROW, &ratios);
    Ok(vec![table])
}
