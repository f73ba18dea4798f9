//! A library that passes the macro on, wraps it in its own, and has a scanner that needs `std` where it has none.
#![no_std]

pub use lexgen_macro::lexer as scanner;

#[macro_export]
macro_rules! keywords {
    ($name:ident: $($text:literal => $variant:ident),*) => {
        $crate::scanner! {
            #![compact]
            #[derive(Debug, PartialEq)]
            enum $name;

            " " => skip;
            $($text => $variant;)*
        }
    };
}

#[derive(Default)]
struct Count(u8);

lexgen_macro::lexer! {
    type State = Count;

    "x" => Numbered(u8) = |lex| { lex.state.0 += 1; lex.state.0 };
}

impl TokenLexer<'_> {
    pub fn so_far(&self) -> u8 {
        self.state.0
    }
}
