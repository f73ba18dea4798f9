//! What a lexer adds to a program that is optimized for size.

use std::fs;

use crate::cargo::{self, Profile};
use crate::error::{At, Result};
use crate::project::{Project, TOOLS};
use crate::rule_sets::RuleSet;
use crate::run::Run;
use crate::table::{Table, figure, ratio};

const NOTE: &str = "\
kB that the lexer adds to the file of a stripped program, built with `opt-level = \"z\"`, LTO, one codegen unit \
and `panic = \"abort\"`. The shares are of logos's size, so less is better.";

const SMALLEST: &str =
    "[profile.release]\nopt-level = \"z\"\nlto = true\ncodegen-units = 1\npanic = \"abort\"\nstrip = true\n";

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let columns = ["Rules", "logos", "Derive", "`lexer!`", "Share: derive", "Share: `lexer!`"];
    let mut table = Table::new("Size", NOTE, &columns);
    let rows = [
        ("40 keywords and an ASCII name", RuleSet::keywords(40)),
        ("40 keywords and an XID name", RuleSet::keywords_and_xid(40)),
    ];
    for (name, rules) in rows.into_iter().filter(|(name, _)| run.wants(name)) {
        eprintln!("building: {name}");
        let (lexers, mut added) = ([rules], Vec::new());
        for tool in TOOLS {
            let project = Project::new("size", tool, SMALLEST)?;
            added.push(kilobytes(&project, &lexers)? - kilobytes(&project, &[])?);
        }
        let shares = added[1..].iter().map(|size| ratio(size / added[0]));
        table.row(name, added.iter().map(|&size| figure(size, 0)).chain(shares));
    }
    Ok(vec![table])
}

fn kilobytes(project: &Project, lexers: &[RuleSet]) -> Result<f64> {
    project.write(lexers, 0)?;
    let program = cargo::build(&project.dir, Profile::Release)?;
    Ok(fs::metadata(&program).at(&program)?.len() as f64 / 1e3)
}
