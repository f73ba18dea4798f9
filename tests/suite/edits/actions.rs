//! The lists of generated scanners, whose actions do all that they can.

use std::cell::Cell;

use lexgen_macro::lexer;
use lexgen_oracle::{Dice, Edit, seeds};

use super::panic_of;

thread_local!(static ACTIONS_RUN: Cell<usize> = const { Cell::new(0) });

fn either(is_yes: bool) -> Option<Token<'static>> {
    Some(if is_yes { Token::Yes } else { Token::No })
}

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> { Yes, No, Extra }
    type State = u8;

    r"[ \n]+" => skip;
    r"[a-c]+" => Name(&'s str) = |lex| {
        ACTIONS_RUN.set(ACTIONS_RUN.get() + 1);
        assert!(lex.slice() != "abacab", "{}", "a word that the action refuses");
        lex.slice()
    };
    r"[0-9]+" => Small(u8);
    r"^#.*" => Line;
    "é" / r"[^!]*!" => Calling;
    r"<[^>]*>" => Tag;
    "'" => more, push(Quoted);
    "(" => Open, push(Initial);
    ")" => Close, pop;
    "+" => |lex| { lex.state = (lex.state + 1) % 3; None };
    "=" => |lex| { lex.state = 0; None };
    "?" => |lex| either(lex.state == 0);
    "E" => |lex| { for _ in 0..lex.state { lex.emit(Token::Extra) } either(true) };
    "Z" => |lex| { lex.truncate(0); lex.push(TokenMode::Once); Some(Token::Extra) };
    "P" => |lex| { lex.pop(); None };
    r"T[^t]*t?" => |lex| { let is_closed = lex.slice().ends_with('t'); lex.truncate(1); either(is_closed) };
    "R" => |lex| either(lex.remainder().matches('a').count().is_multiple_of(2));
    "B" => |lex| { lex.bump(lex.remainder().find('b').unwrap_or(0)); either(true) };
    "S" => |lex| either(lex.source().matches('c').count().is_multiple_of(2));
    "O" => |lex| either(lex.span().start.is_multiple_of(2));
    "L" => |lex| either((lex.position().line + lex.position().column).is_multiple_of(2));
    "K" => |lex| either(matches!(lex.peek(), Some(Ok(Token::Tag))));
    "J" => |lex| { let is_tag = matches!(lex.peek(), Some(Ok(Token::Tag))); lex.bump(0); either(is_tag) };
    "Q" => |lex| either(matches!(lex.peek(), Some(Err(error)) if error.span().start.is_multiple_of(2)));
    "N" => |lex| either(matches!(lex.next(), Some(Err(error)) if error.span().start.is_multiple_of(2)));
    "C" => |lex| either(lex.clone().nth(1).is_some_and(|item| item.is_ok()));
    "W" => |lex| {
        let before = lex.checkpoint();
        let is_tag = lex.next() == Some(Ok(Token::Tag));
        lex.rewind(before);
        either(is_tag)
    };
    eof => |lex| { lex.emit(Token::Extra); either(lex.state == 0) };

    mode Quoted { "'" => Text, pop; r"[^'\n]" => more; }
    mode Once { _ => Extra, pop; }
}

fn pieces(text: &str, state: u8) -> Vec<(TokenPiece<TokenKind>, std::ops::Range<usize>)> {
    Token::lexer_with(text, state).lossless().collect()
}

/// Each round has a few of the odd tokens, far enough apart that a list would be wrong to forget one.
#[test]
fn random_edits_under_every_kind_of_action() {
    let plain = ["a", "b ", "c ", "1 ", " ", "\n", "300 ", "a b c "];
    let odd = [
        &["'", "x", "(", ")"][..],
        &["+", "?", "=", "E"],
        &["Z", "P", "(", "\u{FEFF}", "#"],
        &["é", "!", "<", ">"],
        &["T", "t"],
        &["R", "B"],
        &["S"],
        &["O"],
        &["Q$"],
        &["N$"],
        &["L", "\u{FEFF}"],
        &["K<", "K <", ">"],
        &["W<", ">", "C "],
    ];
    for seed in seeds(2 * odd.len()) {
        let (mut dice, odd) = (Dice::seeded(seed), odd[seed as usize % odd.len()]);
        let mut words = |count, rarity| -> Vec<u8> {
            let word = |_| if dice.one_in(rarity) { *dice.pick(odd) } else { *dice.pick(&plain) };
            (0..count).map(word).flat_map(str::bytes).collect()
        };
        let (mut text, donor) = (words(700, if seed % 2 == 0 { 150 } else { 20 }), words(100, 3));
        let state = dice.below(3) as u8;
        let mut list = TokenList::with_state(str::from_utf8(&text).unwrap(), state);
        let mut old = Vec::from_iter(&list);
        for _ in 0..50 {
            let edit = Edit::random(&mut dice, &text, &donor, true);
            let undo = edit.apply(&mut text);
            let new = String::from_utf8(text.clone()).unwrap();
            if new.contains("abacab") {
                undo.apply(&mut text);
                continue;
            }
            let change = list.edit(&new, edit.old.clone(), edit.new.len());
            let (fresh, found) = (pieces(&new, state), Vec::from_iter(list.iter()));
            edit.check([&old, &fresh, &found], [change.removed, change.inserted], || {
                format!("{seed}: {new:?}")
            });
            old = fresh;
        }
    }
}

/// Each action gives back what it read, and falls at each place in a leaf.
#[test]
fn what_an_action_gave_back_still_counts() {
    for (opener, closer) in [("T", "t"), ("W<", ">"), ("J<", ">"), ("J <", ">")] {
        for before in 0..130 {
            let text = [&"1+".repeat(65)[..before], opener, &"a ".repeat(150), closer].concat();
            let (mut list, cut) = (TokenList::new(&text), text.len() - 1);
            list.edit(&text[..cut], cut..text.len(), 0);
            assert_eq!(Vec::from_iter(list.iter()), pieces(&text[..cut], 0), "{opener} after {before}");
        }
    }
}

#[test]
fn only_an_action_that_could_see_the_edit_runs_again() {
    let stretch = "a b c ".repeat(2000);
    for (odd, before, after) in
        [("?", false, false), ("R", false, true), ("O", true, false), ("L", true, false), ("S", true, true)]
    {
        for (is_before, runs_again) in [(true, before), (false, after)] {
            let mut text = [&stretch, odd, &stretch].concat();
            let mut list = TokenList::new(&text);
            let mut actions_run = |at: usize| {
                text.insert(at, ' ');
                ACTIONS_RUN.set(0);
                list.edit(&text, at..at, 1);
                ACTIONS_RUN.get()
            };
            // One leaf has 64 names, and the odd token's leaf as many again.
            let count = actions_run(if is_before { 100 } else { 2 * stretch.len() - 400 });
            assert_eq!(count.div_ceil(100), 1 + usize::from(runs_again), "{odd}, {is_before}: {count}");
        }
    }
}

#[test]
fn an_action_that_panics_leaves_the_list_as_it_was() {
    let text = format!("R {}abaca", "a ".repeat(300));
    let mut list = TokenList::new(&text);
    assert!(panic_of(|| _ = list.edit(&format!("{text}b"), text.len()..text.len(), 1)).contains("refuses"));
    assert_eq!(Vec::from_iter(list.clone().iter()), pieces(&text, 0));
}

#[test]
fn a_list_keeps_no_borrow_and_can_go_to_another_thread() {
    let list = TokenList::new(&String::from("a 1"));
    let last = std::thread::spawn(move || list.get(list.index_at(2)?)).join().unwrap();
    assert_eq!(last, Some((TokenPiece::Token(TokenKind::Small), 2..3)));
}

mod bytes {
    lexgen_macro::lexer! { #![bytes] r"[\x80-\xFF]+" => High; }

    #[test]
    fn an_edit_may_fall_anywhere() {
        let mut list = TokenList::new(b"\xC3\xA9");
        assert_eq!(list.edit(b"\xC3 \xA9", 1..1, 1).inserted, 0..3);
    }
}
