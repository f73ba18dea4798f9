// The side of a published lexer that goes through `lexer!`.

macro_rules! rules {
    ($name:ident) => {
        include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
    };
}

// An error of `lexer!` covers one character, and one of logos all that was read. Where that is more, the
// lexer is moved on as `lexgen import` advises, so that both sides give the same items.
macro_rules! cover_all_read {
    ($lex:ident, $error:ident) => {
        if $error.reach() > $error.span().end {
            $lex.bump($error.reach() - $error.span().end)
        }
    };
}
