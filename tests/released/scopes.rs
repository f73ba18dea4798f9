//! Private types under a public enum, and names that the user has taken.

mod private {
    use std::cell::Cell;

    /// Neither `Clone` nor `Sync`.
    #[derive(Default)]
    struct Depth(Cell<u8>);

    /// Only `Debug`.
    #[derive(Debug)]
    struct Bad;

    // These win over the generated types of the same names.
    pub(super) struct TokenList(pub(super) u8);
    pub(super) use std::string::String as TokenStream;

    #[allow(private_interfaces)]
    mod open {
        lexgen_macro::lexer! {
            #![bytes]
            #[derive(Debug)]
            pub enum Open;
            type State = super::Depth;
            type Error = super::Bad;

            "(" => Bracket = |lex| *lex.state.0.get_mut() += 1;
            "!" => |_| Err(super::Bad)?;
        }
    }
    pub(super) use open::{Open, OpenKind};

    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token;
        type State = Depth;
        type Error = Bad;

        "(" => Open = |lex| *lex.state.0.get_mut() += 1;
        "!" => |_| Err(Bad)?;
    }

    /// The depth and the message of the error, by each lexer.
    pub(super) fn scan(text: &str) -> [(u8, String); 2] {
        // A lexer is `Send` if its state is, `Sync` or not.
        fn sent<T: Send>(value: T) -> T {
            value
        }
        let (mut closed, mut open) = (sent(Token::lexer(text)), sent(Open::lexer(text.as_bytes())));
        sent(Token::stream());
        let said = closed.find_map(Result::err).unwrap().to_string();
        let said_openly = open.find_map(Result::err).unwrap().to_string();
        [(closed.state.0.get(), said), (open.state.0.get(), said_openly)]
    }
}

#[test]
fn the_state_and_the_error_may_be_private() {
    assert_eq!(private::scan("((!"), [(2, "Bad".to_owned()), (2, "Bad".to_owned())]);
    assert_eq!(private::Open::Bracket.kind(), private::OpenKind::Bracket);
}

#[test]
fn a_users_item_wins_over_a_generated_one() {
    assert_eq!((private::TokenList(1).0, private::TokenStream::from("a").len()), (1, 1));
}

#[test]
fn a_glob_brings_the_methods_of_traits() {
    use crate::*;
    let lex = Bare::lexer("b");
    let shared = &lex;
    assert_eq!((shared.position().line, BareKind::B.literal()), (1, Some("b")));
}

#[test]
fn in_a_generic_function_for_an_enum_of_the_users() {
    fn count<T: AsRef<str>>(text: T) -> usize {
        #[derive(Clone, Copy, PartialEq)]
        enum Sign {
            Plus,
        }
        const STEP: usize = 2;
        lexgen_macro::lexer! {
            #![compact]
            extern enum Sign;
            type State = usize;

            "+" => Plus = |lex| lex.state += STEP;
        }
        let mut lex: SignLexer<'_> = Sign::lexer(text.as_ref());
        while lex.next() == Some(Ok(Sign::Plus)) {}
        lex.state
    }
    assert_eq!(count("++"), 4);
}

/// A variable of the generated code must not be taken for one of these.
#[test]
fn variants_with_the_names_of_variables_may_be_imported() {
    #[allow(non_camel_case_types, dead_code)]
    enum Keyword {
        batch,
        bytes,
        change,
        checkpoint,
        chunk,
        ends,
        error,
        errors,
        failure,
        fault,
        index,
        item,
        kind,
        kinds,
        len,
        lexer,
        message,
        mode,
        name,
        offset,
        old,
        position,
        range,
        reader,
        rule,
        simd,
        skipped,
        span,
        starts,
        token,
        unit,
    }
    use Keyword::*;

    lexgen_macro::lexer! {
        enum Word;
        r"[a-z]+" => Word(Keyword) = |lex| if lex.slice() == "len" { len } else { name };
    }
    assert!(matches!(Word::lexer("len").next(), Some(Ok(Word::Word(len)))));
}
