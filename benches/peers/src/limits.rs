//! Loops that find no tokens, to show what the machine allows.

use std::sync::LazyLock;

/// Moves among 64 states, about as many as a lexer keeps busy, so the hot rows stay in cache.
static TABLE: LazyLock<Box<[[u8; 256]; 256]>> = LazyLock::new(|| {
    let row = |byte| std::array::from_fn(|state| ((state * 5 + byte) % 64) as u8);
    Box::new(std::array::from_fn(row))
});

/// One table look-up for each byte, each waiting for the last: the most a textbook loop can do.
#[inline(never)]
pub fn table_walk(text: &str) -> u64 {
    let table = &**TABLE;
    let step = |state: u8, byte: u8| table[usize::from(byte)][usize::from(state)];
    text.bytes().fold(0, step).into()
}

/// Reads every byte once.
#[inline(never)]
pub fn plain_read(text: &str) -> u64 {
    let (words, rest) = text.as_bytes().as_chunks();
    let words = words.iter().map(|&word| u64::from_ne_bytes(word));
    words.chain(rest.iter().map(|&byte| byte.into())).fold(0, u64::wrapping_add)
}
