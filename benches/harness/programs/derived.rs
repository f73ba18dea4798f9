// The side of a published lexer that derives `Logos`, from logos or from lexgen-logos.

macro_rules! rules {
    ($name:ident) => {
        use logos::Logos;
        include!(concat!("../enums/", stringify!($name), ".rs"));
    };
}

// Here an error already covers all that was read.
macro_rules! cover_all_read {
    ($lex:ident, $error:ident) => {
        ()
    };
}
