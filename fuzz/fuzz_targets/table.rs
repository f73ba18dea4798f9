//! Any text as an NFA table, then a NUL and an input to trace.
#![no_main]

use lexgen_core::explain::{Explain, Format};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((table, input)) = lexgen_fuzz::split(data) else { return };
    let formats = [Format::Text, Format::Json, Format::Dot, Format::Mermaid, Format::Html];
    match Explain::table(table).input(input).render(formats[input.len() % formats.len()]) {
        Ok(explanation) => assert!(!explanation.text().contains('\x1B'), "an escape reaches the terminal"),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
