//! Diagnostics shown with the text of the rules, through codespan-reporting.

use std::fmt;
use std::ops::Range;

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::{self, Files, SimpleFile};
use codespan_reporting::term;

use super::{Diagnostic, Diagnostics, Place, Severity, is_control, printable, underline};

/// A line longer than this is shown in part.
const LONGEST_LINE: usize = 300;

/// The errors and warnings of a rule set. `Display` shows them with their lines of the rules.
#[derive(Clone)]
pub struct Report {
    file: SimpleFile<String, String>,
    diagnostics: Diagnostics,
}

impl Report {
    pub(crate) fn new(name: &str, text: &str, diagnostics: Diagnostics) -> Self {
        // Each control character is replaced by a visible one with as many bytes, so that offsets stay right.
        let stand_in = |c: char| {
            if is_control(c) && !matches!(c, '\n' | '\t') { ['?', '¿', '�'][c.len_utf8() - 1] } else { c }
        };
        let text =
            if diagnostics.list.is_empty() { String::new() } else { text.chars().map(stand_in).collect() };
        Self { file: SimpleFile::new(printable(name), text), diagnostics }
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.diagnostics.list.is_empty()
    }

    /// The report with the colours of a terminal, as ANSI escapes.
    #[cfg(feature = "text")]
    pub fn colored(&self) -> String {
        self.render(|config, diagnostic| {
            let mut out = term::termcolor::Buffer::ansi();
            term::emit_to_write_style(&mut out, config, &self.file, diagnostic)?;
            Ok(String::from_utf8_lossy(out.as_slice()).into_owned())
        })
    }

    fn render(
        &self,
        show: impl Fn(&term::Config, &codespan::Diagnostic<()>) -> Result<String, files::Error>,
    ) -> String {
        let mut text = String::new();
        for diagnostic in self.diagnostics.sorted() {
            let (config, diagnostic) = self.convert(diagnostic);
            text += &show(&config, &diagnostic).expect("every place is in the text");
        }
        text.truncate(text.trim_end().len());
        if self.diagnostics.left_out > 0 {
            text += &format!("\n\n... and {} more", self.diagnostics.left_out);
        }
        text
    }

    /// A place of many lines is marked on its first few.
    fn first_lines(&self, place: &Place) -> Range<usize> {
        let mut breaks = self.file.source()[place.bytes.clone()].match_indices('\n');
        place.bytes.start..breaks.nth(3).map_or(place.bytes.end, |(at, _)| place.bytes.start + at)
    }

    fn convert(&self, diagnostic: &Diagnostic) -> (term::Config, codespan::Diagnostic<()>) {
        let mut converted = match diagnostic.severity {
            Severity::Error => codespan::Diagnostic::error(),
            Severity::Warning => codespan::Diagnostic::warning(),
        };
        converted.message = diagnostic.message.clone();
        converted.code = diagnostic.lint.map(|lint| lint.name().into());
        converted.notes = diagnostic.notes.clone();
        converted.labels.push(codespan::Label::primary((), self.first_lines(&diagnostic.place)));
        for (place, caption) in &diagnostic.related {
            converted
                .labels
                .push(codespan::Label::secondary((), self.first_lines(place)).with_message(caption));
        }

        let mut config = term::Config::default();
        let line_len = |at| {
            self.file
                .line_index((), at)
                .and_then(|line| self.file.line_range((), line))
                .map_or(0, |line| line.len())
        };
        let widest = |Range { start, end }| line_len(start).max(line_len(end)).max((end - start) / 4);
        if converted.labels.iter().any(|label| widest(label.range.clone()) > LONGEST_LINE) {
            config.display_style = term::DisplayStyle::Medium;
            converted.notes.insert(0, underline(self.file.source(), diagnostic.place.bytes.clone()));
        }
        (config, converted)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(|config, diagnostic| term::emit_into_string(config, &self.file, diagnostic)))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
