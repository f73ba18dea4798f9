use super::*;

#[test]
fn parses_the_sample() {
    let edges = [("regex", "nfa", 3), ("nfa", "dfa", 3), ("dfa", "tables", 1)];
    assert_eq!(parse(SAMPLE).unwrap(), edges.map(|(from, to, weight)| Edge { from, to, weight }));
}

#[test]
fn shows_an_error_of_the_parser() {
    let text = "a -> b;\nb -> c [heavy];";
    let expected = "\
error: expected a weight
  ┌─ graph:2:9
  │
2 │ b -> c [heavy];
  │         ^^^^^
";
    assert_eq!(parse(text).unwrap_err().render("graph", text).trim_end(), expected.trim_end());
}

#[test]
fn points_at_other_faults() {
    assert_eq!(parse("a b"), Err(Fault::new("expected `->`", 2..3)));
    assert_eq!(parse("a -> ;"), Err(Fault::new("expected a name", 5..6)));
    assert_eq!(parse("a -> b"), Err(Fault::new("expected `;`", 6..6)));
    assert_eq!(parse("a => b;").unwrap_err().span, 2..3);
}
