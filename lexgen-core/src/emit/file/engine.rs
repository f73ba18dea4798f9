//! The source of lexgen-scan as one module, for a file to hold.

use crate::emit::Door;
use crate::emit::tables::IF_LANES_PAY;
use crate::scan::source::FILES;
use crate::spec::Options;

const INDENT: &str = "    ";

/// Which parts of the engine a file holds. Only options decide, so a change of rules changes none of its lines.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    /// The kernel that is written with the target's own instructions.
    pub has_native: bool,
    pub has_lanes: bool,
    /// Streams, batches and lists.
    pub has_bulk: bool,
}

impl Parts {
    pub(super) fn of(options: &Options) -> Self {
        Self {
            has_native: Door::File.may_hold_unsafe(options),
            has_lanes: options.has_lanes(),
            has_bulk: options.has_bulk(),
        }
    }

    fn holds(self, module: &str) -> bool {
        match module {
            "native" => self.has_native,
            "lanes" | "interface/processor" => self.has_lanes,
            "stream" | "edit" | "interface/batch" | "interface/list" | "interface/stream" => self.has_bulk,
            _ => true,
        }
    }

    /// Appends the engine's modules, indented to `depth`. Its macros are in textual scope after them.
    pub(super) fn write(self, out: &mut String, depth: usize) {
        let roots = FILES.iter().map(|file| file.path.strip_suffix("/mod").unwrap_or(file.path));
        for (index, name) in roots.filter(|path| !path.contains('/') && self.holds(path)).enumerate() {
            out.push_str(if index == 0 { "" } else { "\n" });
            self.write_module(out, depth, &format!("pub mod {name}"), name);
        }
    }

    /// The names of the macros that [`write`](Self::write) declares.
    pub(super) fn macros(self) -> impl Iterator<Item = &'static str> {
        let files =
            FILES.iter().filter(move |file| file.path.starts_with("interface/") && self.holds(file.path));
        let lines = files.flat_map(|file| file.text.lines());
        lines.filter_map(|line| line.strip_prefix("macro_rules! ")?.strip_suffix(" {"))
    }

    /// Appends the module at `path`, with the text of its own modules in place of their declarations.
    fn write_module(self, out: &mut String, depth: usize, heading: &str, path: &str) {
        let file = FILES.iter().find(|file| file.path.strip_suffix("/mod").unwrap_or(file.path) == path);
        if path.starts_with("interface") {
            write_line(out, depth, "#[macro_use]");
        } else if path == "lanes" {
            write_line(out, depth, IF_LANES_PAY);
        }
        write_line(out, depth, &format!("{heading} {{"));
        for line in file.expect("`FILES` lists every module of the engine").text.lines() {
            if let Some((heading, name)) = declared_module(line) {
                let path = format!("{path}/{name}");
                if self.holds(&path) {
                    self.write_module(out, depth + 1, heading, &path);
                }
            } else if line != "#[macro_export]" {
                write_line(out, depth + 1, line);
            }
        }
        write_line(out, depth, "}");
    }
}

/// For a line such as `pub mod name;`: the line without its semicolon, and the name.
fn declared_module(line: &str) -> Option<(&str, &str)> {
    let heading = line.strip_suffix(';')?;
    let (visibility, name) = heading.split_once("mod ")?;
    (visibility.is_empty() || visibility.starts_with("pub")).then_some((heading, name))
}

/// Appends the lines of `text`, indented to `depth`.
pub(super) fn write_lines(out: &mut String, depth: usize, text: &str) {
    text.lines().for_each(|line| write_line(out, depth, line));
}

fn write_line(out: &mut String, depth: usize, line: &str) {
    if !line.is_empty() {
        (0..depth).for_each(|_| out.push_str(INDENT));
    }
    out.push_str(line);
    out.push('\n');
}
