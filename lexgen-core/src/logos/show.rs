//! The feature `debug`: the automaton of an enum, as `lexgen explain` shows it.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use super::item::Enum;
use super::rules::Rules;
use crate::Source;
use crate::build::replace;
use crate::diagnostic::{Diagnostics, Problem};
use crate::explain::{Explain, Format, Stage};
use crate::pattern::Case;

const DRAWINGS: [(&str, Format); 2] = [("dot", Format::Dot), ("mmd", Format::Mermaid)];

/// Prints the minimal DFA, and draws it where `export_dir` says: in that file, or in that folder.
pub(super) fn show(item: &Enum, rules: &Rules, diagnostics: &mut Diagnostics) {
    let source = Source::new(&item.name.to_string(), &text(item, rules));
    let render = |format| {
        Explain::rules(&source).stage(Stage::Min).render(format).map(|shown| shown.text().to_owned())
    };
    eprintln!(
        "The lexer `{}`\n{}",
        item.name,
        render(Format::Text).unwrap_or_else(|error| error.to_string())
    );

    let Some(literal) = &item.options.export_dir else { return };
    let given = String::from_utf8_lossy(&literal.bytes);
    let given = Path::new(&*given);
    let named = given.extension().filter(|named| DRAWINGS.iter().any(|(extension, _)| named == extension));
    for (extension, format) in
        DRAWINGS.into_iter().filter(|(extension, _)| named.is_none_or(|named| named == *extension))
    {
        let file = format!("{}.{extension}", item.name.to_string().to_lowercase());
        let path = if named.is_some() { given.to_owned() } else { given.join(file) };
        let written = render(format).map_err(|error| error.to_string()).and_then(|drawing| {
            let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
            folder.and_then(|()| replace(&path, drawing.as_bytes())).map_err(|error| error.to_string())
        });
        if let Err(error) = written {
            diagnostics
                .report(&literal.place, Problem::syntax(format!("cannot write {}: {error}", path.display())));
        }
    }
}

/// The rules without their callbacks.
fn text(item: &Enum, rules: &Rules) -> String {
    let mut text = String::from(if rules.set.options.is_bytes { "#![bytes]\n" } else { "" });
    for (rule, ranked) in rules.set.rules.iter().zip(&rules.ranked) {
        let case = match rule.settings.case {
            Some(Case::Fold) => "#[ignore_case]",
            Some(Case::FoldAscii) => "#[ignore_case(ascii)]",
            Some(Case::Exact) | None => "",
        };
        let variant =
            item.patterns[ranked.pattern].variant.map(|variant| item.variants[variant].name.to_string());
        let pattern: String = rule.atoms().map(|atom| atom.written.as_str()).collect();
        _ = writeln!(text, "{case} {pattern} => {};", variant.as_deref().unwrap_or("skip"));
    }
    text
}
