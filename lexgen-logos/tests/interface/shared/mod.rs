//! What holds for logos 0.16 and for lexgen-logos alike.

mod arguments;
mod by_hand;
mod callbacks;
mod generics;
mod lexer;
mod patterns;

use std::fmt::Debug;

use logos::{Lexer, Logos};

/// Each item with its span, as in `Name 0..2, !() 2..3`.
pub fn items<'s, T: Logos<'s> + Debug>(lexer: Lexer<'s, T>) -> String {
    let items = lexer.spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(error) => format!("!{error:?} {span:?}"),
    });
    items.collect::<Vec<_>>().join(", ")
}
