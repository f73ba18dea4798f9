//! Regexes that refer to each other, a line each, then a NUL and an input. The lines define `a`,
//! `b`, `c` and so on, and the last is a rule too.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((regexes, input)) = lexgen_fuzz::split(data) else { return };
    let mut rules = String::from("#![max_states(300)]\n");
    rules += ["", "", "#![bytes]\n", "#![ignore_case(ascii)]\n"][input.len() % 4];
    for (name, regex) in ('a'..='z').zip(regexes.lines()) {
        rules += &format!("let {name} = r###\"{regex}\"###;\n");
    }
    rules += &format!("r###\"{}\"### => Last;\n", regexes.lines().last().unwrap_or_default());
    lexgen_fuzz::check_rules(&rules, input);
});
