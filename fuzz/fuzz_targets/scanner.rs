//! The first bytes choose a rule set, a path through the engine and a purpose, and the rest steer the text. The
//! path must agree with the oracle. The scan has its text in an allocation of just that size.
//!
//! To compile a rule set takes far longer than to scan a text, so the rule sets are a fixed pool, and each is
//! compiled once. `LEXGEN_SEED` picks another pool. The target `rule_sets` lets the fuzzer steer the rules.
#![no_main]

use std::cell::RefCell;
use std::collections::HashMap;

use lexgen_core::{Engine, Simd};
use lexgen_oracle::{Case, Dice, Path, Purpose, Subject, seeds};

/// The number of rule sets, of which one byte chooses.
const POOL_SIZE: usize = 256;

/// The lanes are listed most often, since nearly all unsafe code is theirs.
const PATHS: [Path; 16] = [
    Path::Fast(Simd::Avx512),
    Path::Fast(Simd::Avx512),
    Path::Fast(Simd::Avx512),
    Path::Fast(Simd::Avx2),
    Path::Fast(Simd::Avx2),
    Path::Fast(Simd::Avx2),
    Path::Fast(Simd::Portable),
    Path::Textbook,
    Path::Stream(Engine::Dfa, 1),
    Path::Stream(Engine::Dfa, 9),
    Path::Stream(Engine::Dfa, 40),
    Path::Stream(Engine::Dfa, 1000),
    Path::Stream(Engine::Lazy, 40),
    Path::Whole(Engine::Dfa),
    Path::Whole(Engine::Lazy),
    Path::Whole(Engine::Nfa),
];

/// With the lowest thresholds, the lanes start on a text of this many bytes.
const LANES_START: usize = 256;

thread_local! {
    /// The rule sets that have been compiled, by their seeds.
    static POOL: RefCell<HashMap<u64, (Case, Subject)>> = RefCell::default();
}

fn compile(seed: u64) -> (Case, Subject) {
    let case = Case::random(&mut Dice::seeded(seed));
    let subject = Subject::new(format!("the rules of seed {seed}"), &case.rules);
    (case, subject)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut dice = Dice::scripted(data);
    let seed = seeds(POOL_SIZE).start + dice.below(POOL_SIZE) as u64;
    let path = *dice.pick(&PATHS);
    let purpose = *dice.pick(&[Purpose::Tokens, Purpose::Tokens, Purpose::Lossless, Purpose::Find]);
    let reaches_lanes =
        matches!(path, Path::Fast(Simd::Avx2 | Simd::Avx512) | Path::Stream(_, LANES_START..));
    let len = dice.below(128) + if reaches_lanes { LANES_START } else { 0 };
    POOL.with_borrow_mut(|pool| {
        let (case, subject) = pool.entry(seed).or_insert_with(|| compile(seed));
        let path = if subject.lexer.engine() == Engine::Dfa { path } else { Path::Whole(Engine::Lazy) };
        subject.check_path(path, &case.input(&mut dice, len), purpose);
    });
});
