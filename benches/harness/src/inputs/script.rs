//! Seeded programs in a small scripting language, which the Rust rules can scan.

use fastrand::Rng;

use super::words::{Words, integer, pick, several};
use super::{Corpus, GENERATED_BYTES};

/// Programs whose names, strings and comments come from `words`.
pub fn corpus(words: &Words) -> Corpus {
    Corpus::generate("script", GENERATED_BYTES, |rng, text| {
        let parameters = several(rng, 4, ", ", |rng| words.name(rng));
        *text += &format!("fn {}({parameters}) {}\n\n", words.name(rng), block(rng, words, 0));
    })
}

fn block(rng: &mut Rng, words: &Words, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let line = |rng: &mut Rng| format!("{indent}    {}\n", statement(rng, words, depth + 1));
    format!("{{\n{}{indent}}}", several(rng, 9 - 2 * depth, "", line))
}

fn statement(rng: &mut Rng, words: &Words, depth: usize) -> String {
    match rng.u8(..if depth < 4 { 20 } else { 16 }) {
        0..6 => format!("let {} = {};", words.name(rng), sum(rng, words, 0)),
        6..9 => format!("{} = {};", place(rng, words), sum(rng, words, 0)),
        9..13 => format!("{};", call(rng, words, 0)),
        13 => format!("return {};", sum(rng, words, 0)),
        14..16 => format!("// {}", words.phrase(rng, 11)),
        16 => format!("while {} {}", condition(rng, words), block(rng, words, depth)),
        17 => {
            let (then, otherwise) = (block(rng, words, depth), block(rng, words, depth));
            format!("if {} {then} else {otherwise}", condition(rng, words))
        }
        _ => format!("if {} {}", condition(rng, words), block(rng, words, depth)),
    }
}

fn condition(rng: &mut Rng, words: &Words) -> String {
    let between = pick(rng, &[" && ", " || "]);
    several(rng, 2, between, |rng| match rng.u8(..5) {
        0 => format!("!{}", place(rng, words)),
        _ => {
            let operator = pick(rng, &["==", "==", "!=", "<", "<=", ">", ">="]);
            format!("{} {operator} {}", place(rng, words), operand(rng, words, 1))
        }
    })
}

fn sum(rng: &mut Rng, words: &Words, depth: usize) -> String {
    let mut text = operand(rng, words, depth);
    while rng.u8(..10) < 3 {
        text += pick(rng, &[" + ", " + ", " - ", " * ", " / "]);
        text += &operand(rng, words, depth);
    }
    text
}

fn operand(rng: &mut Rng, words: &Words, depth: usize) -> String {
    match rng.u8(..if depth < 2 { 22 } else { 17 }) {
        0..9 => place(rng, words),
        9..13 => integer(rng).to_string(),
        13 => format!("{}.{}", integer(rng), integer(rng)),
        14..16 => format!("\"{}{}\"", words.phrase(rng, 5), pick(rng, &["", "", ": ", "\\n"])),
        16 => pick(rng, &["true", "false", "-1"]).to_owned(),
        17..20 => call(rng, words, depth),
        20 => format!("({} + {})", place(rng, words), sum(rng, words, depth + 1)),
        _ => format!("[{}]", several(rng, 5, ", ", |rng| operand(rng, words, 2))),
    }
}

fn call(rng: &mut Rng, words: &Words, depth: usize) -> String {
    let arguments = match rng.u8(..5) {
        0 => String::new(),
        _ => several(rng, 3, ", ", |rng| sum(rng, words, depth + 1)),
    };
    format!("{}({arguments})", place(rng, words))
}

fn place(rng: &mut Rng, words: &Words) -> String {
    match rng.u8(..10) {
        0..7 => words.name(rng),
        7..9 => format!("{}.{}", words.word(rng), words.name(rng)),
        _ => format!("{}[{}]", words.name(rng), words.word(rng)),
    }
}
