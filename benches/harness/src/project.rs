//! A user's small program with some lexers in it, to be built and weighed.

use std::path::PathBuf;
use std::process::Command;

use crate::error::Result;
use crate::rule_sets::RuleSet;
use crate::{cargo, machine};

/// What makes the lexers of a project.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tool {
    Logos,
    Derive,
    Macro,
}

pub const TOOLS: [Tool; 3] = [Tool::Logos, Tool::Derive, Tool::Macro];

pub struct Project {
    tool: Tool,
    name: String,
    pub dir: PathBuf,
}

impl Project {
    /// Writes the manifest, which ends in `profiles`, and fetches the dependencies.
    pub fn new(purpose: &str, tool: Tool, profiles: &str) -> Result<Self> {
        let dependency = match tool {
            Tool::Logos => format!("logos = \"={}\"\n", machine::LOGOS),
            Tool::Derive => cargo::on_lexgen("logos", "lexgen-logos"),
            Tool::Macro => cargo::on_lexgen("lexgen-macro", "lexgen-macro"),
        };
        let name = format!("{purpose}-{tool:?}").to_lowercase();
        let dir = cargo::throwaway(&name, &(dependency + profiles), &[("src/main.rs", "fn main() {}\n")])?;
        cargo::output(cargo::command(&dir).arg("fetch"))?;
        Ok(Self { tool, name, dir })
    }

    /// Writes a program that scans its input with each lexer. `number` stands in `main`, far from any rule.
    pub fn write(&self, lexers: &[RuleSet], number: usize) -> Result<()> {
        let (mut modules, mut calls) = (String::new(), String::new());
        for (index, rules) in lexers.iter().enumerate() {
            let items = match self.tool {
                Tool::Logos | Tool::Derive => format!("use logos::Logos;\n{}", rules.for_derive()),
                Tool::Macro => rules.for_macro(),
            };
            modules += &format!(
                "mod lexer{index} {{\n{items}\npub fn scan(text: &str) {{\nlet mut lex = Token::lexer(text);\n\
                 while let Some(item) = lex.next() {{ std::hint::black_box((item.ok(), lex.span())); }}\n}}\n}}\n"
            );
            calls += &format!("lexer{index}::scan(&text);\n");
        }
        let main = format!(
            "{modules}fn main() {{\nlet text = std::io::read_to_string(std::io::stdin()).unwrap();\n\
             {calls}std::hint::black_box(({number}_u32, text));\n}}\n"
        );
        cargo::write(&self.dir.join("src/main.rs"), &main)
    }

    /// A command of cargo's, with a target directory that is this project's alone.
    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo::command(&self.dir);
        command.args([subcommand, "--offline"]).env("CARGO_TARGET_DIR", self.dir.join("target"));
        // A compiler cache, or a setting of the caller's for incremental builds, would time the wrong thing.
        command.env("RUSTC_WRAPPER", "").env_remove("CARGO_INCREMENTAL");
        command
    }

    /// Removes what was built of the program, and keeps its dependencies.
    pub fn clean_program(&self) -> Result<()> {
        cargo::output(self.cargo("clean").args(["--package", &self.name])).map(drop)
    }
}
