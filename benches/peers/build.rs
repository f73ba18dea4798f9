//! Writes the SQL rules for logos.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rustc-check-cfg=cfg(has_sql_keywords)");
    let mut variants = String::new();
    // logos needs minutes for these, which a check or a lint of the workspace should not pay.
    if env::var("PROFILE")? == "release" {
        println!("cargo::rustc-cfg=has_sql_keywords");
        let keywords = read("../rules/sql-keywords.txt")?;
        for (index, word) in keywords.split_whitespace().enumerate() {
            variants += &format!("#[token({word:?}, priority = 9, ignore(case))] K{index},\n");
        }
    }
    let rules = read("src/logos_rules/sql.rs.in")?.replace("// keywords", &variants);
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("sql.rs"), rules)?)
}

fn read(path: &str) -> Result<String> {
    println!("cargo::rerun-if-changed={path}");
    Ok(fs::read_to_string(path)?)
}
