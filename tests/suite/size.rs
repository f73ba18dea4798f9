//! Large rule sets: modes that share their states, and tables that are packed.

use lexgen_core::build::Generated;
use lexgen_core::{Lexer, Source};
use lexgen_oracle::{Case, Dice, Effect, Outcome, Purpose, Rule, RuleSet, Subject, seeds};

const PURPOSES: [Purpose; 3] = [Purpose::Tokens, Purpose::Lossless, Purpose::Find];

fn keywords(count: usize) -> Vec<String> {
    let (mut dice, mut words) = (Dice::seeded(7), std::collections::BTreeSet::new());
    while words.len() < count {
        words.insert((0..2 + dice.below(9)).map(|_| char::from(*dice.pick(b"aeinrstl"))).collect());
    }
    words.into_iter().collect()
}

fn table_bytes(rules: &str) -> usize {
    Lexer::parse(rules).unwrap().figures().unwrap().table_bytes
}

#[test]
fn twelve_modes_take_little_more_than_one() {
    for words in [keywords(300), (0..300).map(|index| format!("kw{index}")).collect()] {
        let mut shared: String =
            words.iter().zip(0..).map(|(word, index)| format!("{word:?} => K{index};")).collect();
        shared += r#"r"[a-z][a-z0-9]*" => Name; r"\s+" => skip;"#;
        let name = |mode: usize| if mode.is_multiple_of(12) { "Initial".into() } else { format!("M{mode}") };
        let own = |mode: usize| format!("\"go{mode}\" | \";\" => Go, switch({});", name(mode + 1));
        let in_each = |rules: &str| {
            (0..12).map(|mode| format!("mode {} {{ {} {rules} }}", name(mode), own(mode))).collect()
        };
        let written_out: String = in_each(&shared);
        let listed =
            format!("{} mode {} {{ {shared} }}", in_each(""), Vec::from_iter((0..12).map(name)).join(","));

        let one = table_bytes(&format!("{} {shared}", own(11)));
        for twelve in [listed, written_out].map(|rules| table_bytes(&rules)) {
            assert!(2 * twelve <= 3 * one, "{twelve} bytes against {one}");
        }
    }
}

/// A compact scanner's modes always share their states.
#[test]
fn random_rules_whose_modes_share_their_states() {
    let mut shared = 0;
    for seed in seeds(80) {
        let mut dice = Dice::seeded(seed);
        let mut case = Case::random(&mut dice);
        if case.rules.rules.iter().flat_map(|rule| &rule.modes).any(|&mode| mode > 0) {
            case.rules.preamble.insert_str(0, "#![compact]\n");
            let mut subject = Subject::new(format!("LEXGEN_SEED={seed}"), &case.rules);
            for (len, purpose) in [300, 60, 20].into_iter().zip(PURPOSES) {
                let input = case.input(&mut dice, len);
                subject.check(&mut dice, &input, purpose);
            }
            shared += 1;
        }
    }
    assert!(shared >= 10, "only {shared} rule sets have modes");
}

/// Modes with most keywords in common have one set of keys, and the others have their own.
#[test]
fn keywords_that_only_some_modes_have() {
    let (words, mut rules) = (keywords(24), Vec::new());
    for (mode, own) in [0..20, 1..21, 0..20, 22..24, 0..0].into_iter().enumerate() {
        // In the third mode, one keyword is another token.
        let token = |index: usize| Outcome::Token(if (mode, index) == (2, 5) { 30 } else { index });
        rules.extend(own.map(|index| Rule::regex(&words[index], token(index)).in_mode(mode)));
        rules.push(Rule::regex("[a-z]+", Outcome::Token(31)).in_mode(mode));
        rules.push(Rule::regex(if mode == 1 { " " } else { " +" }, Outcome::Skip).in_mode(mode));
        rules.push(Rule::regex(";", Outcome::Token(32)).in_mode(mode).then(Effect::Switch((mode + 1) % 5)));
    }
    let mut rules = RuleSet::new(rules);
    rules.preamble = "#![compact]\n".into();
    let input = (words.join("  ") + " other;").repeat(5);
    assert!(Subject::new("sets", &rules).check(&mut Dice::seeded(0), input.as_bytes(), Purpose::Tokens));
}

/// Rules whose tables are packed, and text that reaches both their common states and their rare ones.
pub fn packed() -> (RuleSet, String) {
    let long = "k".repeat(400);
    let regexes = [&long, r"\p{Lu}\p{Ll}{0,300}", "[a-z]+", "[0-9]+ / [a-z]+;", "^#[^\n]*", r"[ \n;]"];
    let mut dice = Dice::seeded(0);
    let mut input = format!("{long} {long}k {} 12ab; 12ab\n# note\n", &long[1..]);
    for len in [0, 1, 5, 40, 200, 299, 300, 301, 310] {
        input += *dice.pick(&["A", "Ω"]);
        input.extend((0..len).map(|_| *dice.pick(&["a", "z", "é", "ω", "ａ", "𝐚"])));
        input += *dice.pick(&[" ", "語 ", "×", ";"]);
    }
    (RuleSet::of(&regexes), input)
}

#[test]
fn packed_tables_give_the_same_tokens() {
    let (rules, input) = packed();
    let mut subject = Subject::new("packed", &rules);
    let bytes = subject.lexer.figures().unwrap().table_bytes;
    assert!(bytes < 1_000_000, "{bytes} bytes");
    for purpose in PURPOSES {
        assert!(subject.check(&mut Dice::seeded(0), input.as_bytes(), purpose));
    }
}

#[test]
fn large_tables_are_packed_and_their_rule_is_named() {
    let rules = r#""if" => If; r"\p{Lu}\p{Ll}{0,200}" => Name; r"[0-9]+" => Number;"#;
    let warnings = |rules: &str| Generated::new(&Source::new("rules", rules)).unwrap().warnings().to_string();
    let warning = warnings(rules);
    assert!(warning.contains("large_tables") && warning.contains("=> Name` adds most"), "{warning}");
    assert!(warning.contains("packed into 0.") && warning.contains("a counted repeat"), "{warning}");
    assert_eq!(warnings(&rules.replace("If;", "If; #[allow(large_tables)]")), "");

    let spelled_out = warnings(&rules.replace(r"\p{Ll}{0,200}", &r"\p{Ll}".repeat(200)));
    assert!(spelled_out.contains("large_tables") && !spelled_out.contains("counted repeat"), "{spelled_out}");
}
