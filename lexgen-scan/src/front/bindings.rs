//! The names of the variables in the `impls` forms of the interface.
//!
//! Those forms stand in the user's scope, where a constant or an imported variant called `error` would turn each
//! variable of that name into a pattern. A function does not, so a glob of these hides such items.

macro_rules! functions {
    ($($name:ident)*) => {
        $(#[doc(hidden)] pub fn $name() {})*
    };
}

functions! {
    batch bytes change checkpoint chunk ends error errors f fault index item kind kinds len lexer message mode name
    offset old other position range reader rule simd skipped starts state text token unit
}
