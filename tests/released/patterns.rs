//! Patterns, literals and constants of the generated types. In its own crate `#[non_exhaustive]` has no effect.

use std::collections::{BTreeSet, HashSet};
use std::io;

use crate::*;

const ORIGIN: TokenPosition = TokenPosition { line: 1, column: 1 };

#[test]
fn a_position_is_a_plain_struct() {
    let mut lex = Token::lexer("a\n @");
    assert!(matches!(lex.position(), ORIGIN));
    assert_eq!(lex.nth(1), Some(Ok(Token::Here(TokenPosition { line: 2, column: 2 }))));
    let TokenPosition { line, column } = lex.position();
    let mut moved = TokenPosition { line: line + column, ..ORIGIN };
    moved.column += 1;
    assert_eq!(BTreeSet::from([moved, ORIGIN]).last(), Some(&TokenPosition { line: 4, column: 2 }));
}

#[test]
fn a_change_is_a_plain_struct() {
    let change = TokenList::new("a").edit("a 1", 1..1, 2);
    let TokenChange { removed, inserted } = change.clone();
    assert_eq!(inserted.len() - removed.len(), 2);
    assert!(HashSet::from([change]).contains(&TokenChange { removed, inserted }));
}

#[test]
fn variants_are_imported_and_matched_without_a_wildcard() {
    use TokenErrorKind::*;
    use TokenPiece::{Error, Skipped, Token as Kind};
    use TokenSimd::*;
    use TokenUnit::*;

    let describe = |error: TokenError| match error.kind() {
        NoMatch => "no match".to_owned(),
        Parse(message) | Action(message) => message.split(' ').next().unwrap().to_owned(),
        EmptyStack | TooDeep | UnclosedMode | UnfinishedToken | LostToken => "modes".to_owned(),
    };
    let said: Vec<_> = Token::lexer("? 256 #256 (").filter_map(Result::err).map(describe).collect();
    assert_eq!(said, ["no match", "invalid", "number", "modes"]);

    let marks = Token::lexer("a ?").lossless().map(|(piece, _)| match piece {
        Kind(_) => 't',
        Skipped => 's',
        Error => 'e',
    });
    assert_eq!(marks.collect::<String>(), "tse");

    let mut lex = Token::lexer("😀a");
    lex.nth(1);
    for unit in [Char, Utf16, Utf8] {
        let column = match unit {
            Char => 2,
            Utf16 => 3,
            Utf8 => 5,
        };
        assert_eq!(lex.position_in(unit).column, column);
    }
    let widths = [Portable, Avx2, Avx512].map(|level| match level {
        Portable => 0,
        Avx2 => 32,
        Avx512 => 64,
    });
    assert!(widths.is_sorted() && [Portable, Avx2, Avx512].is_sorted());
}

#[test]
fn variants_are_constructors_and_numbers() {
    const SKIPPED: TokenPiece<TokenKind> = TokenPiece::Skipped;
    static NO_MATCH: TokenErrorKind = TokenErrorKind::NoMatch;

    assert!(matches!(Token::lexer(" ").lossless().next(), Some((SKIPPED, _))));
    assert_eq!(Token::lexer("?").next().unwrap().unwrap_err().kind(), &NO_MATCH);
    assert_eq!([1u8].map(TokenPiece::Token), [TokenPiece::<u8>::Token(1)]);
    assert_eq!([1u8].map(TokenErrorKind::Action), [TokenErrorKind::<u8>::Action(1)]);
    assert_eq!([TokenUnit::Utf8 as u8, TokenSimd::Avx2 as u8, TokenMode::Inner as u8], [2, 1, 1]);
}

#[test]
fn a_message_is_text() {
    let error = Token::lexer("#256").next().unwrap().unwrap_err();
    let TokenErrorKind::Action(message) = error.kind().clone() else { panic!("{error:?}") };
    let text: &str = &message;
    assert_eq!(text, "number too large to fit in target type");
    assert_eq!([message.to_string(), error.to_string()], [text; 2]);
    assert_eq!(format!("{message:?}"), format!("{text:?}"));
    // The message of a failed parse has the same type.
    assert_ne!(TokenErrorKind::Parse(message), *error.kind());
}

#[test]
fn an_error_of_a_stream_is_made_and_taken_apart() {
    let offset = |error: TokenStreamError| match error {
        TokenStreamError::Io { offset, error: _ } | TokenStreamError::InvalidUtf8 { offset } => offset,
        TokenStreamError::TooLong { offset, limit } => offset + limit,
    };
    assert_eq!(offset(Token::stream().feed(b"ab\xFF").unwrap_err()), 2);
    assert_eq!(offset(TokenStreamError::TooLong { offset: 1, limit: 2 }), 3);
    assert_eq!(TokenStreamError::Io { offset: 4, error: io::Error::other("") }.offset(), 4);
}

#[test]
fn the_state_is_a_field() {
    let scanned = || {
        let mut lex = Token::lexer("ab");
        lex.next();
        lex
    };
    let moved = scanned().state;
    let TokenLexer { state, .. } = scanned();
    assert_eq!([moved, state], [[2], [2]]);

    // It may be moved out and put back.
    let mut lex = scanned();
    let mut state = lex.state;
    state.push(7);
    lex.state = state;
    lex.state.push(lex.span().start);

    let mut spanned = lex.spanned();
    spanned.state.push(9);
    assert!(matches!(&*spanned, TokenLexer { state, .. } if state == &[2, 7, 0, 9]));
}
