//! Tokens that the engine settles from a piece of text, and their near misses.

use lexgen_core::Engine;
use lexgen_oracle::Outcome::{Skip, Token};
use lexgen_oracle::{Dice, Effect, Path, Purpose, Rule, RuleSet, Subject, seeds};

const NAMES: [&str; 6] = [
    "[a-z_]+",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[a-z][a-z0-9-]*'*",
    "[A-Za-z]+",
    "[a-z]+|[a-z]+[0-9]",
    r"[A-Za-z]\w*",
];
const KEYWORDS: [&str; 19] = [
    "if",
    "(?i)in",
    "(?i)select",
    "_",
    "a",
    "abcdefg",
    "abcdefgh",
    "(?i)abcdefghi",
    "abcdefg_x",
    "abcdefghabcdefg",
    "(?i)abcdefghabcdefgh",
    "abcdefghabcdefghi",
    "abcdefgh[a-c]?x",
    "abcdefghx[0-9]+",
    "if0",
    "in!",
    "(?i)a_b",
    "i[fn]s?",
    "r'[a-z]*'",
];
const OTHERS: [&str; 12] = [
    "[0-9]+",
    r"[0-9][0-9a-z]*",
    "[-!'@`\\x7F\\x10]",
    "--?>",
    "[A-Z][a-z]*",
    r"\r?\n",
    r"\n *",
    " -",
    "if / [ ]*!",
    "(?R:^)a",
    "[a-z]+ / ![(]",
    "[,(]",
];
const BLANKS: [&str; 7] = [" ", " +", r"[ \t\r\n]+", r"\s+", r"[ ,\r]+", " {1,3}", r" +|\t+"];
const BITS: [&str; 32] = [
    "abcdefgh",
    "abcdefghabcdefg",
    "if",
    "IF",
    "in",
    "In",
    "SeLeCt",
    "abcdefg",
    "ABCDEFG",
    "h",
    "i",
    "_",
    "x",
    "a",
    "A",
    "b",
    "s",
    "0",
    "!",
    "'",
    "r'",
    "-",
    ">",
    "@",
    "\x7F",
    "\x10",
    "é",
    "\u{A0}",
    "\r\n",
    "\t",
    ",",
    "(",
];

/// Keywords, a name, some other tokens and blanks. With `push`, an opening bracket leads to mode 1.
fn add_language(rules: &mut Vec<Rule>, dice: &mut Dice<'_>, mode: usize, effect: Option<Effect>) {
    let kind = |rules: &Vec<Rule>| Token(rules.len() as _);
    if let Some(effect) = effect {
        rules.push(Rule::regex(r"\(", kind(rules)).in_mode(mode).then(effect));
    }
    for (choices, most) in [(&KEYWORDS[..], 8), (&NAMES[..], 1), (&OTHERS[..], 4)] {
        for _ in 0..1 + dice.below(most) {
            rules.push(Rule::regex(dice.pick::<&str>(choices), kind(rules)).in_mode(mode));
        }
    }
    let outcome = if dice.one_in(4) { kind(rules) } else { Skip };
    rules.push(Rule::regex(dice.pick::<&str>(&BLANKS), outcome).in_mode(mode));
}

#[test]
fn keywords_names_and_blanks_of_many_styles() {
    for seed in seeds(100) {
        let (mut dice, mut rules) = (Dice::seeded(seed), Vec::new());
        let has_modes = dice.one_in(3);
        add_language(&mut rules, &mut dice, 0, has_modes.then_some(Effect::Switch(1)));
        if has_modes {
            add_language(&mut rules, &mut dice, 1, Some(Effect::Switch(0)));
        }
        let mut subject = Subject::new(format!("LEXGEN_SEED={seed}"), &RuleSet::new(rules));
        for len in [2, 5, 150] {
            let gaps = ["", "", " ", " ", "  ", "     "];
            let input: String = (0..len).flat_map(|_| [*dice.pick(&BITS), *dice.pick(&gaps)]).collect();
            for purpose in [Purpose::Tokens, Purpose::Lossless] {
                let expected = subject.oracle.scan(input.as_bytes(), purpose, usize::MAX).unwrap();
                for path in [Path::Whole(Engine::Dfa), Path::Stream(Engine::Dfa, 99)] {
                    subject.expect(&expected, path, input.as_bytes(), purpose);
                }
            }
        }
    }
}

/// A token may start in its loop or leave it by a detour.
#[test]
fn loops_in_every_order_and_to_the_end_of_the_text() {
    const LOOPS: [&str; 9] = [
        r"-?[0-9]+(\.[0-9]+)?",
        r"[0-9]+\z",
        r#""[^"\\]*""#,
        r#"[^"/<\x00]+"#,
        r"/\*[^*]*\*+([^/*][^*]*\*+)*/",
        r"<[^\x00]*\x00+([^>\x00][^\x00]*\x00+)*>",
        r"<[^*]*(\*+[^/*][^*]*)*\**",
        r"a[a ]*\z|a",
        r"[ a]+ / [0-9]",
    ];
    const RUNS: [&str; 14] = ["7", "a", " ", "é", "*", "\0", "/*", "*/", "<", "\0>", "\"", "-", ".", "\\"];
    for seed in seeds(40) {
        let mut dice = Dice::seeded(seed);
        let regexes: Vec<&str> = (0..1 + dice.below(5)).map(|_| *dice.pick(&LOOPS)).collect();
        let mut subject = Subject::new(format!("LEXGEN_SEED={seed}"), &RuleSet::of(&regexes));
        for len in [1, 2, 3, 5, 8, 40] {
            let input: String =
                (0..len).map(|_| dice.pick(&RUNS).repeat(*dice.pick(&[1, 1, 2, 15, 17]))).collect();
            assert!(subject.check(&mut dice, input.as_bytes(), Purpose::Tokens));
        }
    }
}

/// A piece counts one step for each byte. A token that needs the automaton counts more.
#[test]
fn keywords_and_names_need_no_run_of_the_automaton() {
    let caseless = "#[ignore_case]";
    for (count, attribute, stem) in [
        (5, "", "k"),
        (60, "", "k"),
        (600, caseless, "k"),
        (60, "", "current_"),
        (100, caseless, "statistic"),
    ] {
        let words: Vec<String> =
            (0..count).map(|index| format!("{stem}{}w", 7919 * index % 10_007)).collect();
        let keywords: String =
            (0..).zip(&words).map(|(index, word)| format!("{attribute} {word:?} => K{index};")).collect();
        let lexer =
            lexgen_core::Lexer::parse(&(keywords + r#"r"[A-Za-z_]\w*" => Name; r"\s+" => skip;"#)).unwrap();
        for (index, word) in words.iter().enumerate() {
            let text = format!("{word} {word}s {}", word.to_uppercase());
            let before = lexgen_core::__private::steps();
            let kinds: Vec<_> = lexer.tokenize(&text).map(|token| token.unwrap().kind().to_owned()).collect();
            let keyword = format!("K{index}");
            assert_eq!(
                kinds,
                [keyword.as_str(), "Name", if attribute.is_empty() { "Name" } else { &keyword }]
            );
            assert_eq!(lexgen_core::__private::steps() - before, text.len() as u64, "{text}");
        }
    }
}
