//! The command's row of the matrix of options and texts.

#[path = "../../tests/matrix/cases.rs"]
mod cases;

use std::fs;
use std::process::Command;

use cases::{Seen, rules_files, samples};
use serde_json::Value;

#[test]
fn the_command_on_each_engine() {
    let (directory, samples) = (tempfile::tempdir().unwrap(), samples());
    for file in rules_files() {
        fs::write(directory.path().join(file.name), &file.content).unwrap();
        for sample in &samples {
            fs::write(directory.path().join("text"), &sample.text).unwrap();
            for engine in ["dfa", "lazy", "nfa"] {
                let output = Command::new(env!("CARGO_BIN_EXE_lexgen"))
                    .current_dir(&directory)
                    .args(["tokenize", file.name, "text", "--format=jsonl", "--engine", engine])
                    .output()
                    .unwrap();
                // Each text has a lexical error.
                let said = String::from_utf8_lossy(&output.stderr);
                assert_eq!(output.status.code(), Some(1), "{engine}, with {}: {said}", file.content);
                let seen: Vec<Seen> = str::from_utf8(&output.stdout).unwrap().lines().map(token).collect();
                sample.check(&file.content, engine, &seen);
            }
        }
    }
}

fn token(line: &str) -> Seen {
    let record: Value = serde_json::from_str(line).unwrap();
    let offset = |key: &str| record[key].as_u64().unwrap() as usize;
    (record["kind"].as_str().unwrap_or("error").to_owned(), offset("start")..offset("end"))
}
