//! Tests that a token's cost on the lazy DFA does not grow with the number of rules, by counted visits to NFA states.

use super::{Engine, Lexer};
use crate::{Builder, Rule};

const KEYWORDS: usize = 25_000;

/// Working out a move from the start state visits every keyword. Done for each token, that would be over 2,000
/// visits for each byte. This bound leaves room to fill the table again each time it is full.
const VISITS_PER_BYTE: u64 = 300;

/// Distinct words of nine letters, in no order.
fn keywords() -> Vec<String> {
    let word = |number: u64| {
        // The factor shares no divisor with 26, so no two numbers give the same word.
        let digits = number * 3_355_594_221_127 % 26u64.pow(9);
        (0..9).map(|place| char::from(b'a' + (digits / 26u64.pow(place) % 26) as u8)).collect()
    };
    (1..=KEYWORDS as u64).map(word).collect()
}

fn lexer(words: &[String], rule: impl Fn(&str) -> Rule) -> Lexer {
    let add = |builder: Builder, word: &String| builder.rule(rule(word).token("Keyword"));
    let builder = words.iter().fold(Lexer::builder().max_states(1).skip(" "), add);
    let lexer = builder.regex("Name", "[a-z_]+").build().unwrap();
    assert_eq!(lexer.engine(), Engine::Lazy);
    lexer
}

/// Runs `scan`, which counts the keywords in the words that it is given, and bounds its work.
#[track_caller]
fn assert_cheap(lexer: &Lexer, words: &[String], scan: impl Fn(&[String]) -> usize) {
    // Without the pool's table to count them in, there would be no visits.
    let visits = || lexer.program.lazy_dfas.lease(|| panic!("no scan has left its table")).work.total;
    assert_eq!(scan(&words[..1]), 1);
    let before = visits();
    assert_eq!(scan(words), words.len());
    let (visits, bytes) = (visits() - before, words.join(" ").len() as u64);
    assert!((bytes / 2..=VISITS_PER_BYTE * bytes).contains(&visits), "{visits} visits for {bytes} bytes");
}

fn count_keywords(lexer: &Lexer, text: &str) -> usize {
    lexer.tokenize(text).filter(|token| token.as_ref().unwrap().kind() == "Keyword").count()
}

/// Each text has several times as many states as the table holds.
#[test]
fn a_full_table_does_not_make_tokens_dear() {
    let mut words = keywords();
    let lexer = lexer(&words, |word| Rule::literal(word));
    words.truncate(12_000);
    assert_cheap(&lexer, &words, |words| count_keywords(&lexer, &words.join(" ")));
    // The search empties the same kind of table, in the middle of its runs.
    assert_eq!(lexer.find(&words.join(" ")).filter(|token| token.kind() == "Keyword").count(), words.len());

    words.sort();
    assert_cheap(&lexer, &words, |words| count_keywords(&lexer, &words.join(" ")));
    // Nor does a scan for each word.
    assert_cheap(&lexer, &words, |words| words.iter().map(|word| count_keywords(&lexer, word)).sum());
}

/// The start state then has a verdict that depends on the next byte, and the states after it are as large.
#[test]
fn nor_do_an_assertion_and_a_prefix_before_each_keyword() {
    let mut words: Vec<_> = keywords().iter().map(|word| format!("k_{word}")).collect();
    let lexer = lexer(&words, |word| Rule::regex(&format!(r"(?-u:\b){word}")));
    words.truncate(8_000);
    assert_cheap(&lexer, &words, |words| count_keywords(&lexer, &words.join(" ")));
}
