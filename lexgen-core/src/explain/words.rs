//! Small pieces of wording that every format shares.

/// Whether `c` leaves a mark, and neither moves the cursor nor reorders the text round it.
pub(super) fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // After a letter, `escape_debug` spares combining marks and escapes only what is unprintable.
    String::from_iter(['a', c]).escape_debug().count() == 2
}

/// `c` as a regex escapes it.
pub(super) fn escaped(c: char) -> String {
    match c {
        '\n' => r"\n".into(),
        '\r' => r"\r".into(),
        '\t' => r"\t".into(),
        '\0'..='\u{FF}' => format!(r"\x{:02X}", u32::from(c)),
        _ => format!(r"\u{{{:X}}}", u32::from(c)),
    }
}

/// `text` with all that is not printable escaped.
pub(super) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_printable(c) { shown.push(c) } else { shown.push_str(&escaped(c)) }
    }
    shown
}

/// `text` made [`visible`], and cut to `width` characters.
pub(super) fn brief(text: &str, width: usize) -> String {
    let shown = visible(&text.chars().take(width + 1).collect::<String>());
    match shown.chars().nth(width) {
        Some(_) => shown.chars().take(width - 1).chain(['…']).collect(),
        None => shown,
    }
}

/// "1 state", "2 states".
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `{a, b}`, or `∅`.
pub(super) fn set<T: AsRef<str>>(members: impl IntoIterator<Item = T>) -> String {
    let members = list(members);
    if members.is_empty() { "∅".into() } else { format!("{{{members}}}") }
}

/// `a, b`.
pub(super) fn list<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let mut list = String::new();
    for (index, item) in items.into_iter().enumerate() {
        list.push_str(if index == 0 { "" } else { ", " });
        list.push_str(item.as_ref());
    }
    list
}

/// A, B, ... Z, AA, AB, ...
pub(super) fn letters(index: usize) -> String {
    let mut name = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    name.push(char::from(b'A' + (index % 26) as u8));
    name
}
