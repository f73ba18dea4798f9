//! Linear time, by counted steps, and constant stack.
//!
//! Each trap makes a scanner that simply falls back read the same text again and again. Four times
//! the input may take at most six times the steps, where such a scanner takes sixteen.

use lexgen_core::{__private::steps, Engine};
use lexgen_oracle::Outcome::{More, Skip, Token};
use lexgen_oracle::{
    Case, Dice, Effect, FAST_PATHS, Path, Purpose, Rule, RuleSet, Subject, Trigger, effort, seeds,
};

/// No trap here may take more. A quadratic scan of 6,000 bytes takes a thousand or more.
const STEPS_PER_BYTE: u64 = 300;

/// Rules, and an input for them: a unit that repeats, between a start and an end.
pub struct Trap {
    pub name: &'static str,
    pub rules: RuleSet,
    parts: [&'static str; 3],
}

impl Trap {
    pub fn input(&self, len: usize) -> String {
        let [start, unit, end] = self.parts;
        [start, &unit.repeat(len / unit.len()), end].concat()
    }
}

fn trap(name: &'static str, regexes: &[&str], parts: [&'static str; 3]) -> Trap {
    Trap { name, rules: RuleSet::of(regexes), parts }
}

const COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";

pub fn fall_backs() -> Vec<Trap> {
    vec![
        trap("a with a*b", &["a", "a*b"], ["", "a", ""]),
        trap("abc with (abc)*d", &["abc", "(abc)*d"], ["", "abc", ""]),
        trap("errors alone", &["a*b"], ["", "a", "c"]),
        trap("unclosed comments", &["[/* ]", COMMENT], ["", "/* ", ""]),
        trap("unclosed lazy comments", &["[/* ]", r"/\*(?s:.)*?\*/"], ["", "/* ", ""]),
        trap("unclosed strings", &[r"'([^'\\]|\\.)*'", r"\\"], ["", r"\'", ""]),
        trap("several cycles", &["a", "(aa)*b", "(aaa)*c", "(a{4})*d"], ["", "a", ""]),
        trap("runs that meet late", &[r"<a*\.[^!]*!", "a+"], ["", "<aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa.", ""]),
        trap("several openers", &["<[^>]*>", r"\([^)]*\)", "é[^è]*è", "."], ["", "<(é", ""]),
        trap("wide characters", &["語", "語*é"], ["", "語", ""]),
        trap("an anchor that fails", &["a", "a+$"], ["", "a", "b"]),
        trap("a next character that fails", &["a", "a+ / ![aé]"], ["", "a", "é"]),
        trap("a boundary that fails", &["é", r"é+\b"], ["", "é", "x"]),
        trap("a look-behind in a loop", &["é", r"(é(?<!€))+b"], ["", "é", ""]),
        trap("a longer text that follows", &["a", "a+ / !aa|ab|bc"], ["", "a", "bc"]),
    ]
}

pub fn contexts() -> Vec<Trap> {
    vec![
        trap("a long context", &["a / a*b", "b"], ["", "a", "b"]),
        trap("a context that fails", &["a", "a+ / a*b"], ["", "a", ""]),
        trap("both vary", &["a|aa / a*b", "b"], ["", "a", "b"]),
        trap("a head that runs on", &["a|a*c / a*b", "b"], ["", "a", "b"]),
        trap("two candidates", &["a|aa / (aa)*b|a(aa)*[bc]", "[abc]"], ["", "a", "c"]),
        trap("a later candidate that fails late", &["a|ab / b[ab]*c|[ab]*d", "b"], ["", "ab", "c"]),
        trap("a head that keeps matching", &["a(ba)* / b[ab]*d|b", "b"], ["", "ab", "d"]),
        trap("heads whose tails fail", &["a|a[ab]*b / b[ab]*c|a[ab]*d", "b"], ["", "ab", "c"]),
        trap("two ends", &["a|a*e / (aa)*b|a(aa)*bc"], ["", "a", "bc"]),
        trap("two rules", &["a|a[ab]*e / [ab]*c", "b|b[ab]*e / [ab]*cd"], ["", "ab", "cd"]),
    ]
}

pub fn upsets() -> Vec<Trap> {
    let modes = RuleSet::new([
        Rule::regex("a", Token(0)).then(Effect::Push(1)),
        Rule::regex("a*b", Token(1)),
        Rule::regex("a", Skip).in_mode(1).then(Effect::Pop),
        Rule::regex("a*c", Token(2)).in_mode(1),
    ]);
    let pops = RuleSet::new([
        Rule::regex("a", Token(0)).then(Effect::Push(1)),
        Rule::regex("a", Token(1)).in_mode(1).then(Effect::Push(2)),
        Rule::regex("b", Token(2)).in_mode(1).then(Effect::Pop),
        Rule::regex("b", Token(3)).in_mode(2).then(Effect::Pop),
        Rule::regex("c", Token(4)).then(Effect::Push(2)),
    ]);
    let more = RuleSet::new([Rule::regex("a", More), Rule::regex("a*b|;", Token(0))]);
    vec![
        trap("lanes that guess wrong", &["'[^']*'", "[a ]+"], ["'", "a a' 'a a a ", ""]),
        trap("lanes that never agree", &["aaaaaaa", "a"], ["", "a", ""]),
        trap("short fall-backs", &["a", "aab"], ["", "a", ""]),
        trap("one token", &["'[^']*'"], ["'", "aé", "'"]),
        trap("one long line", &["é", " "], ["\r\n", "é ", ""]),
        Trap { name: "cycles in two modes", rules: modes, parts: ["", "a", ""] },
        Trap { name: "pops that the tables guess wrong", rules: pops, parts: ["", "aabbcb", ""] },
        Trap { name: "more, with errors between", rules: more, parts: ["", "aaa?", ";"] },
    ]
}

pub fn runs_and_groups() -> Vec<Trap> {
    let beside_run = |name, regexes: &[&str], parts| {
        let mut rules = RuleSet::of(regexes);
        rules.rules.push(Rule::new(Trigger::Run, Token(9)));
        Trap { name, rules, parts }
    };
    let leaving = RuleSet::new([
        Rule::regex("a", Token(0)).then(Effect::Push(1)),
        Rule::regex("a*b", Token(1)).in_mode(1),
        Rule::new(Trigger::Empty, Skip).in_mode(1).then(Effect::Pop),
    ]);
    let switching = |name, regex, parts| {
        let rules = RuleSet::new([
            Rule::regex(regex, Token(0)),
            Rule::new(Trigger::Run, Token(1)).then(Effect::Switch(1)),
            Rule::regex("ab", Token(2)).in_mode(1).then(Effect::Switch(0)),
        ]);
        Trap { name, rules, parts }
    };
    vec![
        switching("runs that leave their mode before a long token", "ab(xab)*", ["", "xab", ""]),
        switching("runs that leave their mode before a late match", "ab(xab)*!", ["", "xab", "!"]),
        switching("runs that leave their mode before a fall-back", "ab|ab(xab)*!", ["", "xab", ""]),
        beside_run("a run of openers", &["<[^>]*>"], ["", "<", ""]),
        beside_run("a run of openers and text", &["<[^>]*>"], ["", "<ab", ""]),
        beside_run("runs between tokens that fall back", &["a", "a[ax]*b", "<<"], ["", "ax", ""]),
        beside_run("runs before contexts", &["a|aa / [ax]*b", "<<"], ["", "ax", "b"]),
        beside_run("a long run before a long token", &["'[^']*'"], ["xxxx'", "a", "'"]),
        Trap { name: "a mode that is left after each long attempt", rules: leaving, parts: ["", "a", ""] },
        trap("groups that are in doubt to the end", &["(?<g1>a*)(?<g2>a*)(?<g3>a|aa)*b"], ["", "a", "b"]),
    ]
}

/// Panics unless `steps` are those of a linear scan of some input and of four times as much.
#[track_caller]
pub fn assert_linear(name: &str, [few, many]: [u64; 2], short_len: usize) {
    assert!(few >= short_len as u64 / 2, "{name}: {few} steps cannot be all");
    assert!(many <= 6 * few, "{name}: {few} steps, then {many} for four times the input");
    assert!(many <= 4 * STEPS_PER_BYTE * short_len as u64, "{name}: {many} steps are too many for each byte");
}

/// It asks for the position of every item, too.
fn steps_of(subject: &Subject, path: Path, purpose: Purpose, input: &[u8]) -> u64 {
    let before = steps();
    subject.scan(path, input, purpose);
    steps() - before
}

fn check(traps: Vec<Trap>) {
    for trap in traps {
        let mut subject = Subject::new(trap.name, &trap.rules);
        assert!(subject.check(&mut Dice::seeded(0), trap.input(48).as_bytes(), Purpose::Tokens));
        let runs = [
            (Path::Textbook, Purpose::Tokens, 200),
            // A search remembers runs only after its first long tries, which a shorter text is mostly made of.
            (Path::Whole(Engine::Dfa), Purpose::Find, 400),
            (Path::Whole(Engine::Lazy), Purpose::Find, 400),
            (Path::Whole(Engine::Nfa), Purpose::Tokens, 150),
            // Both sizes must be large enough for lanes, which add steps of their own.
            (Path::Stream(Engine::Dfa, 3), Purpose::Lossless, 2000),
            (Path::Stream(Engine::Lazy, 3), Purpose::Tokens, 200),
            // With much input at hand, a look ahead that a stream cuts short can be long.
            (Path::Stream(Engine::Lazy, 1_000_001), Purpose::Tokens, 400),
        ];
        for (path, purpose, len) in runs {
            let len = len * effort().min(20);
            let steps =
                [len, 4 * len].map(|len| steps_of(&subject, path, purpose, trap.input(len).as_bytes()));
            assert_linear(&format!("{}, {path:?}, {purpose:?}", trap.name), steps, len);
        }
        // The fast path starts late and stops early, so only the bound for each byte holds there.
        let input = trap.input(6000 * effort().min(20));
        for &path in FAST_PATHS.iter().rev().take(1 + effort()) {
            let each = steps_of(&subject, path, Purpose::Tokens, input.as_bytes()) / input.len() as u64;
            assert!(each <= STEPS_PER_BYTE, "{}, {path:?}: {each} steps for each byte", trap.name);
        }
    }
}

#[test]
fn long_fall_backs() {
    check(fall_backs());
}

#[test]
fn long_trailing_contexts() {
    check(contexts());
}

#[test]
fn text_that_upsets_the_fast_path() {
    check(upsets());
}

#[test]
fn runs_empty_rules_and_groups() {
    check(runs_and_groups());
}

#[test]
fn random_rules_on_text_that_repeats() {
    for seed in seeds(40) {
        let mut dice = Dice::seeded(seed);
        let case = Case::random(&mut dice);
        let subject = Subject::new(format!("LEXGEN_SEED={seed}"), &case.rules);
        let len = 1 + dice.below(4);
        let (unit, end) = (case.input(&mut dice, len), case.input(&mut dice, 4));
        let steps = [400, 1600].map(|len| {
            let input = [&unit.repeat(len / unit.len())[..], &end].concat();
            steps_of(&subject, Path::Textbook, Purpose::Tokens, &input)
        });
        assert!(steps[1] <= 6 * steps[0], "{}: {steps:?}\n{}", subject.name, case.rules);
    }
}

/// A frame for each byte or each token would need megabytes here.
#[test]
fn the_stack_does_not_grow_with_the_input() {
    let rules = RuleSet::new([
        Rule::regex(" ", Skip),
        Rule::regex("m", More),
        Rule::regex("'[^']*'|a|a*b", Token(0)),
        Rule::regex("c|c*e / c*d", Token(1)),
    ]);
    let subject = Subject::new("stack", &rules);
    let input = [" ", "m", "a", "?", "c", "d", "'", "x"].map(|unit| unit.repeat(3001)).concat();
    let paths = [Path::Whole(Engine::Nfa), Path::Whole(Engine::Lazy), Path::Stream(Engine::Dfa, 99)];
    let scans = || {
        let expected = subject.scan(Path::Textbook, input.as_bytes(), Purpose::Tokens);
        for path in paths.into_iter().chain(FAST_PATHS) {
            subject.expect(&expected, path, input.as_bytes(), Purpose::Tokens);
        }
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(96 << 10).spawn_scoped(scope, scans).unwrap().join().unwrap()
    });
}
