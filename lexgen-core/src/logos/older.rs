//! What a regex means on bytes in logos 0.14 and 0.15.
//!
//! There a repeated class that has every character outside ASCII, as in `[^"]*`, takes any byte outside ASCII.
//! Lexers count on that to pass strings and comments that are not UTF-8.

use regex_syntax::hir::{Capture, Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition};

/// `hir` with that meaning. The rounds that a repeat must make take whole characters all the same.
pub(super) fn widened(hir: &Hir) -> Hir {
    let HirKind::Repetition(repeat) = hir.kind() else { return with_parts(hir, widened) };
    let body = widened(&repeat.sub);
    let wide = with_wide_choices(&body);
    // To copy a body that holds such a repeat too would double the regex at each level.
    let may_copy = repeat.min == 0 || body.properties().maximum_len().is_some();
    if repeat.max.is_some() || wide == body || !may_copy {
        return Hir::repetition(repeat.with(body));
    }
    let first = Repetition { max: Some(repeat.min), ..repeat.with(body) };
    let later = Repetition { min: 0, ..repeat.with(wide) };
    Hir::concat(vec![Hir::repetition(first), Hir::repetition(later)])
}

/// `body` with bytes for characters in each such class that is a whole choice of it.
fn with_wide_choices(body: &Hir) -> Hir {
    match body.kind() {
        HirKind::Class(Class::Unicode(class))
            if class
                .ranges()
                .last()
                .is_some_and(|last| last.start().is_ascii() && last.end() == char::MAX) =>
        {
            let byte = |c: char| u8::try_from(c).unwrap_or(u8::MAX);
            let ranges =
                class.iter().map(|range| ClassBytesRange::new(byte(range.start()), byte(range.end())));
            Hir::class(Class::Bytes(ClassBytes::new(ranges)))
        }
        HirKind::Capture(_) | HirKind::Alternation(_) => with_parts(body, with_wide_choices),
        _ => body.clone(),
    }
}

/// `hir` with `change` made to each part of a group, a sequence or a choice.
fn with_parts(hir: &Hir, change: fn(&Hir) -> Hir) -> Hir {
    match hir.kind() {
        HirKind::Capture(Capture { index, name, sub }) => {
            Hir::capture(Capture { index: *index, name: name.clone(), sub: Box::new(change(sub)) })
        }
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(change).collect()),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(change).collect()),
        _ => hir.clone(),
    }
}
