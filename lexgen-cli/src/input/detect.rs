//! The encoding of an input, from `--encoding` and from its first bytes.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use lexgen_core::__private::{ByteOrder, Content, SAMPLE, detect_utf16, is_control};

const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// The encoding that `--encoding` names.
pub fn parse_encoding(name: &str) -> Result<&'static Encoding, String> {
    // The web's labels lack some spellings that iconv and Python have, such as `latin-1`.
    let spellings = [name.into(), name.replace('_', "-"), name.replace(['-', '_'], "")];
    let found = spellings.iter().find_map(|name| Encoding::for_label_no_replacement(name.as_bytes()));
    found.ok_or_else(|| {
        "unknown encoding; try utf-8, utf-16le, utf-16be, latin1, windows-1252, koi8-r, shift_jis, gbk, big5 or euc-kr"
            .into()
    })
}

/// Whether `head` is the start of a byte-order mark, so that more must be read to tell.
pub fn starts_mark(head: &[u8]) -> bool {
    let marks = [b"\xEF\xBB\xBF", UTF_32_MARKS[0], UTF_32_MARKS[1], b"\xFE\xFF"];
    marks.iter().any(|mark| head.len() < mark.len() && mark.starts_with(head))
}

/// Whether `head` may be the start of UTF-16 with no mark, and is too short to tell. Text in UTF-8
/// is never held up by this: it lacks the control bytes that are the high halves of letters.
pub fn may_start_utf16(head: &[u8]) -> bool {
    if let [only] = head {
        return *only < 9 || !only.is_ascii();
    }
    let may_be = |order: ByteOrder| !order.units(head).any(is_control);
    let is_mostly_letters = 4 * head.iter().filter(|&&byte| byte < 9).count() >= head.len();
    head.len() < SAMPLE
        && is_mostly_letters
        && (may_be(ByteOrder::Little) || may_be(ByteOrder::Big))
        && Encoding::for_bom(head).is_none()
        && detect(head, None).0 == UTF_8
}

pub fn is_utf32(head: &[u8]) -> bool {
    UTF_32_MARKS.iter().any(|mark| head.starts_with(mark))
}

/// Whether `head` is plainly no text, in an encoding that extends ASCII.
pub fn is_binary(head: &[u8]) -> bool {
    head.iter().take(SAMPLE).any(|&byte| byte == 0)
}

/// The encoding of a text that starts with `head`, and how many bytes come before the text.
pub fn detect(head: &[u8], named: Option<&'static Encoding>) -> (&'static Encoding, usize) {
    match (Encoding::for_bom(head), named) {
        // The scanner skips this mark, so that offsets are those of the file.
        (Some((encoding, _)), _) if encoding == UTF_8 => (UTF_8, 0),
        (Some(marked), _) => marked,
        (None, Some(named)) => (named, 0),
        (None, None) => match detect_utf16(head, Content::Input) {
            Some(ByteOrder::Little) => (UTF_16LE, 0),
            Some(ByteOrder::Big) => (UTF_16BE, 0),
            None => (UTF_8, 0),
        },
    }
}
