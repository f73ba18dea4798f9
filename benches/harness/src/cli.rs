//! The command line: which sections to run, how often, and in what form to report.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{CommandFactory, FromArgMatches, Parser};

use crate::error::{At, Error, Result};
use crate::run::{Run, Section};
use crate::table::Table;
use crate::{cargo, chart, machine};

/// Measures lexgen beside logos, and prints Markdown tables.
#[derive(Parser)]
struct Options {
    /// The sections to run [default: all but the slow ones]
    sections: Vec<String>,
    /// Run every section, the slow ones too
    #[arg(long, conflicts_with = "sections")]
    all: bool,
    /// Run only the rows whose name holds TEXT, in any case; may be repeated
    #[arg(long = "row", value_name = "TEXT")]
    rows: Vec<String>,
    /// Take few rounds: a smoke test, too noisy to quote
    #[arg(long)]
    quick: bool,
    /// Run N times, and give the range of each figure; the chart shows the lowest
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    runs: Option<u8>,
    /// Print the tables as JSON
    #[arg(long)]
    json: bool,
    /// Draw the ratios to logos in an SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

/// Runs those of `sections` that the command line asks for.
pub fn main(sections: &[Section]) -> ExitCode {
    let names = sections.iter().map(|section| {
        let slow = if section.is_slow { " (slow)" } else { "" };
        PossibleValue::new(section.name).help(format!("{}{slow}", section.about))
    });
    let command =
        Options::command().mut_arg("sections", |arg| arg.value_parser(PossibleValuesParser::new(names)));
    let options = Options::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit());
    match report(&options, sections) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn report(options: &Options, sections: &[Section]) -> Result<()> {
    let (machine, mut all) = (machine::describe(), Vec::new());
    if !options.json {
        println!("{machine}\n");
    }
    for section in sections.iter().filter(|section| options.selects(section)) {
        let mut tables = match options.runs {
            Some(count) => measure_in_processes(options, section, count)?,
            None => (section.measure)(&Run::new(&options.rows, options.quick))?,
        };
        tables.retain(|table| !table.is_empty());
        if !options.json {
            tables.iter().for_each(|table| println!("{table}"));
        }
        all.extend(tables);
    }
    if options.json {
        println!("{}", serde_json::to_string(&all)?);
    } else if all.is_empty() {
        return Err(Error::NoRows);
    }
    options.chart.as_ref().map_or(Ok(()), |path| chart::write(path, &all, &machine))
}

/// Each run is a process of its own, since where a program's memory lies moves its speed.
fn measure_in_processes(options: &Options, section: &Section, count: u8) -> Result<Vec<Table>> {
    let mut command = Command::new(env::current_exe().at(Path::new("this program"))?);
    command.args([section.name, "--json"]).args(options.quick.then_some("--quick")).stderr(Stdio::inherit());
    command.args(options.rows.iter().map(|row| format!("--row={row}")));
    let mut run = |number: u8| -> Result<Vec<Table>> {
        eprintln!("{}: run {number} of {count}", section.name);
        Ok(serde_json::from_str(&cargo::output(&mut command)?)?)
    };
    let mut merged = run(1)?;
    for number in 2..=count {
        let tables = run(number)?;
        if tables.len() != merged.len() {
            return Err(Error::UnlikeRuns);
        }
        merged.iter_mut().zip(tables).try_for_each(|(merged, table)| merged.merge(table))?;
    }
    Ok(merged)
}

impl Options {
    fn selects(&self, section: &Section) -> bool {
        let by_default = self.sections.is_empty() && !section.is_slow;
        self.all || by_default || self.sections.iter().any(|name| name == section.name)
    }
}
