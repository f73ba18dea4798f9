//! The bytes steer the choice of a rule set, an input and edits, after each of which a token list must be
//! what a fresh scan gives.
#![no_main]

use lexgen_core::{Engine, Lexer};
use lexgen_oracle::{Case, Dice};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut dice = Dice::scripted(data);
    let engine = *dice.pick(&[Engine::Dfa, Engine::Dfa, Engine::Lazy, Engine::Nfa]);
    let (len, has_lowest_thresholds) = if dice.one_in(8) { (2000, false) } else { (dice.below(256), true) };
    let case = Case::random(&mut dice);
    let lexer = Lexer::parse(&case.rules.to_string()).expect("the random rules are valid");
    case.check_edits(
        &mut dice,
        &lexer.with_engine(engine).unwrap_or(lexer),
        (len, 12),
        has_lowest_thresholds,
    );
});
