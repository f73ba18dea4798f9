//! The lexgen lexer generator as a library.
