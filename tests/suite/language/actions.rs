//! Actions: state, errors, and the methods that move the lexer.

use std::num::ParseIntError;

use lexgen_macro::lexer;

#[derive(Clone, Debug, PartialEq)]
enum Fault {
    Number(ParseIntError),
    Unclosed,
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Fault::Number(error)
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if *self == Fault::Unclosed { "an unclosed raw string" } else { "a bad number" })
    }
}

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> { Indent, Dedent }
    type State = Vec<usize>;
    type Error = Fault;

    " " => skip;
    r"[a-z]+" => Word(&'s str);
    r"[0-9]+" => Byte(u8);
    r"0x\w+" => Byte(u8) = |lex| u8::from_str_radix(&lex.slice()[2..], 16)?;
    r"\n *" => |lex| {
        let width = lex.slice().len() - 1;
        if width > lex.state.last().copied().unwrap_or(0) {
            lex.state.push(width);
            return Some(Token::Indent);
        }
        while lex.state.pop_if(|open| *open > width).is_some() {
            lex.emit(Token::Dedent);
        }
        None
    };
    r"#+'" => Raw(&'s str) = |lex| {
        let closer = format!("'{}", &lex.slice()[..lex.slice().len() - 1]);
        let rest = lex.remainder();
        let Some(len) = rest.find(&closer) else { return Err(Fault::Unclosed) };
        lex.bump(len + closer.len());
        &rest[..len]
    };
    r">+" => Greater = |lex| lex.truncate(1);
    "(" => Open = |lex| lex.push(TokenMode::Inner);
    ")" => Close = |lex| lex.pop();
    "[" => InMode(TokenMode) = |lex| lex.mode(), push(Inner);

    mode Inner {
        ")" => Close = |lex| lex.pop();
        "!" => |lex| { lex.switch(TokenMode::Initial); None };
        r"[a-z]" => Letter(char);
    }
}

fn all(text: &str) -> Vec<Token<'_>> {
    Token::lexer(text).collect::<Result<_, _>>().unwrap()
}

fn error(text: &str) -> TokenError {
    Token::lexer(text).find_map(Result::err).unwrap()
}

#[test]
fn state_and_emit_make_indentation() {
    let text = "a\n b\n  c\nd";
    assert_eq!(
        super::doors::show(&items!(Token::lexer(text))),
        "Word 0..1, Indent 1..3, Word 3..4, Indent 4..7, Word 7..8, Dedent 8..9, Dedent 8..9, Word 9..10"
    );
    let mut lexer = Token::lexer_with("\n ", vec![1, 4]);
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::Dedent)), None));
    assert_eq!(lexer.state, [1]);
}

#[test]
fn a_question_mark_converts_into_the_error_type() {
    assert_eq!(all("0xff"), [Token::Byte(255)]);
    let error = error("a 0xfff");
    assert!(matches!(error.kind(), TokenErrorKind::Action(Fault::Number(_))));
    assert_eq!((error.span(), error.to_string()), (2..7, "a bad number".into()));
    assert_eq!(error.clone(), error);
}

#[test]
fn a_payload_that_does_not_parse_is_not_the_users_error() {
    let error = error("a 256");
    assert!(matches!(error.kind(), TokenErrorKind::Parse(_)));
    assert_eq!(
        (error.span(), error.to_string()),
        (2..5, "invalid Byte: number too large to fit in target type".into())
    );
}

#[test]
fn bump_takes_what_no_regex_can() {
    assert_eq!(all("##'é'#'## a"), [Token::Raw("é'#"), Token::Word("a")]);
    assert_eq!(items!(Token::lexer("#'a'#"))[0].1, 0..5);
    assert_eq!(*error("#'a").kind(), TokenErrorKind::Action(Fault::Unclosed));
}

#[test]
fn truncate_gives_text_back() {
    assert_eq!(super::doors::show(&items!(Token::lexer(">>a"))), "Greater 0..1, Greater 1..2, Word 2..3");
}

#[test]
fn actions_that_move_the_lexer_are_right_in_a_long_text() {
    let text = "ab >> #'x y'# (cd) 0x10 \n e\n";
    assert!(all(&text.repeat(2000)) == vec![all(text); 2000].concat());
}

#[test]
fn actions_change_the_mode() {
    use Token::*;
    assert_eq!(
        all("(ab)ab(a!ab)"),
        [Open, Letter('a'), Letter('b'), Close, Word("ab"), Open, Letter('a'), Word("ab"), Close]
    );
    assert_eq!(all("[)"), [InMode(TokenMode::Inner), Close], "the effect comes before the action");
}

#[test]
fn a_mode_that_an_action_misuses_is_an_error_with_a_span() {
    let mut lexer = Token::lexer("a)b");
    assert_eq!(lexer.nth(1), Some(Ok(Token::Close)));
    let empty = lexer.next().unwrap().unwrap_err();
    assert_eq!((empty.kind(), empty.span()), (&TokenErrorKind::EmptyStack, 1..2));
    assert_eq!(lexer.next(), Some(Ok(Token::Word("b"))));

    let open = error("a (b");
    assert_eq!((open.kind(), open.span()), (&TokenErrorKind::UnclosedMode, 2..3));
    assert_eq!(open.to_string(), "unterminated Inner: the input ends in the mode that this opens");
    assert_eq!(*error(&"(!".repeat(4097)).kind(), TokenErrorKind::TooDeep);
}

fn after_one(text: &str) -> TokenLexer<'_> {
    let mut lexer = Token::lexer(text);
    lexer.next();
    lexer
}

#[test]
#[should_panic(expected = "bump(1) ends inside a character, at byte 2")]
fn bump_into_a_character_panics() {
    after_one("aé").bump(1);
}

#[test]
#[should_panic(expected = "passes the end of the text, of which 2 bytes are left")]
fn bump_past_the_end_panics() {
    after_one("aé").bump(usize::MAX);
}

#[test]
#[should_panic(expected = "truncate(3) ends inside a character, at byte 3")]
fn truncate_into_a_character_panics() {
    after_one("0xé").truncate(3);
}

#[test]
#[should_panic(expected = "truncate(3) is more than the token's 2 bytes")]
fn truncate_cannot_lengthen() {
    after_one("ab c").truncate(3);
}

#[test]
#[should_panic(expected = "keeps the scanner at byte 0 for ever")]
fn truncating_to_nothing_for_ever_panics() {
    let mut lexer = Token::lexer("a");
    while lexer.next().is_some() {
        lexer.truncate(0);
    }
}

lexer! {
    #[derive(Debug, PartialEq)]
    enum Value;

    r"a.*" => Number(i32) = |lex| {
        let sign = |text: &str| if text.contains('-') { return -1 } else { return 1 };
        fn double(n: i32) -> i32 {
            return 2 * n;
        }
        match &lex.slice()[1..] {
            "" => return <Result<i32, ()>>::Ok(7).unwrap_or(0),
            "ok" => return Ok(8),
            "no" => return Err("refused"),
            digits => double(digits.trim_matches('-').parse::<i32>()?) * sign(digits),
        }
    };
    r"b.*" => Outcome(Result<u8, ()>) = |lex| {
        if lex.slice() == "b" {
            return Err(());
        }
        Ok(lex.slice()[1..].parse()?)
    };
    "c" => Unit = |_| return;
}

#[test]
fn return_and_the_question_mark_work_together_and_any_error_that_displays_will_do() {
    let first = |text| Value::lexer(text).next().unwrap().map_err(|error| error.to_string());
    assert_eq!(["a", "aok", "a-3"].map(first), [7, 8, -6].map(|n| Ok(Value::Number(n))));
    assert_eq!(first("ano"), Err("refused".into()));
    assert_eq!(first("ax"), Err("invalid digit found in string".into()));
    assert_eq!(["b", "b1"].map(first), [Err(()), Ok(1)].map(|outcome| Ok(Value::Outcome(outcome))));
    assert_eq!(first("c"), Ok(Value::Unit));
}

#[test]
fn a_peeked_token_that_is_not_clone_survives_a_checkpoint() {
    let mut lexer = Value::lexer("cc");
    lexer.peek();
    let start = lexer.checkpoint();
    assert_eq!(lexer.by_ref().count(), 2);
    lexer.rewind(start);
    assert_eq!(lexer.count(), 2);
}

#[test]
fn a_callback_of_logos_can_shorten_the_token() {
    use logos::internal::LexerInternal;

    #[derive(logos::Logos)]
    enum Old {
        #[token("x")]
        _X,
    }
    fn without_dots(lex: &mut logos::Lexer<'_, Old>) {
        lex.end(lex.span().end - 2);
    }
    lexer! {
        #[derive(Debug, PartialEq)]
        enum New;

        r"[0-9]+\.\." => Number = |lex| logos::callback!(lex, Old, without_dots).map_err(|()| "no number")?;
        ".." => Dots;
    }
    let items: Vec<_> = New::lexer("12..").spanned().map(|(item, span)| (item.unwrap(), span)).collect();
    assert_eq!(items, [(New::Number, 0..2), (New::Dots, 2..4)]);
}
