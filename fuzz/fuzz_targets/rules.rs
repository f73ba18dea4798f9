//! Any text as a rules file, then a NUL and an input.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((rules, input)) = lexgen_fuzz::split(data) {
        lexgen_fuzz::check_rules(rules, input);
    }
});
