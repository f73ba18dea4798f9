//! Generating a scanner, and running the compiler's tools on it.

use std::process::Command;

use lexgen_core::Source;
use lexgen_core::build::Generated;

pub fn generate(rules: &str) -> String {
    let generated = Generated::new(&Source::new("rules", rules)).unwrap();
    assert!(generated.warnings().is_empty(), "{}", generated.warnings());
    generated.code().to_owned()
}

pub fn succeed(command: &mut Command) {
    let output = command.output().unwrap();
    let said = [output.stdout, output.stderr].concat();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&said));
}

pub fn is_installed(tool: &str) -> bool {
    let is_there = Command::new(tool).arg("--version").output().is_ok_and(|output| output.status.success());
    if !is_there {
        eprintln!("skipped: {tool} is not installed");
    }
    is_there
}
