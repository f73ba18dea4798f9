//! The entry of `#[derive(Logos)]`. With the feature `debug` it shows the automaton, as `lexgen explain` does.

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::logos::{self, Shown};

/// The cargo features of `lexgen-logos` that the derive must know.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    /// Show the automaton.
    pub debug: bool,
}

/// Expands `#[derive(Logos)]` to the inside of a block: source text, then tokens. After an error the trait is still
/// implemented, so that its uses give no errors of their own.
pub fn derive_logos(tokens: TokenStream, features: Features) -> (String, TokenStream) {
    logos::derive(tokens, features.debug.then_some(show))
}

#[cfg(not(feature = "explain"))]
fn show(_: &Shown, _: &mut Diagnostics) {}

/// Prints the minimal DFA, and draws it where `export_dir` says: in that file, or in that folder.
#[cfg(feature = "explain")]
fn show(Shown { name, rules, export }: &Shown, diagnostics: &mut Diagnostics) {
    use std::fs;
    use std::path::Path;

    use crate::Source;
    use crate::build::replace;
    use crate::diagnostic::Problem;
    use crate::explain::{Explain, Format, Stage};

    const DRAWINGS: [(&str, Format); 2] = [("dot", Format::Dot), ("mmd", Format::Mermaid)];

    let source = Source::new(name, rules);
    let render = |format| {
        Explain::rules(&source).stage(Stage::Min).render(format).map(|shown| shown.text().to_owned())
    };
    eprintln!("The lexer `{name}`\n{}", render(Format::Text).unwrap_or_else(|error| error.to_string()));

    let Some((given, place)) = export else { return };
    let given = Path::new(given);
    let named = given.extension().filter(|named| DRAWINGS.iter().any(|(extension, _)| named == extension));
    for (extension, format) in
        DRAWINGS.into_iter().filter(|(extension, _)| named.is_none_or(|named| named == *extension))
    {
        let file = format!("{}.{extension}", name.to_lowercase());
        let path = if named.is_some() { given.to_owned() } else { given.join(file) };
        let written = render(format).map_err(|error| error.to_string()).and_then(|drawing| {
            let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
            folder.and_then(|()| replace(&path, drawing.as_bytes())).map_err(|error| error.to_string())
        });
        if let Err(error) = written {
            diagnostics.report(place, Problem::syntax(format!("cannot write {}: {error}", path.display())));
        }
    }
}
