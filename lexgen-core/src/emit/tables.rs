//! The tables as a constant.
//!
//! The struct is a `const`, so that the compiler sees its bands and sets wherever it is used. The lists
//! are `static`, so that there is one copy of each.

use std::fmt::Write;

use super::Door;
use crate::collections::Interner;
use crate::scan::{Captures, Code, Keywords, Pieces, Special, Tables};
use crate::tables::byte_tables;

const IMPORTS: &str = "    use super::Compiled;
    use super::front::language::Constant;
    use super::prelude::*;
    use super::table::captures::Captures;
    use super::table::format::{Aligned, Band, Tables};
    use super::table::machine::HasTables;
    use super::table::packed::Packed;
    use super::table::pieces::{Keywords, Pieces};
    use super::table::rules::{Code, Context, Effect, Mode, Rules, Special};
    use super::table::set::{ByteSet, Loop};
    use super::table::verified::Verified;
";

const VERIFIED: &str = "
        #[inline(always)]
        fn verified(&self) -> Option<&Verified> {
            // SAFETY: lexgen verified these tables before it wrote them.
            const VERIFIED: &Verified = &unsafe { Verified::new_unchecked(TABLES) };
            Some(VERIFIED)
        }
";

/// Appends the private module that holds the tables, and ties them to `Compiled`.
pub(super) fn write_module(out: &mut String, tables: &Tables, has_lanes: bool, door: Door) {
    let verified = if has_lanes { VERIFIED } else { "" };
    let _ = write!(
        out,
        "
mod tables {{
{IMPORTS}
    impl Constant for Compiled {{
        const MACHINE: Self = Compiled;
        const TABLES: &'static Tables = &TABLES;
    }}

    impl HasTables for Compiled {{
        #[inline(always)]
        fn tables(&self) -> &Tables {{
            <Compiled as Constant>::TABLES
        }}
{verified}    }}
"
    );
    write(out, tables, door);
    out.push_str("}\n");
}

/// Appends `const TABLES` and its lists.
fn write(out: &mut String, tables: &Tables, door: Door) {
    let Tables {
        rules,
        first,
        skipping,
        looping,
        finishing,
        sieve_drops_skips,
        has_restarts,
        has_spare_spaces,
        packed,
        ..
    } = tables;
    let Pieces { words, blanks, skips_blanks, heads, head_indexes, keyword_sets, keywords } = &tables.pieces;
    let Keywords { keys, codes, displacements, multiplier, folds_case } = keywords;
    let mut statics = String::new();
    let mut declare = |name: &str, ty: &str, len: usize, value: String| {
        let name = name.to_uppercase();
        let _ = writeln!(statics, "    static {name}: [{ty}; {len}] = {value};");
        format!("&{name}")
    };
    let numbers = |numbers: &[u32]| format!("[{}]", list(numbers.chunks(16).map(inner), 2));
    let columns = declare("columns", "u32", tables.columns.len(), numbers(&tables.columns));
    let gap_columns = declare("gap_columns", "u32", tables.gap_columns.len(), numbers(&tables.gap_columns));
    let starts = declare("starts", "u32", tables.starts.len(), numbers(&tables.starts));
    let packed_starts = declare("packed_starts", "u32", packed.starts.len(), numbers(&packed.starts));
    let loops = format!("[{}]", list(tables.loops.iter().map(|passing| format!("{passing:?}")), 2));
    let loops = declare("loops", "Loop", tables.loops.len(), loops);

    let captures = rules.captures.iter().enumerate().map(|(index, captures)| {
        let Captures { names, has_assertions, starts, first_end, byte_columns, char_columns, cells, lists, loops } = captures;
        let tables = [("byte_columns", byte_columns), ("char_columns", char_columns), ("cells", cells), ("lists", lists)];
        let tables = tables.map(|(name, table)| format!("{name}: {}", declare(&format!("{name}_{index}"), "u32", table.len(), numbers(table))));
        let sets = format!("[{}]", list(loops.iter().map(|set| format!("{set:?}")), 2));
        let loops = declare(&format!("loops_{index}"), "ByteSet", loops.len(), sets);
        let (names, tables) = (format!("{names:?}"), tables.join(", "));
        format!("Captures {{ names: {names}, has_assertions: {has_assertions}, starts: {starts:?}, first_end: {first_end}, {tables}, loops: {loops} }}")
    });
    let captures = list(captures, 2);

    // Many rules may exclude one large class, so each is written once.
    let mut classes = Interner::default();
    let mut special = |Special { outcome, effect, context, excluded, groups }: &Special| {
        let (outcome, class) = (code(*outcome), classes.intern(excluded.to_vec()));
        format!(
            "Special {{ outcome: {outcome}, effect: Effect::{effect:?}, context: Context::{context:?}, excluded: &CLASS_{class}, groups: {groups:?} }}"
        )
    };
    let specials = list(rules.specials.iter().map(&mut special), 2);
    for (index, class) in classes.values().iter().enumerate() {
        declare(
            &format!("class_{index}"),
            "(u32, u32)",
            class.len(),
            format!("[{}]", list(class.chunks(5).map(inner), 2)),
        );
    }
    let modes = list(
        rules.modes.iter().map(|mode| format!("Mode {{ name: {:?}, eof: {} }}", mode.name, code(mode.eof))),
        2,
    );

    let mut bytes = |name: &str, bytes: &[u8]| {
        let (name, len, text) = (name.to_uppercase(), bytes.len(), byte_string(bytes, door));
        if bytes.is_empty() {
            return "&[]".into();
        }
        let _ = writeln!(statics, "    static {name}: Aligned<{len}> = Aligned(*{text});");
        format!("&{name}.0")
    };
    let _ = write!(
        out,
        "
    const MODES: [Mode; {mode_count}] = [{modes}];
    const SPECIALS: [Special; {special_count}] = [{specials}];
    const CAPTURES: [Captures; {capture_count}] = [{captures}];

    const TABLES: Tables = Tables {{
        rules: Rules {{
            is_text: {is_text},
            is_logos: false,
            modes: &MODES,
            specials: &SPECIALS,
            captures: &CAPTURES,
            fallback: {fallback},
            first_reading_ahead: {first_reading_ahead},
            patience: {patience},
        }},
        pieces: Pieces {{
            words: {words:?},
            blanks: {blanks:?},
            skips_blanks: &{skips_blanks:?},
            heads: {heads},
            head_indexes: {head_indexes},
            keyword_sets: {keyword_sets},
            keywords: Keywords {{
                keys: {keys},
                codes: {codes},
                displacements: {displacements},
                multiplier: {multiplier:#x},
                folds_case: {folds_case},
            }},
        }},
        packed: Packed {{
            starts: {packed_starts},
            offsets: {packed_offsets},
            rows: {packed_rows},
            records: {packed_records},
        }},
        has_restarts: {has_restarts},
        sieve_drops_skips: {sieve_drops_skips},
        has_spare_spaces: {has_spare_spaces},
        first: {first:?},
        skipping: {skipping:?},
        looping: {looping:?},
        finishing: {finishing:?},
        possible: {possible:?},
        starts: {starts},
        columns: {columns},
        gap_columns: {gap_columns},
        loops: {loops},
",
        mode_count = rules.modes.len(),
        special_count = rules.specials.len(),
        capture_count = rules.captures.len(),
        is_text = rules.is_text,
        fallback = code(rules.fallback),
        first_reading_ahead = rules.first_reading_ahead,
        patience = rules.patience,
        heads = bytes("heads", heads),
        head_indexes = bytes("head_indexes", head_indexes),
        keyword_sets = bytes("keyword_sets", keyword_sets),
        packed_offsets = bytes("packed_offsets", &packed.offsets),
        packed_rows = bytes("packed_rows", &packed.rows),
        packed_records = bytes("packed_records", &packed.records),
        keys = bytes("keys", keys),
        codes = bytes("codes", codes),
        displacements = bytes("displacements", displacements),
        possible = tables.possible,
    );
    for (name, table) in byte_tables(tables) {
        let _ = writeln!(out, "        {name}: {},", bytes(name, table));
    }
    for (name, pairs) in [("cells", &tables.cells), ("exits", &tables.exits)] {
        let _ = writeln!(out, "        {name}: <[u8]>::as_chunks({}).0,", bytes(name, pairs.as_flattened()));
    }
    out.extend(["    };\n\n", &statics]);
}

/// The items of a list, without its brackets.
fn inner<T: std::fmt::Debug>(items: &[T]) -> String {
    format!("{items:?}").trim_matches(['[', ']']).to_owned()
}

pub(super) fn list(items: impl Iterator<Item = String>, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let lines: String = items.map(|item| format!("\n{indent}{item},")).collect();
    if lines.is_empty() { lines } else { format!("{lines}\n{}", &indent[4..]) }
}

fn code(code: Code) -> String {
    format!("Code({})", code.0)
}

fn byte_string(bytes: &[u8], door: Door) -> String {
    if door == Door::Macro {
        // The compiler does this in optimized code.
        return proc_macro2::Literal::byte_string(bytes).to_string();
    }
    let mut text = String::from("b\"");
    let mut line_start = None;
    for &byte in bytes {
        if line_start.is_none_or(|start| text.len() - start >= 108) {
            text.push_str("\\\n        ");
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
