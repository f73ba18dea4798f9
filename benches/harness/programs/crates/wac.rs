// The lexer of wac-parser needs nothing from the rest of its crate.

scanner!(|text| <lexer::Token as logos::Logos>::lexer(text).spanned());
