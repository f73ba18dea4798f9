//! lexgen's contestants. Each timing loop stands in the module of its scanner.

pub mod javascript;
pub mod no_std_run;
pub mod run_time;

use peers::Scanner;

/// Every way to scan one language.
pub struct Doors {
    /// The generated scanner, at the best vector level.
    pub best: Scanner,
    /// The same, limited to AVX2.
    pub avx2: Scanner,
    /// The same, through `next_batch`.
    pub bulk: Scanner,
    /// The run-time lexer.
    pub run_time: Scanner,
}

/// Declares the module of a scanner that the build script generated.
macro_rules! generated {
    ($(#[$attribute:meta])* $name:ident $(, $($items:tt)*)?) => {
        $(#[$attribute])*
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            pub static SCANNER: peers::Scanner = peers::scanner!(Token::lexer);

            $($($items)*)?
        }
    };
}

/// Declares a generated scanner with all its [`Doors`].
macro_rules! language {
    ($name:ident $(, $habits:ident)?) => {
        generated! {
            $name,

            $(pub static $habits: peers::habits::Habits = peers::habits!(Token::lexer);)?

            pub const RULES: &str =
                include_str!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".lexgen"));

            pub static DOORS: super::Doors = super::Doors {
                best: SCANNER,
                avx2: peers::scanner!(limited_to_avx2),
                bulk: peers::scanner!(|text, sink| {
                    let mut lex = Token::lexer(text);
                    while let Some(batch) = lex.next_batch() {
                        let spans = batch.starts().iter().zip(batch.ends());
                        for (&kind, (&start, &end)) in batch.kinds().iter().zip(spans) {
                            let name = move || format!("{kind:?}");
                            peers::Sink::token(sink, kind as usize, name, start..end);
                        }
                        if let Some(error) = batch.error() {
                            peers::Sink::error(sink, error.span());
                        }
                    }
                }),
                run_time: peers::Scanner {
                    digest: |text| super::run_time::digest(&RUN_TIME, text),
                    transcript: |text| super::run_time::transcript(&RUN_TIME, text),
                },
            };

            static RUN_TIME: std::sync::LazyLock<lexgen_core::Lexer> = std::sync::LazyLock::new(|| {
                lexgen_core::Lexer::parse(RULES).expect("the build script accepted these rules")
            });

            #[inline(always)]
            fn limited_to_avx2(text: &str) -> TokenLexer<'_> {
                let mut lex = Token::lexer(text);
                lex.limit_simd(TokenSimd::Avx2);
                lex
            }
        }
    };
}

language!(c, HABITS);
language!(rust, HABITS);
language!(python, HABITS);
language!(json);
generated!(
    #[forbid(unsafe_code)]
    c_safe
);
generated!(
    #[forbid(unsafe_code)]
    rust_safe
);
generated!(
    #[forbid(unsafe_code)]
    python_safe
);
generated!(
    c_no_std,
    pub static HABITS: peers::habits::Habits =
        peers::habits::Habits { plain: SCANNER, ..peers::habits!(Token::lexer) };
);
generated!(json_no_std);
generated!(json_no_std_macro);
generated!(c_nested);
generated!(c_switching);
generated!(c_kept);
generated!(json_bumping);
generated!(json_nesting);
generated!(json_pushing);
generated!(sql);
generated!(c_compact);

mod json_parts {
    include!(concat!(env!("OUT_DIR"), "/json_parts.rs"));
}
