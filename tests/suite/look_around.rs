//! Look-around and `#[perl]`, held to fancy-regex. The differential tests have them among all other forms.

use lexgen_core::explain::{Explain, Format};
use lexgen_core::{Engine, Lexer, Rule, Source, TokenList};
use lexgen_oracle::{Dice, Kind, Outcome, Path, Purpose, RuleSet, Subject, Trigger, seeds};

const ENGINES: [Engine; 3] = [Engine::Dfa, Engine::Lazy, Engine::Nfa];

const GPT_2: &str = r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+";
const R50K: &str = r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s";
const CL100K: &str = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";
const O200K: &str = concat!(
    r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
    r"|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
    r"|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+",
);
const LLAMA_3: &str = r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";
const QWEN_2: &str = r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";
/// It leaves digits to another pass, so its matches have gaps.
const DEEPSEEK_3: &str = r##"[!"#$%&'()*+,\-./:;<=>?@\[\\\]^_`{|}~][A-Za-z]+|[^\r\n\p{L}\p{P}\p{S}]?[\p{L}\p{M}]+| ?[\p{P}\p{S}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+"##;

const SCRIPTS: &str = "It’s 12345 o'clock — THEY'RE late, we'LL see…  Größe\u{A0}\u{A0}naïve e\u{301}t\u{301} ǅabc 'ſ\r\n\r\n  \
    Привет,  мир!\tΓειά σου   你好，世界。\u{3000}\u{3000}こんにちは  안녕 مرحبا ١٢٣٤ नमस्ते  ½Ⅷ 🦀🦀 \u{2003}\u{2028} x \n \n  ";

type Spans = Vec<(usize, usize)>;

fn perl(regex: &str) -> Result<Lexer, lexgen_core::Error> {
    Lexer::builder().rule(Rule::regex(regex).perl().token("piece")).allow_unreachable_rules().build()
}

/// Holds each engine to `peer`: in a search, in a scan, and in a stream whose chunks cut characters. Returns false
/// if the peer gives up on `text`.
#[track_caller]
fn agrees(lexer: &Lexer, peer: &fancy_regex::Regex, text: &str) -> bool {
    let expected = peer.find_iter(text).map(|found| found.ok().map(|found| (found.start(), found.end())));
    let Some(expected) = expected.collect::<Option<Spans>>() else { return false };
    let span = |token: lexgen_core::Token<'_, '_>| (token.span().start, token.span().end);
    for engine in ENGINES {
        let lexer = lexer.with_engine(engine).unwrap();
        let (mut stream, mut streamed) = (lexer.stream(), Spans::new());
        for chunk in text.as_bytes().chunks(1 + text.len() / 500) {
            stream.feed(chunk).unwrap();
            streamed.extend(stream.tokens().flatten().map(span));
        }
        stream.finish().unwrap();
        streamed.extend(stream.tokens().flatten().map(span));
        let (found, scanned) =
            (lexer.find(text).map(span).collect(), lexer.tokenize(text).flatten().map(span).collect());
        for (way, spans) in [("find", found), ("tokenize", scanned), ("stream", streamed)] {
            let same = expected.iter().zip(&spans).take_while(|(one, other)| one == other).count();
            let (start, regex) = (text.chars().take(200).collect::<String>(), peer.as_str());
            assert_eq!(spans.get(same), expected.get(same), "{regex} by {way} on {engine:?}, in {start:?}");
        }
    }
    true
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn the_patterns_of_language_models_give_the_pieces_of_fancy_regex() {
    let characters: Vec<char> = SCRIPTS.chars().collect();
    let mut dice = Dice::seeded(seeds(1).next().unwrap());
    let random: String =
        (0..1500).map(|_| dice.pick(&characters).to_string().repeat(1 + dice.below(3))).collect();
    for regex in [GPT_2, R50K, CL100K, O200K, LLAMA_3, QWEN_2, DEEPSEEK_3] {
        let (lexer, peer) = (perl(regex).unwrap(), fancy_regex::Regex::new(regex).unwrap());
        assert_eq!(lexer.engine(), Engine::Dfa);
        for text in [include_str!("../../README.md"), include_str!("linear.rs"), SCRIPTS, &random] {
            assert!(agrees(&lexer, &peer, text));
        }
    }
}

const CLASSES: [&str; 14] =
    ["a", "a", "b", "é", "[ab]", "[aé]", "[^a]", "[^é ]", " ", r"\s", r"\S", ".", r"\n", "(?i:É)"];

/// A regex, and whether it can match the empty text. No such regex is repeated, since matchers differ on when a
/// loop that makes no progress ends.
fn random_regex(dice: &mut Dice<'_>, depth: usize) -> (String, bool) {
    const COUNTS: [&str; 7] = ["?", "*", "{0,2}", "+", "{1,3}", "{2}", "{2,}"];
    let class = *dice.pick(&CLASSES);
    let count = dice.below(COUNTS.len());
    let parts = |dice: &mut Dice<'_>| -> (Vec<String>, Vec<bool>) {
        (0..2 + dice.below(2)).map(|_| random_regex(dice, depth - 1)).unzip()
    };
    match dice.below(if depth == 0 { 8 } else { 20 }) {
        0 | 1 => (format!("(?{}{class})", dice.pick(&["=", "!", "<=", "<!"])), true),
        2 => (
            (*dice.pick(&[
                "^",
                "$",
                "(?m:^)",
                "(?m:$)",
                r"\b",
                r"\B",
                r"\<",
                r"\>",
                r"(?=\s|$)",
                r"(?!é|$)",
            ]))
            .into(),
            true,
        ),
        3..6 => (format!("{class}{}{}", COUNTS[count], dice.pick(&["", "+", "+", "?"])), count < 3),
        8..14 => {
            let (parts, can_be_empty) = parts(dice);
            (parts.concat(), !can_be_empty.contains(&false))
        }
        14..18 => {
            let (parts, can_be_empty) = parts(dice);
            (format!("(?:{})", parts.join("|")), can_be_empty.contains(&true))
        }
        18.. => match random_regex(dice, depth - 1) {
            (body, false) => (format!("(?:{body}){}{}", COUNTS[count], dice.pick(&["", "?"])), count < 3),
            regex => regex,
        },
        _ => (class.into(), false),
    }
}

#[test]
fn random_regexes_under_perl_agree_with_fancy_regex() {
    let (mut texts, mut judged) = (0, 0);
    for seed in seeds(200) {
        let mut dice = Dice::seeded(seed);
        let regex = std::iter::repeat_with(|| random_regex(&mut dice, 3)).find(|regex| !regex.1).unwrap().0;
        let lexer = perl(&regex).unwrap_or_else(|error| panic!("LEXGEN_SEED={seed}: {error}"));
        let peer = fancy_regex::Regex::new(&regex).unwrap();
        for len in [2, 5, 12, 30] {
            let letters = ["a", "a", "b", "é", "É", " ", "\n", "\u{2003}", "€", "\r"];
            let text: String = (0..len).map(|_| dice.pick(&letters).repeat(1 + dice.below(2))).collect();
            (texts, judged) = (texts + 1, judged + usize::from(agrees(&lexer, &peer, &text)));
        }
    }
    assert!(10 * judged > 9 * texts, "fancy-regex could afford only {judged} of {texts} texts");
}

#[track_caller]
fn assert_tokens(rules: &str, input: impl AsRef<[u8]>, expected: &str) {
    let lexer = Lexer::parse(rules).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(lexer.warnings().to_string(), "", "{rules}");
    for engine in ENGINES {
        let lexer = lexer.with_engine(engine).unwrap();
        let tokens = lexer.tokenize_bytes(input.as_ref()).unwrap().map(|token| token.unwrap());
        let shown: Vec<String> = tokens.map(|token| format!("{} {:?}", token.kind(), token.span())).collect();
        assert_eq!(shown.join(", "), expected, "{rules} on {engine:?}");
    }
}

#[test]
fn assertions_see_outside_the_token_and_add_nothing_to_its_length() {
    assert_tokens(r#"r"\bred\b" => Red; _ => skip;"#, "éred red redé bored", "Red 6..9");
    assert_tokens(
        r#"r"(?<![\w)])-[0-9]+" => Negative; "-" => Minus; r"\w+" => Word; " " => skip;"#,
        "é-1 -2",
        "Word 0..2, Minus 2..3, Word 3..4, Negative 5..7",
    );
    assert_tokens(r#"r"<(?:[^-]|-(?!>))*->" => Note; _ => O;"#, "<a-b->->", "Note 0..6, O 6..7, O 7..8");
    assert_tokens(r#"r"a(?=[bc])" => A; "ac" => B; _ => skip;"#, "abac", "A 0..1, B 2..4");
    assert_tokens(r#"r"(?<=^|é)a(?=\s|$)" => A; _ => skip;"#, "a éa ba éa", "A 0..1, A 4..5, A 11..12");
    assert_tokens(r#"r"(?<!\S)a" => A; _ => skip;"#, "\u{FEFF}aa", "A 3..4");
    assert_tokens(r#"r"[(?=]+\(?=" => A;"#, "?(=(=", "A 0..5");
}

#[test]
fn in_bytes_an_assertion_sees_a_byte_or_a_whole_character() {
    assert_tokens(
        r#"#![bytes] r"(?<=\xA9)a" => A; r"(?u:(?<=€)b)" => B; _ => skip;"#,
        "éa€aéb€b",
        "A 2..3, B 13..14",
    );
    assert_tokens(r#"#![bytes] r"(?u)\ba\b" => A; _ => skip;"#, b"\xFFa\xC3 \xC3\xA9a a\xC3\xA9", "A 1..2");
    assert_tokens(r#"#![bytes] r"(?u)-\B" => A; _ => skip;"#, b"-\xFF-\xE2\x82\xAC", "A 2..3");
    assert_tokens(
        r#"#![bytes] r"\xFF+" / !r"(?u:é)" => A; _ => skip;"#,
        b"\xFF\xFF\xC3\xA9\xFF\xC3",
        "A 0..1, A 4..5",
    );
}

#[test]
fn a_search_takes_invalid_utf8_for_no_character() {
    for engine in ENGINES {
        let lexer = Lexer::parse(r#"r"(?<!\S)a(?!\S)" => A;"#).unwrap().with_engine(engine).unwrap();
        let found: Vec<_> =
            lexer.find_bytes(b"\xC3\xA9a\xFFa\xFFa\xC3\xA9").map(|token| token.span().start).collect();
        assert_eq!(found, [4]);
    }
}

#[test]
fn examples_are_checked_with_assertions_and_contexts() {
    let rules =
        |claim: &str| format!(r#"#[{claim}] r"é(?<!a)\w\b" / !"::" => A; #[perl] r"é(?=€)|é€€" => B;"#);
    assert!(Lexer::parse(&rules(r#"accepts("éè")"#)).is_ok());
    for (text, words) in
        [("éè::", "no rule matches"), ("éèè", "no rule matches"), ("é€€", r#"matches only "é""#)]
    {
        let report = Lexer::parse(&rules(&format!("accepts({text:?})"))).expect_err(text).to_string();
        assert!(report.contains(words), "{report}");
    }
}

#[test]
fn a_context_of_bounded_length_can_be_excluded() {
    let rules = r#""<" / !"!--" => Open; "<!--" => Note; _ => O;"#;
    assert_tokens(rules, "<!-<!--<", "Open 0..1, O 1..2, O 2..3, Note 3..7, Open 7..8");
    assert_tokens(
        r#"r"[a-z]+" / !r" {0,2}\(|::" => Name; _ => skip;"#,
        "ab (c::d:e   (",
        "Name 0..1, Name 7..8, Name 9..10",
    );
    assert_tokens(r#""a" / !"bc" | eof => A; _ => skip;"#, "abcaba", "A 3..4");
    assert_tokens(r#"#![perl] r"[a-z]\w*" / !"::" => Name; _ => skip;"#, "ab::c", "Name 0..1, Name 4..5");
    assert_tokens(r#"r"<.*?>" / !"é" => Tag; _ => skip;"#, "<a>é>è>", "Tag 0..6");
}

#[test]
fn perl_takes_the_first_match_and_that_length_competes() {
    assert_tokens(r#"#[perl] r"a|ab|\d{1,3}+|b" => P;"#, "ab1234", "P 0..1, P 1..2, P 2..5, P 5..6");
    assert_tokens(r#"#[perl] r" ?\w+|\s+(?!\S)|\s+" => P;"#, "a   b  ", "P 0..1, P 1..3, P 3..5, P 5..7");
    assert_tokens(r#"#[perl] r"a|abc" => P; "ab" => Q; _ => O;"#, "abc", "Q 0..2, O 2..3");
    assert_tokens(r#"#![perl] r"a|abc" | r"ab|abcd" => P; _ => O;"#, "abcd", "P 0..2, O 2..3, O 3..4");
    assert_tokens(r#"#[perl] r"^a|b$|(?m)^c" => P; _ => skip;"#, "ab\na\rc\ncb", "P 0..1, P 7..8, P 8..9");
    assert_tokens(r#"#[perl] r"-(?:a|(?=b)|b)+" => P; _ => skip;"#, "-aba", "P 0..2");
    assert_tokens(r#"#[perl] r"-(?:a||b)+" => P; _ => skip;"#, "-aba", "P 0..4");
    assert_tokens(
        r#"let d = r"a|ab"; #[perl] r"-{d}" => P; d => D; _ => O;"#,
        "-abab",
        "P 0..2, O 2..3, D 3..5",
    );
    assert_tokens(r#"#[perl] mode Initial { r"a++a|b" => P; } _ => skip;"#, "aab", "P 2..3");
}

#[test]
fn groups_see_whole_characters_round_their_token() {
    let lexer = Lexer::parse(r#"r"(?:\b(?<start>a)|a)(?:(?<last>b)(?!é)|b)" => T; _ => skip;"#).unwrap();
    let groups = |token: lexgen_core::Token<'_, '_>| token.groups().filter(|group| group.1.is_some()).count();
    assert_eq!(lexer.tokenize("€abè éabé éab€").flatten().map(groups).collect::<Vec<_>>(), [2, 0, 1]);
}

/// The edits are of single bytes, so that some change a character whose other bytes stay.
#[test]
fn a_list_follows_an_edit_beside_a_token() {
    let rules =
        r#"#![bytes] r"(?u)(?<=€)a" => After; r"(?u)b\b" => End; "c" / !"ddddddde" => Alone; _ => Other;"#;
    let (lexer, unit) = (Lexer::parse(rules).unwrap(), "€ab€cddddddde");
    // The shift puts the end of a leaf at each place in the unit.
    for shift in 0..unit.len() {
        let mut text = [" ".repeat(110 + shift), unit.repeat(2), " ".repeat(150)].concat().into_bytes();
        let mut list = TokenList::new_bytes(&lexer, &text);
        for at in 110..160 {
            for byte in [0xE3, text[at]] {
                text[at] = byte;
                list.edit_bytes(&text, at..at + 1, 1);
                let fresh = TokenList::new_bytes(&lexer, &text);
                assert!(list.iter().eq(fresh.iter()), "shift {shift}, byte {at}");
            }
        }
    }
}

#[test]
fn a_generated_scanner_takes_the_same_forms() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token<'s>;

        r"\bred\b"                      => Red;
        r"(?<!é)-(?<digit>[0-9])(?!€)"  => Negative { digit: u8 };
        "<" / !"!--"                    => Open;
        #[perl] r"x{1,2}+y|\s+(?!\S)"   => Piece(&'s str);
        _                               => skip;
    }
    let line = "éred red é-1 -2€ -3 <!--<!-  xxy\u{2003}\u{2003}.";
    let of_line =
        ["Red", "Negative { digit: 3 }", "Open", "Piece(\" \")", "Piece(\"xxy\")", "Piece(\"\\u{2003}\")"];
    // The long text earns the lanes.
    for lines in [1, 2000] {
        let text = line.repeat(lines);
        let tokens: Vec<String> = Token::lexer(&text).map(|token| format!("{:?}", token.unwrap())).collect();
        assert_eq!(tokens, of_line.repeat(lines));
    }
}

#[test]
fn explain_spells_the_assertions() {
    let source = Source::new("rules", r#"r"\ba(?<![\w)])" => A; #[perl] r"\s++" => B; "<" / !"!-" => C;"#);
    let text = Explain::rules(&source).render(Format::Text).unwrap().text().to_owned();
    for words in [r"⟨(?u:\b)⟩", r"⟨(?<![\w)])⟩", r"⟨(?!\s)⟩", "first match", "The scanner then tries q"]
    {
        assert!(text.contains(words), "{words} is not in {text}");
    }
}

#[test]
fn what_would_need_backtracking_is_refused_at_its_place() {
    for (rules, column, words) in [
        (r#"r"(?<=ab)c" => C;"#, 3, "one character"),
        (r#"r"a(?=bc)" => C;"#, 4, r#"`r"p" / r"q"`"#),
        (r#"r"a(?!b+)" => C;"#, 4, r#"`r"p" / !r"q"`"#),
        (r#"r"a(?=(?<x>b))" => C;"#, 4, "cannot capture"),
        (r#"#[perl] r"(?:ab)++" => C;"#, 11, "one character or class"),
        (r#"#[perl] r"a{2}{3}" => C;"#, 15, "possessive"),
        (r#"#[perl] r"a(?>b|bc)" => C;"#, 14, "atomic"),
        (r#"#[perl] r"(a)\1" => C;"#, 14, "back-reference"),
        (r#""a" / !r"b+c" => C;"#, 8, "bounded length"),
        (r#""a" / !r"(bc)?" => C;"#, 8, "empty text"),
        (r#"r"a.*?b" / !"cd" => C;"#, 13, "first match"),
        (r#"#![bytes] r"(?u:\b)." => C;"#, 11, "bytes outside ASCII"),
        (r#"r"(?<=a)" => C;"#, 1, "empty text"),
    ] {
        let report = Lexer::parse(rules).expect_err(rules).to_string();
        assert!(report.contains(words) && report.contains(&format!(":1:{column}\n")), "{report}");
    }
}

#[test]
fn lints_point_to_the_new_forms_and_leave_them_alone() {
    let warnings = |rules: &str| Lexer::parse(rules).unwrap().warnings().to_string();
    assert!(warnings(r#"r"a++" => A;"#).contains("#[perl]"));
    assert!(warnings(r#"r"\<=?a" => A;"#).contains("start of a word"));
    assert_eq!(warnings(r#"#[perl] r"a++" => A; r"\<if\>" => If;"#), "");
    // Earlier versions took these rules, so this is no error.
    assert!(warnings(r#""a" / !r"\w" => A; "a" / !r"\w" => B;"#).contains("shadowed_rule"));
}

/// The lanes see the end of such a token a byte late. That byte joins the next token, is one, or is skipped.
#[test]
fn tokens_that_give_their_last_byte_back_on_every_path() {
    let givers =
        [r"\s+ / !\S", r"\s+(?!\S)|\n", r"\s+ / \s", "[ a]+ / [ ;]", "a+ / ;", r" +(?= )", "[^;]+ / ![;a]"];
    let others = [" ?[ab]+", "[ab]+", r"\s", " ", r" ?[^\sab]", ";", " ;;b", r" ?\S+", r"\n;", "a+$"];
    for seed in seeds(40) {
        let mut dice = Dice::seeded(seed);
        let regexes: Vec<&str> =
            [*dice.pick(&givers)].into_iter().chain((0..4).map(|_| *dice.pick(&others))).collect();
        let mut rules = RuleSet::of(&regexes);
        rules.rules.iter_mut().filter(|_| dice.one_in(4)).for_each(|rule| rule.outcome = Outcome::Skip);
        rules.rules.push(lexgen_oracle::Rule::new(
            Trigger::Fallback,
            *dice.pick(&[Outcome::Skip, Outcome::Token(9)]),
        ));
        let mut subject = Subject::new(format!("LEXGEN_SEED={seed}"), &rules);
        let pieces =
            ["a", "ab", "b", " ", "  ", "a  ", ";", "\n    ", "          ", ";;", "\n", "\u{A0}", "é"];
        let pieces = &pieces[..4 + dice.below(pieces.len() - 3)];
        let input: String = (0..2500).map(|_| *dice.pick(pieces)).collect();
        let purpose = *dice.pick(&[Purpose::Tokens, Purpose::Tokens, Purpose::Lossless]);
        subject.check(&mut dice, input.as_bytes(), purpose);
    }
}

/// A token that ends one character before the automaton stops needs no second reading.
#[test]
fn a_run_that_gives_its_last_character_back_is_read_once() {
    let input = ["a", &" ".repeat(300), "b"].concat().repeat(20);
    let steps = |regexes: &[&str]| {
        let subject = Subject::new("a run", &RuleSet::of(regexes));
        let before = lexgen_core::__private::steps();
        let items = subject.scan(Path::Whole(Engine::Dfa), input.as_bytes(), Purpose::Tokens);
        assert!(items.iter().all(|item| item.kind != Kind::NoMatch));
        lexgen_core::__private::steps() - before
    };
    let plain = steps(&[r" ?\w+", r"\s+"]);
    for regex in [r"\s+ / !\S", r"\s+(?!\S)", r"\s+ / \s"] {
        assert!(2 * steps(&[r" ?\w+", regex]) < 3 * plain, "{regex}");
    }
}
