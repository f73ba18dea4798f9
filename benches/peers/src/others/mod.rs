//! The peers other than logos.

use crate::Scanner;

#[cfg(has_flex)]
mod flex;
pub mod namesake;
#[cfg(has_re2c)]
mod re2c;
pub mod rustc;

/// C through `flex -Cf`, if flex was on `PATH` when this crate was built.
pub fn flex() -> Option<Scanner> {
    #[cfg(has_flex)]
    return Some(flex::C);
    #[cfg(not(has_flex))]
    None
}

/// C through re2c's Rust output, if re2c was on `PATH` when this crate was built.
pub fn re2c() -> Option<Scanner> {
    #[cfg(has_re2c)]
    return Some(re2c::C);
    #[cfg(not(has_re2c))]
    None
}

/// Lends a copy of the text that ends in `nuls` NUL bytes, the sentinel that re2c and flex are
/// fastest with. The buffer is reused, so the copy is a small part of the scan. It is lent to one
/// caller at a time.
#[cfg(any(has_flex, has_re2c))]
fn with_sentinel(text: &str, nuls: usize, scan: impl FnOnce(&mut [u8])) {
    static BUFFER: std::sync::Mutex<Vec<u8>> = std::sync::Mutex::new(Vec::new());
    let mut buffer = BUFFER.lock().expect("an earlier scan panicked");
    buffer.clear();
    buffer.extend_from_slice(text.as_bytes());
    buffer.resize(text.len() + nuls, 0);
    scan(&mut buffer);
}
