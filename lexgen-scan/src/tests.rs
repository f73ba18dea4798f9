//! The target's kernel and the safe one, against the definition of a set.

use super::native::Native;
use super::prelude::*;
use super::table::set::ByteSet;
use super::vector::{Kernel, Safe};

#[test]
fn a_run_from_every_place_ends_at_the_first_byte_outside_its_set() {
    let names = [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];
    let wrapping = [(b'#', b'['), (b']', 9), (b' ', b'!'), (b' ', b'!')];
    for ranges in [names, wrapping, [(0, 0xFF); 4], [(0, 0); 4], [(0x7F, 0x80); 4], [(0xFF, 0xFF); 4]] {
        let is_inside = |byte: u8| {
            ranges.iter().any(|&(first, last)| {
                if first <= last { (first..=last).contains(&byte) } else { byte >= first || byte <= last }
            })
        };
        let set = &ByteSet::of(ranges);
        for (byte, len) in (0..=u8::MAX).flat_map(|byte| [7, 16, 35].map(|len| (byte, len))) {
            for place in 0..len {
                let mut bytes = [ranges[0].0; 35];
                bytes[place] = byte;
                for at in [0, place, len.min(place + 1), place / 2] {
                    let expected = if at <= place && !is_inside(byte) { place } else { len };
                    core::assert_eq!(Native::end_of_run::<4>(set, &bytes[..len], at), expected);
                    core::assert_eq!(Safe::end_of_run::<4>(set, &bytes[..len], at), expected);
                }
            }
        }
    }
}

#[test]
fn the_version_that_scanners_ask_for_is_the_crates() {
    core::assert!(super::source::VERSION.starts_with(core::concat!(core::env!("CARGO_PKG_VERSION"), "+")));
}
