//! The [`lexer!`] macro: a fast table-driven scanner from regex rules.

#![no_std]

// A procedural macro cannot name its own crate, and so could not reach the engine. `$crate` can.
#[doc(hidden)]
pub use {lexgen_macro_impl::expand as __expand, lexgen_scan as __engine};

/// Generates a token type and its scanner from rules.
///
/// The longest match wins, and of equal lengths the earlier rule. `"text"` is a literal, and
/// `r"..."` a regex.
///
/// ```
/// use lexgen_macro::lexer;
///
/// lexer! {
///     #[derive(Debug, Clone, PartialEq)]
///     pub enum Token<'s>;
///
///     r"[ \t\r\n]+"    => skip;
///     "let"            => Let;
///     "="              => Equals;
///     r"[a-z_]\w*"     => Ident(&'s str);
///     r"[0-9]+"        => Int(i64);
/// }
///
/// let mut lex = Token::lexer("let x = 42");
/// assert_eq!(lex.next(), Some(Ok(Token::Let)));
/// assert_eq!(lex.next(), Some(Ok(Token::Ident("x"))));
/// assert_eq!((lex.span(), lex.slice()), (4..5, "x"));
/// assert_eq!(lex.nth(1), Some(Ok(Token::Int(42))));
/// ```
///
/// For `enum Token` it makes `Token`, `TokenKind`, `TokenMode`, `TokenLexer` and `TokenError`. The
/// manual has the rule language in `docs/language.md`, and these items in `docs/api.md`.
#[macro_export]
macro_rules! lexer {
    ($($rules:tt)*) => {
        // A debug build has no lanes, and so need not wait for their tables.
        #[cfg(debug_assertions)]
        $crate::__expand! { $crate debug $($rules)* }
        #[cfg(not(debug_assertions))]
        $crate::__expand! { $crate release $($rules)* }
    };
}
