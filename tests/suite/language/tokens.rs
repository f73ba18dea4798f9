//! The shapes of tokens: groups and fields, enums of the user's own, literals, and a borrowed state.

use lexgen_core::{LexErrorKind, Lexer};
use lexgen_macro::lexer;

use super::lints::refuses;

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> { Pair(u8, u8), Nothing(), Made { #[allow(unused)] by: &'static str } }
    type State = Vec<String>;
    let number = r"(?<n>[0-9]+)";

    " " => skip;
    r"(?<w>[0-9]+)x(?<h>[0-9]+)?" => Size { w: u8, h: Option<u8> };
    r"w(?<w>[0-9]+)" => Size { h: Option<u8>, w: u8 };
    r"(?<key>\w+)=(?<type>.*?);" | r"(?<key>\w+)!" => Entry { key: &'s str, r#type: std::option::Option<&'s [u8]> };
    r"#{number}" / "." => Whole(&'s str);
    r"<(?<a>.*) (?<b>.*)>" => Two;
    r"(?<a>[0-9]),(?<b>[0-9])" => |lex| Some(Token::Pair(lex.group("a").unwrap().parse()?, lex.group("b").unwrap().parse()?));
    r"\[(?<level>=*)\[" => Long(usize) = |lex| {
        let closer = format!("]{}]", lex.group("level").unwrap());
        let len = lex.remainder().find(&closer).ok_or("unterminated")?;
        lex.bump(len + closer.len());
        lex.group("level").unwrap().len()
    };
    "~" => more;
    "(" => Open;
    "." => Dot;
    "and" | "&&" => And;
}

fn all(text: &str) -> Vec<Token<'_>> {
    Token::lexer(text).collect::<Result<_, _>>().unwrap()
}

#[test]
fn fields_are_filled_from_groups() {
    let sizes =
        [Token::Size { w: 80, h: Some(24) }, Token::Size { w: 1, h: None }, Token::Size { w: 7, h: None }];
    assert_eq!(all("80x24 1x w7"), sizes);
    assert_eq!(all("größe=a b;"), [Token::Entry { key: "größe", r#type: Some(b"a b") }]);
    assert_eq!(all("k! ~~2x"), [Token::Entry { key: "k", r#type: None }, Token::Size { w: 2, h: None }]);
    assert_eq!(all("1,2 [==[a]]b]==]"), [Token::Pair(1, 2), Token::Long(2)]);
    assert!(all(&"80x24 1x w7 ".repeat(3000)) == vec![sizes; 3000].concat());
}

#[test]
fn a_field_that_does_not_parse_is_an_error_with_its_name() {
    let words = "invalid Size.h: number too large to fit in target type";
    let error = Token::lexer("1x300").next().unwrap().unwrap_err();
    assert_eq!((error.span(), error.to_string()), (0..5, words.into()));
    let lexer = Lexer::parse(r#"r"(?<w>[0-9]+)x(?<h>[0-9]+)?" => Size { w: u8, h: Option<u8> };"#).unwrap();
    let error = lexer.tokenize("1x300").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span(), error.to_string()), (LexErrorKind::Parse, 0..5, words.into()));
    assert!(lexer.tokenize("1x").all(|item| item.is_ok()));
}

#[test]
fn group_is_of_the_current_token_alone() {
    let mut lex = Token::lexer("#12.3x4(<a b c>");
    assert_eq!(lex.group("n"), None);
    assert_eq!(
        (lex.next(), lex.group("n"), lex.group("w")),
        (Some(Ok(Token::Whole("#12"))), Some("12"), None)
    );
    let after_number = lex.checkpoint();
    assert_eq!((lex.next(), lex.group("n")), (Some(Ok(Token::Dot)), None));
    lex.peek();
    assert_eq!(lex.group("w"), None);
    lex.next();
    lex.peek();
    assert_eq!((lex.group("w"), lex.clone().group("h")), (Some("3"), Some("4")));
    assert_eq!((lex.nth(1), lex.group("a"), lex.group("b")), (Some(Ok(Token::Two)), Some("a b"), Some("c")));
    lex.rewind(after_number);
    assert_eq!(lex.group("n"), Some("12"));
}

#[test]
fn groups_in_a_stream_without_an_allocator_and_in_bytes() {
    let mut stream = Token::stream();
    let mut seen = Vec::new();
    for byte in "1x2 ab=é; 33x ".bytes() {
        stream.feed([byte]).unwrap();
        seen.extend(stream.tokens().map(|token| format!("{:?}", token.unwrap())));
    }
    assert_eq!(seen, all("1x2 ab=é; 33x ").iter().map(|token| format!("{token:?}")).collect::<Vec<_>>());

    lexer! {
        #![no_std]
        #![bytes]
        #[derive(Debug, PartialEq)]
        enum Raw<'s>;
        r"(?<tag>[^:]*):(?<n>[0-9]*)(?<rest>(?u:\w)*);" => Record { tag: &'s [u8], n: u16, rest: &'s str };
    }
    assert_eq!(
        Raw::lexer(b"\xFF:12a\xC3\xA9;").next(),
        Some(Ok(Raw::Record { tag: b"\xFF", n: 12, rest: "aé" }))
    );
}

#[test]
fn a_stream_waits_for_the_byte_that_settles_a_group() {
    let lexer = Lexer::parse(r#"r"(?<last>x$)|(?<inner>x)" => X; _ => skip;"#).unwrap();
    let mut stream = lexer.stream();
    stream.feed("x").unwrap();
    assert_eq!(stream.tokens().count(), 0);
    stream.feed("y").unwrap();
    assert_eq!(stream.tokens().next().unwrap().unwrap().group("inner"), Some("x"));
}

#[test]
fn groups_are_right_where_backtracking_gives_up_and_in_long_runs() {
    let lengths = |regex: &str, text: String| -> Vec<usize> {
        let lexer = Lexer::builder().rule(lexgen_core::Rule::regex(regex).token("A")).build().unwrap();
        lexer.find(&text).next().unwrap().groups().map(|(_, span)| span.unwrap().len()).collect()
    };
    assert_eq!(lengths("(?<a>(?:a|aa)*c|a*)(?<b>ab)", "a".repeat(80) + "b"), [79, 2]);
    for kept in 1..60 {
        assert_eq!(
            lengths(&format!("(?<a>(?:xy*)*)(?<b>(?:xy*){{{kept}}})"), "xy".repeat(70)),
            [140 - 2 * kept, 2 * kept]
        );
    }
    for len in 0..40 {
        let word = "a".repeat(len) + "é€" + &"b".repeat(len);
        let text = format!("{word}\u{2003}{word}={word};");
        assert_eq!(lengths(r"(?<a>\S+)\s(?<b>[^=]*)=(?<c>.*?);", text), [word.len(); 3]);
    }
}

#[test]
fn groups_of_every_size_are_found_or_reported() {
    for count in [20, 300, 3000] {
        let fields: String = (0..12).map(|n| format!("(?<g{n}>b?)")).collect();
        let lexer = Lexer::parse(&format!(r#"r"(?<a>a{{1,{count}}})(?<rest>a*){fields}" => A;"#)).unwrap();
        let text = "a".repeat(count + 2) + "b";
        let spans: Vec<_> =
            lexer.find(&text).next().unwrap().groups().map(|(_, span)| span.unwrap().len()).collect();
        assert_eq!(spans, [&[count, 2, 1][..], &[0; 11]].concat());
    }
    let too_large = r#"r"(?<a>a{9500})" => A"#;
    assert!(
        Lexer::parse(&format!("{too_large};")).unwrap().warnings().to_string().contains("uncaptured_groups")
    );
    refuses(&format!("{too_large} {{ a: String }};"), "too large to capture");
}

#[test]
fn the_header_takes_discriminants_and_every_form_of_variant() {
    lexer! {
        #[derive(Debug, Clone, Copy, PartialEq)]
        #[repr(u8)]
        enum Sign { Plus = 43, Minus = 1 << 6, Root }
        "*" => Star;
        "+" => Plus;
    }
    assert_eq!([Sign::Plus, Sign::Minus, Sign::Root, Sign::Star].map(|sign| sign as u8), [43, 64, 65, 66]);
    assert_eq!(Sign::lexer("+").next().unwrap().unwrap().kind().to_string(), "Plus");
    assert_eq!(
        [Token::Nothing().kind(), Token::Made { by: "" }.kind()],
        [TokenKind::Nothing, TokenKind::Made]
    );
}

mod syntax {
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[repr(u16)]
    pub enum Kind {
        Root = 900,
        Name = 7,
        Plus = 3,
    }

    impl Kind {
        pub fn kind(self) -> &'static str {
            "the user's own"
        }
    }

    /// It has no trait at all.
    pub enum Value<'s> {
        Word(&'s str),
        Point { x: i8, y: i8 },
        Comma,
        Owned(String),
    }

    pub struct ValueKind;
}

mod rules {
    lexgen_macro::lexer! {
        extern enum super::syntax::Kind;
        " " => skip;
        "+" => Plus;
        r"[a-z]+" => Name;
        "!" => |_| Some(Kind::Root);
    }
}

#[test]
fn an_extern_enum_is_its_own_kind() {
    use rules::*;
    use syntax::Kind;
    assert_eq!(Kind::lexer("a + !").flatten().map(|kind| kind as u16).collect::<Vec<_>>(), [7, 3, 900]);
    let pieces: Vec<_> = Kind::lexer("a !").lossless().map(|(piece, _)| piece).collect();
    assert_eq!(pieces, [KindPiece::Token(Kind::Name), KindPiece::Skipped, KindPiece::Token(Kind::Root)]);
    assert_eq!(Kind::lexer("a+").next_batch().unwrap().kinds(), [Kind::Name, Kind::Plus]);
    assert_eq!(
        (Kind::Plus.literal(), Kind::Root.literal(), Kind::Plus.kind()),
        (Some("+"), None, "the user's own")
    );
    let mut stream = Kind::stream();
    stream.feed("+").unwrap();
    assert_eq!(stream.tokens().next(), Some(Ok(Kind::Plus)));
}

#[test]
fn an_extern_enum_may_borrow_and_have_no_traits() {
    use syntax::{Value, ValueKind};
    lexer! {
        extern enum Value<'s>;
        r"[a-z]+" => Word(&'s str);
        r"(?<x>[0-9]):(?<y>[0-9])" => Point { x: i8, y: i8 };
        "," => Comma;
        "!" => |lex| Some(Value::Owned(lex.slice().into()));
    }
    let (tokens, _own): (Vec<_>, ValueKind) = (Value::lexer("ab,1:2!").flatten().collect(), ValueKind);
    assert!(
        matches!(&tokens[..], [Value::Word("ab"), Value::Comma, Value::Point { x: 1, y: 2 }, Value::Owned(text)] if text == "!")
    );
    let kinds: Vec<_> = Value::lexer("a!").lossless().map(|(piece, _)| format!("{piece:?}")).collect();
    assert_eq!(kinds, ["Token(Word)", "Token(Other)"]);
}

#[test]
fn a_kind_with_one_literal_tells_it() {
    assert_eq!([TokenKind::Size, TokenKind::And, TokenKind::Pair].map(|kind| kind.literal()), [None; 3]);
    lexer! {
        enum Sign;
        let arrow = "->";
        "(" => Open;
        arrow => Arrow;
        "\n" | eof => End;
        '"' => more, push(Text);
        mode Text { '"' => Str, pop; _ => more; }
    }
    let kinds = [SignKind::Open, SignKind::Arrow, SignKind::End, SignKind::Str];
    assert_eq!(kinds.map(|kind| kind.literal()), [Some("("), Some("->"), None, None]);
}

#[test]
fn a_failed_literal_is_incomplete_and_not_unterminated() {
    lexer! { "..." => Dots; r"\.\.[a-z]*;" => Range; "->" => Arrow; }
    let error = |text| Token::lexer(text).next().unwrap().unwrap_err();
    assert_eq!(error("-").to_string(), "unexpected character '-': incomplete Arrow");
    assert_eq!(error("..").to_string(), "unexpected character '.': incomplete Dots or unterminated Range");
    assert!(error("..").possible().eq(["Dots", "Range"]));
    for rules in [r#""..." => Dots;"#, r#"r"\.{3}" => Dots;"#, r#"let dots = "..."; dots => Dots;"#] {
        let error = Lexer::parse(rules).unwrap().tokenize("..").next().unwrap().unwrap_err();
        assert!(error.to_string().ends_with("incomplete Dots") && error.possible().eq(["Dots"]), "{rules}");
    }
}

#[test]
fn only_the_end_of_a_line_or_of_the_text_leaves_a_token_unterminated() {
    macro_rules! both {
        ($($rules:tt)*) => {
            lexer! { $($rules)* }
            const RULES: &str = stringify!($($rules)*);
        };
    }
    both! { r"[0-9]+" / !r"[0-9a-z]" => Int; r"'([^'\\\r\n]|\\n)*'" => Str; "->" => Arrow; }
    let at_run_time = Lexer::parse(RULES).unwrap();
    for (text, expected) in [
        ("34x", "unexpected character '3': Int cannot go on with 'x'"),
        (r"'a\qb'", r"unexpected character '\'': Str cannot go on with 'q'"),
        (r"'a\éb'", r"unexpected character '\'': Str cannot go on with 'é'"),
        ("-x", "unexpected character '-': Arrow cannot go on with 'x'"),
        ("'ab", r"unexpected character '\'': unterminated Str"),
        ("'ab\n'", r"unexpected character '\'': unterminated Str"),
        ("'ab\r\n'", r"unexpected character '\'': unterminated Str"),
    ] {
        assert_eq!(Token::lexer(text).next().unwrap().unwrap_err().to_string(), expected);
        for engine in [lexgen_core::Engine::Dfa, lexgen_core::Engine::Lazy, lexgen_core::Engine::Nfa] {
            let error = at_run_time.with_engine(engine).unwrap().tokenize(text).next().unwrap().unwrap_err();
            assert_eq!(error.to_string(), expected, "{engine:?}");
        }
    }
}

#[test]
fn a_switch_to_the_current_mode_keeps_the_peeked_token() {
    lexer! { type State = u32; "{" => Open = |lex| lex.state += 1; }
    let mut lex = Token::lexer("{");
    lex.peek();
    lex.switch(lex.mode());
    assert!(lex.next().is_some_and(|token| token.is_ok()));
    assert_eq!(lex.state, 1);
}

#[test]
fn variants_may_have_the_names_of_methods() {
    #[allow(non_camel_case_types)]
    mod named {
        lexgen_macro::lexer! {
            #[derive(Debug, PartialEq)]
            pub enum Token;
            "k" => kind; "n" => name; "l" => literal;
        }
    }
    use named::{Token, TokenKind};
    let tokens: Vec<Token> = Token::lexer("knl").map(Result::unwrap).collect();
    assert_eq!(tokens, [Token::kind, Token::name, Token::literal]);
    assert_eq!((tokens[0].kind(), tokens[1].kind().to_string()), (TokenKind::kind, "name".into()));
}

#[test]
fn tokens_do_not_keep_the_state_borrowed() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Counted<'s>;
        type State = &'a mut usize;
        r"[a-z]" => Word(&'s str) = count;
    }
    fn count<'s>(lex: &mut CountedLexer<'s, '_>) -> &'s str {
        *lex.state += 1;
        lex.slice()
    }
    let mut seen = 0;
    let tokens: Vec<_> = Counted::lexer_with("ab", &mut seen).flatten().collect();
    seen += 10;
    assert_eq!((tokens, seen), (vec![Counted::Word("a"), Counted::Word("b")], 12));
    let mut stream: CountedStream<'_> = Counted::stream_with(&mut seen);
    stream.feed("c").unwrap();
    stream.finish().unwrap();
    assert_eq!(stream.tokens().next(), Some(Ok(Counted::Word("c"))));
    assert_eq!(seen, 13);

    lexer! {
        #[derive(Debug, PartialEq)]
        enum Interned<'s>;
        type State = &'a mut Vec<&'s str>;
        r"[a-z]" => Id(usize) = |lex| { let name = lex.slice(); lex.state.push(name); lex.state.len() };
        r"[0-9]" => Digit(&'s str);
    }
    let (text, mut names) = ("a1b".repeat(2000), Vec::new());
    let spanned: InternedSpanned<'_, '_> = Interned::lexer_with(&text, &mut names).spanned();
    let tokens: Vec<_> = spanned.map(|(token, _)| token.unwrap()).collect();
    names.truncate(2);
    assert_eq!(
        (&tokens[..3], names),
        (&[Interned::Id(1), Interned::Digit("1"), Interned::Id(2)][..], vec!["a", "b"])
    );
}

#[test]
fn each_misuse_is_reported() {
    refuses(r#"r"(?<widht>a)" => A { width: u8 };"#, "it has a group named `widht`");
    refuses(r#"r"a" / r"(?<x>b)" => A { x: Option<u8> };"#, "no group for the field `x`");
    refuses(r#"r"a(?<x>b)?" => A { x: u8 };"#, "x: Option<...>");
    refuses(r#"r"(?<x>b)" | "c" => A { x: u8 };"#, "can match without its group");
    refuses(r#"r"(?<x>b)" => A { x: u8 }; "c" => A { x: u8 };"#, "no group for the field `x`");
    refuses(r#"r"(?<x>b)" => A { x: u8, x: u8 };"#, "given twice");
    refuses(r#"r"(?<x>b)" => A { x: u8 } = |_| 1;"#, "lex.group");
    refuses(r#""a" => A(u8, u8);"#, "name the fields");
    refuses(r#""+" => Plus = 43;"#, "the header can");
    refuses(r#"#[derive(Debug)] extern enum Kind; "a" => A;"#, "your own definition");
    refuses(r#"type State = Three<'s, 'a, 'b>; "a" => A(&'s str);"#, "one other");
}
