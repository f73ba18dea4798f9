//! `lexgen explain`

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, ValueEnum, ValueHint};
use lexgen_core::explain;

use crate::failure::{Failure, Status};
use crate::rules::Choice;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  lexgen explain --regex '(a|b)*abb'                       From the regex to the minimal DFA
  lexgen explain --regex '(a|b)*abb' --format html >a.html A page to step through a text on
  lexgen explain --textbook --regex '(a + b)^* a'          A regex as course notes write it
  lexgen explain calc.lexgen --input '1.x'                 Why a text lexes as it does
  lexgen explain calc.lexgen --rule Float --format dot     One rule, for Graphviz
  lexgen explain --nfa table.txt                           A DFA and a regex for an NFA

An NFA table has a header of symbols, then a row for each state; -> marks the start, * accepts:
  state  ε     a        b
  ->q0   {q1}  -        -
  *q1    -     {q0,q1}  {q1}";

/// Show how a regex, a rule set or an NFA table becomes a minimal DFA, step by step
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("subject").required(true))]
pub struct Explain {
    /// A .lexgen file, or a .rs file that holds a lexer! call or an enum that derives Logos
    #[arg(group = "subject", value_hint = ValueHint::FilePath)]
    rules: Option<PathBuf>,

    #[command(flatten)]
    choice: Choice,

    /// Explain this regex
    #[arg(long, group = "subject", value_name = "RE", allow_hyphen_values = true)]
    regex: Option<String>,

    /// Read --regex as textbooks write it: + or ∪ for union, ^* for the star, ε or λ, ∅, and spaces
    #[arg(long, conflicts_with_all = ["rules", "nfa"])]
    textbook: bool,

    /// Explain the NFA table in this file
    #[arg(long, group = "subject", value_name = "TABLE", value_hint = ValueHint::FilePath)]
    nfa: Option<PathBuf>,

    /// Trace a run on this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<OsString>,

    /// Show one stage alone; dot and mermaid draw min unless told otherwise
    #[arg(long)]
    stage: Option<Stage>,

    /// Show the dead state, so that both DFAs have a move on every symbol
    #[arg(long)]
    dead_state: bool,

    /// The form of the explanation
    #[arg(long, default_value = "text")]
    format: Format,

    /// Narrow RULES to the rules of this mode
    #[arg(long, value_name = "NAME", conflicts_with_all = ["regex", "nfa"])]
    mode: Option<String>,

    /// Narrow RULES to the rules with this variant or number; can be repeated
    #[arg(long, value_name = "NAME", conflicts_with_all = ["regex", "nfa"])]
    rule: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    Nfa,
    Dfa,
    Min,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Mermaid,
    Html,
}

impl Explain {
    pub fn run(self) -> Result<Status, Failure> {
        let source = self.rules.as_ref().map(|path| self.choice.read(path)).transpose()?;
        let mut request = match (&source, &self.regex, &self.nfa) {
            (Some(source), ..) => explain::Explain::rules(source),
            (_, Some(regex), _) if self.textbook => explain::Explain::textbook(regex),
            (_, Some(regex), _) => explain::Explain::regex(regex),
            (.., table) => {
                explain::Explain::table_file(table.as_ref().expect("clap requires one of the three"))
            }
        };
        request = self.rule.iter().fold(request, |request, name| request.rule(name));
        if let Some(mode) = &self.mode {
            request = request.mode(mode);
        }
        if let Some(input) = &self.input {
            request = request.input(input.as_encoded_bytes());
        }
        if let Some(stage) = self.stage {
            request = request.stage(stage.into());
        }
        if self.dead_state {
            request = request.dead_state();
        }
        let explanation = request.render(self.format.into()).map_err(Failure::Explain)?;
        terminal::print(explanation.text()).map_err(Failure::Output)?;
        Ok(if explanation.has_lexical_errors() { Status::Negative } else { Status::Fine })
    }
}

impl From<Stage> for explain::Stage {
    fn from(stage: Stage) -> Self {
        match stage {
            Stage::Nfa => Self::Nfa,
            Stage::Dfa => Self::Dfa,
            Stage::Min => Self::Min,
        }
    }
}

impl From<Format> for explain::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Json,
            Format::Dot => Self::Dot,
            Format::Mermaid => Self::Mermaid,
            Format::Html => Self::Html,
        }
    }
}
