//! The bytes steer the choice of a rule set and an input, on which every engine must agree with the
//! oracle. Each scan has its input in an allocation of just that size.
#![no_main]

use lexgen_oracle::{Case, Dice, Purpose, Subject};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut dice = Dice::scripted(data);
    let purpose = *dice.pick(&[Purpose::Tokens, Purpose::Lossless, Purpose::Find]);
    let len = *dice.pick(&[0, 0, 0, 0, 0, 0, 0, 0, 0, 1100, 1100, 2000]) + dice.below(256);
    let case = Case::random(&mut dice);
    let input = case.input(&mut dice, len);
    Subject::new("fuzz", &case.rules).check(&mut dice, &input, purpose);
});
