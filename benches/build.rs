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
    for language in ["c", "rust"] {
        let plain = read(&format!("{language}.lexgen"))?;
        generate(&format!("{language}_compact"), &format!("#![compact]\n{plain}"))?;
        let kept = plain.lines().filter(|line| !line.ends_with("// flat comments"));
        let rules = kept.collect::<Vec<_>>().join("\n") + "\n" + &read("nested-comments.lexgen")?;
        generate(&format!("{language}_nested"), &rules)?;
    }
    for language in ["c", "json"] {
        let rules = format!("#![no_std]\n{}", read(&format!("{language}.lexgen"))?);
        generate(&format!("{language}_no_std"), &rules)?;
    }
    let in_macro = format!("lexgen_macro::lexer! {{\n#![no_std]\n{}}}\n", read("json.lexgen")?);
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("json_no_std_macro.rs"), in_macro)?;
    generate("c_anchored", &(read("c.lexgen")? + &read("directives.lexgen")?))?;
    let keep = |line: &str| {
        line.replace("=> skip", if line.starts_with("r\"/") { "=> Comment" } else { "=> Space" }) + "\n"
    };
    generate("c_kept", &read("c.lexgen")?.lines().map(keep).collect::<String>())?;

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
    let sql = read("sql.lexgen")?.replace("// keywords", &keywords);
    generate("sql", &sql)?;
    generate("sql_modes", &in_twelve_modes(&sql)?)
}

/// The same tokens from twelve modes that share all rules but that for `;`, which switches to the next.
fn in_twelve_modes(rules: &str) -> Result<String> {
    let (header, rules) = rules.split_once("pub enum Token;").ok_or("the rules have no header")?;
    let modes: Vec<String> =
        (0..12).map(|mode| if mode == 0 { "Initial".into() } else { format!("M{mode}") }).collect();
    let shared = rules.replace("\";\" => Semi;", "");
    let mut out = format!("{header}pub enum Token;\nmode {} {{{shared}}}\n", modes.join(", "));
    for (mode, next) in modes.iter().zip(modes.iter().cycle().skip(1)) {
        out += &format!("mode {mode} {{ \";\" => Semi, switch({next}); }}\n");
    }
    Ok(out)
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
