use logos::Logos;

use super::items;

#[test]
fn the_one_lifetime_is_that_of_the_source_and_is_called_s() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = (Vec<&'s str>, &'static str))]
    enum Token<'a> {
        #[regex("[a-z]", |lex| { let text: &'s str = lex.slice(); lex.extras.0.push(text); text })]
        Letter(&'a str),
    }
    let text = String::from("ab");
    let mut lex = Token::lexer(&text);
    assert_eq!(lex.by_ref().last(), Some(Ok(Token::Letter("b"))));
    let lasting: &'static str = lex.extras.1;
    assert_eq!((lex.extras.0, lasting), (vec!["a", "b"], ""));
}

#[test]
fn type_parameters_get_their_types() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type N = u64)]
    enum Token<S, N: Copy> {
        #[regex("[a-z]+")]
        Name(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
    }
    assert_eq!(items(Token::lexer(&String::from("ab12"))), r#"Name("ab") 0..2, Number(12) 2..4"#);
}

#[test]
fn tokens_can_outlive_the_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'a [u8], error = Option<&'s str>)]
    enum Token<'a> {
        #[regex("[0-9]", |lex| lex.extras.get(lex.span().start).ok_or(Some(lex.slice())))]
        Entry(&'a u8),
    }
    let table = [7];
    let token = {
        let text = String::from("01");
        let mut lex = Token::lexer_with_extras(&text, &table);
        let token = lex.next().unwrap().unwrap();
        assert_eq!(lex.next(), Some(Err(Some("1"))));
        token
    };
    assert_eq!(token, Token::Entry(&7));
}

#[test]
fn one_of_two_lifetimes_is_chosen() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'text)]
    enum Token<'other, 'text> {
        #[token("a")]
        Own(&'text str),
        #[token("b", |_| "fixed")]
        Fixed(&'other str),
    }
    assert_eq!(
        items(Token::<'static, '_>::lexer(&String::from("ab"))),
        r#"Own("a") 0..1, Fixed("fixed") 1..2"#
    );
}

#[test]
fn the_names_of_primitive_types_may_be_taken() {
    #[allow(non_camel_case_types, dead_code)]
    mod crowded {
        struct bool;
        struct str;
        struct u8;
        struct u16;
        struct u64;
        struct usize;

        #[derive(logos::Logos, Debug)]
        #[logos(skip " +")]
        pub enum Token {
            #[regex("[a-z]+")]
            Name,
            #[token("if")]
            If,
        }
    }
    assert_eq!(items(crowded::Token::lexer("if x")), "If 0..2, Name 3..4");
}
