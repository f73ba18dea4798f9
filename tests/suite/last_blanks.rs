//! A text that ends in blanks. The fast path passes them, unless a rule or an error waits at the end.

use lexgen_macro::lexer;

/// Checks the items of `$text` with 1 to 140 blanks after it, taken with `peek` and without. `$expected` gives
/// each as a token or the kind of an error, with its span, from the length of the whole.
macro_rules! check {
    ($token:ident, $text:expr, $expected:expr) => {
        for blanks in 1..=140 {
            let text = format!("{}{}", $text, &" \n".repeat(70)[..blanks]);
            let expected: Vec<(&str, std::ops::Range<usize>)> = $expected(text.len());
            for peeks in [false, true] {
                let (mut lexer, mut items) = ($token::lexer(&text), Vec::new());
                loop {
                    let peeked = peeks.then(|| lexer.peek().cloned());
                    let item = lexer.next();
                    assert!(peeked.is_none_or(|peeked| peeked == item), "{text:?}");
                    match item {
                        Some(Ok(token)) => items.push((format!("{token:?}"), lexer.span())),
                        Some(Err(error)) => items.push((format!("{:?}", error.kind()), error.span())),
                        None => break,
                    }
                }
                let items: Vec<_> = items.iter().map(|(name, span)| (name.as_str(), span.clone())).collect();
                assert_eq!(items, expected, "{text:?}");
                assert_eq!(lexer.span(), text.len()..text.len(), "{text:?}");
            }
        }
    };
}

lexer! {
    #![no_std]
    #[derive(Debug, Clone, PartialEq)]
    enum Plain;

    r"[ \n]+" => skip;
    r"[a-z]+" => Word;
    "(" => Open, push(Inner);
    "!" => Bang, switch(Last);

    mode Inner { r"[ \n]+" => skip; ")" => Close, pop; }
    mode Last { r"[ \n]+" => skip; eof => End; }
}

#[test]
fn they_are_skipped() {
    check!(Plain, "", |_| vec![]);
    check!(Plain, "ab", |_| vec![("Word", 0..2)]);
}

#[test]
fn an_eof_rule_follows_them() {
    check!(Plain, "!", |len| vec![("Bang", 0..1), ("End", len..len)]);
}

#[test]
fn an_open_mode_is_an_error_after_them() {
    check!(Plain, "(", |_| vec![("Open", 0..1), ("UnclosedMode", 0..1)]);
}

lexer! {
    #![compact]
    #[derive(Debug, Clone, PartialEq)]
    enum Anchored;

    r"[ \n]+\z" => Trailing;
    r"[ \n]+" => skip;
    r"[a-z]+" => Word;
}

#[test]
fn a_rule_may_match_them_because_they_are_last() {
    check!(Anchored, "a b", |len| vec![("Word", 0..1), ("Word", 2..3), ("Trailing", 3..len)]);
}
