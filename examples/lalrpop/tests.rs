use super::Step::*;
use super::{Fault, SAMPLE, compile};

#[test]
fn compiles_the_sample() {
    let size = [Load("size"), Number(100), Compare(">=")];
    let rest =
        [Load("kind"), Text("draft"), Compare("="), Load("age"), Number(30), Compare(">"), Or, Not, And];
    assert_eq!(compile(SAMPLE).unwrap(), size.into_iter().chain(rest).collect::<Vec<_>>());
}

#[test]
fn shows_an_error_of_the_lexer() {
    let text = "a = 1 or\nb > 99999999999";
    let expected = "\
error: invalid Number: number too large to fit in target type
  ┌─ query:2:5
  │
2 │ b > 99999999999
  │     ^^^^^^^^^^^
";
    assert_eq!(compile(text).unwrap_err().render("query", text).trim_end(), expected.trim_end());
}

#[test]
fn points_at_an_error_of_the_parser() {
    assert_eq!(compile("a = or"), Err(Fault::new("expected number, text", 4..6)));
    assert_eq!(compile("order"), Err(Fault::new("expected comparison", 5..5)));
}
