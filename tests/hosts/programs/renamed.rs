//! The manifest calls the macro's crate `scanners`, the program calls it something else again, and the names of
//! our crates mean other things.
#![forbid(unsafe_code)]

#[macro_use]
extern crate scanners as other_name;

mod lexgen_core {}
mod lexgen_macro {}
mod lexgen_scan {}

use std::panic;
use std::sync::Mutex;

static PANICKED_AT: Mutex<Vec<u32>> = Mutex::new(Vec::new());

fn main() {
    lexer! {
        "a" => A;
        r"[0-9]+" => Number(u8) = |lex| lex.slice().parse()?;
    }
    assert_eq!(Token::lexer("a7").collect::<Vec<_>>(), [Ok(Token::A), Ok(Token::Number(7))]);

    // A wrong call is blamed on its own line.
    panic::set_hook(Box::new(|info| PANICKED_AT.lock().unwrap().push(info.location().unwrap().line())));
    let lines = [
        (panic::catch_unwind(|| Token::lexer("a").bump(2)), line!()).1,
        (panic::catch_unwind(|| Token::lexer("a").truncate(2)), line!()).1,
        (panic::catch_unwind(|| TokenList::new("a").edit("a", 5..6, 0)), line!()).1,
    ];
    drop(panic::take_hook());
    assert_eq!(*PANICKED_AT.lock().unwrap(), lines);
}
