//! Drives the scanner that re2c makes from `c.re`.

use crate::{Scanner, feed, scanner};

pub static C: Scanner = scanner!(|text, sink| {
    super::with_sentinel(text, 1, |input| {
        let mut span = 0..0;
        while let Some(result) = generated::next(input, &mut span) {
            feed!(sink, result, span.clone());
        }
    });
});

#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]
mod generated {
    use crate::logos_rules::c::Token;

    include!(concat!(env!("OUT_DIR"), "/re2c.rs"));
}
