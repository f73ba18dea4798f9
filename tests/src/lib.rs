//! Runs the Rust blocks of the manual as doctests.

/// Makes a module of each page, so that rustdoc finds its blocks.
macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*
    };
}

pages! {
    api: "docs/api.md",
    architecture: "docs/architecture.md",
    explain: "docs/explain.md",
    cli: "docs/cli.md",
    streams: "docs/streams.md",
    editors: "docs/editors.md",
    language: "docs/language.md",
    guide: "docs/guide.md",
    recipes: "docs/recipes.md",
    guarantees: "docs/guarantees.md",
    readme: "README.md",
    migrating: "docs/migrating.md",
    core_readme: "lexgen-core/README.md",
    logos_readme: "lexgen-logos/README.md",
    macro_readme: "lexgen-macro/README.md",
}
