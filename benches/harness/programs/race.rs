// The program that races the sides of some lexers. Its crate supplies `LEXERS`.
//
//     race time ROUNDS CASE...   checks that the sides agree, and prints a line of JSON for each case
//     race count CASE...         scans each case on each side, for callgrind
//
// A case is `LEXER=FILE`, and its file holds texts with a NUL after each.

use std::hint::black_box;
use std::time::Instant;

struct Lexer {
    name: &'static str,
    /// logos comes first.
    sides: &'static [Side],
}

struct Side {
    name: &'static str,
    scan: fn(&str) -> usize,
    transcript: fn(&str) -> Vec<String>,
}

struct Case {
    lexer: &'static Lexer,
    texts: Vec<String>,
}

impl Case {
    fn read(argument: &String) -> Self {
        let (name, path) = argument.split_once('=').expect("a case is LEXER=FILE");
        let lexer = LEXERS.iter().find(|lexer| lexer.name == name).expect("no lexer has this name");
        let texts = std::fs::read_to_string(path).expect("the file of a case cannot be read");
        Self { lexer, texts: texts.split_terminator('\0').map(String::from).collect() }
    }

    fn scan(&self, side: usize) {
        for text in &self.texts {
            black_box((self.lexer.sides[side].scan)(black_box(text)));
        }
    }

    /// The items that logos gives. Panics if another side gives others.
    fn agreed_items(&self) -> Vec<String> {
        let mut items = Vec::new();
        for (index, text) in self.texts.iter().enumerate() {
            let expected = (self.lexer.sides[0].transcript)(text);
            for side in &self.lexer.sides[1..] {
                let found = (side.transcript)(text);
                let same = expected.iter().zip(&found).take_while(|(one, other)| one == other).count();
                let (lexer, side, expected, found) = (self.lexer.name, side.name, expected.get(same), found.get(same));
                assert!(expected == found, "logos and {side} DISAGREE on text {index} of {lexer}: {expected:?} against {found:?}");
            }
            items.extend(expected);
        }
        items
    }
}

fn main() {
    // Unoptimized, logos takes a frame for each byte of some tokens.
    std::thread::Builder::new().stack_size(1 << 30).spawn(run).unwrap().join().unwrap();
}

fn run() {
    let read = |cases: &[String]| cases.iter().map(Case::read).collect::<Vec<_>>();
    match &std::env::args().collect::<Vec<_>>()[1..] {
        [mode, rounds, cases @ ..] if mode == "time" => time(&read(cases), rounds.parse().unwrap()),
        [mode, cases @ ..] if mode == "count" => count(&read(cases)),
        _ => panic!("usage: race time ROUNDS CASE... | race count CASE..."),
    }
}

/// Every other case is scanned between two scans of one text, so that the processor cannot learn it.
fn time(cases: &[Case], rounds: usize) {
    let sides = LEXERS[0].sides.len();
    let mut seconds = vec![vec![Vec::with_capacity(rounds); sides]; cases.len()];
    for round in 0..rounds {
        for side in (0..sides).map(|turn| (round + turn) % sides) {
            for (case, seconds) in cases.iter().zip(&mut seconds) {
                let start = Instant::now();
                case.scan(side);
                seconds[side].push(start.elapsed().as_secs_f64());
            }
        }
    }
    for (case, seconds) in cases.iter().zip(seconds) {
        let items = case.agreed_items();
        let errors = items.iter().filter(|item| item.starts_with("Err")).count();
        println!(r#"{{"items": {}, "errors": {errors}, "seconds": {seconds:?}}}"#, items.len());
    }
}

fn count(cases: &[Case]) {
    let scans = || (0..LEXERS[0].sides.len()).flat_map(|side| cases.iter().map(move |case| (case, side)));
    // What a program does only once, such as detecting the processor, is not counted.
    scans().for_each(|(case, side)| case.scan(side));
    for (case, side) in scans() {
        dump_counts();
        case.scan(side);
    }
    dump_counts();
}

/// callgrind writes out its counts, and starts them again, on entering this function.
#[unsafe(no_mangle)]
#[inline(never)]
fn dump_counts() {
    black_box("dump_counts");
}
