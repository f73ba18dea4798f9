//! `find`, with its prefilters and its unanchored pass, against a try at every place.

use std::ops::Range;

use lexgen_core::{__private::steps, Engine, Lexer};
use lexgen_oracle::{Dice, cases, seeds};

use crate::linear::assert_linear;

type Found = Vec<(String, Range<usize>)>;

fn whole(lexer: &Lexer, input: &[u8]) -> Found {
    lexer.find_bytes(input).map(|token| (token.kind().into(), token.span())).collect()
}

fn streamed(lexer: &Lexer, input: &[u8], chunk: usize) -> Found {
    let (mut stream, mut found) = (lexer.stream().searching(), Vec::new());
    for chunk in input.chunks(chunk).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.feed(chunk).unwrap(),
            None => stream.finish().unwrap(),
        }
        found.extend(stream.tokens().flatten().map(|token| (token.kind().into(), token.span())));
    }
    found
}

/// The NFA engine tries the rules at every place. Returns the number of matches.
fn check(rules: &str, lexer: &Lexer, input: &[u8], chunks: &[usize]) -> usize {
    let expected = whole(&lexer.with_engine(Engine::Nfa).unwrap(), input);
    let case = || format!("{rules}\non \"{}\"", input[..input.len().min(2000)].escape_ascii());
    assert_eq!(whole(lexer, input), expected, "{}", case());
    for &chunk in chunks {
        assert_eq!(streamed(lexer, input, chunk), expected, "in chunks of {chunk}: {}", case());
    }
    expected.len()
}

#[test]
fn literals_at_the_start_inside_and_at_the_end() {
    let loose = [
        "",
        "",
        "",
        "[a-z]+",
        ".*",
        "(?s:.*?)",
        "[a-zé]{2}",
        "[^ ]{0,3}",
        "(ab)*",
        "[0-9]+",
        "Q?",
        "(?-u:\\b)",
        "^",
        "$",
    ];
    let literals =
        ["QZ", "QZQ", "Z", "(?i:qz)", "(QZ|ZZQ|é)", "[QZ]", "(Z[a-z]+Q|QQ)", "(QZ){2,}", "[A-Z]", "xQZxxZ"];
    let words =
        ["Q", "Z", "QZ", "QZ", "qz", "ab", "x", "xQZxxZ", "é", "7", " ", " ", "\n", "                    "];
    let units =
        words.map(str::as_bytes).into_iter().chain([&b"\xFF"[..], b"\xC3", b"\xA9"]).collect::<Vec<_>>();
    let mut matches = 0;
    for seed in seeds(200) {
        let mut dice = Dice::seeded(seed);
        let mut rules = String::from("#![allow(unreachable_rule, unused_mode)]\n");
        for index in 0..1 + dice.below(3) {
            let regex = [*dice.pick(&loose), *dice.pick(&literals), *dice.pick(&loose)].concat();
            let context = *dice.pick(&["", "", "", "", "", "/ \"x\"", "/ r\"[ab]+Z\""]);
            let effect = *dice.pick(&["", "", "", "", ", switch(Other)"]);
            rules += &format!("r\"{regex}\" {context} => R{index}{effect};\n");
        }
        rules += "mode Other { r\"[a-z]*ZQ\" => Back, switch(Initial); }";
        let lexer = Lexer::parse(&rules).unwrap_or_else(|error| panic!("{error}"));
        for len in [3, 20, 120] {
            let input: Vec<u8> = (0..len).flat_map(|_| *dice.pick(&units)).copied().collect();
            matches += check(&rules, &lexer, &input, &[1, 2 + dice.below(6), 40 + dice.below(60)]);
        }
    }
    assert!(matches > 5 * cases(200), "only {matches} matches");
}

#[test]
fn a_prefilter_that_does_not_pay_is_set_aside_and_taken_up_again() {
    let rules = r#"r"QZ[0-9]" => Hit;"#;
    let input = ["QZQZQZ QZ1".repeat(2000), " ".repeat(20_000), "QZ2".into()].concat();
    assert_eq!(check(rules, &Lexer::parse(rules).unwrap(), input.as_bytes(), &[4099]), 2001);
}

#[test]
fn the_cache_fills_on_the_way() {
    // The long literal makes the rows wide, so that few states fill the cache.
    let wide: String = (0x80..=0xFF).chain(0..0x60).map(|byte| format!(r"\x{byte:02X}")).collect();
    let rules = format!(r#"#![bytes] br"a[ab]{{20}}[cd]" => Late; br"{wide}" | br"[e-z]" => Other;"#);
    let mut dice = Dice::seeded(0);
    let input: Vec<u8> = (1..20_000).map(|at| if at % 500 == 0 { b'c' } else { *dice.pick(b"ab") }).collect();
    assert!(check(&rules, &Lexer::parse(&rules).unwrap(), &input, &[]) > 10);
}

#[test]
fn a_search_is_linear() {
    for (rules, unit, end) in [
        (r#"r".*TODO" => A;"#, &b"TOD"[..], ""),
        (r#"r"[a-z]+_MAX[0-9]" => A;"#, b"a_MAX", ""),
        (r#"r"[A-Z]*QZ[A-Z]*;" => A;"#, b"QZ", ""),
        (r#"r"a*b" | "c" => A;"#, b"a", "c"),
        (r#"r"a[^b]*b" | "c" => A;"#, b"ac", ""),
        (r#"r".+" => A;"#, b"a\xFF", ""),
        (r#""Q" / r"Q*Z" => A;"#, b"Q", "Z"),
        (r#""Q" => A, switch(M); mode M { r"Q.*Z" => B; "Q" => A, switch(Initial); }"#, b"Q", ""),
    ] {
        let lexer = Lexer::parse(rules).unwrap();
        for chunk in [None, Some(3), Some(700)] {
            let steps = [1000, 4000].map(|len| {
                let (input, before) =
                    ([&unit.repeat(len / unit.len())[..], end.as_bytes()].concat(), steps());
                chunk.map_or_else(|| whole(&lexer, &input), |chunk| streamed(&lexer, &input, chunk));
                steps() - before
            });
            assert_linear(&format!("{rules} in chunks of {chunk:?}"), steps, 1000);
        }
    }
}

#[test]
fn a_stream_gives_a_match_at_once_and_keeps_no_text_without_one() {
    let lexer = Lexer::parse(r#"r"[a-z]+_MAX" => Limit;"#).unwrap();
    let mut stream = lexer.stream().searching().with_limit(64);
    for _ in 0..100 {
        stream.feed("some words ".repeat(20)).unwrap();
        assert_eq!(stream.tokens().count(), 0);
    }
    stream.feed("int_MAX").unwrap();
    assert_eq!(stream.tokens().next().unwrap().unwrap().span(), 22_000..22_007);
}
