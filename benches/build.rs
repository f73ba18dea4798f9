//! Generates a scanner from each rule set under `rules/`, and from its variants.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    for language in ["c", "rust", "python"] {
        let rules = read(&format!("{language}.lexgen"))?;
        generate(language, &rules)?;
        let safe = format!("#![forbid(unsafe_code)]\n{rules}");
        generate(&format!("{language}_safe"), &safe)?;
    }
    let c = read("c.lexgen")?;
    generate("c_compact", &format!("#![compact]\n{c}"))?;
    generate("c_switching", &with_switches(&c)?)?;
    let kept = c.lines().filter(|line| !line.ends_with("// flat comments")).collect::<Vec<_>>().join("\n");
    generate("c_nested", &(kept + "\n" + &read("nested-comments.lexgen")?))?;
    for language in ["c", "json"] {
        let rules = format!("#![no_std]\n{}", read(&format!("{language}.lexgen"))?);
        generate(&format!("{language}_no_std"), &rules)?;
    }
    let in_macro = format!("lexgen_macro::lexer! {{\n#![no_std]\n{}}}\n", read("json.lexgen")?);
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("json_no_std_macro.rs"), in_macro)?;
    let keep = |line: &str| {
        line.replace("=> skip", if line.starts_with("r\"/") { "=> Comment" } else { "=> Space" }) + "\n"
    };
    generate("c_kept", &c.lines().map(keep).collect::<String>())?;

    generate("json", &read("json.lexgen")?)?;
    generate("json_parts", &read("json-parts.lexgen")?)?;
    for (variant, replaced) in [("bumping", "Str;"), ("nesting", "Str;"), ("pushing", "Brace;")] {
        let plain = read("json.lexgen")?;
        let kept = plain.lines().filter(|line| !line.ends_with(replaced)).collect::<Vec<_>>().join("\n");
        generate(&format!("json_{variant}"), &(kept + "\n" + &read(&format!("json-{variant}.lexgen"))?))?;
    }

    let mut keywords = String::new();
    for (index, word) in read("sql-keywords.txt")?.split_whitespace().enumerate() {
        keywords += &format!("#[ignore_case] {word:?} => K{index};\n");
    }
    generate("sql", &read("sql.lexgen")?.replace("// keywords", &keywords))
}

/// The same tokens from rules in the style of JavaScript's: each token switches to the mode that says whether an
/// operator comes next. As with JavaScript's regexes, one literal may start only where no operator can.
fn with_switches(rules: &str) -> Result<String> {
    const OPERAND_ENDS: [&str; 6] = ["Ident", "Number", "Str", "Character", "CloseParen", "CloseBracket"];
    let (header, rules) = rules.split_once("pub enum Token;").ok_or("the rules have no header")?;
    let mut out = format!("{header}pub enum Token;\nmode Initial, AfterOperand {{\n");
    for line in rules.lines() {
        out += &match line.strip_suffix(';').and_then(|rule| rule.rsplit_once("=> ")) {
            Some((_, "skip")) | None => format!("{line}\n"),
            Some((pattern, kind)) => {
                let mode = if OPERAND_ENDS.contains(&kind) { "AfterOperand" } else { "Initial" };
                format!("{pattern}=> {kind}, switch({mode});\n")
            }
        };
    }
    Ok(out + "}\nmode Initial { r\"`[^`]*`\" => Str, switch(AfterOperand); }\n")
}

fn read(name: &str) -> Result<String> {
    println!("cargo::rerun-if-changed=rules/{name}");
    Ok(fs::read_to_string(format!("rules/{name}"))?)
}

/// Leaves `name.lexgen` in `OUT_DIR` for the run-time lexer, and `name.rs` beside it.
fn generate(name: &str, rules: &str) -> Result<()> {
    let path = PathBuf::from(env::var("OUT_DIR")?).join(format!("{name}.lexgen"));
    if fs::read_to_string(&path).ok().as_deref() != Some(rules) {
        // Cargo is told to watch this file, and would take a fresh date for a change.
        fs::write(&path, rules)?;
        let file = fs::File::options().write(true).open(&path)?;
        file.set_modified(fs::metadata("build.rs")?.modified()?)?;
    }
    lexgen_core::build::generate(&path)?;
    Ok(())
}
