//! The sections that build programs of their own.

mod build;
mod crates;
mod published;
mod size;

use crate::Section;

/// In the order of the report.
pub const ALL: &[Section] = &[
    Section::new(
        "published",
        "The rules of published crates, on files of their languages",
        published::languages,
    ),
    Section::new("texts", "Some of those rules on regular lines, errors and large files", published::texts),
    Section::new("crates", "Published lexers, unedited, on lexgen-logos", crates::measure).slow(),
    Section::new("build", "Compile times beside logos's", build::measure).slow(),
    Section::new("size", "What a lexer adds to a size-optimized program", size::measure).slow(),
];
