//! What the examples share: reading the input, and showing an error with codespan-reporting.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;
use std::{env, fs};

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term;

/// What is wrong with the input, and where.
#[derive(Debug, PartialEq)]
pub struct Fault {
    /// The cause.
    pub message: String,
    /// The bytes of the input to point at.
    pub span: Range<usize>,
}

impl Fault {
    /// A fault at `span`. A lexer's spans are already what codespan-reporting takes.
    pub fn new(message: impl Display, span: Range<usize>) -> Self {
        Self { message: message.to_string(), span }
    }

    /// The message, and the lines of `text` that it is about.
    pub fn render(&self, name: &str, text: &str) -> String {
        let label = Label::primary((), self.span.clone());
        let diagnostic = Diagnostic::error().with_message(&self.message).with_label(label);
        let report = term::emit_into_string(&Default::default(), &SimpleFile::new(name, text), &diagnostic);
        // The input's control characters are not for the terminal to obey.
        let report = report.unwrap_or_else(|_| self.message.clone()).replace("\r\n", "\n");
        report.replace(|c: char| c.is_control() && c != '\n', "\u{FFFD}")
    }
}

/// Prints what `example` makes of the file that the command line names, or else of `sample`.
pub fn run(sample: &str, example: impl FnOnce(&str) -> Result<String, Fault>) -> ExitCode {
    let (name, text) = match env::args_os().nth(1) {
        Some(path) => (path.display().to_string(), fs::read_to_string(path)),
        None => ("sample".into(), Ok(sample.into())),
    };
    finish(match text {
        Ok(text) => example(&text).map_err(|fault| fault.render(&name, &text)),
        Err(error) => Err(format!("error: cannot read {name}: {error}")),
    })
}

/// Prints the output or the error, and gives the exit status.
pub fn finish(result: Result<String, String>) -> ExitCode {
    let written = result.and_then(|output| match io::stdout().write_all(output.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("error: {error}")),
        _ => Ok(()),
    });
    written.inspect_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
