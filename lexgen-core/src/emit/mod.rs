//! A scanner as Rust: one private module with the engine and the tables, and beside it the user's
//! types and actions.
//!
//! The module is text, which the compiler reads far faster than a macro can build tokens. The rest
//! is tokens, so that the user's code keeps its spans.

mod actions;
mod borrowing;
mod engine;
#[cfg(feature = "build")]
mod file;
#[cfg(feature = "text")]
mod format;
mod imports;
mod items;
mod lints;
#[cfg(feature = "build")]
mod print;
mod returns;
mod tables;
#[cfg(feature = "build")]
mod trim;
mod variants;

use proc_macro2::{Ident, Span, TokenStream};

#[cfg(feature = "build")]
pub(crate) use file::file;
#[cfg(feature = "text")]
pub(crate) use format::check_rust;

use crate::diagnostic::{Diagnostics, Severity};
use crate::grammar::Grammar;
use crate::pipeline;
use crate::spec::{self, RuleSet, Spec};
use crate::tables::Built;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Door {
    Macro,
    #[cfg(feature = "build")]
    File,
}

/// What a `lexer!` call expands to.
#[derive(Debug)]
pub struct Expansion {
    /// Source text.
    pub module: String,
    /// The items that follow it.
    pub items: TokenStream,
}

/// Expands the body of a `lexer!` call. After an error the types are still there, as a stub, so
/// that their uses give no errors of their own.
pub fn expand(tokens: TokenStream) -> Expansion {
    let mut diagnostics = Diagnostics::default();
    let spec = spec::parse(tokens, &mut diagnostics);
    let (grammar, built) = pipeline::compile_tables(&spec, &mut diagnostics).unwrap_or_else(|| stub(&spec));
    let mut expansion = scanner(&spec, &grammar, &built, Door::Macro);
    for diagnostic in diagnostics.sorted() {
        let (span, message) = (spec.spans[diagnostic.place.token], diagnostic.flatten());
        expansion.items.extend(match (diagnostic.severity, diagnostic.lint) {
            // Stable Rust lets a macro warn in no other way.
            (Severity::Warning, Some(lint)) => {
                let name = Ident::new(lint.name(), span);
                let here = Ident::new(lint.name(), Span::call_site());
                quote::quote! {
                    const _: () = {
                        #[deprecated(note = #message)]
                        #[allow(non_upper_case_globals)]
                        const #here: () = ();
                        #name
                    };
                }
            }
            _ => quote::quote_spanned!(span=> ::core::compile_error!(#message);),
        });
    }
    expansion
}

/// The automata of the same modes and options with no pattern at all.
fn stub(spec: &Spec) -> (Grammar, Built) {
    let RuleSet { options, modes, .. } = spec.rule_set.clone();
    pipeline::compile_empty(&RuleSet { options, modes, ..RuleSet::default() })
}

fn scanner(spec: &Spec, grammar: &Grammar, built: &Built, door: Door) -> Expansion {
    let names = items::Names::of(spec);
    let needs = engine::needs(&spec.rule_set.options, built, door);
    let mut module = format!("{}mod {} {{\n", lints::of_module(door), names.module);
    module += &items::aliases(&names, spec);
    engine::write(&mut module, needs, built, door);
    module += if names.borrow.is_some() { borrowing::MODULE } else { "" };
    tables::write_module(&mut module, &built.tables, needs.has_lanes, door);
    module += "}\n";
    #[cfg(feature = "build")]
    if door == Door::File {
        module = trim::packed(&module);
    }
    Expansion { module, items: items::items(spec, &names, &grammar.outcomes, door) }
}
