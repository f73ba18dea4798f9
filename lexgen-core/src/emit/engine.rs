//! The source of `scan`, made into the body of one module.

use std::borrow::Cow;

use crate::scan::Context;
use crate::spec::Options;
use crate::tables::{Built, Capacities};

macro_rules! sources {
    ($($path:literal),* $(,)?) => { &[$(include_str!(concat!("../scan/", $path, ".rs"))),*] };
}

const ALWAYS: &[&str] = sources![
    "text",
    "simd",
    "hint",
    "rules",
    "tables",
    "machine",
    "words",
    "general",
    "burst",
    "munch",
    "position",
    "fault",
    "cursor",
    "scanner",
    "matcher",
    "typed/language",
    "typed/error",
    "typed/lexer",
    "typed/lookahead",
    "typed/adapters",
];
const WITH_STD: &[&str] = sources!["heap", "buffer", "pump", "typed/batch", "typed/stream"];
const LANES: &[&str] = sources!["lanes/walk", "lanes/trace", "lanes/extract", "lanes/block", "lanes/window"];
const NO_LANES: &[&str] = sources!["lanes/absent", "lanes/scalar"];
const PORTABLE: &[&str] = sources!["lanes/portable", "lanes/scalar"];
const X86: &[&str] = sources![
    "lanes/x86/vector",
    "lanes/x86/squeeze",
    "lanes/x86/walk",
    "lanes/x86/extract",
    "lanes/x86/short"
];

/// The engine is linted where it is written, so a user's lints have nothing to add.
pub(super) const ALLOWED_LINTS: &str = "unused, missing_debug_implementations, missing_copy_implementations, \
    nonstandard_style, private_bounds, private_interfaces, unreachable_pub, unnameable_types, unused_qualifications, \
    rust_2018_idioms, single_use_lifetimes, trivial_casts, trivial_numeric_casts, unused_results, \
    clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction";

const IMPORTS: &str = "
pub(super) extern crate core;
use self::core::cell::Cell;
use self::core::fmt;
use self::core::ops::{Deref, DerefMut, Range};
use self::core::prelude::rust_2021::*;
use self::core::panic;
";

const STD_IMPORTS: &str = "
extern crate std;
use self::std::{boxed::Box, collections::VecDeque, io, string::String, vec::Vec};
";

/// The module up to the end of the engine.
pub(super) fn opening(name: &str, options: &Options, built: &Built) -> String {
    let Capacities { dead_ends, splits } = built.capacities;
    let mut out = format!("#[cfg_attr(any(), rustfmt::skip)]\n#[allow({ALLOWED_LINTS})]\nmod {name} {{\n");
    push(&mut out, IMPORTS, 1);
    if !options.is_no_std {
        push(&mut out, STD_IMPORTS, 1);
    }
    let host = format!(
        "
type List<T> = &'static [T];
type Str = &'static str;
const DEAD_ENDS: usize = {dead_ends};
const SPLITS: usize = {splits};

#[inline(always)]
fn count_steps(_: usize) {{}}

#[derive(Clone, Copy)]
pub struct Compiled;

impl HasTables for Compiled {{
    #[inline(always)]
    fn tables(&self) -> &Tables {{
        &TABLES
    }}
}}
"
    );
    push(&mut out, &host, 1);
    embed(&mut out, ALWAYS, 1);
    let has_split = built.tables.rules.specials.iter().any(|rule| matches!(rule.context, Context::Split(_)));
    embed(&mut out, if has_split { sources!["split"] } else { sources!["split_absent"] }, 1);
    if options.is_no_std {
        embed(&mut out, sources!["inline"], 1);
        embed(&mut out, NO_LANES, 1);
        push(&mut out, "\nstruct Batch<K, E>(K, E);", 1);
    } else {
        embed(&mut out, WITH_STD, 1);
        lanes(&mut out, options);
    }
    out
}

/// Unoptimized, the lanes are no faster than a burst, and they are much of the time to compile.
/// Debug assertions are the only sign of such a build that code can see.
fn lanes(out: &mut String, options: &Options) {
    const OPTIMIZED: &str = "not(debug_assertions)";
    module(out, "debug_assertions", "lanes", "", NO_LANES);
    module(out, OPTIMIZED, "lanes", "", LANES);
    if options.forbids_unsafe {
        module(out, OPTIMIZED, "kernels", "", PORTABLE);
    } else {
        let x86 = "target_arch = \"x86_64\"";
        module(out, &format!("all({OPTIMIZED}, {x86})"), "kernels", "use super::core::arch::x86_64::*;", X86);
        module(out, &format!("all({OPTIMIZED}, not({x86}))"), "kernels", "", PORTABLE);
    }
    push(out, "\nuse self::lanes::*;", 1);
    push(out, &format!("#[cfg({OPTIMIZED})]\nuse self::kernels::{{band_bits, skip_loop, step}};"), 1);
}

fn module(out: &mut String, condition: &str, name: &str, imports: &str, sources: &[&str]) {
    push(out, &format!("\n#[cfg({condition})]\nmod {name} {{"), 1);
    push(out, &format!("use super::core::prelude::rust_2021::*;\nuse super::*;\n{imports}"), 2);
    embed(out, sources, 2);
    push(out, "}", 1);
}

/// Appends `sources` without their imports and with the docs of public items only. At depth 1 all
/// is in one module, so what was shared within the engine becomes private, and what the library
/// used is for the items beside the module.
fn embed(out: &mut String, sources: &[&str], depth: usize) {
    let mut docs = Vec::new();
    let (mut is_in_import, mut is_in_public_item) = (false, false);
    for line in sources.iter().flat_map(|source| source.lines()) {
        let code = line.trim_ascii_start();
        let indent = &line[..line.len() - code.len()];
        if is_in_import || line.starts_with("use ") {
            is_in_import = !line.ends_with(';');
        } else if ["//!", "#![", "#[cfg_attr(not(test)"].iter().any(|start| code.starts_with(start)) {
            continue;
        } else if code.starts_with("///") || code.starts_with("#[") {
            docs.push(line);
        } else if !code.is_empty() || !out.ends_with("\n\n") {
            is_in_public_item = line.starts_with("pub enum ")
                || line.starts_with("pub trait ")
                || (is_in_public_item && line != "}");
            let is_public = is_in_public_item || code.starts_with("pub ");
            for line in docs.drain(..).filter(|line| is_public || line.trim_ascii_start().starts_with('#')) {
                push_line(out, depth, &[line]);
            }
            let (visibility, rest) = match code.strip_prefix("pub(").and_then(|rest| rest.split_once(") ")) {
                Some((scope, rest)) => (if depth > 1 || scope == "crate" { "pub(super) " } else { "" }, rest),
                None => ("", code),
            };
            push_line(out, depth, &[indent, visibility, &qualify_macros(rest)]);
        }
    }
}

/// A `macro_rules!` of the user's would win over an import, but not over a path.
fn qualify_macros(code: &str) -> Cow<'_, str> {
    const MACROS: [&str; 5] = ["assert!(", "format_args!(", "matches!(", "unreachable!(", "write!("];
    if !code.contains('!') {
        return code.into();
    }
    let qualify = |code: String, call: &str| code.replace(call, &format!("core::{call}"));
    MACROS.into_iter().fold(code.to_owned(), qualify).replace("debug_core::", "core::debug_").into()
}

pub(super) fn push(out: &mut String, text: &str, depth: usize) {
    text.lines().for_each(|line| push_line(out, depth, &[line]));
}

fn push_line(out: &mut String, depth: usize, parts: &[&str]) {
    if parts.last().is_some_and(|last| !last.is_empty()) {
        out.push_str(&"        "[..4 * depth]);
        parts.iter().for_each(|part| out.push_str(part));
    }
    out.push('\n');
}
