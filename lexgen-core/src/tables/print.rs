//! Tables as Rust, for a scope that has `lexgen_scan::table::names::*`.
//!
//! A struct is a `const`, so that the compiler sees its numbers and sets wherever it is used. The lists are
//! `static`, so that there is one copy of each.

use std::fmt::{Debug, Write};

use crate::scan::table::Tables;
use crate::scan::table::kinds::Kinds;
use crate::scan::table::rules::{Rules, Special};

/// Who reads the text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reader {
    /// Only the compiler, as from a macro.
    Compiler,
    /// People too, so lines must be short.
    People,
}

/// Writes expressions, and collects the statics that they name.
pub(crate) struct Printer {
    reader: Reader,
    pub statics: String,
}

impl Printer {
    pub(crate) fn new(reader: Reader) -> Self {
        Self { reader, statics: String::new() }
    }

    pub(crate) fn tables(&mut self, Tables { rules, dfa, pieces }: &Tables<'_>) -> String {
        let keywords = &pieces.keywords;
        let keywords = [
            ("keys", self.items("KEYS", keywords.keys)),
            ("tails", self.items("KEY_TAILS", keywords.tails)),
            ("codes", self.items("KEY_CODES", keywords.codes)),
            ("displacements", self.items("DISPLACEMENTS", keywords.displacements)),
            ("multiplier", format!("{:#x}", keywords.multiplier)),
            ("folds_case", keywords.folds_case.to_string()),
        ];
        let pieces = [
            ("words", format!("{:?}", pieces.words)),
            ("blanks", format!("{:?}", pieces.blanks)),
            ("modes", format!("&{}", list(pieces.modes, 1))),
            ("heads", self.items("HEADS", pieces.heads.as_flattened()) + ".as_chunks().0"),
            ("keywords", structure("Keywords", &keywords)),
        ];
        let packed = [
            ("offsets", self.items("OFFSETS", dfa.packed.offsets)),
            ("rows", self.bytes("ROWS", dfa.packed.rows)),
        ];
        let dfa = [
            ("columns", self.bytes("COLUMNS", dfa.columns)),
            ("cells", self.items("CELLS", dfa.cells)),
            ("width", dfa.width.to_string()),
            ("own_stops", dfa.own_stops.to_string()),
            ("first_retraction", dfa.first_retraction.to_string()),
            ("first_row", dfa.first_row.to_string()),
            ("first_plain", dfa.first_plain.to_string()),
            ("loops", self.values("LOOPS", "Loop", dfa.loops, 1)),
            ("packed", structure("Packed", &packed)),
            ("starts", self.values("STARTS", "u32", dfa.starts, 16)),
            ("behind", self.kinds("BEHIND", &dfa.behind)),
            ("ahead", self.kinds("AHEAD", &dfa.ahead)),
            ("records", self.items("RECORDS", dfa.records)),
            ("candidates", self.items("CANDIDATES", dfa.candidates)),
            ("possible", self.text(dfa.possible)),
        ];
        let fields = [
            ("rules", self.rules(rules)),
            ("dfa", structure("Dfa", &dfa)),
            ("pieces", structure("Pieces", &pieces)),
        ];
        structure("Tables", &fields)
    }

    fn rules(&mut self, rules: &Rules<'_>) -> String {
        let special = |Special { outcome, effect, context, unless, groups, gathers }: &Special| {
            let mut fields = format!("effect: Effect::{effect:?}, ");
            let plain = Special::plain(*outcome);
            for (name, value, is_usual) in [
                ("context", format!("Context::{context:?}"), *context == plain.context),
                ("unless", format!("{unless:?}"), unless.is_none()),
                ("groups", format!("{groups:?}"), groups.is_none()),
                ("gathers", gathers.to_string(), !gathers),
            ] {
                fields.extend((!is_usual).then(|| format!("{name}: {value}, ")));
            }
            format!("Special {{ {fields}..Special::plain({outcome:?}) }}")
        };
        let fields = [
            ("is_text", rules.is_text.to_string()),
            ("is_logos", rules.is_logos.to_string()),
            ("eof", format!("&{}", list(rules.eof, 6))),
            ("mode_names", self.text(rules.mode_names)),
            ("specials", format!("&{}", lines(rules.specials.iter().map(special)))),
            ("sees_characters", rules.sees_characters.to_string()),
            ("longest_unless", rules.longest_unless.to_string()),
            ("switches", self.values("SWITCHES", "Switch", rules.switches, 8)),
            ("fallback", format!("{:?}", rules.fallback)),
            ("first_reading_ahead", rules.first_reading_ahead.to_string()),
            ("acyclic_len", rules.acyclic_len.to_string()),
        ];
        structure("Rules", &fields)
    }

    /// Its lists have names that start with `name`.
    pub(crate) fn kinds(&mut self, name: &str, kinds: &Kinds<'_>) -> String {
        let of_byte = self.values(&format!("{name}_BYTES"), "u32", kinds.of_byte, 32);
        let characters = self.values(&format!("{name}_CHARACTERS"), "[u32; 2]", kinds.characters, 8);
        format!("Kinds {{ count: {}, of_byte: {of_byte}, characters: {characters} }}", kinds.count)
    }

    /// A reference to a static array of `values`, which have the type `ty` and print as Rust.
    pub(crate) fn values(&mut self, name: &str, ty: &str, values: &[impl Debug], in_a_line: usize) -> String {
        if values.is_empty() {
            return "&[]".into();
        }
        _ = writeln!(self.statics, "static {name}: [{ty}; {}] = {};", values.len(), list(values, in_a_line));
        format!("&{name}")
    }

    /// A reference to a static array of `bytes`.
    pub(crate) fn bytes(&mut self, name: &str, bytes: &[u8]) -> String {
        self.declare(name, bytes).map_or("&[]".into(), |()| format!("&{name}.0"))
    }

    /// A static slice of `items`.
    pub(crate) fn items<const SIZE: usize>(&mut self, name: &str, items: &[[u8; SIZE]]) -> String {
        self.declare(name, items.as_flattened())
            .map_or("&[]".into(), |()| format!("{name}.items::<{SIZE}>()"))
    }

    fn declare(&mut self, name: &str, bytes: &[u8]) -> Option<()> {
        let literal = match self.reader {
            _ if bytes.is_empty() => return None,
            // The compiler does this in optimized code.
            Reader::Compiler => proc_macro2::Literal::byte_string(bytes).to_string(),
            Reader::People => byte_string(bytes),
        };
        writeln!(self.statics, "static {name}: Aligned<{}> = Aligned(*{literal});", bytes.len()).ok()
    }

    /// A string literal. For people it has a line for each of its lists, which a NUL ends.
    fn text(&self, text: &str) -> String {
        if self.reader == Reader::Compiler || text.len() < 80 {
            return format!("{text:?}");
        }
        let line = |list: &str| {
            let quoted = format!("{list:?}");
            // A blank at the start of a line would be lost.
            format!(
                "\\\n    {}",
                quoted[1..quoted.len() - 1].replacen(' ', "\\x20", list.starts_with(' ').into())
            )
        };
        format!("\"{}\"", text.split_inclusive(['\0', '\n']).map(line).collect::<String>())
    }
}

/// A struct literal, with a line for each field.
pub(crate) fn structure(name: &str, fields: &[(&str, String)]) -> String {
    let fields: String = fields.iter().map(|(name, value)| format!("{name}: {value},\n")).collect();
    format!("{name} {{\n{}}}", indented(&fields))
}

/// An array literal, with so many values in a line.
pub(crate) fn list(values: &[impl Debug], in_a_line: usize) -> String {
    let line = |values: &[_]| {
        let text = format!("{values:?}");
        text[1..text.len() - 1].to_owned()
    };
    lines(values.chunks(in_a_line).map(line))
}

/// An array literal, with a line for each of `items`.
pub(crate) fn lines(items: impl ExactSizeIterator<Item = String>) -> String {
    match items.len() {
        0 | 1 => format!("[{}]", items.collect::<String>()),
        _ => format!("[\n{}]", indented(&items.map(|item| item + ",\n").collect::<String>())),
    }
}

/// `text` one level deeper.
pub(crate) fn indented(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        out += if line == "\n" { "" } else { "    " };
        out += line;
    }
    out
}

fn byte_string(bytes: &[u8]) -> String {
    let (mut text, mut line_start) = (String::from("b\""), None);
    for &byte in bytes {
        if line_start.is_none_or(|start| text.len() - start >= 100) {
            text.push_str("\\\n    ");
            line_start = Some(text.len());
        }
        match byte {
            0 => text.push_str("\\0"),
            // A blank at the start of a line would be lost, and a table is not to spell `unsafe`.
            b'!'..=b'~' if !matches!(byte, b'"' | b'\\' | b'u') => text.push(byte.into()),
            _ => _ = write!(text, "\\x{byte:02x}"),
        }
    }
    text + "\""
}
