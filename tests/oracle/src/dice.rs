//! The source of every random choice, and how many cases to try.

use std::ops::Range;

/// Makes choices from a script while that lasts, so that a fuzzer can steer them, then from a seed.
pub struct Dice<'a> {
    script: &'a [u8],
    rng: fastrand::Rng,
}

impl<'a> Dice<'a> {
    /// Dice that give the same choices for the same seed.
    pub fn seeded(seed: u64) -> Self {
        Self { script: &[], rng: fastrand::Rng::with_seed(seed) }
    }

    /// Dice that take a byte of `script` for each small choice.
    pub fn scripted(script: &'a [u8]) -> Self {
        Self { script, ..Self::seeded(script.len() as u64) }
    }

    /// A number in `0..end`.
    pub fn below(&mut self, end: usize) -> usize {
        match self.script {
            [byte, rest @ ..] if end <= 256 => {
                self.script = rest;
                usize::from(*byte) % end
            }
            _ => self.rng.u32(..end as u32) as usize,
        }
    }

    /// True once in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// One of `choices`.
    pub fn pick<'c, T>(&mut self, choices: &'c [T]) -> &'c T {
        &choices[self.below(choices.len())]
    }
}

fn variable(name: &str) -> Option<u64> {
    let value = std::env::var(name).ok()?;
    Some(value.parse().unwrap_or_else(|error| panic!("{name} must be a number, not {value:?}: {error}")))
}

/// How many times the full number of cases to try: `LEXGEN_EFFORT`, or 1.
pub fn effort() -> usize {
    variable("LEXGEN_EFFORT").unwrap_or(1).max(1) as usize
}

/// How many cases to try, for a test whose full size is `count`. Without `LEXGEN_EFFORT` it is a quarter of
/// that, to keep `cargo test` short. `.ci/run` sets the variable.
pub fn cases(count: usize) -> usize {
    const FEWEST: usize = 3;
    match variable("LEXGEN_EFFORT") {
        Some(_) => count * effort(),
        None => count.div_ceil(4).max(FEWEST).min(count),
    }
}

/// A seed for each of the [`cases`]. They start at `LEXGEN_SEED`, or 0.
pub fn seeds(count: usize) -> Range<u64> {
    let first = variable("LEXGEN_SEED").unwrap_or(0);
    first..first + cases(count) as u64
}
