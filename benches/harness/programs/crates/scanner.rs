// The start of each crate that holds a published lexer, as its module `lexer`.

/// What the race calls.
pub mod unedited {
    pub use crate::{scan, transcript};
}

macro_rules! scanner {
    (|$text:ident| $items:expr) => {
        /// Makes every item, and counts them.
        #[inline(never)]
        pub fn scan($text: &str) -> usize {
            let mut count = 0;
            for item in $items {
                std::hint::black_box(&item);
                count += 1;
            }
            count
        }

        /// Each item with its payload and its span.
        pub fn transcript($text: &str) -> Vec<String> {
            $items.map(|item| format!("{item:?}")).collect()
        }
    };
}
