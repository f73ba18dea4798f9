//! Generated scanners, compiled by rustc with no optimization, against the oracle.

mod habits;
mod transitions;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_core::{Source, build::Generated};
use lexgen_oracle::{
    Case, Dice, Effect, Item, Kind, Oracle, Outcome, Purpose, Rule, RuleSet, Trigger, assert_same, seeds,
};

use crate::{edges, linear, squeeze};

#[derive(Clone, Copy, PartialEq)]
enum Flavour {
    Default,
    Safe,
    NoStd,
    Compact,
}

const FLAVOURS: [Flavour; 4] = [Flavour::Default, Flavour::Safe, Flavour::NoStd, Flavour::Compact];

/// One input for one scanner.
struct Job {
    scanner: usize,
    mode: usize,
    input: Vec<u8>,
}

#[derive(Default)]
struct Program {
    source: String,
    scanners: Vec<(RuleSet, Oracle)>,
    jobs: Vec<Job>,
    /// With debug assertions, a scanner has no lanes.
    has_debug_assertions: bool,
}

fn mode_count(rules: &RuleSet) -> usize {
    1 + rules.rules.iter().flat_map(|rule| &rule.modes).max().unwrap()
}

impl Program {
    /// Adds a scanner, which the next jobs are for.
    fn scanner(&mut self, rules: &RuleSet, flavour: Flavour) {
        let (mut rules, mut oracle) = (rules.clone(), Oracle::new(rules));
        match flavour {
            Flavour::Default => {}
            Flavour::Safe => rules.preamble.insert_str(0, "#![forbid(unsafe_code)]\n"),
            Flavour::Compact => rules.preamble.insert_str(0, "#![compact]\n"),
            Flavour::NoStd => {
                rules.preamble.insert_str(0, "#![no_std]\n");
                oracle.max_depth = 64;
            }
        }
        let generated = Generated::new(&Source::new("rules", &rules.to_string())).unwrap();
        let code = hooked(generated.code());
        let modes: String = (1..mode_count(&rules)).map(|mode| format!(", TokenMode::M{mode}")).collect();
        _ = writeln!(
            self.source,
            "mod scanner{} {{ {code}
            runner!({}, [TokenMode::Initial{modes}], {}); }}",
            self.scanners.len(),
            if rules.is_bytes { "std::convert::identity" } else { "crate::text" },
            matches!(flavour, Flavour::Default | Flavour::Safe),
        );
        self.scanners.push((rules, oracle));
    }

    fn job(&mut self, mode: usize, input: impl Into<Vec<u8>>) -> usize {
        self.jobs.push(Job { scanner: self.scanners.len() - 1, mode, input: input.into() });
        self.jobs.len() - 1
    }

    /// Each transition alone, and then all in one text that is long enough for the fast path.
    fn every_transition(&mut self, rules: &RuleSet) {
        for mode in 0..mode_count(rules) {
            let inputs = transitions::inputs(rules, mode);
            let all: String = inputs.iter().flat_map(|input| [input, "\n"]).collect();
            self.job(mode, all.repeat(1 + 3000 / all.len()));
            inputs.into_iter().for_each(|input| _ = self.job(mode, input));
        }
    }

    /// Holds each job that the oracle can afford to it, and returns the steps of all.
    fn check(mut self) -> Vec<u64> {
        let output = self.run();
        assert_eq!(output.lines().count(), self.jobs.len());
        let check = |(job, line): (&Job, &str)| {
            let (rules, oracle) = &mut self.scanners[job.scanner];
            let mut fields = line.split(';');
            let steps = fields.next().unwrap().parse().unwrap();
            oracle.first_mode = job.mode;
            if let Some(expected) = oracle.scan(&job.input, Purpose::Tokens, 50_000 + 20 * job.input.len()) {
                let found: Vec<Item> = fields.map(item).collect();
                assert_same(&expected, &found, &job.input, || format!("from mode {} of\n{rules}", job.mode));
            }
            steps
        };
        self.jobs.iter().zip(output.lines()).map(check).collect()
    }

    fn run(&self) -> String {
        let folder = tempfile::tempdir().unwrap();
        let jobs = folder.path().join("jobs");
        let count = self.scanners.len();
        let runs: String = (0..count).map(|index| format!("scanner{index}::run, ")).collect();
        let list = format!("const SCANNERS: [fn(usize, &[u8]) -> (Vec<Item>, usize); {count}] = [{runs}];");
        let source = [include_str!("driver.rs"), &self.source, &list].concat();
        let record = |job: &Job| {
            let header = [job.scanner, job.mode, job.input.len()].map(|number| (number as u32).to_le_bytes());
            [header.as_flattened(), &job.input].concat()
        };
        std::fs::write(&jobs, self.jobs.iter().flat_map(record).collect::<Vec<u8>>()).unwrap();

        output_of(Command::new(compile(folder.path(), &source, self.has_debug_assertions)).arg(jobs))
    }
}

/// A generated file whose host asks the program for its thresholds, and tells it of its steps.
fn hooked(code: &str) -> String {
    const HOST: &str = "impl engine::host::Host for Compiled {";
    const HOOKS: &str = "
        fn thresholds() -> &'static engine::host::Thresholds {
            if crate::has_lowest_thresholds() {
                &engine::host::Thresholds::LOWEST
            } else {
                &engine::host::Thresholds::USUAL
            }
        }
        fn count_steps(steps: usize) { crate::add_steps(steps) }";
    assert_eq!(code.matches(HOST).count(), 1);
    code.replace(HOST, &[HOST, HOOKS].concat())
}

/// Builds `source` in `folder`, and returns the path of the program.
fn compile(folder: &Path, source: &str, has_debug_assertions: bool) -> PathBuf {
    let [main, program] = ["main.rs", "program"].map(|name| folder.join(name));
    std::fs::write(&main, source).unwrap();
    output_of(
        Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
            .arg(format!("-Cdebug-assertions={has_debug_assertions}"))
            .args(["-Coverflow-checks", "--edition=2024", "--cap-lints=allow", "-o"])
            .args([&program, &main]),
    );
    program
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn item(text: &str) -> Item {
    let words: Vec<&str> = text.split(' ').collect();
    let number = |word: &str| word.parse().unwrap();
    let [start, end, line, column, reach] = std::array::from_fn(|at| number(words[1 + at]));
    let groups = words[6..].chunks(3).map(|group| (group[0].into(), (number(group[1]), number(group[2]))));
    let (position, groups) = (Some((line, column)), Some(groups.collect()));
    Item { kind: Kind::named(words[0]), span: start..end, position, reach: Some(reach), groups }
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn every_transition_in_every_flavour() {
    let (mut program, rules) = (Program::default(), edges::language());
    for flavour in FLAVOURS {
        program.scanner(&rules, flavour);
        program.every_transition(&rules);
        program.job(0, "<".repeat(70) + &">".repeat(71));
        program.job(0, ["`", &"x".repeat(5000), "`", &"//\n".repeat(5000)].concat());
    }
    program.check();
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn every_transition_in_a_debug_build() {
    let (mut program, rules) =
        (Program { has_debug_assertions: true, ..Program::default() }, edges::language());
    program.scanner(&rules, Flavour::Default);
    program.every_transition(&rules);
    program.check();
}

#[test]
fn packed_tables() {
    let (mut program, (rules, input)) = (Program::default(), crate::size::packed());
    program.scanner(&rules, Flavour::Default);
    program.job(0, input);
    program.check();
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn comments_in_every_flavour() {
    let (mut program, mut dice) = (Program::default(), Dice::seeded(0));
    for ((_, rules), flavour) in squeeze::languages().iter().zip(FLAVOURS) {
        program.scanner(rules, flavour);
        for len in [20, 100, 600, 12_000] {
            program.job(0, squeeze::text(&mut dice, len, 1000, false));
        }
    }
    program.check();
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn random_rules_in_every_flavour() {
    for seeds in Vec::from_iter(seeds(4)).chunks(12) {
        let mut program = Program::default();
        for &seed in seeds {
            let mut dice = Dice::seeded(seed);
            let case = Case::random(&mut dice);
            program.scanner(&case.rules, FLAVOURS[seed as usize % FLAVOURS.len()]);
            if !case.rules.is_bytes {
                program.every_transition(&case.rules);
            }
            for len in [5, 20, 50, 200, 3000] {
                program.job(0, case.input(&mut dice, len));
            }
        }
        program.check();
    }
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn runs_empty_rules_and_groups_with_and_without_an_allocator() {
    let rules = RuleSet::new([
        Rule::regex("<(?<g1>[ab]*)(?<g2>b|é)?>", Outcome::Token(0)).then(Effect::Push(1)),
        Rule::regex("a*b", Outcome::Token(1)),
        Rule::new(Trigger::Run, Outcome::Token(2)),
        Rule::regex("(?<g3>a$)|(?<g4>a)", Outcome::Token(3)).in_mode(1),
        Rule::new(Trigger::Empty, Outcome::Token(4)).in_mode(1).then(Effect::Pop),
    ]);
    let mut program = Program::default();
    for flavour in [Flavour::Default, Flavour::NoStd] {
        program.scanner(&rules, flavour);
        program.every_transition(&rules);
        program.job(0, "text <a é<abé>aa\naab ".repeat(300) + &"a".repeat(100));
    }
    program.check();
}

/// The room for dead ends is worked out from the rules. The traps share a scanner, a mode each; the
/// one that needs most room has another to itself.
#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn linear_time_without_an_allocator() {
    const SHORT: usize = 300;
    let traps: Vec<_> = linear::fall_backs().into_iter().chain(linear::contexts()).collect();
    let cycles = traps.iter().filter(|trap| trap.name == "several cycles");
    let (mut program, mut runs) = (Program::default(), Vec::new());
    for traps in [Vec::from_iter(&traps), Vec::from_iter(cycles)] {
        let in_modes = (0..)
            .zip(&traps)
            .flat_map(|(mode, trap)| trap.rules.rules.iter().map(move |rule| rule.clone().in_mode(mode)));
        program.scanner(&RuleSet::new(in_modes), Flavour::NoStd);
        for (mode, trap) in traps.iter().enumerate() {
            let [_, jobs @ ..] = [48, SHORT, 4 * SHORT].map(|len| program.job(mode, trap.input(len)));
            runs.push((trap.name, jobs));
        }
    }
    let steps = program.check();
    for (name, jobs) in runs {
        linear::assert_linear(name, jobs.map(|job| steps[job]), SHORT);
    }
}
