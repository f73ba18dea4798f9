//! Writes the SQL rules for logos, and runs re2c and flex where they are installed.

use std::error::Error;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rustc-check-cfg=cfg(has_re2c, has_flex, has_sql_keywords)");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    write_sql(&out)?;

    let re2c = ["--lang", "rust", "--no-generation-date"];
    if generate("re2c", &re2c, "src/others/c.re", &out.join("re2c.rs"))? {
        println!("cargo::rustc-cfg=has_re2c");
    }
    let scanner = out.join("flex.c");
    if generate("flex", &["-Cf"], "src/others/c.l", &scanner)? {
        let mut compiler = cc::Build::new();
        // Otherwise a change of PATH or CC would compile the SQL lexer again.
        compiler.emit_rerun_if_env_changed(false);
        compiler.file(scanner).warnings(false).try_compile("flex_c")?;
        println!("cargo::rustc-cfg=has_flex");
    }
    Ok(())
}

fn write_sql(out: &Path) -> Result<()> {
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
    Ok(fs::write(out.join("sql.rs"), rules)?)
}

fn read(path: &str) -> Result<String> {
    println!("cargo::rerun-if-changed={path}");
    Ok(fs::read_to_string(path)?)
}

/// Runs a scanner generator, and tells whether it is installed.
fn generate(tool: &str, flags: &[&str], rules: &str, output: &Path) -> Result<bool> {
    println!("cargo::rerun-if-changed={rules}");
    let mut command = Command::new(tool);
    match command.args(flags).arg("-o").arg(output).arg(rules).status() {
        Ok(status) if status.success() => Ok(true),
        Ok(status) => Err(format!("{tool} failed on {rules}: {status}").into()),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        Err(error) => Err(error.into()),
    }
}
