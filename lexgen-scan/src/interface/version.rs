//! The check that a scanner and an engine belong together.

/// Compiles only with the version that `source::VERSION` gives.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_version {
    ("0.1.0+2") => {};
    ($other:literal) => {
        ::core::compile_error!(::core::concat!(
            "this scanner is for the engine of lexgen ",
            $other,
            ", but was given that of lexgen 0.1.0+2. With one version of lexgen, run `lexgen generate` for each ",
            "scanner and `lexgen engine` for the engine's module, or depend on that version of lexgen-scan."
        ));
    };
}
