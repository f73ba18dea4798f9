//! A crate that forbids unsafe code, and rules that have no variant.
#![forbid(unsafe_code)]

lexer! {
    #![forbid(unsafe_code)]

    r"\w+" => skip;
}
