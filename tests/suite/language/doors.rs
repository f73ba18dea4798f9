//! Runs one case through the macro and on every engine.

use std::ops::Range;

use lexgen_core::{Engine, Lexer};

/// The kind of each token, or `ERROR`, with its span.
pub type Items = Vec<(String, Range<usize>)>;

pub fn show(items: &Items) -> String {
    items.iter().map(|(kind, span)| format!("{kind} {span:?}")).collect::<Vec<_>>().join(", ")
}

/// The items of `text`, on which all the engines that can run the rules agree.
#[track_caller]
pub fn at_run_time(lexer: &Lexer, text: &str) -> Items {
    let on = |lexer: &Lexer| -> Items {
        let items = lexer.tokenize(text).map(|item| match item {
            Ok(token) => (token.kind().to_owned(), token.span()),
            Err(error) => ("ERROR".to_owned(), error.span()),
        });
        items.collect()
    };
    let items = on(lexer);
    // Unoptimized, the NFA takes too long over a megabyte.
    for engine in [Engine::Lazy].into_iter().chain((text.len() < 100_000).then_some(Engine::Nfa)) {
        assert!(on(&lexer.with_engine(engine).unwrap()) == items, "{engine:?} differs");
    }
    items
}

#[track_caller]
pub fn tokens(rules: &str, text: &str) -> String {
    show(&at_run_time(&Lexer::parse(rules).unwrap(), text))
}

/// The items of a generated lexer.
macro_rules! items {
    ($lexer:expr) => {{
        let named = $lexer
            .spanned()
            .map(|(item, span)| (item.map_or("ERROR".to_owned(), |token| token.kind().to_string()), span));
        named.collect::<$crate::language::doors::Items>()
    }};
}

/// A test for each `name { rules } text => items, ...;`. To compile fast, all the cases are modes of
/// one `lexer!`; at run time the rules of each stand alone. The `shared` items go with every case.
macro_rules! cases {
    (shared { $($shared:tt)* } $($name:ident { $($rules:tt)* } $($text:expr => $expected:expr),+;)*) => {
        lexgen_macro::lexer! {
            #![allow(unused_mode)]
            $($shared)*
            $(mode $name { $($rules)* })*
        }

        /// The items of `text`, on which the macro and the engines agree.
        #[track_caller]
        fn scan(mode: TokenMode, text: &str) -> $crate::language::doors::Items {
            let rules = match mode {
                $(TokenMode::$name => stringify!($($rules)*),)*
                _ => unreachable!("not a case"),
            };
            let at_run_time = lexgen_core::Lexer::parse(&format!("{} {rules}", stringify!($($shared)*))).unwrap();
            let mut lexer = Token::lexer(text);
            lexer.switch(mode);
            let items = items!(lexer);
            assert!(items == $crate::language::doors::at_run_time(&at_run_time, text), "the doors differ on {text:.40?}");
            items
        }

        $(#[test]
        fn $name() {
            $(assert_eq!($crate::language::doors::show(&scan(TokenMode::$name, $text)), $expected);)+
            // Long enough for the lanes.
            let texts = [$($text),+].join("\n");
            scan(TokenMode::$name, &texts.repeat(6000 / texts.len()));
        })*
    };
}
