use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use super::items;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Other,
    Number,
    At(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Fault::Number
    }
}

#[test]
fn a_payload_comes_in_each_wrapper() {
    fn sign(lex: &mut Lexer<'_, Token>) -> FilterResult<u8, Fault> {
        match lex.slice() {
            "+" => FilterResult::Emit(1),
            "-" => FilterResult::Skip,
            _ => FilterResult::Error(Fault::At(0)),
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault, skip " ")]
    enum Token {
        #[token("z", |_| 0)]
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[regex("#[0-9]+", callback = |lex| lex.slice()[1..].parse().ok(), priority = 3)]
        #[regex("x+", |lex| if lex.slice() == "x" { Filter::Emit(1) } else { Filter::Skip })]
        #[regex("[-+*]", sign)]
        Byte(u8),
        #[token("o", |_| Some(1))]
        Maybe(Option<u8>),
        #[token("t", |_| false)]
        Flag(bool),
    }
    assert_eq!(
        items(Token::lexer("z 7 256 #8 #256 x xx +-* o t")),
        "Byte(0) 0..1, Byte(7) 2..3, !Number 4..7, Byte(8) 8..10, !Other 11..15, Byte(1) 16..17, \
         Byte(1) 21..22, !At(0) 23..24, Maybe(Some(1)) 25..26, Flag(false) 27..28"
    );
}

#[test]
fn a_unit_variant_can_fail_skip_or_become_another() {
    #[derive(Logos, Debug)]
    #[logos(error = Fault)]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| false)]
        #[token("d", |_| Skip)]
        #[token("e", logos::skip)]
        #[token("f", |_| { Ok::<_, Fault>(Skip) })]
        #[token("g", |_| { Err::<(), _>(Fault::At(1)) })]
        #[token("h", |_| Token::Other)]
        #[token("i", |_| { Ok::<_, Fault>(Token::Other) })]
        #[token("j", |_| Filter::Emit(Token::Other))]
        #[token("k", |_| { FilterResult::<_, Fault>::Emit(Token::Other) })]
        #[token("l", |_| Some(()))]
        #[token("m", |_| Filter::Emit(()))]
        #[token("n", |_| None)]
        Unit,
        Other,
    }
    assert_eq!(
        items(Token::lexer("abcdefghijklmn")),
        "Unit 0..1, Unit 1..2, !Other 2..3, !At(1) 6..7, Other 7..8, Other 8..9, Other 9..10, Other 10..11, \
         Unit 11..12, Unit 12..13, !Other 13..14"
    );
}

#[test]
fn skipped_text_can_have_a_callback() {
    #[derive(Logos, Debug)]
    #[logos(extras = usize, error = Fault)]
    #[logos(skip("\n", |lex| lex.extras += 1))]
    #[logos(skip(" ", callback = |_| Skip))]
    #[logos(skip("\t", |lex| { Err::<(), _>(Fault::At(lex.extras)) }))]
    enum Token {
        #[token("a", |lex| lex.extras)]
        Line(usize),
    }
    let mut lex = Token::lexer("\n \na\t");
    assert!(matches!(lex.next(), Some(Ok(Token::Line(2)))));
    assert_eq!(items(lex), "!At(2) 4..5");
}

#[test]
fn a_callback_makes_each_default_error() {
    #[derive(Logos, Debug)]
    #[logos(error(Fault, callback = |lex| Fault::At(lex.span().end)))]
    enum Token {
        #[token("no", |_| false)]
        #[token("own", |_| { Err::<(), _>(Fault::Number) })]
        Unit,
    }
    assert_eq!(items(Token::lexer("?noown")), "!At(1) 0..1, !At(3) 1..3, !Number 3..6");
}

#[test]
fn a_callback_can_have_any_name() {
    fn lexer(lex: &Lexer<'_, Token>) -> usize {
        lex.span().start
    }
    fn size<A, B>(_: &mut Lexer<'_, Token>) -> usize {
        size_of::<(A, B)>()
    }
    impl Token {
        fn one(_: &mut Lexer<'_, Self>) -> usize {
            1
        }
    }
    fn two(lex: &mut Lexer<'_, Token>) -> usize {
        size::<u8, u8>(lex)
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", lexer)]
        #[token("b", Token::one)]
        #[token("c", two)]
        Error(usize),
        #[token("s")]
        Source,
    }
    assert_eq!(items(Token::lexer("abcs")), "Error(0) 0..1, Error(1) 1..2, Error(2) 2..3, Source 3..4");
}

#[test]
#[allow(deprecated, reason = "what is ignored gets a warning")]
fn closures_are_read_loosely() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(u32, |_| 1u8))]
    enum Token {
        #[token("a", |lex| lex.bump(1); 7)]
        #[token("b", |_| lex.span().end)]
        #[token("c", |lex| (lex.slice().len()) + 10)]
        Number(usize),
    }
    assert_eq!(items(Token::lexer("a.bc?")), "Number(7) 0..2, Number(3) 2..3, Number(1) 3..4, !1 4..5");
}

#[test]
fn a_callback_can_be_generic() {
    fn ignore<L>(_: L) -> Skip {
        Skip
    }
    fn fault(_: impl Sized) -> Fault {
        Fault::Number
    }
    fn end<'s, T: Logos<'s>>(lex: impl std::ops::Deref<Target = Lexer<'s, T>>) -> usize {
        lex.span().end
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, fault) skip("-", ignore))]
    enum Token {
        #[token(" ", ignore)]
        Blank,
        #[token("y", end)]
        End(usize),
    }
    assert_eq!(items(Token::lexer("y -y?")), "End(1) 0..1, End(4) 3..4, !Number 4..5");
}

#[test]
fn a_callback_is_whatever_arguments_can_follow() {
    #[derive(Clone, Copy, Default)]
    struct Scale(usize);
    impl Scale {
        fn len(self, lex: &Lexer<'_, Token>) -> usize {
            self.0 * lex.slice().len()
        }
    }
    const TEN: Scale = Scale(10);
    fn is_short(lex: &Lexer<'_, Token>) -> bool {
        lex.slice().len() < 2
    }
    macro_rules! len {
        ($lex:expr) => {
            $lex.slice().len()
        };
    }
    macro_rules! fault {
        ($lex:ident) => {
            Fault::At($lex.offset())
        };
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Scale, error(Fault, fault!))]
    enum Token {
        #[regex("a+", len!)]
        #[regex("b+", TEN.len)]
        #[regex("c+", callback = Scale(3).len)]
        #[regex("d+", 100 + len!)]
        #[regex("e+", lex.extras.len)]
        Number(usize),
        #[regex("f+", !is_short)]
        Long,
    }
    assert_eq!(
        items(Token::lexer_with_extras("aabcdffef", Scale(7))),
        "Number(2) 0..2, Number(10) 2..3, Number(3) 3..4, Number(101) 4..5, Long 5..7, Number(7) 7..8, !At(8) 8..9"
    );
}

#[test]
fn a_closure_sees_the_names_that_logos_has_in_scope() {
    mod bare {
        #[derive(logos::Logos, Debug, PartialEq)]
        pub enum Token {
            #[token("a", |lex| lex.offset())]
            #[token("bc", |lex| { lex.end(LexerInternal::offset(lex) + 1); 10 })]
            #[token("c", |lex| lex.read::<u8>(0).map(usize::from))]
            #[token("d", |_| <Token as Logos>::lexer("aaa").count())]
            #[token("e", |_| end(lex))]
            Number(usize),
        }

        fn end(lex: &logos::Lexer<'_, Token>) -> usize {
            lex.span().end
        }
    }
    assert_eq!(
        items(bare::Token::lexer("aabcde")),
        "Number(0) 0..1, Number(1) 1..2, Number(10) 2..3, Number(97) 3..4, Number(3) 4..5, Number(6) 5..6"
    );
}
