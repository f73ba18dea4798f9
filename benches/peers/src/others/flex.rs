//! Drives the scanner that flex makes from `c.l`.

use std::ffi::{CStr, c_char, c_int};

use crate::{Scanner, Sink, scanner};

unsafe extern "C" {
    fn flex_c_open(buffer: *mut u8, size: usize);
    fn flex_c_next(start: &mut usize, end: &mut usize) -> c_int;
    fn flex_c_close();
    fn flex_c_name(kind: c_int) -> *const c_char;
}

pub static C: Scanner = scanner!(|text, sink| {
    super::with_sentinel(text, 2, |buffer| {
        // SAFETY: the buffer ends in the two NULs that flex asks for, and outlives the scan.
        // `with_sentinel` admits one caller at a time, which guards flex's global state.
        // A positive kind indexes the table of names, which are C string literals.
        unsafe {
            flex_c_open(buffer.as_mut_ptr(), buffer.len());
            let (mut start, mut end) = (0, 0);
            loop {
                match flex_c_next(&mut start, &mut end) {
                    0 => break,
                    ..0 => sink.error(start..end),
                    kind => {
                        let name = || CStr::from_ptr(flex_c_name(kind)).to_string_lossy().into();
                        sink.token(kind as usize, name, start..end);
                    }
                }
            }
            flex_c_close();
        }
    });
});
