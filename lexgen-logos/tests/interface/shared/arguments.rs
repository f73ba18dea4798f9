//! How the arguments of an attribute are cut apart.

use logos::Logos;

use super::items;

#[test]
#[allow(deprecated, reason = "the keyword that never wins gets a warning")]
fn no_comma_follows_the_flags_of_ignore() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("if", ignore(case) priority = 1)]
        If,
        #[regex("[a-zA-Z]+")]
        Name,
        #[token("#", ignore(case) callback = logos::skip)]
        Hash,
        #[regex("0x.*", ignore(case, case,) allow_greedy = true, ignore(case) callback = |lex| lex.span().end)]
        Rest(usize),
    }
    assert_eq!(items(Token::lexer("IF#0X1")), "Name 0..2, Rest(6) 3..6");
}

#[test]
fn no_comma_follows_an_option_with_brackets() {
    macro_rules! token {
        ($blank:literal) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(skip("a") error(u8, |_| 7) skip("b") skip $blank extras = u8)]
            enum Token {
                #[token("y", |lex| lex.extras)]
                Y(u8),
            }
        };
    }
    token!(" ");
    assert_eq!(items(Token::lexer_with_extras("ab y?", 3)), "Y(3) 3..4, !7 4..5");
}

#[test]
fn any_brackets_stand_for_parentheses() {
    #[rustfmt::skip]
    #[derive(Logos, Debug, PartialEq)]
    #[logos{skip[" "] error{u8}}]
    enum Token {
        #[token["a", ignore{case}]]
        A,
    }
    assert_eq!(items(Token::lexer(" A?")), "A 1..2, !0 2..3");
}

#[test]
#[allow(deprecated, reason = "the subpattern gets a warning")]
fn a_subpattern_in_a_class_is_text() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern digit = "[0-9]")]
    enum Token {
        #[regex("[(?&digit)_]+")]
        Number,
    }
    assert_eq!(items(Token::lexer("1_(?u:)d")), "Number 0..7, !() 7..8");
}
