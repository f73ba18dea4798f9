//! What logos 0.14 and 0.15 take and 0.16 does not, and what lexgen-logos adds.

use std::collections::HashMap;
use std::ops::Range;

use logos::source::Chunk;
use logos::{Lexer, Logos, Source};

use crate::shared::items;

#[test]
fn the_patterns_of_older_versions_work() {
    #[allow(deprecated, reason = "the regexes that can be empty get a warning")]
    mod old {
        #[derive(logos::Logos, Debug)]
        #[logos(skip " *")]
        pub enum Token {
            #[regex("//.*")]
            Comment,
            #[token("ké", ignore(ascii_case))]
            Key,
            #[regex("x[ks]", ignore(ascii_case))]
            Pair,
            #[regex("-?[0-9]*")]
            Number,
        }
    }
    assert_eq!(
        items(old::Token::lexer("Ké kÉ XSxſ -1 - // a")),
        "Key 0..3, !() 4..7, Pair 8..10, !() 10..11, !() 11..13, Number 14..16, Number 17..18, Comment 19..23"
    );
}

#[test]
fn a_repeated_class_takes_any_byte_as_in_older_versions() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Old {
        #[regex(r#""(\\.|[^"\\])*""#)]
        Text,
        #[regex("<[^>]{2,}>")]
        Tag,
    }
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum New {
        #[regex(r#""[^"]*""#)]
        Text,
    }
    assert_eq!(items(Old::lexer(b"\"\xFF\\\"\xC3\xA9\"<ab\xFF>")), "Text 0..7, Tag 7..12");
    assert_eq!(Old::lexer("<é>".as_bytes()).flatten().count(), 0);
    assert_eq!(New::lexer(b"\"\xFF\"").flatten().count(), 0);
}

#[test]
fn older_versions_say_bytes_in_other_ways() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Named {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug)]
    enum High {
        #[token(b"\xCA\xFE")]
        Magic,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Held<'s> {
        #[regex(b"a+")]
        Run(&'s [u8]),
    }
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Plain {
        #[token(b"obj")]
        Object,
    }
    assert_eq!(items(Plain::lexer(b" obj")), "Object 1..4");
    assert_eq!(items(Named::lexer(b"a\xFF")), "A 0..1, !() 1..2");
    assert_eq!(items(High::lexer(b"\xCA\xFE")), "Magic 0..2");
    assert_eq!(items(Held::lexer(b"a")), "Run([97]) 0..1");
}

#[test]
fn a_source_can_be_the_users_own() {
    struct Own(&'static str);
    impl Source for Own {
        type Slice<'a> = String;

        fn len(&self) -> usize {
            self.0.len()
        }
        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            self.0.read(offset)
        }
        fn read_byte(&self, offset: usize) -> u8 {
            self.0.as_bytes()[offset]
        }
        fn slice(&self, range: Range<usize>) -> Option<String> {
            self.0.get(range).map(str::to_uppercase)
        }
        fn is_boundary(&self, index: usize) -> bool {
            self.0.is_boundary(index)
        }
        fn find_boundary(&self, index: usize) -> usize {
            self.0.find_boundary(index)
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Own, skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Name(String),
    }
    assert_eq!(items(Token::lexer(&Own("ab é"))), r#"Name("AB") 0..2, !() 3..5"#);
}

#[test]
fn a_closure_is_any_closure() {
    fn size<A, B>(_: &mut Lexer<'_, Token>) -> u8 {
        size_of::<(A, B)>() as u8
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = HashMap<u8, u8>)]
    enum Token {
        #[regex("[0-9]+", |lex| { let n: u8 = lex.slice().parse().ok()?; if n == 0 { return None; } Some(n) })]
        #[token("a", |lex: &mut Lexer<'_, Self>| -> u8 { lex.extras.len() as u8 })]
        #[token("b", size::<u8, u8>, priority = 3)]
        Number(u8),
    }
    assert_eq!(items(Token::lexer("7a0b")), "Number(7) 0..1, Number(0) 1..2, !() 2..3, Number(2) 3..4");
}

#[test]
fn a_callback_can_be_named_lex_or_be_made_by_a_call() {
    fn lex(_: &mut Lexer<'_, Token>) -> u8 {
        1
    }
    fn constant(value: u8) -> impl Fn(&mut Lexer<'_, Token>) -> u8 {
        move |_| value
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", lex)]
        #[token("b", constant(2), ignore(case), priority = 3)]
        Number(u8),
    }
    assert_eq!(items(Token::lexer("aB")), "Number(1) 0..1, Number(2) 1..2");
}

#[test]
fn the_stack_does_not_grow_with_the_input() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text,
        #[token("#", |_| logos::Filter::<()>::Skip)]
        Mark,
    }
    let text = format!("{}\"{}\"", " #".repeat(100_000), "a\\b".repeat(100_000));
    let small = std::thread::Builder::new().stack_size(64 << 10);
    assert_eq!(
        small.spawn(move || items(Token::lexer(&text))).unwrap().join().unwrap(),
        "Text 200000..500002"
    );
}

/// With no memory of dead ends, each of these would take some 10^10 steps.
#[test]
fn long_fall_backs_take_linear_time() {
    #[derive(Logos, Clone, Debug)]
    enum Token {
        #[token("/")]
        #[token("*")]
        #[regex("[a-z]+")]
        #[regex(r"/\*([^*]|\*[^/])*\*/")]
        Any,
    }
    #[derive(Logos, Clone, Debug)]
    enum Other {
        #[regex("[/*a]|[/*a]+!")]
        Any,
    }
    let text = "/*a".repeat(60_000);
    assert_eq!(Token::lexer(&text).flatten().count(), text.len());

    // The memory survives a clone, and a visit to another enum.
    let (mut lex, mut count) = (Token::lexer(&text), 0);
    while lex.clone().next().is_some() {
        lex.next();
        count += 1;
        // Without the heap, only one enum's dead ends are kept.
        if cfg!(feature = "std") {
            let mut other = lex.morph::<Other>();
            count += other.next().iter().count();
            lex = other.morph();
        }
    }
    assert_eq!(count, text.len());
}

#[test]
fn long_runs_are_not_read_again_for_each_token() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[b-z][a-z]*|a{1,8}|a{1,7}[b-z][a-z]*")]
        Name,
        #[token(" !")]
        Bang,
    }
    assert_eq!(Token::lexer(&("a".repeat(800_000) + &" ".repeat(800_000) + "!")).flatten().count(), 100_001);
}

#[test]
fn a_lazy_repeat_is_greedy_and_strict_lints_pass() {
    #[deny(warnings)]
    #[forbid(unsafe_code)]
    #[allow(deprecated, reason = "the test's own output stays quiet")]
    mod strict {
        #[derive(logos::Logos, Debug)]
        pub enum Token {
            #[regex("<.*?>")]
            Tag,
            #[token(" ", logos::skip)]
            Blank,
        }
    }
    assert_eq!(items(strict::Token::lexer("<a> <b> ")), "Tag 0..7");
}

#[test]
fn the_derive_counts_as_a_use_of_the_module_str() {
    #[deny(unused_imports)]
    mod importing {
        use std::str;

        #[derive(logos::Logos, Debug)]
        pub enum Token {
            #[token("a")]
            A,
        }
    }
    assert_eq!(items(importing::Token::lexer("a")), "A 0..1");
}

#[test]
fn the_hidden_trait_keeps_the_span_a_part_of_the_source() {
    use logos::internal::LexerInternal;

    #[derive(Logos)]
    enum Token {
        #[token("é")]
        Accent,
    }
    let ended_at = |offset| {
        std::panic::catch_unwind(|| {
            let mut lex = Token::lexer("ééé");
            lex.nth(2);
            lex.end(offset);
            lex.span()
        })
        .ok()
    };
    assert_eq!([2, 5, 6, 7].map(ended_at), [Some(2..2), None, Some(4..6), None]);
}

#[test]
fn a_callback_may_be_a_cast_or_a_dereference() {
    type Callback = fn(&mut Lexer<'_, Token>) -> usize;
    fn length(lex: &mut Lexer<'_, Token>) -> usize {
        lex.slice().len()
    }
    const LENGTH: &Callback = &(length as Callback);

    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a+", length as Callback)]
        Cast(usize),
        #[regex("b+", *LENGTH)]
        Deref(usize),
    }
    assert_eq!(Token::lexer("aab").collect::<Vec<_>>(), [Ok(Token::Cast(2)), Ok(Token::Deref(1))]);
}
