//! The engine as text, for a generated scanner to hold.
//!
//! The code of each file is pasted unchanged as a module, so what is private in this crate is private there. Only
//! the choice among twins, which the `mod.rs` files make here, is made anew.

extern crate std;

use self::std::borrow::Cow;
use self::std::string::String;
use super::prelude::*;

/// What a scanner needs of the engine.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// An allocator.
    pub has_std: bool,
    /// Streams, batches and lists, which need the allocator.
    pub has_bulk: bool,
    /// The lanes, which need the kernels.
    pub has_lanes: bool,
    /// Whether the engine may use `unsafe`, and with it the kernels for a processor.
    pub has_kernels: bool,
    /// Whether a rule has a trailing context that must be searched for.
    pub has_split: bool,
    /// Whether a rule has named groups.
    pub has_groups: bool,
    /// Whether there is a `""`, or a `_+` that comes in parts.
    pub has_rest: bool,
}

impl Needs {
    /// Every part, or every stand-in for one.
    pub fn all(is_needed: bool) -> Self {
        Needs {
            has_std: is_needed,
            has_bulk: is_needed,
            has_lanes: is_needed,
            has_kernels: is_needed,
            has_split: is_needed,
            has_groups: is_needed,
            has_rest: is_needed,
        }
    }
}

/// Gives the text to paste for a file, from its source and whether users see the docs of its items.
pub type Print<'p> = &'p dyn Fn(&'static str, bool) -> Cow<'static, str>;

/// The folders and modules that have such items.
const FACING: [&str; 7] = ["front", "edit", "buffer", "piece", "position", "simd", "storage"];

struct Out<'o> {
    text: &'o mut String,
    print: Print<'o>,
    folder: &'static str,
}

const X86: &str = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;
const ARM: &str = r#"all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")"#;

/// A module's name and its source. With one argument, the name is that of the file.
macro_rules! module {
    ($folder:literal, $name:literal) => {
        module!($folder, $name as $name)
    };
    ($folder:literal, $file:literal as $name:literal) => {
        ($name, core::include_str!(core::concat!($folder, "/", $file, ".rs")))
    };
}

macro_rules! files {
    ($folder:literal: $($file:literal $(as $name:literal)?),*) => { &[$(module!($folder, $file $(as $name)?)),*] };
}

type Files = &'static [(&'static str, &'static str)];

/// Appends the modules of the engine. They need a module `host` beside them.
pub fn write(text: &mut String, needs: Needs, print: Print<'_>) {
    let out = &mut Out { text, print, folder: "" };
    let only_if = |is_needed: bool, files: Files| if is_needed { files } else { &[] };
    // Unoptimized, the lanes gain nothing and are much of the time to compile. Debug assertions are the
    // only sign of such a build that code can see.
    let optimized = |target: &str| std::format!("all(not(debug_assertions), {})", target);
    let either = std::format!("any({}, {})", X86, ARM);
    let lanes = optimized(&either);

    paste(out, "", "", files!(".": "prelude", "text"));
    paste(
        out,
        "",
        "",
        if needs.has_std {
            files!("storage": "heap" as "storage")
        } else {
            files!("storage": "inline" as "storage")
        },
    );
    folder(
        out,
        "table",
        &[
            ("", files!("table": "rules", "set", "pieces", "sieve", "format", "verified", "machine")),
            ("", files!("table": "captures", "packed")),
            ("", only_if(needs.has_lanes, files!("table": "vouch"))),
        ],
    );
    let (simd, narrow): (Files, Files) = (files!("vector": "simd"), files!("vector": "narrow"));
    if needs.has_kernels {
        folder(
            out,
            "vector",
            &[
                ("", simd),
                (X86, files!("vector": "sse2" as "narrow")),
                (ARM, files!("vector": "neon" as "narrow")),
                (&std::format!("not({})", either), narrow),
                (&lanes, only_if(needs.has_lanes, files!("vector": "found", "quotes", "shuffle", "spaces"))),
                (
                    &optimized(X86),
                    only_if(
                        needs.has_lanes,
                        files!("vector": "load", "avx2", "avx512_extract", "avx512_squeeze", "x86" as "wide"),
                    ),
                ),
                (&optimized(ARM), only_if(needs.has_lanes, files!("vector": "neon_wide" as "wide"))),
            ],
        );
    } else {
        folder(out, "vector", &[("", simd), ("", narrow)]);
    }
    folder(
        out,
        "step",
        &[
            ("", files!("step": "window", "run", "plain", "munch")),
            ("", only_if(needs.has_groups, files!("step": "capture"))),
            (
                "",
                if needs.has_split {
                    files!("step": "split")
                } else {
                    files!("step": "split_absent" as "split")
                },
            ),
        ],
    );
    let absent: Files = files!("lanes": "absent" as "list");
    if needs.has_lanes {
        let present = files!("lanes": "walk", "trace", "block", "list");
        folder(out, "lanes", &[(&lanes, present), (&std::format!("not({})", lanes), absent)]);
    } else {
        folder(out, "lanes", &[("", absent)]);
    }
    folder(
        out,
        "driver",
        &[
            (
                "",
                files!("driver": "fault", "piece", "position", "extra", "modes", "scanner", "pace", "quick", "matcher"),
            ),
            (
                "",
                if needs.has_groups {
                    files!("driver": "groups")
                } else {
                    files!("driver": "groups_absent" as "groups")
                },
            ),
            (
                "",
                if needs.has_rest {
                    files!("driver": "rest")
                } else {
                    files!("driver": "rest_absent" as "rest")
                },
            ),
        ],
    );
    if needs.has_bulk {
        folder(out, "stream", &[("", files!("stream": "buffer", "pump"))]);
        folder(out, "edit", &[("", files!("edit": "tree", "rescan", "list"))]);
    }
    folder(
        out,
        "front",
        &[
            ("", files!("front": "language", "error", "lexer", "lookahead", "adapters")),
            (
                "",
                if needs.has_bulk {
                    files!("front": "batch", "stream", "list")
                } else {
                    files!("front": "batch_absent" as "batch")
                },
            ),
        ],
    );
}

/// A private module that holds each group of files under its condition.
fn folder(out: &mut Out<'_>, name: &'static str, groups: &[(&str, Files)]) {
    out.text.extend(["mod ", name, " {\n"]);
    out.folder = name;
    for (condition, files) in groups {
        paste(out, condition, "pub(super) ", files);
    }
    out.text.push_str("}\n");
}

fn paste(out: &mut Out<'_>, condition: &str, visibility: &str, files: Files) {
    for (name, source) in files {
        if !condition.is_empty() {
            out.text.extend(["#[cfg(", condition, ")]\n"]);
        }
        let source = (out.print)(source, FACING.contains(name) || FACING.contains(&out.folder));
        out.text.extend([visibility, "mod ", name, " {\n", &source, "}\n"]);
    }
}
