//! With `std` the panic handler would be a second one, and with `alloc` an allocator would be missing.
#![no_std]

use logos::Logos;

#[panic_handler]
fn stop(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

#[derive(Logos)]
enum Token {
    #[regex("-|-+>")]
    Shaft,
}

#[no_mangle]
pub fn count(text: &str) -> usize {
    Token::lexer(text).count()
}
