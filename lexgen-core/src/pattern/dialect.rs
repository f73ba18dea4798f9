//! The spellings here for what other regex dialects have, where a regex fails on one of those.

use std::ops::Range;

use regex_syntax::{ast, hir};

/// A part of a regex that is written in another dialect.
pub(super) struct ForeignForm {
    pub span: Range<usize>,
    pub fault: String,
    pub help: String,
}

/// What an unknown escape or group means elsewhere, and how it is written here.
const FORMS: [(&str, &str); 16] = [
    (r"\e", r"for the escape character, write `\x1B`"),
    (r"\h", r"for a blank, write `[ \t]`; for a hex digit, `[0-9a-fA-F]`"),
    (r"\H", r"for anything but a blank, write `[^ \t]`"),
    (r"\R", r"for any line break, write `(?:\r\n?|\n)`"),
    (r"\N", r"for any character but a line feed, write `.`"),
    (r"\Z", r"for the end of the text, write `\z`"),
    (r"\G", "every match starts where the last one ended, so leave it out"),
    (r"\K", "a token starts where its match does; give the text before it a rule of its own"),
    (
        r"\Q",
        r#"put a backslash before each special character, or define the text as a literal: `let name = "...";`"#,
    ),
    (r"\c", r"write a control character by its number, as in `\x01`"),
    (r"\o", r"write a character by its number in hex, as in `\x1B`"),
    (
        "(?>",
        "there are no atomic groups, since nothing backtracks; write `(?:...)`, or under `#[perl]` a possessive repeat of one class, as in `\\d++`",
    ),
    ("(?#", "a comment starts with `#` under the flag `(?x)`"),
    ("(?|", "write `(?:...)`"),
    ("(?'", "a named group is written `(?<name>...)`"),
    ("(?J", SAME_NAME),
];

const SAME_NAME: &str = r#"a regex names each group once; write the choices as patterns of their own, `p | q`, as in `r"<(?<x>a)>" | r"@(?<x>a)"`"#;

const HYPHEN: &str = r"to take one class out of another, write `--`; for a hyphen, write `\-`";

/// The form of another dialect that has caused `error`, if there is one.
pub(super) fn syntax(error: &ast::Error, regex: &str) -> Option<ForeignForm> {
    use ast::ErrorKind as Kind;
    let (start, end) = (error.span().start.offset, error.span().end.offset);
    let known = |from: usize| {
        FORMS.iter().find(|(form, _)| regex.get(from..).is_some_and(|rest| rest.starts_with(form)))
    };
    let help = match error.kind() {
        Kind::UnsupportedBackreference => return octal(regex, start),
        Kind::EscapeUnrecognized => known(start)?.1.into(),
        Kind::FlagUnrecognized => known(start.checked_sub(2)?)?.1.into(),
        Kind::GroupNameDuplicate { .. } => SAME_NAME.into(),
        Kind::ClassRangeLiteral => HYPHEN.into(),
        Kind::ClassRangeInvalid if regex[start..end].ends_with("-[") => HYPHEN.into(),
        Kind::RepetitionCountDecimalEmpty if regex[start..].starts_with("-}") => {
            "to take one class out of another, write `[[a-z]--[aeiou]]`".into()
        }
        Kind::RepetitionCountDecimalEmpty if regex[start..].starts_with("+}") => {
            "to join two classes, write `[[a-z][0-9]]`".into()
        }
        Kind::ClassEscapeInvalid => match &regex[start..end] {
            r"\b" => r"for a backspace, write `\x08`".into(),
            escape @ (r"\<" | r"\>") => format!("for the character `{}`, drop the backslash", &escape[1..]),
            _ => return None,
        },
        Kind::EscapeHexInvalid if regex[start..end].starts_with(['d', 'D']) && end - start == 4 => {
            r"a surrogate is no character; write the character that a pair of them encodes, as in `\x{1F600}`"
                .into()
        }
        Kind::RepetitionCountDecimalEmpty
            if regex[..start].ends_with('{') && regex[start..].starts_with(',') =>
        {
            "a count needs its least number, as in `{0,3}`".into()
        }
        _ => return None,
    };
    Some(ForeignForm { span: start..end, fault: error.kind().to_string(), help })
}

/// `\0`, `\033` or `\177` at `start`. Any other number is a back-reference.
fn octal(regex: &str, start: usize) -> Option<ForeignForm> {
    let rest = regex.get(start + 1..)?;
    let digits = &rest[..rest.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count()];
    let value =
        u8::from_str_radix(digits, 8).ok().filter(|_| digits.starts_with('0') || digits.len() == 3)?;
    let (fault, help) = ("octal escapes are not supported".into(), format!(r"write `\x{value:02X}`"));
    Some(ForeignForm { span: start..start + 1 + digits.len(), fault, help })
}

/// Help for a Unicode property, as it is `written`, that names a block or is a class of Java's.
pub(super) fn property(fault: &hir::ErrorKind, written: &str) -> Option<String> {
    if !matches!(
        fault,
        hir::ErrorKind::UnicodePropertyNotFound | hir::ErrorKind::UnicodePropertyValueNotFound
    ) {
        return None;
    }
    let (escape, name) = written.strip_suffix('}')?.split_once('{')?;
    let posix = ["Alnum", "Blank", "Graph", "Print", "Word", "XDigit"];
    if let Some(class) = posix.iter().find(|class| class.eq_ignore_ascii_case(name)) {
        let not = if escape == r"\P" { "^" } else { "" };
        return Some(format!("for ASCII, write `[[:{not}{}:]]`", class.to_lowercase()));
    }
    let block = ["In", "in", "Block=", "block=", "Blk=", "blk="]
        .iter()
        .find_map(|prefix| name.strip_prefix(prefix))?;
    let script = format!("{escape}{{{}}}", block.trim_start_matches('_'));
    Some(match regex_syntax::parse(&script) {
        Ok(_) => format!("there are no Unicode blocks; for the script, write `{script}`"),
        Err(_) => {
            r"there are no Unicode blocks; name a script, or write a range such as `[\x{370}-\x{3FF}]`".into()
        }
    })
}
