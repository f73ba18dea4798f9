//! Programs that were written against a release, and must go on working. Most of each test is that it compiles.
//!
//! The generated types are the user's own, so a program can do more with them than with a library's. The
//! modules share a few scanners, to keep the build short. `hosts/programs/` has what needs a crate of its own.

mod auto_traits;
mod borrows;
mod impls;
mod patterns;
mod scopes;

lexgen_macro::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub(crate) enum Token<'s>;
    type State = Vec<usize>;

    r"[ \n]+" => skip;
    r"[a-z]+" => Word(&'s str) = |lex| { lex.state.push(lex.slice().len()); lex.slice() };
    r"[0-9]+" => Number(u8);
    r"#[0-9]+" => Tag(u8) = |lex| lex.slice()[1..].parse()?;
    "@" => Here(TokenPosition) = here;
    r"-+" / r"-*>" => Shaft;
    "(" => Open, push(Inner);
    mode Inner { ")" => skip, pop; }
}

fn here(lex: &mut TokenLexer<'_>) -> TokenPosition {
    lex.position()
}

/// Declares a lexer with the same options, state and error as `Token`.
macro_rules! twin {
    ($name:ident, $($text:literal => $variant:ident),*) => {
        lexgen_macro::lexer! {
            #[derive(Debug, Clone, PartialEq)]
            pub(crate) enum $name;
            type State = Vec<usize>;

            $($text => $variant;)*
        }
    };
}

twin!(Twin, "a" => A, "b" => B);

lexgen_macro::lexer! {
    #![no_std]
    #[derive(Debug, Clone, PartialEq)]
    pub(crate) enum Bare;

    "b" => B;
    r"-+" / r"-*>" => Shaft;
}
