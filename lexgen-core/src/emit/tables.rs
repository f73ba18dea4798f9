//! The tables as a constant.

use std::fmt::Write;

use super::Door;
use crate::intern::Interner;
use crate::scan::{Code, Special, Tables};
use crate::spec::RuleSet;
use crate::tables::byte_tables;

pub(super) fn write(out: &mut String, tables: &Tables, rule_set: &RuleSet, door: Door) {
    let Tables { rules, first, skipping, looping, sieve_drops_skips, is_wide, .. } = tables;
    let modes =
        rules.modes.iter().map(|mode| format!("Mode {{ name: {:?}, eof: {} }}", mode.name, code(mode.eof)));
    let mut classes = Interner::default();
    let variants = rule_set.variants.iter().map(|variant| format!("{:?}", variant.name.text));
    let _ = write!(
        out,
        "
    pub(super) static KIND_NAMES: &[&str] = &[{variants}];

    pub(super) static TABLES: Tables = Tables {{
        rules: Rules {{
            is_text: {is_text},
            modes: &[{modes}],
            specials: &[{specials}],
            fallback: {fallback},
            first_reading_ahead: {first_reading_ahead},
            patience: {patience},
        }},
        is_wide: {is_wide},
        sieve_drops_skips: {sieve_drops_skips},
        first: {first:?},
        skipping: {skipping:?},
        looping: {looping:?},
        possible: {possible:?},
",
        variants = list(variants, 2),
        is_text = rules.is_text,
        modes = list(modes, 4),
        specials = list(rules.specials.iter().map(|rule| special(rule, &mut classes)), 4),
        fallback = code(rules.fallback),
        first_reading_ahead = rules.first_reading_ahead,
        patience = rules.patience,
        possible = tables.possible,
    );
    for (name, bytes) in byte_tables(tables) {
        let _ = writeln!(out, "        {name}: {},", byte_string(bytes, door));
    }
    out.push_str("    };\n");
    for (index, class) in classes.values().iter().enumerate() {
        let ranges = class.chunks(5).map(|ranges| format!("{ranges:?}").trim_matches(['[', ']']).to_owned());
        let _ = writeln!(out, "\n    static CLASS_{index}: &[(u32, u32)] = &[{}];", list(ranges, 2));
    }
}

fn list(items: impl Iterator<Item = String>, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let lines: String = items.map(|item| format!("\n{indent}{item},")).collect();
    if lines.is_empty() { lines } else { format!("{lines}\n{}", &indent[4..]) }
}

fn code(code: Code) -> String {
    format!("Code({})", code.0)
}

/// Many rules may exclude one large class, so `classes` gathers those to be written once.
fn special<'t>(
    Special { outcome, effect, context, excluded }: &'t Special,
    classes: &mut Interner<&'t [(u32, u32)]>,
) -> String {
    format!(
        "Special {{ outcome: {}, effect: Effect::{effect:?}, context: Context::{context:?}, excluded: CLASS_{} }}",
        code(*outcome),
        classes.intern(excluded)
    )
}

fn byte_string(bytes: &[u8], door: Door) -> String {
    if door == Door::Macro {
        // The compiler does this in optimized code.
        return proc_macro2::Literal::byte_string(bytes).to_string();
    }
    let mut text = String::from("b\"");
    let mut line_start = None;
    for &byte in bytes {
        if line_start.is_none_or(|start| text.len() - start >= 84) {
            text.push_str("\\\n            ");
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
