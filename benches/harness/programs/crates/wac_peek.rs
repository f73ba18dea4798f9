// The lexer of wac-parser as its parser uses it, which peeks at a token with a clone before it takes it.

scanner!(|text| {
    let mut lexer = <lexer::Token as logos::Logos>::lexer(text).spanned();
    std::iter::from_fn(move || {
        std::hint::black_box(&lexer.clone().next());
        lexer.next()
    })
});
