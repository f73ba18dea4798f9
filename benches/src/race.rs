//! Times contestants against each other, in interleaved rounds.

use std::hint::black_box;
use std::time::Instant;

use harness::error::{Error, Result};
use harness::inputs::Corpus;
use harness::table::median;
use peers::Scanner;

use crate::agree;

/// Rounds in a full run. An odd number, so that a median is a time that was measured.
pub const ROUNDS: usize = 15;

/// A lexer that has to find exactly the tokens of logos.
pub struct Contestant {
    pub name: &'static str,
    pub scanner: Scanner,
}

/// One contestant's median seconds for each file of a corpus.
pub struct Times(pub Vec<f64>);

impl Times {
    pub fn total(&self) -> f64 {
        self.0.iter().sum()
    }

    /// How many times faster than `other` this contestant was.
    pub fn speedup(&self, other: &Times) -> f64 {
        other.total() / self.total()
    }
}

/// Checks the contestants against logos, then gives the times of logos and of each of them.
pub fn against_logos<const N: usize>(
    corpus: &Corpus,
    logos: Scanner,
    contestants: &[Contestant; N],
    rounds: usize,
) -> Result<(Times, [Times; N])> {
    check(corpus, logos, contestants)?;
    let mut works = vec![logos.digest];
    works.extend(contestants.iter().map(|contestant| contestant.scanner.digest));
    let mut times = time(corpus, &works, rounds);
    Ok((times.remove(0), std::array::from_fn(|_| times.remove(0))))
}

pub fn check(corpus: &Corpus, logos: Scanner, contestants: &[Contestant]) -> Result<()> {
    for file in &corpus.files {
        for text in file.texts() {
            let expected = (logos.transcript)(text);
            // Lexers recover from errors in different ways, and would do different work.
            if let Some((_, span)) = expected.iter().find(|(name, _)| name.is_none()) {
                return Err(Error::Uncovered { file: file.name.clone(), offset: span.start });
            }
            for contestant in contestants {
                let found = (contestant.scanner.transcript)(text);
                if let Some(difference) = agree::difference(text, &expected, &found) {
                    return Err(Error::Disagreement {
                        contestant: contestant.name.to_owned(),
                        file: file.name.clone(),
                        difference,
                    });
                }
            }
        }
    }
    Ok(())
}

/// In a round each contestant goes through the whole corpus in turn. Repeating one file instead
/// would let the branch predictor learn it by heart.
pub fn time(corpus: &Corpus, works: &[fn(&str) -> u64], rounds: usize) -> Vec<Times> {
    let mut samples = vec![vec![Vec::with_capacity(rounds); corpus.files.len()]; works.len()];
    for round in 0..rounds {
        for turn in 0..works.len() {
            let index = (round + turn) % works.len();
            for (file, samples) in corpus.files.iter().zip(&mut samples[index]) {
                samples.push(seconds(|| {
                    for text in file.texts() {
                        black_box(works[index](black_box(text)));
                    }
                }));
            }
        }
    }
    let medians = |files: Vec<Vec<f64>>| Times(files.into_iter().map(median).collect());
    samples.into_iter().map(medians).collect()
}

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}
