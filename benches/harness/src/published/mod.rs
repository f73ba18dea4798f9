//! The rules of published crates, built three times: on logos, on the derive, and through `lexer!`.
//!
//! Each side is a crate of its own, so a change to lexgen compiles only lexgen's two again.

pub mod languages;
mod strip;

use std::fs;

use self::languages::{LANGUAGES, Language};
use crate::cargo::{self, Profile};
use crate::error::{At, Error, Result};
use crate::machine;
use crate::program::{Case, Program, Side};

/// The program that races all [`LANGUAGES`]. Its sides are logos, the derive and the macro, in that order.
pub fn program() -> Result<Program> {
    eprintln!("building: the published rules");
    let (mut files, mut root) = (Vec::new(), include_str!("../../programs/side.rs").to_owned());
    for language in &LANGUAGES {
        files.push((format!("enums/{}.rs", language.lexer), language.rules()?));
        root += &format!("module!({});\n", language.lexer);
    }
    let side = |name: &'static str, dependencies: &str, door: &str, script: Option<&str>| -> Result<Side> {
        let root = format!("#![allow(warnings)]\n{door}\n{root}");
        let mut files: Vec<(&str, &str)> = files.iter().map(|(path, text)| (&**path, &**text)).collect();
        files.push(("src/lib.rs", &root));
        files.extend(script.map(|script| ("build.rs", script)));
        Ok(Side { name, dir: cargo::throwaway(&format!("published-{name}"), dependencies, &files)? })
    };
    let importing = format!(
        "{}[build-dependencies]\nlexgen-core = {{ path = {:?}, default-features = false, features = [\"text\"] }}",
        cargo::on_lexgen("lexgen-macro", "lexgen-macro"),
        cargo::workspace().join("lexgen-core"),
    );
    let derived = include_str!("../../programs/derived.rs");
    let sides = [
        side("logos", &format!("logos = \"={}\"", machine::LOGOS), derived, None)?,
        side("derive", &cargo::on_lexgen("logos", "lexgen-logos"), derived, None)?,
        side(
            "macro",
            &importing,
            include_str!("../../programs/imported.rs"),
            Some(include_str!("../../programs/import.rs")),
        )?,
    ];
    Program::build("published", &sides, &LANGUAGES.map(|language| language.lexer), Profile::Release)
}

/// Each language with its files.
pub fn cases() -> Result<Vec<Case>> {
    let case = |language: &Language| {
        let package = language.package.split('@').next().unwrap_or_default();
        Ok(Case {
            name: format!("{}: {package}", language.title),
            lexer: language.lexer,
            corpus: (language.corpus)()?,
        })
    };
    LANGUAGES.iter().map(case).collect()
}

impl Language {
    fn rules(&self) -> Result<String> {
        let path = cargo::package(self.package)?.join(self.file);
        let file = syn::parse_file(&fs::read_to_string(&path).at(&path)?).map_err(Error::rules)?;
        let rules = file.items.iter().find_map(|item| match item {
            syn::Item::Enum(item) if item.ident == self.name => Some(strip::without_callbacks(item)),
            _ => None,
        });
        rules.ok_or_else(|| Error::Missing { what: format!("enum {}", self.name), path })
    }
}
