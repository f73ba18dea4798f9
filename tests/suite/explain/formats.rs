//! What the formats show, and that a user's text stays text in each.

use lexgen_core::Source;
use lexgen_core::explain::{Explain, Format, Stage};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::{FORMATS, Random, items, json, render, strings};

#[test]
fn dot_and_mermaid_draw_the_minimal_dfa() {
    let explain = Explain::regex(r#"a(b|c)*[\\"]"#);
    assert_eq!(
        render(&explain, Format::Dot),
        r#"digraph min {
  rankdir=LR;
  node [shape=circle];
  s0 [label="A"];
  s1 [label="B"];
  s2 [label="C", shape=doublecircle];
  start0 [shape=none, width=0, height=0, label=""];
  start0 -> s0;
  s0 -> s1 [label="a"];
  s1 -> s2 [label="[\\\\\"]"];
  s1 -> s1 [label="b, c"];
}
"#
    );
    assert_eq!(
        render(&explain, Format::Mermaid),
        r##"flowchart LR
  s0(("A"))
  s1(("B"))
  s2((("C")))
  start0["start"] --> s0
  style start0 fill:none,stroke:none
  s0 -->|"a"| s1
  s1 -->|"#91;#92;#92;#34;#93;"| s2
  s1 -->|"b, c"| s1
"##
    );
}

#[test]
fn a_stage_is_shown_alone() {
    let explain = Explain::regex("ab").stage(Stage::Dfa);
    let text = render(&explain, Format::Text);
    assert!(
        text.contains("subset construction") && !text.contains("Thompson") && !text.contains("partition")
    );
    assert!(render(&explain, Format::Dot).starts_with("digraph dfa"));
    assert_eq!(render(&explain, Format::Html).matches("<svg").count(), 1);
    let found = json(&explain);
    assert!(found["nfa"].is_object() && found["dfa"].is_object() && found["min"].is_null());
}

#[test]
fn a_class_is_one_edge_spelled_as_it_was_written() {
    let found = json(&Explain::regex(r"\p{L}[a-zA-Z_]\w.(?s:.)(?i:k)\n"));
    let labels: Vec<_> = items(&found["nfa"]["edges"]).iter().map(|edge| &edge[1]).collect();
    assert_eq!(labels, [r"\p{L}", "[a-zA-Z_]", r"\w", r"[^\n]", r"[\s\S]", "[Kk\u{212A}]", "\n"]);
    let found = json(&Explain::regex(r"\p{XID_Start}\p{XID_Continue}*|\d|f"));
    assert_eq!(
        strings(&found["dfa"]["symbols"]),
        [r"\d", r"[\p{XID_Start}--[f]]", r"[\p{XID_Continue}--\p{XID_Start}--\d]", "f"]
    );
}

fn class_of(label: &str) -> ClassUnicode {
    let regex = if label.chars().count() == 1 { regex_syntax::escape(label) } else { label.into() };
    match regex_syntax::parse(&regex).unwrap().into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(bytes) => {
            ClassUnicode::new(str::from_utf8(&bytes.0).unwrap().chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        other => panic!("{label} is {other:?}"),
    }
}

#[test]
fn the_spelling_of_a_column_means_exactly_its_symbols() {
    let pool = [
        r"\w",
        r"\d",
        r"\s",
        r"\p{L}",
        r"\P{Lu}",
        r"\p{Greek}",
        r"[\p{Ll}&&[^a-m]]",
        r"[^\n]",
        "é",
        "[-&~^]",
        r"(?i:\p{Lu})",
    ];
    let mut random = Random(4);
    for _ in 0..25 {
        let classes: Vec<&str> = (0..4).map(|_| random.pick(&pool)).collect();
        let found = json(&Explain::regex(&classes.concat()));
        // Each class is read at its own step, by the columns that make it up.
        for (class, state) in classes.iter().zip(items(&found["dfa"]["states"])) {
            let mut rest = class_of(class);
            for label in state["next"].as_object().unwrap().keys() {
                rest.symmetric_difference(&class_of(label));
            }
            assert_eq!(rest.ranges(), [], "{class} in {classes:?}");
        }
    }
}

#[test]
fn no_format_passes_on_markup_or_a_control_character() {
    let name = "</script><b>&lt;\x1B[31m\u{9B}\u{202E}\\";
    let table = format!("state,\x07,<i>\n->*{name},{name},{name}").replace(';', ":");
    let subjects = [Explain::table(&table), Explain::regex("</script><b>\x1B\u{9B}\u{202E}\r")];
    for (explain, format) in subjects.iter().flat_map(|explain| FORMATS.map(|format| (explain, format))) {
        for explain in [explain.clone(), explain.clone().stage(Stage::Nfa)] {
            let text = render(&explain.input(name), format);
            assert!(!text.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202E}'), "{format:?}");
            if format == Format::Html {
                assert!(!text.contains("<i>") && !text.contains("script><b>"));
                assert_eq!(text.matches("</script>").count(), 2);
            } else if format == Format::Mermaid {
                assert!(!text.contains(['<', '&', '\\']));
            }
        }
    }
    assert_eq!(json(&subjects[0])["nfa"]["start"], name.replace(';', ":"));
}

#[test]
fn odd_automata_come_out_the_same_each_time_in_every_format() {
    let regexes = ["", "[a&&b]", "a[a&&b]", r"^a$|\Ab\z", r"(?-u:\b)a*?b", "(a*)*", "a{0}", "ε"];
    let tables = ["state a\n->p -", "state ε a\n->*p p p\nq q p", "state ε\n->p q\n*q -"];
    for explain in regexes.map(Explain::regex).into_iter().chain(tables.map(Explain::table)) {
        for format in FORMATS {
            for explain in [explain.clone().input("ab"), explain.clone().input("ab").dead_state()] {
                let text = render(&explain, format);
                assert_eq!(text, render(&explain, format));
                assert!(!text.contains("NaN") && !text.contains(" inf"), "{explain:?}");
            }
        }
    }
}

#[test]
fn a_label_takes_exceptions_out_of_a_class_as_it_was_written() {
    let rules = Source::new("calc", include_str!("../../../examples/calc.lexgen"));
    let dot = render(&Explain::rules(&rules), Format::Dot);
    for label in [r"[\\p{XID_Start}_] except l", r"\\p{XID_Continue} except e"] {
        assert!(dot.contains(&format!("label=\"{label}\"")), "{label} in {dot}");
    }
    assert!(!render(&Explain::rules(&rules), Format::Text).contains("--["));
}

#[test]
fn every_format_says_where_no_dead_state_is_needed() {
    let rules = Source::new("complete", r#"r"[ab]+" => Word;"#);
    let (parity, trap) = ("state a b\n->*p q p\nq p q", "state a b\n->*p p t\nt t t");
    let says = |explain: &Explain<'_>, format| render(explain, format).contains("No dead state is needed");
    for explain in
        [Explain::regex("(a|b)*abb"), Explain::table(parity), Explain::table(trap), Explain::rules(&rules)]
    {
        for format in FORMATS {
            assert!(says(&explain.clone().dead_state(), format), "{format:?} {explain:?}");
            assert!(says(&explain.clone().dead_state().stage(Stage::Dfa), format));
            assert!(!says(&explain.clone().dead_state().stage(Stage::Nfa), format));
            assert_eq!(says(&explain, format), !matches!(format, Format::Dot | Format::Mermaid));
        }
        for text in [render(&explain, Format::Text), render(&explain.dead_state(), Format::Text)] {
            assert!(!text.contains("the dead state") && !text.contains('∅'), "{text}");
        }
    }
    assert!(
        json(&Explain::table(trap))["no_dead_state"].as_str().unwrap().ends_with("{B}, which acts as one.")
    );
    for format in FORMATS {
        assert!(!says(&Explain::regex("ab"), format) && !says(&Explain::regex("ab").dead_state(), format));
    }
}

#[test]
fn the_run_of_a_rule_set_comes_first_and_says_that_actions_do_not_run() {
    let rules = Source::new("calc", include_str!("../../../examples/calc.lexgen"));
    let text = render(&Explain::rules(&rules).input("1 $ 2e+?"), Format::Text);
    let top: Vec<&str> = text.lines().filter(|line| !line.is_empty()).take(7).collect();
    assert_eq!(top[0], "The run on “1 $ 2e+?”");
    assert!(top[2].starts_with("Actions are Rust, and do not run here."), "{text}");
    assert!(top[2..4].concat().contains("`#![trace]`"), "{text}");
    assert_eq!(
        top[top.len() - 3..],
        [
            "The text has 2 lexical errors, the first at byte 2.",
            "  bytes  text  result",
            "  0..1   “1”   Number"
        ]
    );
    let place = |words| text.find(words).unwrap();
    assert!(place("falls back 2 characters") < place("Rule set of 13 rules"));
}
