//! Standard output and standard error: colour where it is wanted, and text that stays text.

use std::fmt::{self, Write as _};
use std::io::{self, Write as _};

use anstyle::{AnsiColor, Style};
use lexgen_core::Report;

pub const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
const WARNING: Style = AnsiColor::BrightYellow.on_default().bold();

/// Writes a whole result to standard output.
pub fn print(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush())
}

/// Shows the diagnostics of a rule set, if it has any.
pub fn report(report: &Report) {
    if !report.is_empty() {
        tell(&report.colored());
    }
}

/// Shows an error of one line.
pub fn error(message: impl fmt::Display) {
    tell(&format!("{ERROR}error{ERROR:#}: {}", Printable(&message.to_string())));
}

/// Shows a warning of one line.
pub fn warning(message: impl fmt::Display) {
    tell(&format!("{WARNING}warning{WARNING:#}: {}", Printable(&message.to_string())));
}

/// Writes a line to standard error, which drops the colours unless a terminal wants them.
fn tell(line: &str) {
    // If this fails there is nowhere left to say so, and the exit status still tells.
    let _ = writeln!(anstream::stderr().lock(), "{line}");
}

/// Whether a terminal would act on `c` or hide it, and not show it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// Text with its control characters escaped.
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        escape(f, self.0, is_unprintable)
    }
}

/// Bytes in quotes, escaped as in Rust, with `\xFF` for a byte that is not UTF-8.
pub struct Quoted<'a>(pub &'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.0.utf8_chunks() {
            escape(f, chunk.valid(), |c| matches!(c, '"' | '\\') || is_unprintable(c))?;
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02X}"))?;
        }
        f.write_char('"')
    }
}

fn escape(f: &mut fmt::Formatter<'_>, text: &str, needs_it: impl Fn(char) -> bool) -> fmt::Result {
    let mut done = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| needs_it(c)) {
        write!(f, "{}{}", &text[done..at], c.escape_default())?;
        done = at + c.len_utf8();
    }
    f.write_str(&text[done..])
}
