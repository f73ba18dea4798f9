//! The benchmark's rule sets, written for logos.
//!
//! Clippy is shown ASCII names: each XID lexer would add six seconds to a lint of the workspace.

use logos::{Lexer, Logos};

pub mod c;
pub mod javascript;
pub mod json;
pub mod python;
pub mod rust;
pub mod sql;
pub mod traps;

/// Skips the rest of a comment that nests. A callback is faster here than a second lexer.
fn skip_nested_comment<'s, T>(lex: &mut Lexer<'s, T>) -> Result<(), ()>
where
    T: Logos<'s, Source = str>,
{
    let rest = lex.remainder().as_bytes();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        // Both delimiters hold a slash, and comments hold far fewer slashes than stars.
        let slash = at + memchr::memchr(b'/', &rest[at..]).ok_or(())?;
        if slash > at && rest[slash - 1] == b'*' {
            (depth, at) = (depth - 1, slash + 1);
        } else if rest.get(slash + 1) == Some(&b'*') {
            (depth, at) = (depth + 1, slash + 2);
        } else {
            at = slash + 1;
        }
    }
    lex.bump(at);
    Ok(())
}
