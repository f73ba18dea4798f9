//! A scanner as one source file, and the engine as another.
//!
//! Without the feature `text`, the user's Rust is left to the compiler, as a macro leaves it. A build script
//! then need not compile syn's whole parser and prettyplease.

mod engine;
#[cfg(feature = "text")]
mod format;
mod header;
mod print;
mod written;

use proc_macro2::{Ident, TokenStream};

use self::engine::{Parts, write_lines};
#[cfg(feature = "text")]
pub(crate) use self::format::check_rust;
use self::written::Bodies;
pub(super) use self::written::mark;
use super::names::Macros;
use super::{Door, Scanner, lints, scanner};
use crate::Source;
use crate::diagnostic::{Diagnostics, Place, Problem};
use crate::pipeline;
use crate::spec::Spec;

/// Whether an engine of its own file may hold unsafe code.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum UnsafeCode {
    Allowed,
    Forbidden,
}

/// The scanner for `spec`, which was parsed from `source`.
pub(crate) fn file(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) -> Option<String> {
    if spec.rule_set.options.is_logos {
        let help = "depend on `lexgen-logos` to use it as it is, or turn it into rules with `lexgen import`";
        let problem =
            Problem::Syntax("no scanner is generated from an enum that derives `Logos`".into(), Some(help));
        diagnostics.report(&Place::default(), problem);
        return None;
    }
    #[cfg(feature = "text")]
    check_rust(spec, diagnostics);
    let (grammar, built) = pipeline::compile_tables(spec, diagnostics)?;
    // Before edition 2018, only a macro of another crate has a path.
    let macros = if spec.rust.engine.is_empty() { Macros::InScope } else { Macros::ByPath };
    let scanner = scanner(spec, &grammar, &built, Door::File, macros);
    let module = module(spec, &scanner);
    let (bodies, own_part) =
        Bodies::take([scanner.types, scanner.actions].into_iter().collect(), spec, source.text());
    let own_part = bodies.restore(&items(own_part, diagnostics)?);
    let interface = items(scanner.interface, diagnostics)?;
    let header = header::of_scanner(source);
    Some(format!("{header}{own_part}\n{module}\n// The methods of the types above.\n{interface}"))
}

fn items(tokens: TokenStream, _diagnostics: &mut Diagnostics) -> Option<String> {
    #[cfg(feature = "text")]
    return format::items(tokens, _diagnostics);
    #[cfg(not(feature = "text"))]
    Some(print::items(&tokens))
}

/// The scanner's private module: the tables, the engine or its name, and what calls the engine's macros.
fn module(spec: &Spec, scanner: &Scanner) -> String {
    let (parts, is_apart) = (Parts::of(&spec.rule_set.options), !spec.rust.engine.is_empty());
    let mut out = lints::of_module();
    out += if is_apart { "" } else { "#[macro_use]\n" };
    out += &format!("mod {} {{\n", scanner.module);
    write_lines(&mut out, 1, &format!("// The tables.\n{}\n// The engine.", scanner.tables));
    if is_apart {
        write_lines(&mut out, 1, &format!("pub(super) use {} as engine;", path_in_module(&spec.rust.engine)));
        write_lines(&mut out, 1, if parts.has_native { "engine::__lexgen_kernels!();" } else { "" });
    } else {
        write_lines(&mut out, 1, "#[macro_use]\n#[no_implicit_prelude]\npub(super) mod engine {");
        parts.write(&mut out, 2);
        write_lines(&mut out, 1, "}");
    }
    write_lines(&mut out, 1, &format!("\n// What ties the tables to the engine.\n{}", scanner.host));
    out + "}\n"
}

/// A path that was written beside the scanner's module, as that module spells it.
fn path_in_module(path: &[Ident]) -> String {
    let mut segments: Vec<String> = path.iter().map(Ident::to_string).collect();
    match segments[0].as_str() {
        "crate" => {}
        "self" => segments[0] = "super".into(),
        "super" => segments.insert(0, "super".into()),
        // This finds a crate on every edition, and under `no_implicit_prelude`.
        _ => segments.insert(0, String::new()),
    }
    segments.join("::")
}

/// Stands in for the macro of that name in `interface/processor.rs`, which an engine in safe Rust lacks.
const NO_KERNELS: &str = r#"
macro_rules! __lexgen_kernels {
    () => {
        ::core::compile_error!(
            "this scanner needs the vector kernels, which `--forbid-unsafe` left out of its engine. Run \
             `lexgen engine` without that flag, or add `#![forbid(unsafe_code)]` to the rules and run `lexgen generate`."
        );
    };
}
pub(crate) use __lexgen_kernels;"#;

/// The engine as a module that scanners share. It has no inner attribute, which `include!` would refuse.
pub(crate) fn engine_file(unsafe_code: UnsafeCode) -> String {
    let is_allowed = unsafe_code == UnsafeCode::Allowed;
    let parts = Parts { has_native: is_allowed, has_lanes: is_allowed, has_bulk: true };
    let mut out = header::of_engine(if is_allowed { "" } else { " --forbid-unsafe" });
    let attributes = lints::of_module();
    out += &format!(
        "{attributes}pub(crate) use self::modules::*;\n\n{attributes}#[no_implicit_prelude]\nmod modules {{\n"
    );
    parts.write(&mut out, 1);
    out.push('\n');
    parts.macros().for_each(|name| write_lines(&mut out, 1, &format!("pub(crate) use {name};")));
    write_lines(&mut out, 1, if is_allowed { "" } else { NO_KERNELS });
    out + "}\n"
}
