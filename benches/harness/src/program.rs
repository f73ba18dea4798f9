//! Builds and runs `programs/race.rs`, which times lexers that are compiled at run time.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde::Deserialize;

use crate::cargo::{self, Profile};
use crate::error::{At, Error, Result};
use crate::inputs::Corpus;
use crate::table::median;

/// Texts, and the name of the lexer that scans them.
pub struct Case {
    pub name: String,
    pub lexer: &'static str,
    pub corpus: Corpus,
}

/// What a case gave, on which all sides agreed.
#[derive(Deserialize)]
pub struct Timed {
    /// Tokens and errors.
    pub items: usize,
    pub errors: usize,
    /// Each side's time in each round.
    seconds: Vec<Vec<f64>>,
}

impl Timed {
    /// A side's median time.
    pub fn seconds(&self, side: usize) -> f64 {
        median(self.seconds[side].iter().copied())
    }

    /// How many times as fast as logos a side was.
    pub fn speedup(&self, side: usize) -> f64 {
        self.seconds(0) / self.seconds(side)
    }
}

/// What callgrind counted while one side scanned one case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counts {
    pub instructions: f64,
    /// Conditional and indirect branches that its model of a predictor missed.
    pub mispredictions: f64,
}

/// A library that is one side of a race. Each lexer is a module of it, with `scan` and `transcript`.
pub struct Side {
    pub name: &'static str,
    pub dir: PathBuf,
}

pub struct Program {
    dir: PathBuf,
    path: PathBuf,
    sides: usize,
}

impl Program {
    /// Builds a race between `sides`, of which logos is the first, on these lexers.
    pub fn build(name: &str, sides: &[Side], lexers: &[&str], profile: Profile) -> Result<Self> {
        let mut manifest = String::new();
        for Side { name, dir } in sides {
            let package = dir.file_name().unwrap_or_default();
            manifest += &format!("on_{name} = {{ package = {package:?}, path = {dir:?} }}\n");
        }
        if profile == Profile::Release {
            // After a change to lexgen, most of the generator need not be compiled again.
            manifest += "[profile.release.build-override]\nincremental = true\n";
        }
        let mut main = include_str!("../programs/race.rs").to_owned() + "static LEXERS: &[Lexer] = &[\n";
        for lexer in lexers {
            main += &format!("Lexer {{ name: {lexer:?}, sides: &[\n");
            for Side { name, .. } in sides {
                let module = format!("on_{name}::{lexer}");
                main += &format!(
                    "Side {{ name: {name:?}, scan: {module}::scan, transcript: {module}::transcript }},\n"
                );
            }
            main += "] },\n";
        }
        let dir = cargo::throwaway(name, &manifest, &[("src/main.rs", &(main + "];\n"))])?;
        Ok(Self { path: cargo::build(&dir, profile)?, dir, sides: sides.len() })
    }

    /// Times each case on each side, and fails if the sides disagree.
    pub fn time(&self, cases: &[&Case], rounds: usize) -> Result<Vec<Timed>> {
        let mut command = Command::new(&self.path);
        command.args(["time", &rounds.to_string()]).args(self.arguments(cases)?);
        cargo::output(&mut command)?.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
    }

    /// The counts of each case on each side, or `None` if valgrind is not installed.
    pub fn count(&self, cases: &[&Case]) -> Result<Option<Vec<Vec<Counts>>>> {
        let dumps = self.dir.join("callgrind");
        fs::create_dir_all(&dumps).at(&dumps)?;
        let mut command = Command::new("valgrind");
        command.args([
            "--tool=callgrind",
            "--branch-sim=yes",
            "--dump-before=dump_counts",
            "--callgrind-out-file=dump",
        ]);
        command.arg(&self.path).arg("count").args(self.arguments(cases)?).current_dir(&dumps);
        match cargo::output(&mut command) {
            Err(error) if error.is_not_found() => return Ok(None),
            result => result?,
        };
        let mut counts = vec![Vec::new(); cases.len()];
        for side in 0..self.sides {
            for (index, case) in cases.iter().enumerate() {
                // The dumps count from 1, and the first is of all that came before the first counted scan.
                let dump = dumps.join(format!("dump.{}", 2 + side * cases.len() + index));
                let read = Counts::parse(&fs::read_to_string(&dump).at(&dump)?);
                counts[index]
                    .push(read.ok_or_else(|| Error::Missing { what: "totals".into(), path: dump.clone() })?);
                fs::rename(&dump, dumps.join(format!("{}.{side}", case.file_name()))).at(&dump)?;
            }
        }
        Ok(Some(counts))
    }

    /// Writes the file of each case, and gives the arguments that name them.
    fn arguments(&self, cases: &[&Case]) -> Result<Vec<String>> {
        let argument = |case: &&Case| {
            let path = self.dir.join("cases").join(case.file_name());
            cargo::write(&path, &case.corpus.texts().flat_map(|text| [text, "\0"]).collect::<String>())?;
            Ok(format!("{}={}", case.lexer, path.display()))
        };
        cases.iter().map(argument).collect()
    }
}

impl Case {
    fn file_name(&self) -> String {
        let words = self.name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        words.collect::<Vec<_>>().join("-").to_lowercase()
    }
}

impl Counts {
    fn parse(dump: &str) -> Option<Self> {
        let line = |key: &str| Some(dump.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace());
        let total = |event: &str| {
            let index = line("events:")?.position(|name| name == event)?;
            // callgrind leaves out the zeros at the end of a line.
            line("totals:")?.nth(index).unwrap_or("0").parse::<f64>().ok()
        };
        Some(Self { instructions: total("Ir")?, mispredictions: total("Bcm")? + total("Bim")? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_kinds_of_misprediction_are_counted() {
        let parse = |totals: &str| Counts::parse(&format!("events: Ir Bc Bcm Bi Bim\n{totals}\n"));
        assert_eq!(parse("totals: 900 80 7 6 5"), Some(Counts { instructions: 900.0, mispredictions: 12.0 }));
        assert_eq!(parse("totals: 900 80 7"), Some(Counts { instructions: 900.0, mispredictions: 7.0 }));
        assert_eq!(parse(""), None);
    }
}
