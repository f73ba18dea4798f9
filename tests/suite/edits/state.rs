//! The copies of the user's state that a list keeps.

use std::cell::Cell;
use std::collections::HashSet;

use lexgen_macro::lexer;

thread_local! {
    /// The names that have been cloned on this thread.
    static COPIES: Cell<usize> = const { Cell::new(0) };
}

#[derive(PartialEq, Eq, Hash)]
struct Name(String);

impl Clone for Name {
    fn clone(&self) -> Self {
        COPIES.set(COPIES.get() + 1);
        Name(self.0.clone())
    }
}

lexer! {
    type State = HashSet<Name>;

    " " => skip;
    r"[a-z0-9]+" => |lex| Some(if lex.state.insert(Name(lex.slice().into())) { Token::New } else { Token::Known });
    "+" => New;
    "=" => Known;
}

#[test]
fn the_copies_of_a_growing_set_add_up_to_a_few_times_the_last() {
    for count in [10_000, 40_000] {
        let mut text: String = (0..count).map(|index| format!("n{index} ")).collect();
        COPIES.set(0);
        let mut list = TokenList::new(&text);
        assert!(COPIES.get() < 20 * count, "{} copies of {count} names", COPIES.get());

        let end = text.len();
        text.push_str("n7");
        list.edit(&text, end..end, 2);
        assert_eq!(list.get(2 * count), Some((TokenPiece::Token(TokenKind::Known), end..end + 2)));
    }
}
