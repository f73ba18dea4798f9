//! The processor time that a user's builds take, with each of lexgen's doors and with logos.

use crate::cargo;
use crate::error::Result;
use crate::project::{Project, TOOLS};
use crate::rule_sets::RuleSet;
use crate::run::Run;
use crate::table::{Table, figure, median, ratio};

const NOTE: &str = "\
Seconds of processor time, user and system, of cargo and all that it starts, in the default `dev` profile. The \
shares are of logos's time, so less is better. lexgen is compiled as if it came from a registry.";

/// Cargo compiles a dependency by `path` with a cache for edits, and one from a registry or from git without.
const AS_FROM_A_REGISTRY: &str = "[profile.dev.package.\"*\"]\nincremental = false\n";

/// What a timed build starts from.
#[derive(Clone, Copy)]
enum Start {
    Nothing,
    EditToOtherCode,
    EditToOneRule,
    Dependencies,
}

struct Row {
    name: String,
    lexers: Vec<RuleSet>,
    subcommand: &'static str,
    start: Start,
    rounds: usize,
}

fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for subcommand in ["check", "build"] {
        for (when, start, rounds) in [
            ("from nothing", Start::Nothing, 3),
            ("after an edit to other code", Start::EditToOtherCode, 7),
            ("after an edit to one rule", Start::EditToOneRule, 7),
        ] {
            let name = format!("Six small lexers: `{subcommand}` {when}");
            rows.push(Row { name, lexers: RuleSet::six_small(), subcommand, start, rounds });
        }
    }
    rows.push(Row {
        name: "500 caseless keywords and an XID name: `build` with the dependencies built".to_owned(),
        lexers: vec![RuleSet { ignores_case: true, ..RuleSet::keywords_and_xid(500) }],
        subcommand: "build",
        start: Start::Dependencies,
        rounds: 1,
    });
    rows
}

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let columns = ["Build", "logos", "Derive", "`lexer!`", "Share: derive", "Share: `lexer!`"];
    let mut table = Table::new("Build time", NOTE, &columns);
    for row in rows().iter().filter(|row| run.wants(&row.name)) {
        if children_seconds().is_none() {
            table.skip(&row.name, "needs Unix");
            continue;
        }
        eprintln!("building: {}", row.name);
        let projects = TOOLS.iter().map(|&tool| Project::new("build", tool, AS_FROM_A_REGISTRY));
        let (projects, mut samples) = (projects.collect::<Result<Vec<_>>>()?, TOOLS.map(|_| Vec::new()));
        for round in 1..=run.rounds(row.rounds) {
            for (project, samples) in projects.iter().zip(&mut samples) {
                row.prepare(project, round)?;
                let before = children_seconds();
                cargo::output(&mut project.cargo(row.subcommand))?;
                samples.extend(children_seconds().zip(before).map(|(after, before)| after - before));
            }
        }
        let [logos, derive, ours] = samples.map(median);
        let seconds = [logos, derive, ours].map(|seconds| figure(seconds, 2));
        table.row(&row.name, seconds.into_iter().chain([ratio(derive / logos), ratio(ours / logos)]));
    }
    Ok(vec![table])
}

impl Row {
    /// Leaves the project as the timed build of this round is to find it. Rounds count from 1.
    fn prepare(&self, project: &Project, round: usize) -> Result<()> {
        let build = |lexers: &[RuleSet]| {
            project.write(lexers, 0)?;
            cargo::output(&mut project.cargo(self.subcommand)).map(drop)
        };
        match self.start {
            Start::Nothing => {
                cargo::output(&mut project.cargo("clean"))?;
                project.write(&self.lexers, 0)
            }
            Start::Dependencies => {
                build(&[])?;
                project.clean_program()?;
                project.write(&self.lexers, 0)
            }
            // After the first round, what is built is the last round's edit.
            Start::EditToOtherCode | Start::EditToOneRule if round == 1 => {
                build(&self.lexers)?;
                self.edit(project, round)
            }
            Start::EditToOtherCode | Start::EditToOneRule => self.edit(project, round),
        }
    }

    fn edit(&self, project: &Project, round: usize) -> Result<()> {
        if let Start::EditToOtherCode = self.start {
            return project.write(&self.lexers, round);
        }
        let mut lexers = self.lexers.clone();
        lexers[0].literals[0] += &"x".repeat(round);
        project.write(&lexers, 0)
    }
}

/// The processor time of all the processes that this one has waited for, with that of their own children.
#[cfg(unix)]
fn children_seconds() -> Option<f64> {
    let mut usage = std::mem::MaybeUninit::<libc::rusage>::uninit();
    // SAFETY: the pointer is to room for one `rusage`, which is read only if the call has filled it.
    let usage = unsafe {
        (libc::getrusage(libc::RUSAGE_CHILDREN, usage.as_mut_ptr()) == 0).then(|| usage.assume_init())
    }?;
    Some(
        [usage.ru_utime, usage.ru_stime]
            .iter()
            .map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6)
            .sum(),
    )
}

#[cfg(not(unix))]
fn children_seconds() -> Option<f64> {
    None
}
