//! The values of literals. A second lexer reads the escapes of strings, templates and names.

use std::fmt;
use std::ops::Range;

use crate::problem::Problem;

lexgen_macro::lexer! {
    pub enum Part<'s>;

    let hex = r"[0-9a-fA-F]";

    r"[^\\\r]+"                          => Plain(&'s str);
    // Only a template can hold a raw line break.
    r"\r\n?"                             => Plain(&'s str) = |_| "\n";
    r"\\(\r\n|[\r\n\u2028\u2029])?"      => Plain(&'s str) = |_| "";

    r"\\u{hex}{4}" | r"\\u\{{hex}+\}"    => Unicode(u32) = |lex| code_of(lex.slice()[2..].trim_matches(['{', '}']), 16);
    r"\\x{hex}{2}"                       => Byte(u32) = |lex| code_of(&lex.slice()[2..], 16);
    r"\\u({hex}{0,3}|\{{hex}*|\{\})"     => Bad(Problem) = |_| Problem::ShortUnicodeEscape;
    r"\\x{hex}?"                         => Bad(Problem) = |_| Problem::ShortHexEscape;

    r"\\0" / !r"[0-9]"                   => Byte(u32) = |_| 0;
    r"\\([0-3][0-7]{0,2}|[4-7][0-7]?)"   => Legacy(u32) = |lex| code_of(&lex.slice()[1..], 8);
    r"\\[89]"                            => Legacy(u32) = |lex| lex.slice().as_bytes()[1].into();

    r"\\[^\r\n\u2028\u2029]"             => Plain(&'s str) = |lex| match &lex.slice()[1..] {
        "b" => "\u{8}", "t" => "\t", "n" => "\n", "v" => "\u{b}", "f" => "\u{c}", "r" => "\r", itself => itself,
    };
}

/// The number that an escape's digits spell, or one that is no code point if they are too many.
fn code_of(digits: &str, radix: u32) -> u32 {
    u32::from_str_radix(digits, radix).unwrap_or(u32::MAX)
}

/// The parts of `body` and their spans in it.
pub fn parts(body: &str) -> impl Iterator<Item = (Part<'_>, Range<usize>)> {
    Part::lexer(body).spanned().map(|(part, span)| match part.expect("some rule takes each character") {
        Part::Unicode(0x11_0000..) => (Part::Bad(Problem::LargeCodePoint), span),
        part => (part, span),
    })
}

/// The value of a string or of a part of a template.
#[derive(Debug, Clone, PartialEq)]
pub enum Text<'s> {
    /// It stands in the source as it is.
    Borrowed(&'s str),
    /// It had escapes. These can give half of a surrogate pair, which a `String` cannot hold.
    Cooked(Vec<u16>),
}

/// What encloses a text. Only a string takes the old octal escapes.
#[derive(Clone, Copy, PartialEq)]
pub enum Quoting {
    String,
    Template,
}

impl<'s> Text<'s> {
    /// The value of `body`. Each bad escape goes to `report`, with its span in `body`, and becomes U+FFFD.
    pub fn cook(body: &'s str, quoting: Quoting, mut report: impl FnMut(Range<usize>, Problem)) -> Self {
        if !body.contains(['\\', '\r']) {
            return Self::Borrowed(body);
        }
        let mut units = Vec::new();
        for (part, span) in parts(body) {
            let mut replace = |problem| {
                report(span.clone(), problem);
                char::REPLACEMENT_CHARACTER.into()
            };
            let code = match part {
                Part::Plain(text) => {
                    units.extend(text.encode_utf16());
                    continue;
                }
                Part::Bad(problem) => replace(problem),
                Part::Legacy(_) if quoting == Quoting::Template => replace(Problem::OctalInTemplate),
                Part::Unicode(code) | Part::Byte(code) | Part::Legacy(code) => code,
            };
            match char::from_u32(code) {
                Some(c) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
                None => units.push(code as u16),
            }
        }
        Self::Cooked(units)
    }
}

/// Shows it as a string of JSON, in ASCII.
impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        let mut write = |unit: u16| match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') if !br#""\"#.contains(&byte) => write!(f, "{}", char::from(byte)),
            _ => write!(f, "\\u{unit:04x}"),
        };
        match self {
            Self::Borrowed(text) => text.encode_utf16().try_for_each(&mut write)?,
            Self::Cooked(units) => units.iter().copied().try_for_each(&mut write)?,
        }
        f.write_str("\"")
    }
}

/// The nearest `f64` to an integer in a radix that is a power of two. It passes over `_`.
pub fn integer(digits: &str, radix: u32) -> f64 {
    let (mut leading, mut scale) = (0_u128, 1.0);
    for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
        if leading < 1 << 120 {
            leading = leading * u128::from(radix) + u128::from(digit);
        } else {
            // For the rounding, all that counts of the further digits is whether one is not zero.
            leading |= u128::from(digit != 0);
            scale *= f64::from(radix);
        }
    }
    leading as f64 * scale
}

/// The value of a decimal literal.
pub fn decimal(text: &str) -> f64 {
    text.parse().or_else(|_| text.replace('_', "").parse()).expect("Rust reads each decimal of JavaScript")
}
