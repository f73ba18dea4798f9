//! Inputs on which a scanner that falls back to its last match takes quadratic time.

use std::hint::black_box;

use harness::Run;
use harness::error::{Error, Result};
use harness::table::{Cell, Table, figure, median, ratio};
use lexgen_core::Lexer;
use peers::Scanner;
use peers::logos_rules::{c as logos_c, traps};

use crate::agree;
use crate::lexers::{c, no_std_run, run_time};
use crate::race::seconds;

const NOTE: &str = "\
Milliseconds. Linear time grows 10 times from 1 MB to 10 MB, and twice from 10 kB to 20 kB, where \
quadratic time grows 4 times. The last two rows use generated scanners, the others the run-time \
lexer. logos has no figure where it cannot express the work.";

/// The two sizes that logos is given.
const SMALL: [usize; 2] = [10_000, 20_000];
/// Seconds for each byte past which a larger input is not tried, since it might take hours.
const HOPELESS: f64 = 3e-6;
/// Seconds after which one size gets no further round.
const ENOUGH: f64 = 0.5;

const RUN: &str = r#""a" => Short; r"a*b" => Long;"#;
const QUOTES: &str = r##"
    r"[ \n]+" => skip; r#""([^"\\]|\\.)*""# => Str; r#"["\\]"# => Stray; r"[a-z]+" => Word;
"##;

/// What scans a trap.
enum Door {
    Tokenize(&'static str),
    Find(&'static str),
    Generated(fn(&str) -> usize),
}

struct Trap {
    name: &'static str,
    door: Door,
    logos: Option<Scanner>,
    /// The input is `unit` repeated, and then `tail`.
    unit: String,
    tail: &'static str,
    tokens_in_unit: usize,
}

fn traps() -> Vec<Trap> {
    use Door::{Find, Generated, Tokenize};
    let trap = |name, door, logos, unit: &str, tokens_in_unit| Trap {
        name,
        door,
        logos,
        unit: unit.to_owned(),
        tail: "",
        tokens_in_unit,
    };
    let cycle = r#""abc" => Short; r"(abc)*d" => Long;"#;
    let cycles = r#""a" => Short; r"(aa)*b|(aaa)*c|(aaaaa)*d" => Long;"#;
    let context = r#""a" / r"a*b" => Short; "b" => skip;"#;
    // A lane that starts here is inside a string, which reads just as well as the outside of one.
    let quoted_code = format!("\"{}\"", "let it be\n".repeat(99));
    vec![
        trap("`a` with `a*b`", Tokenize(RUN), Some(traps::RUN), "a", 1),
        trap("`abc` with `(abc)*d`", Tokenize(cycle), Some(traps::CYCLE), "abc", 1),
        trap("Three cycles at once", Tokenize(cycles), Some(traps::CYCLES), "a", 1),
        trap("Unclosed comments", Tokenize(c::RULES), Some(logos_c::SCANNER), "/* ", 2),
        trap("Unclosed strings", Tokenize(QUOTES), Some(traps::QUOTES), "\\\"", 2),
        trap("Every lane guesses wrong", Tokenize(QUOTES), Some(traps::QUOTES), &quoted_code, 1),
        Trap { tail: "b", ..trap("A long trailing context", Tokenize(context), None, "a", 1) },
        trap("`find`, `a*b` with no `b`", Find(r#"r"a*b" => Long;"#), None, "a", 0),
        trap("`no_std`, `a` with `a*b`", Generated(count_no_std), None, "a", 1),
        trap("`position()` along one line", Generated(count_positions), None, "x = \"é\"; ", 4),
    ]
}

fn count_no_std(text: &str) -> usize {
    no_std_run::Token::lexer(text).flatten().count()
}

fn count_positions(text: &str) -> usize {
    let (mut lex, mut count) = (c::Token::lexer(text), 0);
    while let Some(Ok(_)) = lex.next() {
        black_box(lex.position());
        count += 1;
    }
    count
}

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let mut table = Table::new(
        "Linear time",
        NOTE,
        &["Trap", "1 MB", "10 MB", "Growth", "logos, 10 kB", "logos, 20 kB", "Growth"],
    );
    for trap in traps().iter().filter(|trap| run.wants(trap.name)) {
        let rounds = run.rounds(5);
        let ours = match trap.door {
            Door::Tokenize(rules) => {
                let lexer = Lexer::parse(rules).map_err(Error::rules)?;
                trap.check(&lexer)?;
                trap.climb(rounds, |text| lexer.tokenize(text).flatten().count())?
            }
            Door::Find(rules) => {
                let lexer = Lexer::parse(rules).map_err(Error::rules)?;
                trap.climb(rounds, |text| lexer.find(text).count())?
            }
            Door::Generated(count) => trap.climb(rounds, count)?,
        };
        let mut cells = ours.to_vec();
        if let Some(logos) = trap.logos {
            cells.extend(growth(SMALL.map(|bytes| {
                let (text, _) = trap.input(bytes);
                median((0..rounds).map(|_| seconds(|| (logos.digest)(&text))))
            })));
        }
        table.row(trap.name, cells);
    }
    Ok(vec![table])
}

fn growth([small, large]: [f64; 2]) -> [Cell; 3] {
    [figure(small * 1e3, 2), figure(large * 1e3, 2), ratio(large / small)]
}

impl Trap {
    /// An input of about this size, and the number of its tokens.
    fn input(&self, bytes: usize) -> (String, usize) {
        let units = bytes / self.unit.len();
        (self.unit.repeat(units) + self.tail, units * self.tokens_in_unit)
    }

    fn check(&self, lexer: &Lexer) -> Result<()> {
        let Some(logos) = self.logos else { return Ok(()) };
        let (text, _) = self.input(SMALL[0]);
        let found = run_time::transcript(lexer, &text);
        match agree::difference(&text, &(logos.transcript)(&text), &found) {
            None => Ok(()),
            Some(difference) => Err(Error::Disagreement {
                contestant: "lexgen".to_owned(),
                file: self.name.to_owned(),
                difference,
            }),
        }
    }

    /// Times ever larger inputs, and gives the cells for 1 MB and 10 MB, or says where it stopped.
    fn climb(&self, rounds: usize, count: impl Fn(&str) -> usize) -> Result<[Cell; 3]> {
        let mut last_two = [0.0; 2];
        for bytes in [10_000, 100_000, 1_000_000, 10_000_000] {
            let (text, expected) = self.input(bytes);
            let mut samples = Vec::new();
            while samples.len() < rounds && samples.iter().sum::<f64>() < ENOUGH {
                let mut found = 0;
                samples.push(seconds(|| found = count(black_box(&text))));
                if found != expected {
                    return Err(Error::TokenCount { row: self.name.to_owned(), expected, found });
                }
            }
            let time = median(samples);
            // On a small input, one pause of the thread could pass for quadratic time.
            if time > ENOUGH && time > HOPELESS * bytes as f64 && bytes < 10_000_000 {
                let stop = format!("STOPPED: {:.2} for {} kB", time * 1e3, bytes / 1000);
                return Ok([Cell::Text(stop), Cell::Empty, Cell::Empty]);
            }
            last_two = [last_two[1], time];
        }
        Ok(growth(last_two))
    }
}
