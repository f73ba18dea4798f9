use lexgen_core::Source;
use lexgen_core::build::Generated;

use super::*;

/// What `lexgen generate --check` does, for a project that would rather have a test.
#[test]
fn the_scanner_is_fresh() {
    let scanner = Generated::new(&Source::read("checked_in/ini.lexgen").unwrap()).unwrap();
    assert!(
        scanner.is_fresh("checked_in/ini.rs").unwrap(),
        "ini.rs is stale. Run: \
         cargo run -p lexgen-cli -- generate examples/checked_in/ini.lexgen -o examples/checked_in/ini.rs"
    );
}

#[test]
fn flattens_the_sample() {
    assert_eq!(
        flatten(SAMPLE).unwrap(),
        "name = \"demo\"\nserver.port = \"8080\"\nserver.motto = \"a = b\"\n"
    );
}

#[test]
fn points_at_faults() {
    assert_eq!(flatten("a = 1\n= 2"), Err(Fault::new("the value has no key", 6..9)));
    assert_eq!(flatten("a = 1\n[b\n").unwrap_err().span, 6..7);
}
