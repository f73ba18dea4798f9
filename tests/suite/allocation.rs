//! What a lexer holds, and when it takes memory from the heap.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use lexgen_macro::lexer;

thread_local! {
    /// The allocations of this thread, and their bytes.
    static TAKEN: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

struct Counting;

// SAFETY: it only counts, and leaves the rest to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        TAKEN.set((TAKEN.get().0 + 1, TAKEN.get().1 + layout.size()));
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

fn taken_by<T>(work: impl FnOnce() -> T) -> (usize, usize) {
    TAKEN.set((0, 0));
    black_box(work());
    TAKEN.get()
}

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s>;

    r"[ \n]+" | r"//[^\n]*" => skip;
    "let" => Let;
    r"[a-z]+" => Name(&'s str);
    r"[0-9]+" => Int(u32);
    r"[0-9]+\.[0-9]+" => Float;
    "." | "..." => Dots;
    "(" => Open, push(Initial);
    ")" => Close, pop;
    "<" => Raw = |lex| lex.bump(2);
    "'" => more, push(Text);
    eof => End;

    mode Text {
        r"[^']+" => more;
        "'" => Text(&'s str), pop;
    }
}

lexer! {
    enum Plain;

    r"[a-z]+" => Word;
}

const LINE: &str = "\u{FEFF}let ((x) 1..2 'some text') <ab 2.5 // and a comment\n";

#[test]
fn a_short_text_is_scanned_cloned_and_rewound_without_the_heap() {
    let scan = || {
        let (mut lex, mut count) = (Token::lexer(LINE), 0);
        while let Some(ahead) = lex.clone().next() {
            let checkpoint = lex.checkpoint();
            lex.next();
            lex.rewind(checkpoint);
            assert!(ahead.is_ok() && lex.next() == Some(ahead));
            count += 1;
        }
        assert_eq!(count + lex.lossless().count(), 14);
    };
    assert_eq!(taken_by(scan), (0, 0));
}

#[test]
fn a_long_fall_back_on_a_short_text_takes_nothing() {
    lexer! {
        enum Code;
        r"/\*[^*]*\*/" | " " => skip;
        r"[a-z]+|[/*]" => Other;
    }
    let line = "a /* comment that opens on this line and goes on for so long that no other line has its end";
    assert_eq!(taken_by(|| assert_eq!(Code::lexer(line).flatten().count(), 22)), (0, 0));
}

#[test]
fn an_error_where_no_rule_matches_takes_nothing() {
    let text = "word, é → 😀 ".repeat(300);
    let count = || assert_eq!(Plain::lexer(&text).filter(Result::is_err).count(), 8 * 300);
    assert_eq!(taken_by(count), (0, 0));
}

#[test]
fn a_clone_takes_nothing_after_a_peek_or_a_position() {
    let mut lex = Token::lexer(LINE);
    lex.nth(1);
    lex.position();
    assert_eq!(lex.peek(), Some(&Ok(Token::Open)));
    assert_eq!(taken_by(|| (lex.clone().nth(1), lex.checkpoint())), (0, 0));
}

#[test]
fn a_lexer_that_stops_early_in_a_long_text_takes_nothing() {
    let text = "let x ".repeat(10_000);
    assert_eq!(taken_by(|| Token::lexer(&text).nth(100)), (0, 0));
}

#[test]
fn the_heap_does_not_grow_with_the_text() {
    let text = "let (x) 1..2 // a comment\n".repeat(20_000);
    let (_, bytes) = taken_by(|| assert_eq!(Token::lexer(&text).count(), 8 * 20_000 + 1));
    assert!(bytes < 256 << 10, "{bytes} bytes in all");
}

/// It holds a peeked item and the latest position in place, so that neither takes an allocation.
#[test]
fn a_lexer_is_29_words_and_ten_more_with_modes_and_more() {
    assert!(size_of::<PlainLexer<'_>>() <= 232, "{}", size_of::<PlainLexer<'_>>());
    assert!(size_of::<TokenLexer<'_>>() <= 312, "{}", size_of::<TokenLexer<'_>>());
}

/// Most of it is room for pushed modes, in the scan and in each place that a peek keeps.
#[test]
fn a_lexer_without_an_allocator_is_under_twelve_kilobytes() {
    lexer! { #![no_std] enum Bare; r"[a-z]+" => Word; }
    assert!(size_of::<BareLexer<'_>>() < 12_000, "{}", size_of::<BareLexer<'_>>());
    assert!(size_of::<BareCheckpoint<'_>>() < 12_000, "{}", size_of::<BareCheckpoint<'_>>());
}

#[test]
fn groups_and_runs_allocate_nothing() {
    lexer! {
        enum Entry<'s>;
        r"<(?<key>.*)=(?<value>[0-9]+)>" => Pair { key: &'s str, value: u32 };
        _+ => Text;
    }
    let sum = |text| {
        let mut lex = Entry::lexer(text);
        let value =
            |token| if let Ok(Entry::Pair { key, value }) = token { key.len() + value as usize } else { 0 };
        assert_eq!((lex.by_ref().take(2).map(value).sum::<usize>(), lex.group("key")), (15, Some("a=b")));
    };
    assert_eq!(taken_by(|| sum("some text <a=b=12>")), (0, 0));
}
