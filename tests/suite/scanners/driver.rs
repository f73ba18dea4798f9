// The program round the generated scanners. It reads jobs, each a scanner, a mode, a length and an
// input, and prints for each a line of the steps of a pass and then the items.

use std::fmt::Write as _;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

static STEPS: AtomicUsize = AtomicUsize::new(0);

static HAS_LOWEST_THRESHOLDS: AtomicBool = AtomicBool::new(false);

fn has_lowest_thresholds() -> bool {
    HAS_LOWEST_THRESHOLDS.load(Ordering::Relaxed)
}

fn add_steps(steps: usize) {
    STEPS.fetch_add(steps, Ordering::Relaxed);
}

/// Defines `run` beside a generated scanner.
macro_rules! runner {
    ($convert:expr, $modes:expr, $has_std:tt) => {
        fn start(mode: usize, input: &[u8]) -> TokenLexer<'_> {
            let mut lex = Token::lexer($convert(input));
            lex.switch($modes[mode]);
            lex
        }

        fn items(lex: &mut TokenLexer<'_>) -> Vec<crate::Item> {
            let mut items = Vec::new();
            while let Some(result) = lex.next() {
                let (name, reach) = match result {
                    Ok(token) => (format!("{:?}", token.kind()), lex.span().end),
                    Err(error) => (format!("{:?}", error.kind()), error.reach()),
                };
                let (span, at) = (lex.span(), lex.position());
                let mut groups = String::new();
                for group in ["g1", "g2", "g3", "g4"].into_iter().filter(|_| name.starts_with('K')) {
                    if let Some(text) = lex.group(group) {
                        let start = text.as_ptr().addr() - lex.source().as_ptr().addr();
                        groups += &format!(" {group} {start} {}", start + text.len());
                    }
                }
                items.push((name, [span.start, span.end, at.line, at.column, reach], groups));
            }
            items
        }

        pub fn run(mode: usize, input: &[u8]) -> (Vec<crate::Item>, usize) {
            crate::STEPS.store(0, crate::Ordering::Relaxed);
            let mut lex = start(mode, input);
            let checkpoint = lex.checkpoint();
            let found = items(&mut lex);
            // What is remembered of the far end must neither mislead nor slow a second pass.
            lex.rewind(checkpoint);
            assert!(items(&mut lex) == found, "a second pass differs");
            let steps = crate::STEPS.load(crate::Ordering::Relaxed) / 2;
            crate::HAS_LOWEST_THRESHOLDS.store(true, crate::Ordering::Relaxed);
            other_ways!($has_std, found, mode, input);
            crate::HAS_LOWEST_THRESHOLDS.store(false, crate::Ordering::Relaxed);
            (found, steps)
        }
    };
}

/// Each vector level, with lanes that need not be earned, and batches must give what the iterator did.
macro_rules! other_ways {
    (false, $found:ident, $mode:ident, $input:ident) => {};
    (true, $found:ident, $mode:ident, $input:ident) => {
        for level in [TokenSimd::Portable, TokenSimd::Avx2, TokenSimd::Avx512].into_iter().filter(|_| $input.len() > 16) {
            let mut lex = start($mode, $input);
            lex.limit_simd(level);
            assert!(items(&mut lex) == $found, "{level:?} differs");
        }
        let (mut lex, mut rest) = (start($mode, $input), $found.iter());
        while let Some(batch) = lex.next_batch() {
            let spans = batch.starts().iter().zip(batch.ends()).map(|(&start, &end)| start..end);
            let tokens = batch.kinds().iter().map(|kind| format!("{kind:?}")).zip(spans);
            for item in tokens.chain(batch.error().map(|error| (format!("{:?}", error.kind()), error.span())))
            {
                assert_eq!(
                    Some(item),
                    rest.next().map(|(name, at, _)| (name.clone(), at[0]..at[1])),
                    "a batch differs"
                );
            }
        }
        assert_eq!(rest.next(), None, "the batches end early");
    };
}

type Item = (String, [usize; 5], String);

fn text(input: &[u8]) -> &str {
    std::str::from_utf8(input).unwrap()
}

fn work() {
    let jobs = std::fs::read(std::env::args().nth(1).unwrap()).unwrap();
    let (mut rest, mut out) = (&jobs[..], String::new());
    while let Some((header, after)) = rest.split_first_chunk::<12>() {
        let [scanner, mode, len] = [0, 1, 2].map(|at| u32::from_le_bytes(header.as_chunks().0[at]) as usize);
        let (items, steps) = SCANNERS[scanner](mode, &after[..len]);
        _ = write!(out, "{steps}");
        for (name, [start, end, line, column, reach], groups) in items {
            _ = write!(
                out,
                ";{} {start} {end} {line} {column} {reach}{groups}",
                name.split([' ', '(']).next().unwrap()
            );
        }
        out.push('\n');
        rest = &after[len..];
    }
    print!("{out}");
}

fn main() {
    // A frame for each byte or each token would not fit.
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
