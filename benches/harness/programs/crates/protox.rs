// What the lexer of protox-parse needs from the rest of its crate.

mod error {
    use logos::Span;

    pub enum ParseErrorKind {
        FloatSuffixOutsideTextFormat { span: Span },
        HashCommentOutsideTextFormat { span: Span },
        IntegerOutOfRange { span: Span },
        InvalidStringCharacters { span: Span },
        InvalidStringEscape { span: Span },
        NestedBlockComment { span: Span },
        NoSpaceBetweenIntAndIdent { span: Span },
        UnterminatedString { span: Span },
        UnexpectedEof { expected: String },
    }
}

scanner!(|text| <lexer::Token as logos::Logos>::lexer(text).spanned());
