//! Scanners where the names of the prelude mean something else, or nothing.

#[allow(dead_code, non_camel_case_types, unused_macros)]
mod taken {
    struct Option;
    struct Result;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Vec;
    struct Box;
    struct String;
    struct Iterator;
    struct Default;
    struct Clone;
    struct usize;
    struct u16;
    struct TokenPosition;
    mod core {}
    mod std {}
    macro_rules! vec { () => {}; }
    macro_rules! write { () => {}; }
    macro_rules! matches { () => {}; }
    macro_rules! assert { () => {}; }
    macro_rules! unreachable { () => {}; }
    macro_rules! format_args { () => {}; }

    #[derive(Debug)]
    pub(crate) struct Fault;

    lexer! {
        #![trace]
        #[derive(Debug)]
        pub(crate) enum Token;
        type Error = Fault;

        "nil" => None;
        r"[0-9]+" => Some(u8);
        "!" => Error;
        " " => skip(Blank);
        "-" => more = |lex| lex.report(lex.matched(), Fault);
        r"=(?<n>[0-9])?" => Option { n: ::std::option::Option<u8> };
        "?" => Ok(bool) = |_| true, push(None);
        mode None { _ => Err, pop; }
    }
}

#[no_implicit_prelude]
mod empty {
    lexer! {
        #[derive(Debug, Clone, PartialEq)]
        enum Token<'s>;

        r"[a-z]+" => Word(&'s str);
        r"[0-9]+" => Number(u8);
        r"<(?<name>.*)>" => Tag { name: &'s str };
        _+ => Text;
        "#" => Length(usize) = |lex| lex.slice().parse()?;
    }

    pub(crate) fn is_initial() -> bool {
        Token::lexer("").mode() == TokenMode::Initial
    }
}

/// Actions are not held to the lints of their crate.
#[deny(unused, nonstandard_style, trivial_numeric_casts, unused_qualifications)]
pub mod sloppy {
    lexer! {
        #![compact]
        use ::std::mem;

        "a" => A(u8) = |lex| { let mut Unused = 1u8 as u8; ::std::primitive::u8::MAX };
    }
}

pub fn count(text: &str) -> usize {
    let is_none = |token: &taken::Token| token.kind() == taken::TokenKind::None;
    let mut lexer = taken::Token::lexer(text);
    lexer.peek();
    taken::Token::stream().state();
    lexer.push(lexer.mode());
    taken::Token::lexer(lexer.slice()).flatten().filter(is_none).count() + usize::from(empty::is_initial())
}
