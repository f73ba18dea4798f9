//! A scanner as Rust: the user's types and actions, and beside them one private module with the tables and the
//! lesser types.
//!
//! The module is text, which the compiler reads far faster than a macro can build tokens. The rest
//! is tokens, so that the user's code keeps its spans.

mod actions;
#[cfg(feature = "build")]
mod file;
mod host;
mod imports;
mod interface;
mod items;
mod lints;
mod names;
mod returns;
mod tables;
mod variants;

use proc_macro2::{Ident, Span, TokenStream};

#[cfg(feature = "text")]
pub(crate) use file::check_rust;
#[cfg(feature = "build")]
pub(crate) use file::{UnsafeCode, engine_file, file};

use self::imports::Imports;
use self::names::{Macros, Names};
use crate::diagnostic::{Diagnostics, Severity};
use crate::grammar::Grammar;
use crate::pipeline;
use crate::spec::{self, Options, RuleSet, Spec};
use crate::tables::Built;
use crate::tables::print::Reader;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Door {
    Macro,
    #[cfg(feature = "build")]
    File,
}

impl Door {
    /// So that `cargo fmt` does not make a checked-in file stale.
    fn skip_formatting(self) -> Option<TokenStream> {
        // rustfmt looks inside `cfg_attr`, and under `no_implicit_prelude` rustc knows no `rustfmt`.
        (self != Door::Macro).then(|| quote::quote!(#[cfg_attr(any(), rustfmt::skip)]))
    }

    /// What starts the path of the scanner's module in a `use`. Before edition 2018 such a path starts at the root,
    /// and in a function `self` is too far out.
    fn here(self) -> Option<TokenStream> {
        (self != Door::Macro).then(|| quote::quote!(self::))
    }

    /// The `code` for an action's body, of which a file shows what was `written`.
    fn body(self, code: &TokenStream, _written: &TokenStream) -> TokenStream {
        match self {
            Door::Macro => code.clone(),
            #[cfg(feature = "build")]
            Door::File => file::mark(code, _written),
        }
    }

    /// A `no_std` file may stand in a crate that forbids unsafe code. That lint does not see a macro's output.
    fn may_hold_unsafe(self, options: &Options) -> bool {
        !options.forbids_unsafe && (!options.is_no_std || self == Door::Macro)
    }
}

/// The parts of a scanner. Its door puts them together, and gives the module the name `engine`.
struct Scanner {
    /// The user's types.
    types: TokenStream,
    /// A block with the constructors and the actions.
    actions: TokenStream,
    /// A block that gives the types their methods.
    interface: TokenStream,
    /// The name of the module.
    module: Ident,
    /// The tables in the module.
    tables: String,
    /// The rest of the module.
    host: String,
}

/// What a `lexer!` call expands to.
#[derive(Debug)]
pub struct Expansion {
    /// The name of the scanner's module.
    pub name: Ident,
    /// The source text inside that module, where `engine` must be the crate lexgen-scan.
    pub module: String,
    /// The items beside it.
    pub items: TokenStream,
}

/// How the crate that calls `lexer!` is compiled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    /// With debug assertions.
    Debug,
    /// Without.
    Release,
}

/// Expands the body of a `lexer!` call. After an error the types are still there, as a stub, so
/// that their uses give no errors of their own.
pub fn expand(tokens: TokenStream, profile: Profile) -> Expansion {
    let mut diagnostics = Diagnostics::default();
    let mut spec = spec::parse(tokens, &mut diagnostics);
    spec.rule_set.options.is_for_debug = profile == Profile::Debug;
    let (grammar, built) = pipeline::compile_tables(&spec, &mut diagnostics).unwrap_or_else(|| stub(&spec));
    let Scanner { types, actions, interface, module, tables, host } =
        scanner(&spec, &grammar, &built, Door::Macro, Macros::ByPath);
    let items = [lints::adopt_names(types), actions, interface].into_iter().collect();
    let mut expansion = Expansion { name: module, module: tables + &host, items };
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

fn scanner(spec: &Spec, grammar: &Grammar, built: &Built, door: Door, macros: Macros) -> Scanner {
    let (names, imports) = (Names::of(spec, macros), Imports::of(&spec.rust.uses));
    let reader = if door == Door::Macro { Reader::Compiler } else { Reader::People };
    Scanner {
        types: items::types(spec, &names, &imports, door),
        actions: items::block(spec, &names, &grammar.outcomes, door),
        interface: interface::block(spec, &names, &imports, door),
        tables: tables::modules(grammar, built, reader),
        host: host::host(spec, &names, grammar, built, door) + &interface::modules(spec, &names),
        module: names.module,
    }
}
