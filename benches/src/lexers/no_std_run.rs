//! `a` beside `a*b`, in a scanner that has no heap to remember its failures in.

lexgen_macro::lexer! {
    #![no_std]

    #[derive(Debug, Clone, Copy, PartialEq)]
    pub enum Token;

    "a" => Short;
    r"a*b" => Long;
}
