//! With `std` the panic handler would be a second one, and with `alloc` an allocator would be missing.
#![no_std]

#[panic_handler]
fn stop(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

lexgen_macro::lexer! {
    #![no_std]

    r"[a-z]+" => Word;
    r"-+" / r"-*>" => Shaft;
    r"[0-9]+" => Number(u8);
}

// Only an exported function has its code generated.
#[no_mangle]
pub fn last_line(text: &str) -> usize {
    let mut lex = Token::lexer(text);
    let start = lex.checkpoint();
    lex.peek();
    lex.rewind(start);
    lex.clone().lossless().count() + lex.by_ref().count() + lex.position().line
}
