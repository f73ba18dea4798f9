//! Compile times and sizes of a small crate, with lexgen's macro and with logos's.

use crate::error::Result;
use crate::inputs::keywords::{Case, KeywordRules, Names};
use crate::project::{Profile, Project, Tool};
use crate::race::median;
use crate::run::Run;
use crate::table::{Table, kibibytes, ratio};

const TIME_NOTE: &str = "\
Seconds of `cargo build` on a small crate with no profile overrides. Dependencies are already \
built, except in the last two rows. The edit changes `main` and not the rules. lexgen comes by `path`, \
so cargo compiles it incrementally, which is slower; from git, like logos from its registry, it does not.";

const SIZE_NOTE: &str = "\
KiB. Source is the macro's expansion without indentation. Code and data are what the lexer adds to \
a release binary.";

const SCRIPT_ROW: &str = "A build script, debug, from nothing";

const ASCII: KeywordRules = KeywordRules { count: 40, case: Case::Exact, names: Names::Ascii };
const XID: KeywordRules = KeywordRules { names: Names::Xid, ..ASCII };
const SQL: KeywordRules = KeywordRules { count: 500, case: Case::Ignored, names: Names::Xid };

/// What exists when a timed build starts.
#[derive(Clone, Copy)]
enum Start {
    Dependencies,
    AfterEdit,
    Nothing,
}

pub fn measure(run: &mut Run) -> Result<()> {
    times(run)?;
    features(run)?;
    sizes(run)
}

fn times(run: &Run) -> Result<()> {
    use Profile::{Debug, DebugAsFromGit, Release};
    use Start::{AfterEdit, Dependencies, Nothing};
    // A build that takes logos minutes is timed once.
    let rows = [
        ("40 keywords, ASCII name, debug, after an edit", ASCII, Debug, AfterEdit, 9),
        ("40 keywords, XID name, debug", XID, Debug, Dependencies, 5),
        ("500 case-insensitive keywords, XID name, debug", SQL, Debug, Dependencies, 1),
        ("500 case-insensitive keywords, XID name, release", SQL, Release, Dependencies, 1),
        ("40 keywords, ASCII name, debug, from nothing", ASCII, Debug, Nothing, 3),
        ("The same from nothing, with lexgen as from git", ASCII, DebugAsFromGit, Nothing, 3),
    ];
    let mut table = Table::new(&["Rules", "logos", "lexgen", "Times faster"]);
    for (name, rules, profile, start, rounds) in rows {
        if !run.wants(name) {
            continue;
        }
        eprintln!("building: {name}");
        let projects = [Project::new(Tool::Logos, rules)?, Project::new(Tool::Lexgen, rules)?];
        let mut samples = [Vec::new(), Vec::new()];
        for round in 1..=run.rounds(rounds) {
            for (project, samples) in projects.iter().zip(&mut samples) {
                match start {
                    Dependencies => project.keep_only_dependencies(profile)?,
                    AfterEdit => {
                        project.build(profile)?;
                        project.edit(round)?;
                    }
                    Nothing => project.clean()?,
                }
                samples.push(project.build(profile)?);
            }
        }
        let [logos, ours] = samples.map(median);
        table.row(name, [format!("{logos:.2}"), format!("{ours:.2}"), ratio(logos / ours)]);
    }
    table.print("Build time", TIME_NOTE);
    Ok(())
}

fn features(run: &Run) -> Result<()> {
    let mut table = Table::new(&["Build", "Default features", "`build`", "Share"]);
    if run.wants(SCRIPT_ROW) {
        eprintln!("building: {SCRIPT_ROW}");
        let projects = [false, true].map(|is_lean| Project::new(Tool::BuildScript { is_lean }, ASCII));
        let (projects, mut samples) =
            (projects.into_iter().collect::<Result<Vec<_>>>()?, [Vec::new(), Vec::new()]);
        for _ in 0..run.rounds(3) {
            for (project, samples) in projects.iter().zip(&mut samples) {
                project.clean()?;
                samples.push(project.build(Profile::Debug)?);
            }
        }
        let [default, lean] = samples.map(median);
        table.row(SCRIPT_ROW, [format!("{default:.2}"), format!("{lean:.2}"), ratio(lean / default)]);
    }
    table.print(
        "The feature `build`",
        "Seconds of `cargo build` on a small crate whose build script generates its scanner.",
    );
    Ok(())
}

fn sizes(run: &Run) -> Result<()> {
    let rows = [
        ("Size: 40 keywords, ASCII name", ASCII),
        ("Size: 40 keywords, XID name", XID),
        ("Size: 500 case-insensitive keywords, XID name", SQL),
    ];
    let mut table = Table::new(&[
        "Rules",
        "logos source",
        "logos code",
        "logos data",
        "lexgen source",
        "lexgen code",
        "lexgen data",
    ]);
    for (name, rules) in rows.into_iter().filter(|(name, _)| run.wants(name)) {
        eprintln!("building: {name}");
        let bare = Project::new(Tool::Neither, rules)?.weigh()?;
        let mut cells = Vec::new();
        for tool in [Tool::Logos, Tool::Lexgen] {
            let project = Project::new(tool, rules)?;
            let weight = project.weigh()?;
            let (code, data) = (weight.code.saturating_sub(bare.code), weight.data.saturating_sub(bare.data));
            cells.extend([project.expanded_bytes()?, code, data].map(kibibytes));
        }
        table.row(name, cells);
    }
    table.print("Size", SIZE_NOTE);
    Ok(())
}
