//! What parsers do between tokens keeps a scan linear, by counted steps and by the bytes taken from the heap.

use std::process::Command;

use super::{compile, hooked, output_of};
use crate::linear::assert_linear;
use crate::tools::generate;

const RULES: &str = r#"
    r"\s+" => skip;  r"[a-z]+" => Name;  r"[/*;]" => Sign;
    r"/\*([^*]|\*+[^*/])*\*+/" => skip;
    "~" => |_| None;
"#;

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn clones_rewinds_and_peeks_are_linear() {
    let folder = tempfile::tempdir().unwrap();
    let source =
        format!("{}\nmod scanner {{\n{}\n}}", include_str!("habits_driver.rs"), hooked(&generate(RULES)));
    let output = output_of(&mut Command::new(compile(folder.path(), &source, false)));
    assert_eq!(output.lines().count(), 8);
    for line in output.lines() {
        let (name, numbers) = line.split_once(':').unwrap();
        let numbers: Vec<u64> = numbers.split_whitespace().map(|number| number.parse().unwrap()).collect();
        let [len, few_steps, few_bytes, many_steps, many_bytes] = numbers[..] else { panic!("{line}") };
        assert_linear(name, [few_steps, many_steps], len as usize);
        assert!(many_bytes <= 6 * few_bytes, "{name}: {few_bytes} bytes from the heap, then {many_bytes}");
    }
}
