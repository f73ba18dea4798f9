//! What the borrow checker lets a program do with the generated types.

use std::ops::Range;

use crate::*;

#[test]
fn a_shared_lexer_tells_its_position() {
    fn column(lex: &TokenLexer<'_>) -> usize {
        lex.position().column
    }
    let mut lex = Token::lexer(" a");
    lex.next();
    assert_eq!([column(&lex), TokenLexer::position(&mut lex).column], [2, 2]);
    assert_eq!([column(&lex.clone().spanned()), lex.clone().spanned().position().column], [2, 2]);
    assert_eq!([column(&lex.clone().triples()), lex.clone().triples().position().column], [2, 2]);
    assert_eq!([column(&lex.clone().lossless()), lex.clone().lossless().position().column], [2, 2]);
    assert_eq!(Iterator::position(&mut Token::lexer("a ?"), |item| item.is_err()), Some(1));

    let mut stream = Token::stream();
    stream.feed(" a ").unwrap();
    let mut chunk = stream.tokens();
    chunk.next();
    assert_eq!([column(&chunk), chunk.position().column, here(&mut chunk).column], [2, 2, 2]);
}

#[test]
fn the_text_and_errors_outlive_the_lexer() {
    fn parts(text: &str) -> (Token<'_>, [&str; 3], TokenCheckpoint<'_>) {
        let mut lex = Token::lexer(text);
        (lex.next().unwrap().unwrap(), [lex.slice(), lex.remainder(), lex.source()], lex.checkpoint())
    }
    let (token, texts, checkpoint) = parts("a 1");
    assert_eq!((token, texts), (Token::Word("a"), ["a", " 1", "a 1"]));
    let mut lex = Token::lexer(texts[2]);
    lex.rewind(checkpoint);
    assert_eq!(lex.next(), Some(Ok(Token::Number(1))));

    let (error, list) = {
        let text = String::from("#");
        (Token::lexer(&text).next().unwrap().unwrap_err(), TokenList::new(&text))
    };
    let possible: Vec<&'static str> = error.possible().collect();
    drop(error);
    assert_eq!((possible, list.len()), (vec!["Tag"], 1));
}

/// No type has a destructor that could read the text, so a borrow ends at its last use.
#[test]
fn the_text_is_free_while_a_spent_lexer_is_in_scope() {
    let mut text = String::from("b");
    let (mut lex, mut bare) = (Token::lexer(&text), Bare::lexer(&text));
    let (_checkpoint, _bare_checkpoint) = (lex.checkpoint(), bare.checkpoint());
    let _adapters = (lex.clone().spanned(), lex.clone().triples(), lex.clone().lossless());
    assert!(lex.peek().is_some() && bare.peek().is_some());
    text.push('b');

    let list = TokenList::new(&text);
    let mut pieces = list.iter();
    assert_eq!(pieces.next(), Some((TokenPiece::Token(TokenKind::Word), 0..2)));
    drop(list);
}

#[test]
fn a_token_is_covariant_and_a_lexer_needs_no_bounds() {
    fn shorten<'short, 'long: 'short>(token: Token<'long>) -> Token<'short> {
        token
    }
    struct Parser<'p, 's> {
        lex: &'p mut TokenLexer<'s>,
    }
    fn boxed<'s>(text: &'s str) -> Box<dyn Iterator<Item = Result<Token<'s>, TokenError>> + Send + 's> {
        Box::new(Token::lexer(text))
    }
    let token = Parser { lex: &mut Token::lexer("a") }.lex.next().unwrap().unwrap();
    assert_eq!(Some(Ok(shorten(token))), boxed("a").next());
}

#[test]
fn methods_are_functions_of_the_released_types() {
    type Lexer = TokenLexer<'static>;
    type Item = Result<Token<'static>, TokenError>;
    let new: for<'s> fn(&'s str) -> TwinLexer<'s> = Twin::lexer;
    let span: fn(&Lexer) -> Range<usize> = Lexer::span;
    let peek: fn(&mut Lexer) -> Option<&Item> = Lexer::peek;
    let kind: fn(&TokenError) -> &TokenErrorKind = TokenError::kind;
    let spanned: fn(Lexer) -> TokenSpanned<'static> = Lexer::spanned;
    let state: fn(&TokenStream) -> &Vec<usize> = TokenStream::state;

    let mut lex = Token::lexer("?");
    assert_eq!(kind(peek(&mut lex).unwrap().as_ref().unwrap_err()), &TokenErrorKind::NoMatch);
    assert_eq!(span(&spanned(lex)), 0..0);
    assert_eq!((new("ab").count(), state(&Token::stream_with(vec![1]))), (2, &vec![1]));
}

#[test]
fn an_adapter_holds_a_whole_lexer() {
    let mut spanned = Token::lexer("a").spanned();
    let first = std::mem::replace(&mut *spanned, Token::lexer(" 1"));
    assert_eq!((first.count(), spanned.next()), (1, Some((Ok(Token::Number(1)), 1..2))));
}

#[test]
fn batches_readers_and_lists_give_the_generated_types() {
    let mut lex = Twin::lexer("a?");
    let batch: &TwinBatch<TwinKind, _> = lex.next_batch().unwrap();
    let error: &TwinError = batch.error().unwrap();
    assert_eq!((batch.kinds(), error.span()), (&[TwinKind::A][..], 1..2));

    type Read = Result<(Result<Twin, TwinError>, Range<usize>), TwinStreamError>;
    let reader: TwinReader<&[u8]> = Twin::stream().read_from(&b"b"[..]);
    let read: Vec<Read> = reader.collect();
    assert!(matches!(read[..], [Ok((Ok(Twin::B), _))]));

    let list = TwinList::with_state("ab?", Vec::new());
    let pieces = (&list).into_iter();
    assert_eq!((pieces.len(), pieces.clone().next_back()), (3, Some((TwinPiece::Error, 2..3))));
}

#[test]
fn a_state_borrows_beside_the_text() {
    lexgen_macro::lexer! {
        #![compact]
        #[derive(Debug)]
        enum Name;
        type State = &'a mut Vec<&'s str>;

        r"[a-z]" => Letter = |lex| lex.state.push(lex.slice());
    }
    impl<'s, 'a> NameLexer<'s, 'a> {
        fn finish(mut self) -> &'a mut Vec<&'s str> {
            self.by_ref().for_each(drop);
            self.state
        }
    }

    let mut names = Vec::new();
    let mut lex = Name::lexer_with("a", &mut names);
    lex.next();
    // The first lexer is still in scope.
    Name::lexer_with("bc", &mut names).finish().push("d");
    assert_eq!(names, ["a", "b", "c", "d"]);
}
