//! Before edition 2024, an `impl Trait` that a method returns does not borrow from `self`.

lexer! {
    #![compact]
    "ab" => Ab;
}

pub fn possible(error: TokenError) -> impl Iterator<Item = &'static str> {
    error.possible()
}
