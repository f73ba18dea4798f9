// The module of one published lexer, the same on every side. `rules!` and `cover_all_read!` are the side's own.

macro_rules! module {
    ($name:ident) => {
        pub mod $name {
            rules!($name);

            /// Folds every kind, start and end into a number.
            #[inline(never)]
            pub fn scan(text: &str) -> usize {
                let mut sum = 0_usize;
                for_each_item!(text, |item, span| {
                    sum = sum.wrapping_add((item.map_or(0, |token| token as usize) ^ span.start) + span.end);
                });
                sum
            }

            pub fn transcript(text: &str) -> Vec<String> {
                let mut items = Vec::new();
                for_each_item!(text, |item, span| { items.push(format!("{item:?} {span:?}")) });
                items
            }
        }
    };
}

// The loop that is checked is the loop that is timed.
macro_rules! for_each_item {
    ($text:ident, |$item:ident, $span:ident| $body:block) => {
        // Some of the lexers read bytes.
        let mut lex = Token::lexer($text.as_ref());
        while let Some(result) = lex.next() {
            let $item = match result {
                Ok(token) => Ok(token),
                Err(error) => Err(cover_all_read!(lex, error)),
            };
            let $span = lex.span();
            $body
        }
    };
}

