// What the lexer of nickel-lang-parser needs from the rest of its crate.

mod ast {
    /// It has the size and the destructor of the real fraction, whose crate takes minutes to build.
    #[derive(Clone, Debug, Default, PartialEq)]
    pub struct Number(pub Vec<u64>, pub Vec<u64>, pub u32);
}

mod utils {
    use crate::ast::Number;

    pub fn parse_number_sci(digits: &str) -> Result<Number, ()> {
        parse_number_base(10, digits)
    }

    pub fn parse_number_base(base: u8, digits: &str) -> Result<Number, ()> {
        let add = |sum: u32, digit: u8| sum.wrapping_mul(base.into()).wrapping_add(digit.into());
        Ok(Number(Vec::new(), Vec::new(), digits.bytes().fold(0, add)))
    }
}

mod error {
    use logos::Span;

    #[derive(Debug)]
    pub enum LexicalError {
        Generic(Span),
        InvalidAsciiEscapeCode(usize),
        InvalidEscapeSequence(usize),
        InvalidUnicodeEscapeCode(Span),
        StringDelimiterMismatch { opening_delimiter: Span, closing_delimiter: Span },
        UnmatchedCloseBrace(usize),
    }
}

// Its own iterator, which morphs between its three enums.
scanner!(|text| lexer::Lexer::new(text));
