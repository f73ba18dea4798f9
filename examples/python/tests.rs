//! A few fixed cases. `.ci/python` compares a whole standard library.

use super::*;

fn kinds(text: &str) -> String {
    list(text).lines().filter_map(|line| line.split('\t').nth(1)).collect::<Vec<_>>().join(" ")
}

#[test]
fn tokenizes_the_sample_with_either_line_break() {
    let expected = "Name Name Op Newline Indent Name Op Name Op Nl Number Op Op Newline \
                    Indent String String Newline Nl Comment Nl Dedent Dedent Name Newline EndMarker";
    let sample = include_str!("sample.py").replace('\r', "");
    assert_eq!(kinds(&sample), expected);
    assert_eq!(kinds(&sample.replace('\n', "\r\n")), expected);
}

#[test]
fn an_indent_covers_its_blanks_and_a_dedent_nothing() {
    let tokens = Token::lexer("a\n b\n\tc\n d").spanned();
    let spans = tokens.filter(|(token, _)| matches!(token, Ok(Token::Indent | Token::Dedent)));
    assert_eq!(spans.map(|(_, span)| span).collect::<Vec<_>>(), [2..3, 5..6, 9..9, 10..10]);
}

#[test]
fn ends_a_last_line_that_has_no_break() {
    assert_eq!(kinds(""), "EndMarker");
    assert_eq!(kinds("# a"), "Comment Nl EndMarker");
    assert_eq!(kinds("a:\n b"), "Name Op Newline Indent Name Newline Dedent EndMarker");
}

#[test]
fn reports_faults_in_their_place() {
    assert!(list("a\n  b\n c\n").contains("7..7\tError\tthe indentation matches no outer block\n"));
    assert!(list("a = '''b\n").contains("4..7\tError\tunterminated String\n"));
    assert!(list("f(a\n").contains("1..2\tError"));
}
