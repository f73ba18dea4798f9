//! The module of a scanner: the modules of `lexgen-scan`, what they need of a host, and the few names
//! that the user's module may see.

use super::Door;
use crate::scan::source::{self, Needs};
use crate::scan::{Context, Effect};
use crate::spec::Options;
use crate::tables::{Built, Capacities};

/// All that the items beside the module use. Nothing here can make or change tables.
const FRONT: &str = "
pub(super) extern crate core;
pub use self::driver::position::{Position, Unit};
pub use self::driver::piece::Piece;
pub use self::front::adapters::{Lossless, Spanned, Triples};
pub(super) use self::front::error::AnyError;
pub use self::front::error::{Error, ErrorKind};
pub(super) use self::front::language::{Language, best, groups, literal, run};
pub use self::front::language::Literal;
pub use self::front::lexer::{Lexer, Locate};
pub use self::front::lookahead::Checkpoint;
pub use self::storage::Message;
pub use self::vector::simd::Simd;

#[derive(self::prelude::Clone, self::prelude::Copy, self::prelude::Debug)]
pub struct Compiled;
";

const BULK_FRONT: &str = "
pub use self::edit::list::Change;
pub use self::front::batch::Batch;
pub use self::front::list::List;
pub use self::front::stream::{Chunk, Reader, Stream};
pub(super) use self::front::stream::{Owning, Streaming};
pub use self::stream::buffer::StreamError;
";

/// The frames of the mode stack that a lexer holds in place, if its rules have modes.
const INLINE_FRAMES: usize = 6;

pub(super) fn needs(options: &Options, built: &Built, door: Door) -> Needs {
    // A `no_std` file may stand in a crate that forbids unsafe code. That lint does not see a macro's output.
    let may_hold_unsafe = !options.forbids_unsafe && (!options.is_no_std || door == Door::Macro);
    Needs {
        has_std: !options.is_no_std,
        has_bulk: options.has_bulk(),
        has_lanes: options.has_lanes() && built.tables.has_restarts,
        has_kernels: may_hold_unsafe,
        has_split: built.tables.rules.specials.iter().any(|rule| matches!(rule.context, Context::Split(_))),
        has_groups: !built.tables.rules.captures.is_empty(),
        has_rest: built
            .tables
            .rules
            .specials
            .iter()
            .any(|rule| matches!(rule.context, Context::Run | Context::Head(0))),
    }
}

/// Appends the front, the host and the engine.
pub(super) fn write(out: &mut String, needs: Needs, built: &Built, door: Door) {
    let (Capacities { dead_ends, splits }, rules) = (built.capacities, &built.tables.rules);
    let pushes = rules.specials.iter().any(|rule| matches!(rule.effect, Effect::Push(_)));
    let frames = if pushes || rules.modes.len() > 1 { INLINE_FRAMES } else { 0 };
    out.push_str(FRONT);
    out.push_str(if needs.has_bulk { BULK_FRONT } else { "" });
    out.push_str(&format!(
        r#"
mod host {{
    pub type List<T> = &'static [T];
    pub type Str = &'static str;
    pub const USES_VECTORS: bool = super::core::cfg!(all(
        not(debug_assertions),
        any(target_feature = "sse2", target_feature = "neon", target_feature = "simd128")
    ));
    pub const INLINE_FRAMES: usize = {frames};
    pub const DEAD_ENDS: usize = {dead_ends};
    pub const SPLITS: usize = {splits};

    #[inline(always)]
    pub fn count_steps(_: usize) {{}}

    #[inline(always)]
    pub fn is_hasty() -> bool {{ false }}
}}

"#
    ));
    source::write(out, needs, &|source, _is_facing| match door {
        // A macro runs unoptimized, and the compiler drops comments faster.
        Door::Macro => source.into(),
        #[cfg(feature = "build")]
        Door::File => super::trim::without_comments(source, _is_facing).into(),
    });
}
