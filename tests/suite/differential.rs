//! Random rule sets and inputs: every engine against the oracle, and against each other.
//!
//! `LEXGEN_EFFORT=100` tries a hundred times as many, and `LEXGEN_SEED` sets the first seed.

use lexgen_core::Engine;
use lexgen_oracle::{
    Case, Dice, Effect, Item, Kind, Outcome, Path, Purpose, Rule, RuleSet, Subject, effort, seeds,
};

const PURPOSES: [Purpose; 4] = [Purpose::Tokens, Purpose::Tokens, Purpose::Lossless, Purpose::Find];

/// Checks an input of up to each of `lengths` for each seed.
fn check_random(seeds: impl Iterator<Item = u64>, lengths: &[usize]) {
    let (mut inputs, mut judged) = (0, 0);
    for seed in seeds {
        let mut dice = Dice::seeded(seed ^ (lengths[0] as u64) << 40);
        let case = Case::random(&mut dice);
        let mut subject = Subject::new(format!("LEXGEN_SEED={seed}"), &case.rules);
        for &len in lengths {
            let (len, purpose) = (len - dice.below(len / 2 + 1), *dice.pick(&PURPOSES));
            let input = case.input(&mut dice, len);
            judged += usize::from(subject.check(&mut dice, &input, purpose));
            inputs += 1;
        }
    }
    assert!(2 * judged > inputs, "the oracle could afford only {judged} of {inputs} inputs");
}

#[test]
fn random_rules_on_short_inputs() {
    check_random(seeds(150), &[0, 4, 8, 20, 50, 200]);
}

#[test]
fn random_rules_on_inputs_that_cross_lanes() {
    check_random(seeds(30), &[3000]);
}

#[test]
fn random_rules_on_inputs_that_cross_blocks() {
    check_random(seeds(6), &[24_000]);
}

/// Runs that go far and fail are remembered. Few letters and long loops make many of them meet.
#[test]
fn random_loops_that_fail_late() {
    let loops = ["a*", "(ab)*", "(aa)*", "(aaa)*", "[ab]*", "(a|bb)*", "[aé]*", "(é|ab)*", "a?", ""];
    let ends = ["a", "a", "b", "c", "[bc]", "é", "ab"];
    for seed in seeds(60) {
        let mut dice = Dice::seeded(seed);
        let part = |dice: &mut Dice<'_>| {
            let choices =
                (0..1 + dice.below(2)).map(|_| format!("{}{}", dice.pick(&loops), dice.pick(&ends)));
            choices.collect::<Vec<_>>().join("|")
        };
        let rule = |dice: &mut Dice<'_>| match dice.below(4) {
            0 => format!("a|{} / {}", part(dice), part(dice)),
            1 => format!("a|aa|é / {}", part(dice)),
            _ => part(dice),
        };
        let regexes: Vec<String> = (0..1 + dice.below(3)).map(|_| rule(&mut dice)).collect();
        let mut subject = Subject::new(format!("LEXGEN_SEED={seed}"), &RuleSet::of(&regexes));
        let mut input = String::new();
        for _ in 0..5 {
            input += &dice.pick(&["a", "a", "ab", "é", "abb", "aé"]).repeat(dice.below(50));
            input += *dice.pick(&["", "b", "c", "d"]);
        }
        let purpose = *dice.pick(&PURPOSES);
        subject.check(&mut dice, input.as_bytes(), purpose);
    }
}

/// The second `a` starts a longer match than the first, so what won for the first fails for it.
#[test]
fn a_split_learns_nothing_from_one_with_another_end() {
    let rules = RuleSet::of(&["a|ab|a[abx]*e / [abx]*c|b[abx]*cd", "[bcdx]"]);
    let input = format!("axxab{}cd", "x".repeat(60));
    assert!(Subject::new("two ends", &rules).check(&mut Dice::seeded(0), input.as_bytes(), Purpose::Tokens));
}

/// Each cut depends on whether an even number of bytes is left.
#[test]
fn what_a_split_learned_outlives_the_text_that_a_stream_drops() {
    let mut subject = Subject::new("parity", &RuleSet::of(&["a|ab / ([abx]{2})*c", "[bcx]"]));
    for (gap, rest) in [(200, 60), (200, 61), (201, 60), (201, 61)] {
        let input = format!("ab{}ab{}c", "x".repeat(gap), "x".repeat(rest));
        let mut stream = subject.lexer.stream();
        stream.feed(&input).unwrap();
        let mut spans: Vec<_> = stream.tokens().take(180).map(|token| token.unwrap().span()).collect();
        stream.feed("").unwrap();
        stream.finish().unwrap();
        spans.extend(stream.tokens().map(|token| token.unwrap().span()));
        let expected = subject.oracle.scan(input.as_bytes(), Purpose::Tokens, usize::MAX).unwrap();
        assert_eq!(spans, Vec::from_iter(expected.into_iter().map(|item| item.span)));
    }
}

fn word(dice: &mut Dice<'_>, letters: &[&str], len: usize) -> String {
    (0..len).map(|_| *dice.pick(letters)).collect()
}

#[test]
fn hundreds_of_keywords_beside_unicode_names() {
    let mut dice = Dice::seeded(1);
    let letters = ["a", "e", "i", "n", "r", "s", "t", "é"];
    let keywords: Vec<String> = (0..300).map(|index| word(&mut dice, &letters, 3 + index % 6)).collect();
    // The oracle tries each rule in turn, so the keywords share a few.
    let mut regexes: Vec<String> = keywords.chunks(30).map(|words| words.join("|")).collect();
    regexes.extend([r"\p{XID_Start}\p{XID_Continue}*", "[ \n]+"].map(String::from));
    let mut subject = Subject::new("keywords", &RuleSet::of(&regexes));
    assert!(subject.lexer.figures().unwrap().minimal_states > 1000);
    for _ in 0..effort() {
        let mut input = String::new();
        while input.len() < 10_000 {
            input += dice.pick(&keywords).as_str();
            input += *dice.pick(&[" ", " ", " ", "\n", "s ", "語 ", "€", ""]);
        }
        subject.check(&mut dice, input.as_bytes(), Purpose::Tokens);
    }
}

/// A state's number needs all 16 bits in the first, and the tables of the second are packed.
#[test]
fn tables_on_both_sides_of_65535_states() {
    for (regexes, states) in [
        (&["[ab]*a[ab]{14}", "c[ab]*a[ab]{11}", " ", "[ab]"][..], 32_768..60_000),
        (&["[ab]*a[ab]{15}", " ", "[ab]"][..], 65_536..100_000),
    ] {
        let mut dice = Dice::seeded(2);
        let mut subject = Subject::new("many states", &RuleSet::of(regexes));
        assert!(states.contains(&subject.lexer.figures().unwrap().minimal_states));
        for _ in 0..effort() {
            let words = (0..250).map(|_| {
                let (before, len) = (*dice.pick(&["", "", "c"]), dice.below(50));
                let (body, end) = (word(&mut dice, &["a", "b"], len), word(&mut dice, &["a", "a", "b"], 15));
                format!("{before}{body}{end} ")
            });
            let input: String = words.collect();
            subject.check(&mut dice, input.as_bytes(), Purpose::Tokens);
        }
    }
}

#[test]
fn a_dfa_past_its_limit_gives_way_to_the_lazy_one() {
    let mut rules = RuleSet::of(&["[ab]*a[ab]{30}", "[ab]"]);
    rules.preamble = "#![max_states(500)]\n".into();
    let mut subject = Subject::new("2^31 states", &rules);
    assert_eq!(subject.lexer.engine(), Engine::Lazy);
    let mut dice = Dice::seeded(3);
    let input: String = (0..10).map(|index| word(&mut dice, &["a", "b"], 25 * index) + " ").collect();
    assert!(subject.check(&mut dice, input.as_bytes(), Purpose::Tokens));
}

/// The states that the scanner holds, among them a dead end, must outlive the cache.
#[test]
fn the_lazy_dfa_empties_its_cache_on_the_way() {
    let mut rules = RuleSet::of(&["[ab]*a[ab]{30}c", "[ab]{1,40}"]);
    rules.preamble = "#![max_states(500)]\n".into();
    let subject = Subject::new("a full cache", &rules);
    let mut dice = Dice::seeded(5);
    // Each letter of a word makes a state, and the cache holds under 30,000. The words are repeated so that the
    // cache saves work, or it would be set aside.
    let mut input: String = (0..32).map(|_| word(&mut dice, &["a", "b"], 1000).repeat(3)).collect();
    let long = input.len();
    input += &format!(" {}a{}c", word(&mut dice, &["a", "b"], 100), "b".repeat(30));
    let short = (0..long).step_by(40).map(|at| Item::new(Kind::Token(1), at..at + 40));
    let rest = [Item::new(Kind::NoMatch, long..long + 1), Item::new(Kind::Token(0), long + 1..input.len())];
    let expected: Vec<Item> = short.chain(rest).collect();
    subject.expect(&expected, Path::Whole(Engine::Lazy), input.as_bytes(), Purpose::Tokens);
}

#[test]
fn modes_pushed_to_the_limit_and_popped_past_the_bottom() {
    let rules = RuleSet::new([
        Rule::regex("<", Outcome::Token(0)).then(Effect::Push(0)),
        Rule::regex(">", Outcome::Skip).then(Effect::Pop),
    ]);
    let input = "<".repeat(4100) + &">".repeat(4100) + "<";
    assert!(Subject::new("depth", &rules).check(&mut Dice::seeded(4), input.as_bytes(), Purpose::Tokens));
}
