//! NFA tables as people save them, and as they get them wrong.

use lexgen_core::explain::{Explain, Format};
use serde_json::json;

use super::{Random, json, strings};

const PLAIN: &str = "state ε a b\n->q0 {q1} {q0,q2} -\nq1 - {q2} -\n*q2 - - {q2}\n";

#[test]
fn every_ordinary_form_gives_the_same_automaton() {
    let forms = [
        PLAIN,
        "state,eps,a,b\n->q0,q1,\"q0,q2\",\nq1,,q2,\n*q2,,,q2\n",
        "state, epsilon, a, b\n-> q0, {q1}, {q0, q2}, ∅\nq1, ∅, {q2}, {}\n* q2, -, -, {q2}\n",
        "\"state\",\"ε\",\"a\",\"b\"\n\"->q0\",\"{q1}\",\"{q0,q2}\",\"\"\n\"q1\",\"\",\"q2\",\"\"\n\"*q2\",\"\",\"\",\"q2\"\n",
        "State;Epsilon;a;b;;\n→q0;q1;q0,q2;;;\nq1;;q2;;;\n*q2;;;q2;;\n;;;;;\n",
        "\tε\ta\tb\n->q0\tq1\tq0 q2\nq1\t\tq2\n*q2\t\t\tq2\n",
        "state\t\tε\ta\t\tb\n->q0\t\t{q1}\t{q0,q2}\t-\nq1\t\t-\t{q2}\t\t-\n*q2\t\t-\t-\t\t{q2}\n",
        "| state | ε | a | b |\n|---|:-:|---|---|\n| ->q0 | q1 | {q0,q2} | |\n| q1 | | q2 | |\n| *q2 | | | q2 |\n",
        "δ    | ε  a        b\n-----+--------------\n->q0 | q1 {q0, q2} –\nq1   | –  q2       –\n*q2  | –  –        q2\n",
        "        ϵ   a        b\n-> q0   q1  {q0 q2}  -\n   q1   -   q2       -\n * q2   -   -        q2\n",
        ",state,ε,a,b\n->,q0,q1,{q0;q2},\n,q1,,q2,\n*,q2,,,q2\n",
        "```\nSTATE\tΕ\ta\tb\n->q0\tq1\t{q0,q2}\t-\nq1\t-\tq2\t-\n*q2\t-\t-\tq2\n```\n",
        "ε,a,state,b\nq1,{q0,q2},->q0,\n,q2,q1,\n,,*q2,q2\n",
        "Q ε a b\n->q0 q1 “q0, q2” -\n# a comment\nq1 - *q2 -\n// another\n*q2 - - q2\n",
    ];
    let expected = json(&Explain::table(PLAIN));
    assert_eq!(expected["nfa"]["edges"].as_array().unwrap().len(), 5);
    for form in forms {
        let titles = [
            "My NFA",
            "Exercise 3 part b",
            "Exercise 3, part b; \"draft\"",
            "NFA,,,",
            "sep=;",
            "State table",
        ];
        let titled = titles.map(|title| format!("{title}\n\n{form}"));
        let saved = [
            form.to_owned(),
            format!("\u{FEFF}{form}"),
            form.replace('\n', "\r\n"),
            form.replace('\n', "\r"),
            form.replace('\n', "\n\n"),
            form.replace('\n', " \n"),
            form.trim_end_matches('\n').to_owned(),
        ];
        for table in saved.iter().chain(&titled) {
            assert_eq!(json(&Explain::table(table)), expected, "{table}");
        }
    }
}

#[test]
fn the_start_need_not_be_first_nor_the_states_letters() {
    let found = json(&Explain::table("My own table\nstate 0 1\n*1 0 1\n->0 0 1"));
    assert_eq!(found["nfa"]["start"], "0");
    assert_eq!(
        found["nfa"]["edges"],
        json!([["1", "0", "0"], ["1", "1", "1"], ["0", "0", "0"], ["0", "1", "1"]])
    );
    assert_eq!(found["not_deterministic"], json!([]));
}

#[test]
fn a_separator_can_be_a_symbol() {
    for (table, symbols) in [
        ("state , ; | [ ] { \" -\n->*p p p p p p p p p", vec!["\"", ",", "-", ";", "[", "]", "{", "|"]),
        ("state,\",\",\" \",\"\"\"\",[a,b]\n->*p,p,p,p,p", vec![" ", "\"", ",", "[ab]"]),
        ("state # * +\n->*p p p p", vec!["#", "*", "+"]),
        ("state - +\n->*p p p", vec!["+", "-"]),
    ] {
        assert_eq!(strings(&json(&Explain::table(table))["dfa"]["symbols"]), symbols, "{table}");
    }
}

#[test]
fn classes_that_overlap_are_not_deterministic() {
    let found = json(&Explain::table("state a-z [a-f0-9]\n->p p q\n*q - -"));
    assert_eq!(found["not_deterministic"], json!(["state p has several targets on [a-f]: {p, q}"]));
}

#[test]
fn a_word_is_one_symbol() {
    let table = Explain::table("state if id +\n->p q q -\n*q - - p");
    assert_eq!(json(&table.clone().input("id + if+id"))["trace"]["accepted"], true);
    assert_eq!(json(&table.input("i"))["trace"]["accepted"], false);
}

#[test]
fn a_fault_is_named_with_its_row() {
    for (table, message) in [
        (" \n\n", "the table is empty"),
        ("state a b", "row 1: there is no row for a state"),
        ("->p p\n*q q", "row 1: there is no header"),
        ("state\n->p", "row 1: the header names no symbols"),
        ("state a a\n->p p p", "row 1: the symbol `a` heads two columns"),
        ("state ε eps\n->p p p", "row 1: the symbol `eps` heads two columns"),
        ("state,a,,b\n->p,p,p,p", "row 1: a column of the header has no symbol"),
        ("state [z-a]\n->p p", "row 1: the heading `[z-a]` is not a class"),
        (
            "Title\n\nstate a b\n->p p p\n\n*q p",
            "row 6: the state has 1 cell after its name, but the header has 2",
        ),
        ("state a b\n->p p p p", "row 2: the state has 3 cells after its name, but the header has 2"),
        ("state,a,b\n->p,p,q,p\n*q,p,p", "row 2: the state has 3 cells"),
        ("state,a,b\n->p,,q,p\n*q,p,p", "row 2: the state has 3 cells"),
        ("state|a|b\n->p||q|p\n*q|p|p", "row 2: the state has 3 cells"),
        ("state,a,b\n->p,p\n*q,p,p", "row 2: the state has 1 cell"),
        ("state a b\n->p {p,q p\n*q p p", "row 2: a `{` is not closed"),
        ("state,a,b\n->p,{p,q,{p}\n*q,p,p", "row 2: a `{` is not closed"),
        ("state,a\n->p,p\n*q,\"p", "row 3: a `\"` is not closed"),
        ("state a\n->p {p,r}", "row 2: the move on `a` goes to the unknown state `r`"),
        ("state a\n->p p\np p", "row 3: the state `p` is defined twice; its first row is row 2"),
        ("state a\n->p p\n->q p", "row 3: `q` is a second start state; the first is in row 2"),
        ("state,a\n->p,p\n*,p", "row 3: the state has no name"),
        ("state a\np p\n*q p", "no row is marked as the start state"),
        ("state a\n->p \x1B[2J", r"row 2: the move on `a` goes to the unknown state `\x1B[2J`"),
    ] {
        let error = Explain::table(table).render(Format::Text).expect_err(table).to_string();
        assert!(error.starts_with(message), "{table}\n{error}");
    }
}

#[test]
fn a_damaged_table_is_read_or_refused() {
    let pieces =
        ["{", "}", "\"", "'", ",", ";", "|", "\t", " ", "\n", "->", "*", "[", "]", "\\", "ε", "“", "-", ""];
    let (mut random, mut refused) = (Random(3), 0);
    for _ in 0..3000 {
        let mut table = PLAIN.replace(' ', random.pick(&[" ", ",", "\t", "|"]));
        for _ in 0..=random.below(3) {
            let places: Vec<(usize, char)> = table.char_indices().collect();
            let (at, c) = random.pick(&places);
            table.replace_range(at..at + c.len_utf8() * random.below(2), random.pick(&pieces));
        }
        refused += usize::from(Explain::table(&table).render(Format::Dot).is_err());
    }
    assert!((1000..2900).contains(&refused), "{refused}");
}
