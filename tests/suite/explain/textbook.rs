//! The classic worked constructions, with every state number and set.

use lexgen_core::explain::{Explain, Format};
use serde_json::{Value, json};

use super::{items, json, render, strings};

/// A line for each state: `*B {1 2} a:B b:C`.
fn listing(table: &Value, members: &str) -> Vec<String> {
    assert_eq!(table["start"], "A");
    let line = |state: &Value| {
        let moves = state["next"].as_object().unwrap().iter();
        let moves: String = moves.map(|(symbol, to)| format!(" {symbol}:{}", to.as_str().unwrap())).collect();
        let (mark, name) = (if state["accept"] == true { "*" } else { "" }, state["name"].as_str().unwrap());
        format!("{mark}{name} {{{}}}{moves}", strings(&state[members]).join(" "))
    };
    items(&table["states"]).iter().map(line).collect()
}

#[test]
fn texts_that_end_in_aa() {
    let found = json(&Explain::regex("(a|b)*aa"));
    assert_eq!(items(&found["nfa"]["states"]).len(), 10);
    assert_eq!(
        listing(&found["dfa"], "nfa"),
        [
            "A {0 1 2 4 7} a:B b:C",
            "B {1 2 3 4 6 7 8} a:D b:C",
            "C {1 2 4 5 6 7} a:B b:C",
            "*D {1 2 3 4 6 7 8 9} a:D b:C",
        ]
    );
    assert_eq!(listing(&found["min"], "merged"), ["A {A C} a:B b:A", "B {B} a:D b:A", "*D {D} a:D b:A"]);
}

#[test]
fn texts_that_end_in_abb() {
    let found = json(&Explain::regex("(a|b)*abb"));
    assert_eq!(items(&found["nfa"]["states"]).len(), 11);
    assert_eq!((&found["nfa"]["start"], &found["nfa"]["accept"]), (&json!("0"), &json!(["10"])));
    assert_eq!(
        listing(&found["dfa"], "nfa"),
        [
            "A {0 1 2 4 7} a:B b:C",
            "B {1 2 3 4 6 7 8} a:B b:D",
            "C {1 2 4 5 6 7} a:B b:C",
            "D {1 2 4 5 6 7 9} a:B b:E",
            "*E {1 2 4 5 6 7 10} a:B b:C",
        ]
    );
    assert_eq!(
        listing(&found["min"], "merged"),
        ["A {A C} a:B b:A", "B {B} a:B b:D", "D {D} a:B b:E", "*E {E} a:B b:A"]
    );
    assert_eq!(
        found["min"]["rounds"],
        json!([
            [["A", "B", "C", "D"], ["E"]],
            [["A", "B", "C"], ["D"], ["E"]],
            [["A", "C"], ["B"], ["D"], ["E"]]
        ])
    );
    assert_eq!(
        found["dfa"]["steps"][3],
        json!({"from": "B", "symbol": "b", "move": ["5", "9"], "closure": ["1", "2", "4", "5", "6", "7", "9"],
               "to": "D", "new": true})
    );
    assert_eq!(found["not_deterministic"][0], "state 0 has an ε-transition");
    assert_eq!(found["regex"], "(a|b)*abb");
}

#[test]
fn a_table_with_two_targets() {
    let found = json(&Explain::table("state 0 1\n->q0 {q0,q1} {q0}\nq1 - {q2}\n*q2 - -\n"));
    assert_eq!(listing(&found["dfa"], "nfa"), ["A {q0} 0:B 1:A", "B {q0 q1} 0:B 1:C", "*C {q0 q2} 0:B 1:A"]);
    assert_eq!(items(&found["min"]["states"]).len(), 3);
    assert_eq!(found["not_deterministic"], json!(["state q0 has several targets on 0: {q0, q1}"]));
    assert_eq!(found["regex"], "(0|1)*01");
}

#[test]
fn a_table_with_an_epsilon_move() {
    let found = json(&Explain::table("state ε a b\n->q0 {q1} - -\nq1 - {q2} -\n*q2 - - {q2}\n"));
    assert_eq!(listing(&found["dfa"], "nfa"), ["A {q0 q1} a:B", "*B {q2} b:B"]);
    assert_eq!(items(&found["min"]["states"]).len(), 2);
    assert_eq!(found["not_deterministic"], json!(["state q0 has an ε-transition"]));
    assert_eq!(found["regex"], "ab*");
}

#[test]
fn each_symbol_remembered_doubles_the_states() {
    for (count, states) in [(1, 4), (4, 32), (9, 1024)] {
        let found = json(&Explain::regex(&format!("(a|b)*a(a|b){{{count}}}")));
        let min = items(&found["min"]["states"]);
        assert_eq!(min.len(), states);
        // The rounds and Hopcroft's algorithm are separate code, and must end alike.
        let merged: Vec<Value> = min.iter().map(|state| state["merged"].clone()).collect();
        assert_eq!(items(items(&found["min"]["rounds"]).last().unwrap()), merged);
    }
}

#[test]
fn three_choices_nest_to_the_left() {
    let nfa = |regex| json(&Explain::regex(regex))["nfa"].take();
    assert_eq!(nfa("a|b|c")["edges"], nfa("(a|b)|c")["edges"]);
    assert_eq!(nfa("a|b|c*|d")["edges"], nfa("((a|b)|c*)|d")["edges"]);
}

#[test]
fn each_part_names_its_construction() {
    let found = json(&Explain::regex("(a|)*b+c?$"));
    let part = |part: &Value| {
        ["expression", "construction", "start", "end"].map(|key| part[key].as_str().unwrap()).join(" ")
    };
    assert_eq!(
        items(&found["nfa"]["parts"]).iter().map(part).collect::<Vec<_>>(),
        [
            "a symbol 2 3",
            "ε ε 4 5",
            "a|ε alternation 1 6",
            "(a|ε) group 1 6",
            "(a|ε)* star 0 7",
            "b symbol 8 9",
            "b+ plus 7 10",
            "c symbol 11 12",
            "c? option 10 13",
            "$ assertion 13 14",
            "(a|ε)*b+c?$ concatenation 0 14",
        ]
    );
}

#[test]
fn a_run_reads_as_far_as_the_dfa_has_moves() {
    let explain = Explain::regex("(a|b)*abb").input("abbac");
    let trace = json(&explain)["trace"].take();
    let attempt = &trace["attempts"][0];
    let states: Vec<&Value> = items(&attempt["steps"]).iter().map(|step| &step["state"]).collect();
    assert_eq!(states, ["A", "B", "D", "E", "B"]);
    assert_eq!(
        (&trace["accepted"], &attempt["read_to"], &attempt["match_end"]),
        (&json!(false), &json!(4), &json!(3))
    );
    assert!(render(&explain, Format::Text).contains("B has no move on “c”"));
    assert_eq!(json(&explain.input("babb"))["trace"]["accepted"], true);
}

#[test]
fn the_dead_state_makes_both_dfas_total() {
    let found = json(&Explain::regex("ab*").dead_state().input("aab"));
    assert_eq!(
        listing(&found["dfa"], "nfa"),
        ["A {0} a:B b:∅", "*B {1 2 4} a:∅ b:C", "*C {2 3 4} a:∅ b:C", "∅ {} a:∅ b:∅"]
    );
    assert_eq!(listing(&found["min"], "merged"), ["A {A} a:B b:∅", "*B {B C} a:∅ b:B", "∅ {∅} a:∅ b:∅"]);
    assert_eq!(found["min"]["rounds"], json!([[["A", "∅"], ["B", "C"]], [["A"], ["B", "C"], ["∅"]]]));
    let news = items(&found["dfa"]["steps"]).iter().filter(|step| step["new"] == true);
    assert_eq!(news.map(|step| &step["to"]).collect::<Vec<_>>(), ["B", "∅", "C"]);
    assert_eq!(found["trace"]["attempts"][0]["why"][0], "The text ends in ∅.");

    let total = |explain: Explain<'_>| json(&explain.dead_state());
    assert_eq!(total(Explain::regex("(a|b)*abb")), json(&Explain::regex("(a|b)*abb")));
    let trap = total(Explain::table("state a b\n->*p p t\nt t t"));
    assert_eq!(listing(&trap["min"], "merged"), ["*A {A} a:A b:B", "B {B} a:B b:B"]);
    assert_eq!(trap["regex"], "a*");
}

#[test]
fn a_rejection_is_told_without_a_fall_back() {
    let (stuck, table) = ("it cannot be read to its end", "state a b\n->*p q -\nq - p");
    for (explain, stop, fault) in [
        (Explain::regex("(a|b)*abb").input("abba"), "The text ends in B.", "B does not accept"),
        (Explain::regex("ab?").input("aa"), "B has no move on “a”.", stuck),
        (Explain::regex("ab?").input("aa").dead_state(), "The text ends in ∅.", "∅ does not accept"),
        (Explain::regex("a+").input("ax"), "B has no move on “x”, which is not in the alphabet.", stuck),
        (Explain::regex(r"a(?-u:\B)").input("a"), "The text ends in B.", "B does not accept at the end"),
        (Explain::table(table).input("aba"), "The text ends in B.", "B does not accept"),
    ] {
        let why = json(&explain)["trace"]["attempts"][0]["why"].take();
        assert_eq!(why, json!([stop, format!("The text is rejected, because {fault}.")]));
    }
}
