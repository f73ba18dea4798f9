//! Text that is mostly comments and spaces, which a walk leaves out on a guess.
//!
//! The pieces put openers where they open nothing, and closers where they close nothing, so that the
//! guess is often wrong. Only a processor with AVX-512 leaves out comments. The others leave out spaces.

use lexgen_core::Simd;
use lexgen_oracle::Outcome::{More, Skip, Token};
use lexgen_oracle::{Dice, Effect, FAST_PATHS, Path, Purpose, Rule, RuleSet, Subject, seeds};

const BLOCK_COMMENT: &str = r"/\*[^*]*\*+([^/*][^*]*\*+)*/";
const STRING: &str = r#""([^"\\\n]|\\.)*""#;
const CODE: [&str; 4] = ["if", "[a-zé]+", r"[0-9]+(\.[0-9]+)?", r"[;.*/#(){}$-]"];

/// `CODE`, and `spaces` and `others`, every second of which is skipped.
fn language(spaces: &str, others: &[&str]) -> RuleSet {
    let outcomes = (10..).map(|kind| if kind % 2 == 0 { Skip } else { Token(kind) });
    let mut rules = RuleSet::of(&CODE);
    rules.rules.push(Rule::regex(spaces, Skip));
    rules.rules.extend(others.iter().zip(outcomes).map(|(regex, outcome)| Rule::regex(regex, outcome)));
    rules
}

pub fn languages() -> Vec<(&'static str, RuleSet)> {
    let c = language(r"[ \n]+", &[BLOCK_COMMENT, STRING, r"//[^\n]*"]);
    let triple = |quote: char| r#""""("{0,2}[^"])*""""#.replace('"', &quote.to_string());
    let python = language(" +", &[r"#[^\n]*", &triple('"'), STRING, &triple('\''), r"\\\n", r"\n *"]);
    let strict = r#""([^"\\]|\\(n|x[0-9a-f]{2}|u\{[0-9a-f]+\}))*""#;
    let rust = language(r"[ \n]+", &[r"/\*(?s:.)*?\*/", strict, r"//([^/\n][^\n]*)?", r"///[^\n]*", "'.'"]);
    let pascal = language(r"[ \n]+", &[r"\{[^}]*\}", "'[^']*'", r"\(\*(?s:.)*?\*\)", r"--[^\n]*\n", r"\$#"]);
    let anchored = language(r"[ \n]+", &[BLOCK_COMMENT, r"(?R:^)#[^\n]*", r"//[^\n]*"]);
    let counted = language(r" {1,3}|\n", &[BLOCK_COMMENT, STRING, r"//[^\n]*", r"[a-z]+ / [ ]*\("]);
    let mut modes = language(r"[ \n]+", &[BLOCK_COMMENT, r"//[^\n]*"]);
    modes.rules.extend([
        Rule::regex("\"", More).then(Effect::Push(1)),
        Rule::regex(r#"[^"{]+"#, More).in_mode(1),
        Rule::regex(r"\{", Token(20)).in_mode(1).then(Effect::Push(0)),
        Rule::regex("\"", Token(21)).in_mode(1).then(Effect::Pop),
        Rule::regex("'", Token(22)).then(Effect::Pop),
    ]);
    let nested = |spaces, inside| {
        let mut rules = language(spaces, &[r"//[^\n]*", STRING]);
        rules.rules.extend([
            Rule::regex(r"/\*", Skip).then(Effect::Push(1)),
            Rule::regex(r"/\*", Skip).in_mode(1).then(Effect::Push(1)),
            Rule::regex(r"\*/", Skip).in_mode(1).then(Effect::Pop),
            Rule::regex(inside, Skip).in_mode(1),
        ]);
        rules
    };
    let bytes = |others| {
        let mut rules = RuleSet { is_bytes: true, ..language(r"[ \n]+", others) };
        rules.rules[1] = Rule::regex(r"[a-z\xFF]+", Token(1));
        rules
    };
    vec![
        ("C", c),
        ("Python", python),
        ("Rust", rust),
        ("Pascal", pascal),
        ("anchored", anchored),
        ("counted spaces", counted),
        ("modes", modes),
        (
            "JSON",
            RuleSet::new([
                Rule::regex(r"[ \n]+", Skip),
                Rule::regex(strict, Token(0)),
                Rule::regex("if|[0-9]+|[{}]", Token(1)),
            ]),
        ),
        ("nested comments", nested(r"[ \n]+", "[^*/]+|[*/]")),
        ("a token for each byte", nested(r"[ \n]", "(?s).")),
        ("a space that may start a token", language(r"[ \n]", &[BLOCK_COMMENT, " 1"])),
        ("comments of ASCII", language(r"[ \n]+", &[r"//[[:ascii:]--\n]*"])),
        ("one space apart", language(r"[ \n]+", &[BLOCK_COMMENT, " 1"])),
        ("bytes", bytes(&[BLOCK_COMMENT, STRING, r"//[^\n]*"])),
        ("bytes, with a comment that ends at 0xFF", bytes(&[BLOCK_COMMENT, r"//[^\n\xFF]*"])),
    ]
}

/// About `len` bytes. One piece in `calm` or so is a stray mark.
pub fn text(dice: &mut Dice<'_>, len: usize, calm: usize, is_bytes: bool) -> Vec<u8> {
    const BRACKETS: [(&str, &str); 11] = [
        ("/*", "*/"),
        ("/*", "*/"),
        ("//", "\n"),
        ("///", "\n"),
        ("\n#", "\n"),
        ("--", "\n"),
        ("\"\"\"", "\"\"\""),
        ("'''", "'''"),
        ("\"", "\""),
        ("{", "}"),
        ("(*", "*)"),
    ];
    const MARKS: [&str; 14] =
        ["/*", "*/", "//", "#", "$#", "\"", "\"\"\"", "'", "' '", "\\", "\\x41", "*", "{", "\n"];
    const WORDS: [&str; 9] = ["if ", "iffy", " some words here ", "1.5", "2.", "é", ";", " ", "name ("];
    let mut text = Vec::new();
    while text.len() < len {
        let (opener, closer) = if dice.one_in(3) { ("\n", "") } else { *dice.pick(&BRACKETS) };
        text.extend(opener.bytes());
        let most = if dice.one_in(40) { 900 } else { 20 };
        for _ in 0..dice.below(most) {
            if dice.one_in(calm) {
                text.extend(dice.pick(&MARKS).bytes());
            } else if is_bytes && dice.one_in(calm) {
                text.push(0xFF);
            } else if dice.one_in(6) {
                text.extend(" ".repeat(dice.below(70)).bytes());
            } else {
                text.extend(dice.pick(&WORDS).bytes());
            }
        }
        text.extend(closer.bytes());
    }
    text
}

#[test]
fn guesses_at_comments_change_no_token() {
    for (name, rules) in languages() {
        for seed in seeds(6) {
            let mut dice = Dice::seeded(seed);
            let mut subject = Subject::new(format!("{name}, LEXGEN_SEED={seed}"), &rules);
            let len = [600, 3000, 40_000][seed as usize % 3];
            let calm = *dice.pick(&[5, 40, 1000]);
            let input = text(&mut dice, len, calm, rules.is_bytes);
            for purpose in [Purpose::Tokens, Purpose::Lossless] {
                let truth = subject.oracle.scan(&input, purpose, if len < 1000 { usize::MAX } else { 0 });
                let expected = truth.unwrap_or_else(|| subject.scan(Path::Textbook, &input, purpose));
                for &path in &FAST_PATHS[1..] {
                    subject.expect(&expected, path, &input, purpose);
                }
            }
        }
    }
}

/// Only the highest level can read a squeezed block.
#[test]
fn the_limit_on_vectors_may_be_lowered_inside_a_block() {
    let lexer = lexgen_core::Lexer::parse(r#"r" +" => skip; r"[a-z]+" => Word;"#).unwrap();
    let text = "word    ".repeat(2000);
    for level in [Simd::Avx2, Simd::Portable] {
        let mut tokens = lexer.tokenize(&text);
        let mut spans: Vec<_> = tokens.by_ref().take(500).map(|token| token.unwrap().span()).collect();
        tokens.limit_simd(level);
        spans.extend(tokens.map(|token| token.unwrap().span()));
        assert!(spans.into_iter().eq((0..2000).map(|word| 8 * word..8 * word + 4)));
    }
}

/// States that look alike from one byte, and must not be taken for each other.
#[test]
fn near_twins_of_a_body_or_of_a_space() {
    let cases = [
        (RuleSet::of(&[r"[ \n]+", r"//TODO[^\n]*", r"//[^\n]*", "[a-z]+"]), "a //TODO this\n"),
        (RuleSet::of(&[" ", "  +", "[a-z]+"]), "a   "),
    ];
    for (rules, line) in cases {
        let (mut subject, input) = (Subject::new(line, &rules), line.repeat(200));
        let expected = subject.oracle.scan(input.as_bytes(), Purpose::Tokens, usize::MAX).unwrap();
        subject.expect(&expected, Path::Fast(Simd::Avx512), input.as_bytes(), Purpose::Tokens);
    }
}

/// A block then covers far more text than it walks, and a comment may outlast it.
#[test]
fn comments_and_spaces_longer_than_a_block() {
    let (_, rules) = &languages()[0];
    let subject = Subject::new("long", rules);
    for len in [8000, 59_000, 70_000] {
        for (opener, filler, closer) in
            [("/*", "x", "*/"), ("//", "x ", "\n"), ("", " ", ""), ("\"/*\"", "x ", "*/")]
        {
            let code = "if a; ".repeat(30);
            let input = format!("{code}{opener}{}{closer}{code}", filler.repeat(len / filler.len()));
            let expected = subject.scan(Path::Textbook, input.as_bytes(), Purpose::Tokens);
            subject.expect(&expected, Path::Fast(Simd::Avx512), input.as_bytes(), Purpose::Tokens);
        }
    }
}
