//! Tokens of each sort, and the end of the input, on and around the edges of vectors, lanes and blocks.
//!
//! Nothing here knows where the edges are. A stretch of text repeats for more than two blocks, and
//! is shifted a byte at a time, so that each of its bytes comes to stand at every offset.

use lexgen_core::__private::{set_lowest_thresholds, steps};
use lexgen_core::Engine;
use lexgen_oracle::Outcome::{More, Skip, Token};
use lexgen_oracle::{Effect, FAST_PATHS, Item, Kind, Path, Purpose, Rule, RuleSet, Subject, effort};

/// A small language with one of everything. `;` is always a token of its own.
pub fn language() -> RuleSet {
    RuleSet::new([
        Rule::regex(";", Token(0)),
        Rule::regex(r"[ \r\n]+|//[^\n]*", Skip),
        Rule::regex("if", Token(1)),
        Rule::regex("[a-zé語🦀]+", Token(2)),
        Rule::regex(r"[0-9]+(\.[0-9]+)?", Token(3)),
        Rule::regex(r"\.|\.\.\.", Token(4)),
        Rule::regex(r"'([^'\\]|\\.)*'", Token(5)),
        Rule::regex("[A-Z]+ / [ ]*=", Token(6)),
        Rule::regex("=", Token(7)),
        Rule::regex("(?R:^)#[a-z]+", Token(8)),
        Rule::regex("<", Skip).then(Effect::Push(1)),
        Rule::regex("`", More).then(Effect::Switch(2)),
        Rule::regex("<", Skip).in_mode(1).then(Effect::Push(1)),
        Rule::regex(">", Token(9)).in_mode(1).then(Effect::Pop),
        Rule::regex("[^<>]+", Skip).in_mode(1),
        Rule::regex("[^`]", More).in_mode(2),
        Rule::regex("`", Token(10)).in_mode(2).then(Effect::Switch(0)),
    ])
}

/// Text that the fast path takes without help.
const CALM: &str = "if iffy 'a string; 12' 3.25 name // a comment, 'quoted\n";

/// The least input on which a hasty scanner uses lanes, and how far it reads ahead on a long one: a block,
/// or somewhat more.
fn sizes(subject: &Subject) -> (usize, usize) {
    let text = ";".repeat(1 << 14);
    set_lowest_thresholds(true);
    let longest_leap = |len: usize, most: usize| {
        let mut before = steps();
        let leaps =
            subject.lexer.tokenize(&text[..len]).map(|_| steps() - std::mem::replace(&mut before, steps()));
        leaps.take(most).max().unwrap_or(0) as usize
    };
    let shortest = Vec::from_iter(0..text.len()).partition_point(|&len| longest_leap(len, 10) < 128);
    assert!(shortest < text.len(), "the fast path never starts");
    let block = longest_leap(text.len(), 5000);
    set_lowest_thresholds(false);
    (shortest, block)
}

/// Checks `stretch`, repeated, at every `stride`th shift. Longer runs take every path at each.
fn sweep(stretch: &str, stride: usize) {
    sweep_with(&language(), stretch, stride);
}

fn sweep_with(rules: &RuleSet, stretch: &str, stride: usize) {
    let mut subject = Subject::new("shifted", rules);
    let body = format!(";{}", stretch.repeat(2 * sizes(&subject).1 / stretch.len() + 1));
    for purpose in [Purpose::Tokens, Purpose::Lossless].into_iter().take(effort()) {
        let items = subject.oracle.scan(body.as_bytes(), purpose, usize::MAX).unwrap();
        for (turn, shift) in (0..stretch.len()).step_by(stride.div_ceil(effort())).enumerate() {
            let padding = (0..shift).map(|at| Item::new(Kind::Token(0), at..at + 1));
            let shifted =
                items.iter().map(|item| Item::new(item.kind, item.span.start + shift..item.span.end + shift));
            let expected: Vec<Item> = padding.chain(shifted).collect();
            let input = ";".repeat(shift) + &body;
            for &path in FAST_PATHS.iter().cycle().skip(turn).take(effort().min(FAST_PATHS.len())) {
                subject.expect(&expected, path, input.as_bytes(), purpose);
            }
        }
    }
}

#[test]
fn tokens_and_characters_of_every_length() {
    sweep("if é語🦀 '🦀\\'é';1.5 //語\r\n#x ", 1);
}

#[test]
fn fall_backs_errors_and_context() {
    sweep("1..x 2. € AB  =CD #x name ", 1);
}

#[test]
fn changes_of_mode() {
    sweep("a<b '<c> d>e `f '<` ghijk ", 1);
}

/// Runs of spaces have a path of their own, if no rule counts spaces or takes them one by one.
#[test]
fn text_that_is_mostly_spaces() {
    sweep_with(&RuleSet::of(&[";", " {1,9}", "a"]), &format!("a{}", " ".repeat(30)), 11);
    let mut rules = language();
    rules.rules.retain(|rule| rule.modes != [2] && rule.effect != Effect::Switch(2));
    let sweep = |stretch: &str, stride| sweep_with(&rules, stretch, stride);
    sweep(&"if_'_a'_//_b\n_AB_=  c   d    ".replace('_', &" ".repeat(11)), 3);
    sweep(&(format!("\n{}name 'a      b' 1.5", " ".repeat(37)).repeat(30) + "1.      x <   >"), 211);
}

/// Between upsets that are far apart, the scanner goes back to whole blocks.
#[test]
fn upsets_in_calm_text() {
    sweep(&(CALM.repeat(30) + "1..x <a<b>'> `'` AB = €"), 97);
}

#[test]
fn tokens_longer_than_a_lane_or_a_block() {
    let (shortest, block) = sizes(&Subject::new("sizes", &language()));
    for len in [shortest, block] {
        for (open, fill, close) in [("'", "a; ", "'"), ("//", "é'", "\n"), ("<", "x'", ">"), ("", "z", ";")]
        {
            let stretch = format!("{CALM}{open}{}{close}", fill.repeat(len / fill.len() + 1));
            sweep(&stretch, stretch.len() / 3);
        }
    }
}

/// A state that loops on all of ASCII but a few bytes is passed many bytes at a time.
#[test]
fn each_way_out_of_a_loop_at_every_distance() {
    let rules = [r"'[^'\\\n]*'", r#""[[:ascii:]--"]*""#, "<[^<>]*>", "x+"];
    let mut subject = Subject::new("loops", &RuleSet::of(&rules));
    for (open, exits) in [("'", "'\\\né"), ("\"", "\"é"), ("<", "<>é")] {
        let bodies = (0..36).chain([250, 260]).flat_map(|len| exits.chars().map(move |exit| (len, exit)));
        let close = open.replace('<', ">");
        let texts: Vec<String> = bodies
            .map(|(len, exit)| format!("{open}{}{exit}{}{close}", "x".repeat(len), "x".repeat(20)))
            .collect();
        for input in texts.iter().chain([&texts.join("\n<>")]) {
            let expected = subject.oracle.scan(input.as_bytes(), Purpose::Tokens, usize::MAX).unwrap();
            for path in FAST_PATHS {
                subject.expect(&expected, path, input.as_bytes(), Purpose::Tokens);
            }
        }
    }
}

/// The last match lies inside the loop, so its bytes cannot be passed without a look.
#[test]
fn a_loop_that_matches_only_before_some_bytes() {
    let mut subject = Subject::new("looking ahead", &RuleSet::of(&[r"#[^\n]* / ![a-z\n]", "(?s)."]));
    let input = b"#abc 1def\n";
    let expected = subject.oracle.scan(input, Purpose::Tokens, usize::MAX).unwrap();
    for path in FAST_PATHS {
        subject.expect(&expected, path, input, Purpose::Tokens);
    }
}

#[test]
fn every_byte_inside_a_loop() {
    let rules = RuleSet { is_bytes: true, ..RuleSet::of(&["'[[:ascii:]--']*'", "x+"]) };
    let mut subject = Subject::new("bytes", &rules);
    for byte in 0..=u8::MAX {
        let input = [&b"'"[..], &[b'x'; 20], &[byte], &[b'x'; 20], b"'"].concat();
        let expected = subject.oracle.scan(&input, Purpose::Tokens, usize::MAX).unwrap();
        for path in FAST_PATHS {
            subject.expect(&expected, path, &input, Purpose::Tokens);
        }
    }
}

#[test]
fn the_end_of_the_input_at_every_distance() {
    let mut subject = Subject::new("cut short", &language());
    let (shortest, block) = sizes(&subject);
    let body = CALM.repeat(2 * block / CALM.len());
    let items = subject.oracle.scan(body.as_bytes(), Purpose::Tokens, usize::MAX).unwrap();
    let endings = ["x", "'open", "1.", "語", "<a", "`a", "// c", "AB ", "'a'"];
    let is_near_edge = |len: usize| shortest.abs_diff(len) < 70;
    let stride = 199_usize.div_ceil(effort());
    for (turn, len) in (8..body.len()).filter(|&len| is_near_edge(len) || len % stride == 0).enumerate() {
        // Whole lines, then padding, so that only the ending is new to the oracle.
        let ending = endings[turn % endings.len()];
        let lines = (len - ending.len() - 1) / CALM.len() * CALM.len();
        let last = ";".repeat(len - ending.len() - lines) + ending;
        let last_items = subject.oracle.scan(last.as_bytes(), Purpose::Tokens, usize::MAX).unwrap();
        let mut expected: Vec<Item> =
            items.iter().take_while(|item| item.span.end <= lines).cloned().collect();
        expected.extend(
            last_items
                .iter()
                .map(|item| Item::new(item.kind, item.span.start + lines..item.span.end + lines)),
        );
        for &path in FAST_PATHS.iter().cycle().skip(turn / endings.len()).take(effort().min(FAST_PATHS.len()))
        {
            subject.expect(&expected, path, [&body[..lines], &last].concat().as_bytes(), Purpose::Tokens);
        }
    }
}

/// Near the end of a text, and in one that is shorter than a vector, loads must move back.
#[test]
fn short_texts_of_every_length_and_indentation() {
    let mut subject = Subject::new("short", &language());
    let line = "if iffy é語 1.5 2..x 'a string; 12' AB = a<b>c `d` if // a comment\n#x long name of a thing;"
        .repeat(2);
    let ends = || line.char_indices().map(|(at, _)| at);
    for (turn, (start, end)) in ends()
        .take(90)
        .flat_map(|start| ends().filter(move |&end| end >= start).map(move |end| (start, end)))
        .enumerate()
        .step_by(7)
    {
        let path = if turn % 3 == 0 { FAST_PATHS[0] } else { Path::Whole(Engine::Dfa) };
        let input = " ".repeat(turn % 20) + &line[start..end];
        let expected = subject.oracle.scan(input.as_bytes(), Purpose::Tokens, usize::MAX).unwrap();
        subject.expect(&expected, path, input.as_bytes(), Purpose::Tokens);
    }
}

/// Where spaces are most of the text, a kernel leaves the inside of their runs out of its walk.
#[test]
fn long_runs_of_spaces() {
    let gaps = [1, 2, 3, 4, 5, 31, 32, 33, 70].map(|len| " ".repeat(len));
    let pieces = ["x", "'a", "b'", "\n#x", "1.", "AB", "=", "<", ">", "//", "\n"];
    let stretch = pieces.iter().zip(gaps.iter().cycle().skip(4)).map(|(piece, gap)| format!("{piece}{gap}"));
    sweep(&stretch.collect::<String>(), 2);
}

/// A comment's stars are passed without a stop, so the state after them must be worked out.
#[test]
fn stars_in_comments() {
    let rules = RuleSet::new([
        Rule::regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/", Token(0)),
        Rule::regex("[a-z]+|[*/ ;]", Token(1)),
    ]);
    let mut subject = Subject::new("starry", &rules);
    let shortest = sizes(&subject).0;
    let comment =
        |len: usize| format!("/*{}*/ a", &"** b/c *é* /**".repeat(30).chars().take(len).collect::<String>());
    for shift in 0..100 {
        let comments = (0..).map(|index| comment((index * 131 + shift) % 400));
        let mut text = String::new();
        for comment in comments {
            if text.len() > shortest + 97 * shift {
                break;
            }
            text += &comment;
        }
        let expected = subject.oracle.scan(text.as_bytes(), Purpose::Tokens, usize::MAX).unwrap();
        subject.expect(&expected, FAST_PATHS[shift % FAST_PATHS.len()], text.as_bytes(), Purpose::Tokens);
    }
}
