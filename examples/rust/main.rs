//! Rust, cut into the same tokens as the compiler's `rustc_lexer` cuts it.

#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lexgen_examples::Fault;
use lexgen_macro::lexer;
use unicode_ident::{is_xid_continue, is_xid_start};

lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token;

    let ident = r"[\p{XID_Start}_]\p{XID_Continue}*";
    let digits = r"[0-9][0-9_]*";
    let exponent = r"[eE][+-]?_*{digits}";
    let character = r"'([^\\]|\\.([^'\\\n]|\\.)*)'";
    let string = r#""([^"\\]|\\(?s:.))*""#;

    r"\p{Pattern_White_Space}+"                 => Whitespace;
    r"//[^\n]*"                                 => LineComment;
    "/*"                                        => more, push(Comment);

    r"{digits}|0[bo]_*{digits}"                 => Int = |lex| suffix(lex);
    r"0x_*[0-9a-fA-F][0-9a-fA-F_]*"             => Int = |lex| suffix(lex);
    r"{digits}(\.{digits})?{exponent}"          => Float = |lex| suffix(lex);
    r"{digits}\.{digits}"                       => Float = |lex| suffix(lex);
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    r"{digits}\." / !r"[._\p{XID_Start}]"       => Float;

    // `'a'` is longer than `'a`, so nothing more is needed to tell them apart.
    r"{character}"                              => Char = |lex| suffix(lex);
    r"b{character}"                             => Byte = |lex| suffix(lex);
    r"'(r#)?{ident}"                            => Lifetime;

    r"{string}"                                 => Str = |lex| suffix(lex);
    r"b{string}"                                => ByteStr = |lex| suffix(lex);
    r"c{string}"                                => CStr = |lex| suffix(lex);
    r#"r#*""#                                   => RawStr = |lex| raw_string(lex)?;
    r#"br#*""#                                  => RawByteStr = |lex| raw_string(lex)?;
    r#"cr#*""#                                  => RawCStr = |lex| raw_string(lex)?;

    r"{ident}"                                  => Ident;
    r"r#{ident}"                                => RawIdent;
    // Reserved since the editions of 2021 and 2024.
    r"{ident}" / r##"["'#]"##                   => UnknownPrefix;
    "##" | "#\""                                => GuardedStrPrefix;
    r"[-;,.(){}\[\]@#~?:$=!<>&|+*/^%]"          => Punct(char);

    // `more` gathers the pieces, and only the outermost `*/` makes a token of them.
    mode Comment { "*/" => BlockComment, pop; }
    mode Nested  { "*/" => more, pop; }
    mode Comment, Nested {
        "/*"            => more, push(Nested);
        r"[^*/]+|[*/]"  => more;
    }
}

/// No regex can count the `#`s, so this finds the end of a raw string whose opener has matched.
fn raw_string(lex: &mut TokenLexer) -> Result<(), &'static str> {
    let closer = format!("\"{}", lex.slice().trim_matches(|c| c != '#'));
    let length = lex.remainder().find(&closer);
    lex.bump(length.map_or(lex.remainder().len(), |length| length + closer.len()));
    length.map(|_| suffix(lex)).ok_or("unterminated raw string")
}

/// Any literal can end in a name, as `1u8` does. `{ident}?` in each of their rules would do too,
/// at the price of one more copy of Unicode's identifier tables for each kind of literal.
fn suffix(lex: &mut TokenLexer) {
    let rest = lex.remainder();
    if rest.starts_with(|c| c == '_' || is_xid_start(c)) {
        lex.bump(rest.find(|c| !is_xid_continue(c)).unwrap_or(rest.len()));
    }
}

fn list(text: &str) -> Result<String, Fault> {
    let mut lex = Token::lexer(text);
    let mut output = String::new();
    while let Some(token) = lex.next() {
        let kind = token.map_err(|error| Fault::new(&error, error.span()))?.kind();
        if kind != TokenKind::Whitespace {
            output += &format!("{}\t{kind:<14}{:?}\n", lex.position(), lex.slice());
        }
    }
    Ok(output)
}

const SAMPLE: &str = r##"/* a /* nested */ comment */ 'größe: for _ in 1..2 { f(1., 'a', r#"a "b""#) }"##;

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, list)
}
