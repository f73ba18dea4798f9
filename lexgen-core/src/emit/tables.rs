//! The tables of a scanner as constants.

use crate::grammar::Grammar;
use crate::scan::lanes::tables::LaneTables;
use crate::scan::table::captures::Captures;
use crate::tables::Built;
use crate::tables::print::{Printer, Reader, indented, lines, list, structure};

/// Unoptimized, the lanes gain nothing and are slow to compile.
pub(super) const IF_LANES_PAY: &str = "#[cfg(not(debug_assertions))]";

const TABLES: &str = "\
// Optimized code needs the tables as a constant. Behind a static, a change to them compiles no function again.
pub(super) const TABLES: &Tables<'static> = {
    static IN_MEMORY: Tables<'static> = VALUE;
    if core::cfg!(debug_assertions) { &IN_MEMORY } else { &VALUE }
};";

/// The module `tables`, and the module `lanes` if there are lanes.
pub(super) fn modules(grammar: &Grammar, built: &Built, reader: Reader) -> String {
    let mut printer = Printer::new(reader);
    let tables = printer.tables(&built.step.view(grammar.rules.view()));
    let groups = grammar.rules.captures.iter().enumerate();
    let groups = lines(groups.map(|(index, tables)| captures(&mut printer, index, &tables.view())));
    let body = format!(
        "use super::engine::table::names::*;\n\n\
         const VALUE: Tables<'static> = {tables};\n\n\
         {TABLES}\n\n\
         pub(super) const CAPTURES: &[Captures<'static>] = &{groups};\n\n{}",
        printer.statics
    );
    let mut text = format!("mod tables {{\n{}}}\n", indented(&body));
    if let Some(lanes) = &built.lanes {
        let mut printer = Printer::new(reader);
        let tables = lane_tables(&mut printer, &lanes.verified());
        let body = format!(
            "use super::engine::lanes::tables::{{LaneMode, LaneTables, Verified}};\n\
             use super::engine::table::names::*;\n\n\
             const TABLES: LaneTables<'static> = {tables};\n\n\
             // SAFETY: lexgen verified these tables before it wrote them.\n\
             pub(super) const VERIFIED: &Verified<'static> = &unsafe {{ Verified::new_unchecked(TABLES) }};\n\n{}",
            printer.statics
        );
        text += &format!("\n{IF_LANES_PAY}\nmod lanes {{\n{}}}\n", indented(&body));
    }
    text
}

fn captures(printer: &mut Printer, index: usize, captures: &Captures<'_>) -> String {
    let mut numbers =
        |name: &str, values: &[u32]| printer.values(&format!("{name}_{index}"), "u32", values, 12);
    let fields = [
        ("names", format!("{:?}", captures.names)),
        ("starts", numbers("GROUP_STARTS", captures.starts)),
        ("first_end", captures.first_end.to_string()),
        ("byte_columns", numbers("BYTE_COLUMNS", captures.byte_columns)),
        ("char_columns", numbers("CHAR_COLUMNS", captures.char_columns)),
        ("cells", numbers("GROUP_CELLS", captures.cells)),
        ("lists", numbers("GROUP_LISTS", captures.lists)),
        ("loops", printer.values(&format!("GROUP_LOOPS_{index}"), "ByteSet", captures.loops, 1)),
        ("kinds", printer.kinds(&format!("GROUP_KINDS_{index}"), &captures.kinds)),
    ];
    structure("Captures", &fields)
}

fn lane_tables(printer: &mut Printer, tables: &LaneTables<'_>) -> String {
    let fields = [
        ("cells", printer.items("CELLS", tables.cells)),
        ("columns", printer.values("COLUMNS", "u32", tables.columns, 16)),
        ("gap_column", format!("{:?}", tables.gap_column)),
        ("exits", printer.items("EXITS", tables.exits)),
        ("modes", format!("&{}", list(tables.modes, 1))),
        ("starts", printer.values("STARTS", "u16", tables.starts, 16)),
        ("first", format!("{:?}", tables.first)),
        ("skipping", format!("{:?}", tables.skipping)),
        ("looping", format!("{:?}", tables.looping)),
        ("late", format!("{:?}", tables.late)),
        ("late_bytes", printer.values("LATE_BYTES", "u16", tables.late_bytes, 16)),
        ("loop_indexes", printer.bytes("LOOP_INDEXES", tables.loop_indexes)),
        ("loops", printer.values("LOOPS", "Loop", tables.loops, 1)),
        ("sieve", printer.bytes("SIEVE", tables.sieve)),
        ("has_spare_spaces", tables.has_spare_spaces.to_string()),
        ("squeeze_drops_skips", tables.squeeze_drops_skips.to_string()),
        ("long_quote", format!("&{:?}", tables.long_quote)),
    ];
    structure("LaneTables", &fields)
}
