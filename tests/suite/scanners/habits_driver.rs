// The program round the scanner of `habits.rs`. For each habit it prints a name, the length of a text, and the steps
// and the bytes from the heap that this text takes, and then one four times as long.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use scanner::*;

static STEPS: AtomicUsize = AtomicUsize::new(0);
static BYTES: AtomicUsize = AtomicUsize::new(0);

fn has_lowest_thresholds() -> bool {
    false
}

fn add_steps(steps: usize) {
    STEPS.fetch_add(steps, Relaxed);
}

struct Counting;

// SAFETY: it only counts, and leaves the rest to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn measure(name: &str, unit: &str, count: usize, habit: fn(TokenLexer<'_>)) {
    print!("{name}: {}", unit.len() * count);
    for text in [count, 4 * count].map(|count| unit.repeat(count) + ";") {
        STEPS.store(0, Relaxed);
        BYTES.store(0, Relaxed);
        habit(Token::lexer(&text));
        print!(" {} {}", STEPS.load(Relaxed), BYTES.load(Relaxed));
    }
    println!();
}

fn positions_on_clones(mut lex: TokenLexer<'_>) {
    while lex.next().is_some() {
        let mut clone = lex.clone();
        clone.next();
        assert!(clone.position().line > 0);
    }
}

fn positions_before_rewinds(mut lex: TokenLexer<'_>) {
    while lex.next().is_some() {
        let checkpoint = lex.checkpoint();
        lex.nth(8);
        assert!(lex.position().line > 0);
        lex.rewind(checkpoint);
    }
}

fn long_rewinds(mut lex: TokenLexer<'_>) {
    while lex.nth(20).is_some() {
        let checkpoint = lex.checkpoint();
        lex.nth(200);
        lex.rewind(checkpoint);
    }
}

fn long_looks_on_clones(mut lex: TokenLexer<'_>) {
    while lex.nth(20).is_some() {
        lex.clone().nth(200);
    }
}

fn pieces_after_a_peek(mut lex: TokenLexer<'_>) {
    let len = lex.source().len();
    assert!(lex.peek().is_some());
    assert_eq!(lex.lossless().count(), len);
}

fn peeks_between_pieces(lex: TokenLexer<'_>) {
    let mut pieces = lex.lossless();
    while pieces.peek().is_some() {
        pieces.next();
    }
}

/// Each shorter text is long enough for the lanes, or it would take fewer steps for a byte than the longer one.
fn main() {
    const LINE: &str = "some words in a line of the usual length, more or less\n";
    const UNCLOSED: &str = "x /* never closed\n";
    measure("positions on clones", LINE, 1000, positions_on_clones);
    measure("positions on clones, in one line", "somewhat long words ", 3000, positions_on_clones);
    measure("positions before rewinds", LINE, 1000, positions_before_rewinds);
    measure("rewinds over dead ends", UNCLOSED, 1500, long_rewinds);
    measure("rewinds over dead ends far apart", &(LINE.repeat(5) + UNCLOSED), 200, long_rewinds);
    measure("clones over dead ends", UNCLOSED, 1500, long_looks_on_clones);
    measure("pieces after a peek", "~ ", 8000, pieces_after_a_peek);
    measure("peeks between pieces", "~ ", 8000, peeks_between_pieces);
}
