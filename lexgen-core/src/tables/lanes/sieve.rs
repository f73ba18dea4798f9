//! What a squeeze may leave out of a walk, as patterns of three bytes. See [`Sieve`].
//!
//! Nothing here knows a language. A *body* is a node that loops on nearly all of ASCII, and its
//! opener and closer are the shortest punctuation that leads into it and out of its token.

use super::fuse::{Fused, Role};
use crate::scan::lanes::sieve::Sieve;
use crate::scan::table::rules::Code;

/// The bytes that a pattern looks at.
const WIDTH: usize = 3;
/// The printable bytes that may take a body elsewhere.
const MOST_STOPS: usize = 4;
/// The bodies whose closers are looked for. Real languages have a few.
const MOST_BODIES: usize = 32;
/// The last entry of a table. It serves DEL and every byte above it.
const LAST: u8 = 0x7F;

/// The tables of a [`Sieve`], and the move of each node on a gap.
#[derive(Default)]
pub(super) struct SieveTables {
    pub patterns: Vec<u8>,
    pub has_spare_spaces: bool,
    /// Empty if the sieve makes no gaps.
    pub gap_moves: Vec<usize>,
    /// The body that a gap most likely lies in, far from its opener.
    pub long_body: Option<usize>,
    /// The first opener of a body that is its closer too.
    pub long_quote: Vec<u8>,
    /// Whether what is left out may hold whole tokens, which are skipped ones.
    pub drops_skips: bool,
}

/// Text that most likely starts a comment or a long string, and what ends that.
struct Bracket {
    body: usize,
    opener: Vec<u8>,
    closer: Closer,
}

#[derive(PartialEq)]
enum Closer {
    LineEnd,
    Text(Vec<u8>),
    /// The opener again, which is one byte.
    OneQuote,
}

struct Patterns([[u8; 128]; WIDTH]);

impl SieveTables {
    pub(super) fn of(fused: &Fused) -> Self {
        let nodes = 0..fused.nodes.len();
        let bodies: Vec<usize> = nodes.clone().filter(|&node| is_body(fused, node)).collect();
        let brackets = brackets(fused, &bodies);
        let mut patterns = Patterns([[0; 128]; WIDTH]);
        let kept_spaces = (1..WIDTH).find(|&kept| spaces_settle(fused, kept));
        if let Some(kept) = kept_spaces {
            patterns.add_text(Sieve::SPARE_SPACE, &|_| true, &[b' '; WIDTH][..=kept]);
        }
        let mut gap_moves = Vec::new();
        if !brackets.is_empty() {
            patterns.add_brackets(&brackets);
            patterns.add_stops(fused, &bodies, &brackets);
            gap_moves = nodes.clone().map(|node| gap_move(fused, &bodies, node)).collect();
        }
        let sieve = patterns.0.concat();
        let skips_each_space = |node: usize| {
            fused.nodes[node].role == Role::First
                && fused.nodes[node].exit.is_skip()
                && fused.next(node, b' ') == node
        };
        Self {
            patterns: if sieve.iter().any(|&bits| bits != 0) { sieve } else { Vec::new() },
            has_spare_spaces: kept_spaces.is_some(),
            gap_moves,
            long_body: brackets
                .iter()
                .find(|bracket| matches!(bracket.closer, Closer::Text(_)))
                .map(|bracket| bracket.body),
            long_quote: brackets
                .iter()
                .find(|bracket| matches!(&bracket.closer, Closer::Text(closer) if *closer == bracket.opener))
                .map_or(Vec::new(), |bracket| bracket.opener.clone()),
            drops_skips: nodes.into_iter().any(skips_each_space),
        }
    }
}

/// A gap is right only from a node that moves as a body does on every byte. Any other goes to the sink.
fn gap_move(fused: &Fused, bodies: &[usize], node: usize) -> usize {
    let next = fused.next(node, b' ');
    if bodies.binary_search(&next).is_ok() && fused.row(node) == fused.row(next) { next } else { fused.sink }
}

impl Patterns {
    /// Sets `bit` where the last bytes pass `tests`, one each.
    fn add(&mut self, bit: u8, tests: &[&dyn Fn(u8) -> bool]) {
        for (place, table) in self.0.iter_mut().enumerate() {
            let test = (place + tests.len()).checked_sub(WIDTH).map(|index| tests[index]);
            for byte in (0..=LAST).filter(|&byte| test.is_none_or(|test| test(byte))) {
                table[usize::from(byte)] |= bit;
            }
        }
    }

    /// Sets `bit` where the last bytes are `text`, and the one before passes `before` if there is room.
    fn add_text(&mut self, bit: u8, before: &dyn Fn(u8) -> bool, text: &[u8]) {
        let tests: Vec<_> = text.iter().map(|&wanted| move |byte: u8| byte == wanted).collect();
        let mut all = vec![before];
        all.extend(tests.iter().map(|test| test as &dyn Fn(u8) -> bool));
        self.add(bit, &all[all.len().saturating_sub(WIDTH)..]);
    }

    /// Adds the bytes that end the guess of a line comment, and those that a gap may stand for.
    fn add_stops(&mut self, fused: &Fused, bodies: &[usize], brackets: &[Bracket]) {
        let is_stop = |byte: u8| byte == b'\n' || bodies.iter().any(|&body| fused.next(body, byte) != body);
        self.add(Sieve::STOP, &[&|byte| byte < LAST && is_stop(byte)]);
        let is_mark = |byte: u8| {
            brackets.iter().any(|Bracket { opener, closer, .. }| {
                opener.last() == Some(&byte) || matches!(closer, Closer::Text(text) if text[0] == byte)
            })
        };
        // Three, so that a walk has two real bytes in which to come back to the body, as after `\"`.
        let is_plain = |byte: u8| byte < LAST && !is_stop(byte) && !is_mark(byte);
        self.add(Sieve::PLAIN, &[&is_plain, &is_plain, &is_plain]);
    }

    /// Adds the first brackets of each sort, as many as there are bits for.
    fn add_brackets(&mut self, brackets: &[Bracket]) {
        let (mut line, mut block) = (Some(Sieve::SHORT_OPENER), Some(Sieve::OPENER));
        let mut quotes = Sieve::QUOTES.into_iter();
        // After anything else, as in `src/*` or `http://`, an opener is more likely part of a string.
        let stands_apart = |byte: u8| byte <= b' ' || b"(){}[,;".contains(&byte);
        for Bracket { opener, closer, .. } in brackets {
            match closer {
                Closer::LineEnd => {
                    line.take().into_iter().for_each(|bit| self.add_text(bit, &stands_apart, opener))
                }
                Closer::Text(closer) if closer != opener => {
                    if let Some(bit) = block.take() {
                        self.add_text(bit, &stands_apart, opener);
                        self.add_text(Sieve::CLOSER, &|_| true, closer);
                    }
                }
                Closer::Text(_) => {
                    quotes.next().into_iter().for_each(|bit| self.add_text(bit, &|_| true, opener))
                }
                // One quote is too common inside other tokens to be counted, but a word seldom follows a
                // closing one. The guess ends as that of a line comment does.
                Closer::OneQuote => {
                    let tests: [&dyn Fn(u8) -> bool; 2] =
                        [&|byte| byte == opener[0], &|byte| byte.is_ascii_alphanumeric()];
                    line.take().into_iter().for_each(|bit| self.add(bit, &tests));
                }
            }
        }
    }
}

/// Whether, from any node, a space that comes after `kept` others makes no difference.
fn spaces_settle(fused: &Fused, kept: usize) -> bool {
    (0..fused.nodes.len()).all(|node| {
        let last = (0..kept).fold(node, |node, _| fused.next(node, b' '));
        let next = fused.next(last, b' ');
        fused.nodes[next].exit == fused.nodes[last].exit
            && fused.nodes[next].edge == fused.nodes[last].edge
            && (next == last || fused.row(next) == fused.row(last))
            && can_be_passed(fused, next)
    })
}

fn is_body(fused: &Fused, node: usize) -> bool {
    let leaves = |byte: &u8| fused.next(node, *byte) != node;
    // In bytes, a real `GAP` must be passed as a gap is.
    !leaves(&b' ')
        && !fused.nodes[node].edge.is_late()
        && !leaves(&b'a')
        && (fused.is_text || !leaves(&Sieve::GAP))
        && (b'!'..=b'~').filter(leaves).all(|byte| byte.is_ascii_punctuation())
        && (b'!'..=b'~').filter(leaves).count() <= MOST_STOPS
        && can_be_passed(fused, node)
}

/// Whether a walk that stays in `node` gives no token: it is inside one, or each byte is a whole
/// token that is skipped.
fn can_be_passed(fused: &Fused, node: usize) -> bool {
    let starts_token = |&next: &u32| matches!(fused.nodes[next as usize].role, Role::First | Role::Error);
    match fused.nodes[node].role {
        Role::Later => true,
        Role::First => fused.nodes[node].exit.is_skip() && fused.row(node).iter().all(starts_token),
        Role::Start | Role::Error | Role::Sink => false,
    }
}

/// The brackets of the first mode, the most useful first.
fn brackets(fused: &Fused, bodies: &[usize]) -> Vec<Bracket> {
    let after_space = |node| fused.next(node, b' ');
    let (mut found, mut tried) = (Vec::<Bracket>::new(), Vec::new());
    for (opener, node) in punctuation_from(fused, fused.starts[0][0], true) {
        let body = after_space(after_space(node));
        // A body is in the opener's own token, or in a mode that the opener enters.
        let has_mode = fused.nodes[body].mode != 0;
        if bodies.binary_search(&body).is_err()
            || !has_mode && fused.nodes[after_space(node)].role != Role::Later
            || tried.contains(&body)
            || tried.len() == MOST_BODIES
        {
            continue;
        }
        tried.push(body);
        let closes = |node: usize| {
            let next = &fused.nodes[fused.next(node, b'a')];
            if has_mode {
                next.mode == 0
            } else {
                fused.nodes[node].exit != Code::UNSETTLED && next.role != Role::Later
            }
        };
        let closer = punctuation_from(fused, body, has_mode).into_iter().find(|&(_, node)| closes(node));
        let closer = match (closer, fused.next(body, b'\n') == body) {
            (Some((text, _)), _) if text == opener && text.len() == 1 => Closer::OneQuote,
            (Some((text, _)), true) => Closer::Text(text),
            (None, false) => Closer::LineEnd,
            (Some(_), false) | (None, true) => continue,
        };
        // `///` adds nothing to `//`.
        if found.iter().all(|known| !opener.starts_with(&known.opener) || known.closer != closer) {
            found.push(Bracket { body, opener, closer });
        }
    }
    // Comments are longer than strings, and `//` is less often something else than `#` is.
    let rank = |bracket: &Bracket| {
        u64::from(bracket.opener.len() == 1) + u64::from(bracket.closer == Closer::OneQuote)
    };
    found.sort_by_key(rank);
    found
}

/// The shortest punctuation that leads from `from` to each node, shortest first. It is the start of
/// a token, or else goes on with the one that `from` is in.
fn punctuation_from(fused: &Fused, from: usize, starts_token: bool) -> Vec<(Vec<u8>, usize)> {
    let mut paths = vec![(Vec::new(), from)];
    let mut is_seen = vec![false; fused.nodes.len()];
    is_seen[from] = true;
    let mut index = 0;
    while let Some((text, node)) = paths.get(index).filter(|(text, _)| text.len() < WIDTH).cloned() {
        let role = if starts_token && index == 0 { Role::First } else { Role::Later };
        for byte in (b'!'..=b'~').filter(u8::is_ascii_punctuation) {
            let next = fused.next(node, byte);
            if fused.nodes[next].role == role && !std::mem::replace(&mut is_seen[next], true) {
                paths.push(([&text[..], &[byte]].concat(), next));
            }
        }
        index += 1;
    }
    paths.split_off(1)
}

#[cfg(all(test, feature = "text"))]
mod tests {
    use super::{Sieve, SieveTables};
    use crate::diagnostic::Diagnostics;
    use crate::{pipeline, spec};

    fn tables(rules: &str) -> SieveTables {
        let mut diagnostics = Diagnostics::default();
        let spec = spec::parse(rules.parse().unwrap(), &mut diagnostics);
        pipeline::compile_tables(&spec, &mut diagnostics).unwrap().1.lanes.unwrap().sieve
    }

    /// The offsets in `text` at which a pattern with one of `bits` ends.
    fn ends(rules: &str, bits: u8, text: &str) -> Vec<usize> {
        let sieve = tables(rules).patterns;
        let padded = [b"\0\0", text.as_bytes()].concat();
        let holds = |bytes: &[u8]| {
            let entry = |place: usize| sieve.get(128 * place + usize::from(bytes[place])).unwrap_or(&0);
            (0..3).fold(bits, |bits, place| bits & entry(place)) != 0
        };
        padded.windows(3).enumerate().filter(|(_, bytes)| holds(bytes)).map(|(at, _)| at).collect()
    }

    const NOWHERE: [usize; 0] = [];
    const C: &str = r##"r"[ \n]+" | r"//[^\n]*" | r"/\*(?s:.)*?\*/" => skip; r"#[^\n]*" => Directive;
        r#""([^"\\\n]|\\.)*""# => Str; r"[a-z]+" => Name; "/" => Slash;"##;

    #[test]
    fn the_comments_of_c_are_found() {
        let text = "# a // b /* c */ \"d\"\n";
        assert_eq!(ends(C, Sieve::SHORT_OPENER, text), [5]);
        assert_eq!(ends(C, Sieve::OPENER, text), [10]);
        assert_eq!(ends(C, Sieve::CLOSER, text), [15]);
        assert_eq!(ends(C, Sieve::STOP, text), [10, 14, 17, 19, 20]);
        assert_eq!(ends(C, Sieve::QUOTES[0] | Sieve::QUOTES[1], text), NOWHERE);
        assert_eq!(ends(C, Sieve::PLAIN, "*abcd\\abc"), [3, 4, 8]);
    }

    #[test]
    fn a_comment_that_is_a_mode_is_found() {
        for inside in [r#"r"(?s).""#, r#"r"[^*]+" | "*""#] {
            let rules = format!(
                r#"" " => skip; "(" => Open; "(*" => skip, push(C); mode C {{ "*)" => skip, pop; {inside} => skip; }}"#
            );
            assert_eq!(ends(&rules, Sieve::OPENER, "( (* *)"), [3]);
            assert_eq!(ends(&rules, Sieve::CLOSER, "( (* *)"), [6]);
        }
    }

    #[test]
    fn an_opener_inside_a_word_opens_nothing() {
        assert_eq!(ends(C, Sieve::OPENER | Sieve::SHORT_OPENER, "src/* http:// \"/*"), NOWHERE);
    }

    #[test]
    fn without_line_comments_a_quote_before_a_word_opens_a_string() {
        let rules = r##"r#""([^"\\]|\\.)*""# => Str; ":" => Colon;"##;
        assert_eq!(ends(rules, Sieve::SHORT_OPENER, r#""key":"1 a""#), [1, 7]);
        assert_eq!(ends(rules, Sieve::STOP, r#""a\n""#), [0, 2, 4]);
    }

    #[test]
    fn triple_quotes_are_found() {
        let rules = r##"r"#[^\n]*" => skip; r#""""(?s:.)*?""""# | r"'''(?s:.)*?'''" | r"'[^'\n]*'" => Str;"##;
        let text = "# \"\"\" ''' '\"' 'a'";
        assert_eq!(ends(rules, Sieve::SHORT_OPENER, text), [0]);
        assert_eq!(ends(rules, Sieve::QUOTES[0] | Sieve::QUOTES[1], text), [4, 8]);
    }

    #[test]
    fn the_long_quote_is_the_first_that_also_closes_its_string() {
        let long_quote = |rules| tables(rules).long_quote;
        let python = r##"r"#[^\n]*" => skip; r#""""(?s:.)*?""""# | r"'''(?s:.)*?'''" => Str;"##;
        assert_eq!(long_quote(python), b"\"\"\"");
        assert_eq!(long_quote(r#"r"/\*(?s:.)*?\*/" => skip; r"\$\$(?s:.)*?\$\$" => Str;"#), b"$$");
        assert_eq!(long_quote(C), b"");
    }

    #[test]
    fn a_space_is_spare_only_where_no_rule_counts_it() {
        let spare = |rules| ends(rules, Sieve::SPARE_SPACE, "a    ");
        assert_eq!(spare(C), [2, 3, 4]);
        assert_eq!(spare(r#"r" +" => skip; r"'.'" => Character;"#), [3, 4]);
        assert_eq!(spare(r#"" " => skip; "a" => A;"#), [2, 3, 4]);
        assert_eq!(spare(r#"" " => Space; "a" => A;"#), NOWHERE);
        assert_eq!(spare(r#"" " => skip; " a" => A;"#), NOWHERE);
        assert_eq!(spare(r#"r" +" => skip; "a    " => A;"#), NOWHERE);
    }
}
