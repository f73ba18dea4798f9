//! Without `std` a lexer has nothing to drop, so all that it allocated would leak.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexgen_core as _;
use logos::Logos;

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: Each call is passed on as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        System.dealloc(pointer, layout)
    }
}

#[derive(Logos)]
enum Token {
    #[regex("-|-+>")]
    Shaft,
}

fn main() {
    // The first token leaves a dead end to remember.
    let text = "-".repeat(1000);
    let before = ALLOCATIONS.load(Relaxed);
    assert_eq!(Token::lexer(&text).take(10).flatten().count(), 10);
    assert_eq!(ALLOCATIONS.load(Relaxed), before);
}
