//! Rule sets: a trace names the same winners as the lexer.

use lexgen_core::explain::{Explain, Format};
use lexgen_core::{Lexer, Limit, Source};
use serde_json::json;

use super::{Random, items, json, render, strings};

const WORDS: &str = r#"
    "if" => If;
    r"[a-z]+" => Name;
    r"[0-9]+" => Int;
    r"[0-9]+\.[0-9]+" => Float;
    "." => Dot;
    " " => skip;
    "(*" => skip, push(Comment);
    mode Comment { "*)" => skip, pop; _ => skip; }
"#;

fn source(rules: &str) -> Source {
    Source::new("rules", rules)
}

fn random_rules(random: &mut Random, is_bytes: bool) -> String {
    let atoms =
        ["a", "b", "[ab]", r"\n", "(?u:é)", "(?u:[^a])", "(?u:[bß-þ])", "(?i:A)", "(a|ab)", "(?u:a|é)"];
    let repeats = ["", "", "", "", "+", "*", "?", "+?", "*?", "{2}"];
    let looks = ["^", "$", r"\A", r"\z", r"(?-u:\b)", r"(?-u:\B)"];
    let looks = [&looks[..], &[r"(?u:\b)", "(?!a)", "(?<=b)", "(?u:(?=é))", "(?u:(?<!é))"]].concat();
    let regex = |random: &mut Random| {
        let piece = |_| match random.below(8) {
            0 => random.pick(&looks).to_owned(),
            _ => [random.pick(&atoms), random.pick(&repeats)].concat(),
        };
        let pieces: Vec<String> = [0, 1].map(piece).into();
        format!("r\"{}\"", pieces[..=random.below(2)].concat())
    };
    let mut text = format!("#![allow(unreachable_rule)] {}\n", if is_bytes { "#![bytes]" } else { "" });
    for (number, mode) in
        ["Initial", "Initial", "Initial, Other", "Other", "Initial, Other"].iter().enumerate()
    {
        let pattern = match random.below(14) {
            0 => "_".into(),
            1 => "eof".into(),
            2 => random.pick(&[r#"b"\xC3\xA9""#, r#""\u{FEFF}""#, r#"#[ignore_case] "Éa" | 'b'"#]).into(),
            3..=5 => format!("{} / {}", regex(random), regex(random)),
            6 | 7 => format!("{} / !r\"{}\"", regex(random), random.pick(&atoms[..7])),
            8 => format!("#[perl] {}", regex(random)),
            9 => format!("r\"[ab]+\" / !r\"{}{}\"", random.pick(&atoms), random.pick(&atoms)),
            _ => regex(random),
        };
        let outcome =
            random.pick(&["T", "T", "T", "T(char)", "skip", "more"]).replace('T', &format!("T{number}"));
        let effects = ["", "", "", "", ", push(Other)", ", pop", ", switch(Other)", ", switch(Initial)"];
        text += &format!("mode {mode} {{ {pattern} => {outcome}{}; }}\n", random.pick(&effects));
    }
    text
}

#[test]
fn a_trace_gives_the_tokens_of_the_lexer() {
    let (mut random, mut compared) = (Random(6), 0);
    let count = if std::env::var_os("LEXGEN_LONG").is_some() { 4000 } else { lexgen_oracle::cases(80) };
    while compared < count {
        let rules = random_rules(&mut random, compared % 3 == 0);
        let Ok(lexer) = Lexer::parse(&rules) else { continue };
        compared += 1;
        for _ in 0..6 {
            let pieces = ["a", "a", "a", "b", "b", "é", "ß", "\n", "\r", " ", "\u{FEFF}"];
            let text: String = (0..random.below(12)).map(|_| random.pick(&pieces)).collect();
            let expected = lexer.tokenize(&text).map(|token| match token {
                Ok(token) => json!([token.kind(), token.span().start, token.span().end]),
                Err(error) => json!([null, error.span().start, error.span().end]),
            });
            let source = source(&rules);
            let explain = Explain::rules(&source).input(&text);
            let found = json(&if compared % 2 == 0 { explain } else { explain.dead_state() });
            let found =
                items(&found["trace"]["tokens"]).iter().map(|t| json!([t["kind"], t["start"], t["end"]]));
            assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{text:?} with\n{rules}");
        }
    }
}

#[test]
fn each_decision_has_its_reason() {
    let explanation = Explain::rules(&source(WORDS)).input("if iffy 1.?(*x").render(Format::Text).unwrap();
    assert!(explanation.has_lexical_errors());
    for reason in [
        "The longest match is “if”, by rule 1 (If).\n  As long, but later in the rules: rule 2 (Name).",
        "The longest match is “iffy”, by rule 2 (Name).\n  Shorter: rule 1 (If).",
        "the last state that accepted.\n  The longest match is “1”, by rule 3 (Int).",
        "No state accepted, so “?” is an error",
        "After its push(Comment), the mode is Comment.",
        "No other rule matches, so rule 9 (skip) takes “x”.",
        "the text ends in the pushed mode Comment",
    ] {
        assert!(explanation.text().contains(reason), "{reason}\n{}", explanation.text());
    }
    assert!(!Explain::rules(&source(WORDS)).input("if").render(Format::Dot).unwrap().has_lexical_errors());
}

#[test]
fn a_unicode_class_is_one_edge_and_one_assertion() {
    let found =
        json(&Explain::rules(&source(r#"let start = r"\p{XID_Start}"; r"{start}" / !r"\w" => Letter;"#)));
    assert_eq!(found["nfa"]["edges"], json!([["0", r"\p{XID_Start}", "1"], ["1", r"⟨(?!\w)⟩", "2"]]));
}

#[test]
fn bytes_are_symbols_of_their_own() {
    let rules = source(r#"#![bytes] b"\xFF" => Mark; r"[\x80-\x9F]+" => High;"#);
    let explain = Explain::rules(&rules).input(b"\x80\x81\xFF");
    let found = json(&explain);
    assert_eq!(strings(&found["dfa"]["symbols"]), [r"[\x80-\x9F]", r"\xFF"]);
    assert_eq!(
        found["trace"]["tokens"][0],
        json!({"kind": "High", "start": 0, "end": 2, "text": r"\x80\x81"})
    );
}

#[test]
fn a_rule_set_can_be_narrowed() {
    let numbers = |explain: Explain<'_>| {
        items(&json(&explain)["rules"]).iter().map(|rule| rule["number"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(numbers(Explain::rules(&source(WORDS)).rule("Float").rule("3")), [3, 4]);
    assert_eq!(numbers(Explain::rules(&source(WORDS)).mode("Comment")), [8, 9]);
    assert_eq!(numbers(Explain::rules(&source(WORDS)).mode("Initial").rule("skip")), [6, 7]);
    let error = Explain::rules(&source(WORDS)).rule("float").render(Format::Text).unwrap_err();
    assert_eq!(error.to_string(), "there is no rule called `float`");
    assert_eq!(error.help().unwrap(), "did you mean `Float`?");
}

#[test]
fn a_rule_that_never_wins_is_explained_and_named() {
    let text = render(&Explain::rules(&source(r#"r"[a-z]+" => Name; "if" => If;"#)), Format::Text);
    assert!(text.contains("No text is won by rule 2 (If)"), "{text}");
}

#[test]
fn faults_name_the_rule() {
    let error =
        |rules| Explain::rules(&source(rules)).input(&"a".repeat(500)).render(Format::Text).unwrap_err();
    assert!(error("\"a\" => A;\nr\"(\" => B;").report().unwrap().to_string().contains(":2:3"));
    assert_eq!(
        error(r#"#![max_states(50)] "x" => X; r"[ab]*a[ab]{9}" => Tenth;"#).to_string(),
        "rule 2 (Tenth) takes the automaton past the limit of 50 DFA states"
    );
    // Each token reads to the end before it falls back.
    assert_eq!(error(r#""a" => A; r"a*b" => B;"#).limit(), Some(Limit::TraceSteps));
}

#[test]
fn chosen_rules_run_as_one_mode_without_their_effects() {
    let rules = source(WORDS);
    let kinds = |explain: Explain<'_>| {
        items(&json(&explain)["trace"]["tokens"])
            .iter()
            .map(|token| token["kind"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        kinds(Explain::rules(&rules).rule("Name").rule("7").input("if(*x1")),
        [json!("Name"), json!("Name"), json!(null)]
    );
    assert!(kinds(Explain::rules(&rules).mode("Comment").input("*)if*)")).is_empty());
}

#[test]
fn a_trace_joins_the_parts_of_a_run_and_ends_a_round() {
    let rules = source(
        r#"r"<(?<name>a+)>" => Tag, push(After); _+ => Text;
        mode Base { "b" => B; } mode After: Base { "" => Gap, switch(Last); } mode Last { "" => skip, switch(After); }"#,
    );
    let tokens = |explain: Explain<'_>| {
        let found = json(&explain);
        items(&found["trace"]["tokens"])
            .iter()
            .map(|t| json!([t["kind"], t["start"], t["end"]]))
            .collect::<serde_json::Value>()
    };
    let whole =
        json!([["Text", 0, 3], ["Tag", 3, 6], ["B", 6, 7], ["Gap", 7, 7], [null, 7, 8], [null, 3, 6]]);
    assert_eq!(tokens(Explain::rules(&rules).input("x<a<a>b?")), whole);
    assert_eq!(tokens(Explain::rules(&rules).rule("Text").input("x<a>")), json!([["Text", 0, 4]]));
    let text = render(&Explain::rules(&rules).input("x<a<a>b?"), Format::Text);
    for words in [
        "Rule set of 5 rules",
        "(Gap) takes the empty text",
        "so the run goes on",
        "it has done so here before",
        "(?<name>a+)",
        "by rule 3 (B)",
        "copies of the inherited",
    ] {
        assert!(text.contains(words), "{words}\n{text}");
    }
}
