//! The lanes trust their tables and the detection of the processor. Safe code beside a scanner can forge neither, and
//! cannot reach the tables of the scanner.
#![forbid(unsafe_code)]

lexgen_macro::lexer! { r"[a-z]+" => Word; }

use __lexgen_Token::engine::lanes::tables::{LaneTables, Processor, Verified};
use __lexgen_Token::engine::vector::Simd;
use __lexgen_Token::tables::TABLES;

fn built(tables: LaneTables<'_>) -> Verified<'_> {
    Verified(tables)
}

fn changed(mut verified: Verified<'_>) {
    verified.cells = &[];
}

fn unchecked(tables: LaneTables<'_>) -> Verified<'_> {
    Verified::new_unchecked(tables)
}

use __lexgen_Token::engine;
engine::__lexgen_heap!(engine, Boastful);

impl Processor for Boastful {
    type Nothing = ();

    fn level() -> Simd {
        Simd::Avx512
    }
}

fn main() {}
