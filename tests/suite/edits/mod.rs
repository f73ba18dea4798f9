//! Token lists against a fresh scan, and columns in each unit.

mod actions;
mod columns;
mod cost;
mod forms;
mod state;

use lexgen_core::{Engine, Lexer, Piece, TokenList};
use lexgen_oracle::{Case, Dice, seeds};

fn check_random(count: usize, engines: &[Engine], sizes: (usize, usize), has_lowest_thresholds: bool) {
    for seed in seeds(count) {
        let mut dice = Dice::seeded(seed ^ (sizes.0 as u64) << 32);
        let case = Case::random(&mut dice);
        let lexer = Lexer::parse(&case.rules.to_string()).unwrap();
        for &engine in engines {
            case.check_edits(&mut dice, &lexer.with_engine(engine).unwrap(), sizes, has_lowest_thresholds);
        }
    }
}

#[test]
fn random_rules_and_edits_on_every_engine() {
    check_random(70, &[Engine::Dfa, Engine::Dfa, Engine::Lazy, Engine::Nfa], (120, 20), true);
}

#[test]
fn random_rules_and_edits_on_leaves_of_full_size() {
    check_random(8, &[Engine::Dfa], (6000, 12), false);
}

fn panic_of(work: impl FnOnce()) -> String {
    *std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_err().downcast().unwrap()
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn a_bad_edit_is_refused_and_changes_nothing() {
    let lexer = Lexer::parse(r#"r"\w+" => Word; " " => skip;"#).unwrap();
    let mut list = TokenList::new(&lexer, "aé b");
    for (text, old, len, words) in [
        ("aé b", 4..6, 2, "4..6 is out of bounds: the old text has 5 bytes"),
        ("aé b", 2..1, 0, "out of bounds"),
        ("aé bc", 5..5, 2, "keeps 5 bytes and inserts 2, but the new text has 6 bytes"),
        ("a", 0..1, usize::MAX, "but the new text has 1 bytes"),
        ("aè b", 2..3, 1, "inside a character"),
        ("aĩ b", 1..2, 1, "inside a character"),
    ] {
        let message = panic_of(|| _ = list.edit(text, old, len));
        assert!(message.contains(words), "{message}");
    }
    assert!(panic_of(|| _ = list.edit_bytes(b"a\xFF b", 1..3, 1)).contains("takes a `&str`"));
    let word = Piece::Token("Word");
    assert_eq!(Vec::from_iter(&list), [(word, 0..3), (Piece::Skipped, 3..4), (word, 4..5)]);
    assert_eq!(list.edit("aé bc", 5..5, 1).inserted, 2..3);
}

#[test]
fn a_list_can_be_emptied_and_filled() {
    let lexer = Lexer::parse(r#""a" => A; r"[0-9]+" => Small(u8);"#).unwrap();
    let (text, mut list) = ("a7".repeat(500) + "00", TokenList::new(&lexer, ""));
    assert!(list.is_empty() && list.get(0).is_none() && list.index_at(0).is_none());
    assert_eq!(list.edit(&text, 0..0, text.len()).inserted, 0..1000);
    assert_eq!(list.iter().next_back(), Some((Piece::Error, 999..1002)));
    assert_eq!(list.edit("", 0..text.len(), 0).removed, 0..1000);
    assert!(list.is_empty());
}
