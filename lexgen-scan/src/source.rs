//! The engine as text, for a generated file to hold.

use super::prelude::*;

/// The version of lexgen, and after the `+` that of the engine's interface. Raise the second, here and in
/// `interface/version.rs`, with each change that a scanner which was generated before it would not survive.
pub const VERSION: &str = "0.1.0+2";

/// A source file.
pub struct File {
    /// Its path in the crate's `src`, without `.rs`.
    pub path: &'static str,
    /// What it holds.
    pub text: &'static str,
}

macro_rules! files {
    ($($path:literal)*) => {
        &[$(File { path: $path, text: core::include_str!(core::concat!($path, ".rs")) }),*]
    };
}

/// Every file of the engine but the crate's root.
pub const FILES: &[File] = files! {
    "driver/ahead" "driver/fast" "driver/fault" "driver/history"
    "driver/matched" "driver/memory" "driver/mod" "driver/modes"
    "driver/piece" "driver/position" "driver/rest" "driver/scanner"
    "driver/slow" "edit/list" "edit/mod" "edit/rescan"
    "edit/revisit" "edit/tree" "edit/typed" "front/bindings" "front/checkpoint"
    "front/constant" "front/error" "front/language" "front/lossless" "front/mod"
    "front/next" "front/peek" "front/probe" "front/queue"
    "front/scan" "front/trace" "host" "interface/batch"
    "interface/errors" "interface/facade" "interface/heap" "interface/lexer" "interface/list"
    "interface/mod" "interface/processor" "interface/stream" "interface/trace"
    "interface/version" "lanes/mod" "lanes/run/avx2" "lanes/run/avx512_extract"
    "lanes/run/avx512_squeeze" "lanes/run/block" "lanes/run/found" "lanes/run/list"
    "lanes/run/load" "lanes/run/mod" "lanes/run/neon" "lanes/run/pace"
    "lanes/run/quotes" "lanes/run/shuffle" "lanes/run/spaces" "lanes/run/trace"
    "lanes/run/walk" "lanes/run/x86" "lanes/sieve" "lanes/tables"
    "machine" "native/mod" "native/neon" "native/sse2"
    "prelude" "step/capture" "step/mod" "step/munch"
    "step/piece" "step/split" "step/walk" "storage/heap"
    "storage/inline" "storage/mod" "stream/buffer" "stream/mod"
    "stream/pump" "stream/typed" "table/captures" "table/dfa"
    "table/kinds" "table/mod" "table/packed" "table/pieces" "table/rules"
    "table/set" "text" "vector"
};
