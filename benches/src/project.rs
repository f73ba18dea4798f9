//! A small user crate with one lexer in it, to be built and weighed.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use object::{Object, ObjectSection, SectionKind};

use crate::error::{At, Result};
use crate::inputs::keywords::KeywordRules;
use crate::{cargo, machine};

const NAME: &str = "user";

#[derive(Clone, Copy)]
pub enum Tool {
    Lexgen,
    /// lexgen from a build script, with the feature `build` alone or with the default ones.
    BuildScript {
        is_lean: bool,
    },
    Logos,
    /// The same program with no lexer, whose size is taken off the others'.
    Neither,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Debug,
    /// With lexgen compiled as if it came from git.
    DebugAsFromGit,
    Release,
}

/// The bytes of a built program.
pub struct Weight {
    pub code: usize,
    pub data: usize,
}

pub struct Project {
    dir: PathBuf,
    source: String,
}

impl Project {
    /// Writes the crate and fetches its dependencies. A tool's crates all take the same directory
    /// in turn, so that its dependencies are built once.
    pub fn new(tool: Tool, rules: KeywordRules) -> Result<Self> {
        let scan = "let mut lex = Token::lexer(&text);\n\
                    while let Some(token) = lex.next() { black_box((token.ok(), lex.span())); }";
        let (dir, dependency, items, scan) = match tool {
            Tool::Lexgen => {
                let path = cargo::workspace().join("lexgen-macro");
                let items = format!("lexgen_macro::lexer! {{\n{}}}\n", rules.for_lexgen());
                ("lexgen", format!("lexgen-macro = {{ path = {path:?} }}"), items, scan)
            }
            Tool::BuildScript { is_lean } => {
                let path = cargo::workspace().join("lexgen-core");
                let features =
                    if is_lean { r#", default-features = false, features = ["build"]"# } else { "" };
                let dependency =
                    format!("[build-dependencies]\nlexgen-core = {{ path = {path:?}{features} }}");
                let items = r#"include!(concat!(env!("OUT_DIR"), "/rules.rs"));"#.to_owned();
                (if is_lean { "lean-script" } else { "script" }, dependency, items, scan)
            }
            Tool::Logos => {
                let version = machine::logos_version().map_or("*".to_owned(), |v| format!("={v}"));
                let items = format!("use logos::Logos;\n{}", rules.for_logos());
                ("logos", format!("logos = {version:?}"), items, scan)
            }
            Tool::Neither => ("neither", String::new(), String::new(), "black_box(text);"),
        };
        let source = format!(
            "use std::hint::black_box;\n{items}\nfn main() {{\nblack_box(0_u32);\n\
             let text = std::io::read_to_string(std::io::stdin()).unwrap();\n{scan}\n}}\n"
        );
        let project = Self { dir: cargo::throwaway(dir, NAME, &dependency, &source)?, source };
        if let Tool::BuildScript { .. } = tool {
            let script = r#"fn main() { lexgen_core::build::generate("rules.lexgen").unwrap(); }"#;
            for (name, text) in [("build.rs", script), ("rules.lexgen", &rules.for_lexgen())] {
                fs::write(project.dir.join(name), text).at(&project.dir)?;
            }
        }
        cargo::output(project.cargo().arg("fetch"))?;
        Ok(project)
    }

    fn cargo(&self) -> Command {
        let mut command = cargo::command(&self.dir);
        command.env("CARGO_TARGET_DIR", self.dir.join("target"));
        // An empty wrapper turns off a compiler cache, which would time the wrong thing.
        command.env("RUSTC_WRAPPER", "");
        command
    }

    fn write(&self, source: &str) -> Result<()> {
        let path = self.dir.join("src/main.rs");
        fs::write(&path, source).at(&path)
    }

    /// Builds the crate, and gives the seconds that took.
    pub fn build(&self, profile: Profile) -> Result<f64> {
        let start = Instant::now();
        cargo::output(self.cargo().args(["build", "--offline"]).args(profile.flag()))?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// Leaves the dependencies built, and nothing of the crate itself.
    pub fn keep_only_dependencies(&self, profile: Profile) -> Result<()> {
        self.write("fn main() {}\n")?;
        self.build(profile)?;
        cargo::output(self.cargo().args(["clean", "-p", NAME]).args(profile.flag()))?;
        self.write(&self.source)
    }

    pub fn clean(&self) -> Result<()> {
        cargo::output(self.cargo().arg("clean")).map(drop)
    }

    /// Changes one number in `main`, and leaves the rules alone.
    pub fn edit(&self, number: usize) -> Result<()> {
        self.write(&self.source.replace("black_box(0_u32)", &format!("black_box({number}_u32)")))
    }

    /// The size of the crate after macro expansion, without indentation.
    pub fn expanded_bytes(&self) -> Result<usize> {
        let mut command = self.cargo();
        // Only an unstable flag prints the expansion. Build scripts watch the variable that
        // permits it, so this build gets a directory of its own.
        command.env("RUSTC_BOOTSTRAP", NAME).env("CARGO_TARGET_DIR", self.dir.join("expanded"));
        command.args(["rustc", "--offline", "--profile=check", "--", "-Zunpretty=expanded"]);
        Ok(cargo::output(&mut command)?.lines().map(|line| line.trim_start().len() + 1).sum())
    }

    /// Builds the crate for release, and weighs the program.
    pub fn weigh(&self) -> Result<Weight> {
        self.build(Profile::Release)?;
        let path = self.dir.join(format!("target/release/{NAME}{}", std::env::consts::EXE_SUFFIX));
        let bytes = fs::read(&path).at(&path)?;
        let mut weight = Weight { code: 0, data: 0 };
        for section in object::File::parse(&*bytes)?.sections() {
            match section.kind() {
                SectionKind::Text => weight.code += section.size() as usize,
                SectionKind::Data | SectionKind::ReadOnlyData | SectionKind::ReadOnlyString => {
                    weight.data += section.size() as usize;
                }
                _ => {}
            }
        }
        Ok(weight)
    }
}

impl Profile {
    fn flag(self) -> Option<&'static str> {
        match self {
            Self::Debug => None,
            Self::DebugAsFromGit => Some(cargo::AS_FROM_GIT),
            Self::Release => Some("--release"),
        }
    }
}
