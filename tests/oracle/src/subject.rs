//! The run-time lexer on each of its paths, held to the oracle and to itself.

use lexgen_core::{__private, Engine, LexError, Lexer, Position, Simd, Token};

use crate::{Dice, Item, Kind, Oracle, Purpose, RuleSet, assert_same};

/// Every level of vector instructions. One that the processor lacks runs as the best that it has.
pub const LEVELS: [Simd; 3] = [Simd::Portable, Simd::Avx2, Simd::Avx512];

/// Each way to scan a whole text fast: one token at a time, lanes at each level, and lanes once they are earned.
pub const FAST_PATHS: [Path; 4] =
    [Path::Fast(Simd::Portable), Path::Fast(Simd::Avx2), Path::Fast(Simd::Avx512), Path::Whole(Engine::Dfa)];

/// A way through the run-time lexer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Path {
    /// An engine as it comes, on the whole input.
    Whole(Engine),
    /// The tables, with no fast path.
    Textbook,
    /// The tables, with vectors up to a level, and lanes on any text of 256 bytes.
    Fast(Simd),
    /// A stream whose chunks have random lengths, up to so many bytes.
    Stream(Engine, usize),
}

/// One rule set, compiled by lexgen and by the oracle.
pub struct Subject {
    /// How a failure names the case.
    pub name: String,
    /// The oracle.
    pub oracle: Oracle,
    /// The run-time lexer.
    pub lexer: Lexer,
    rules: String,
}

impl Subject {
    /// Compiles `rules`, which must have no error.
    pub fn new(name: impl Into<String>, rules: &RuleSet) -> Self {
        let (name, text) = (name.into(), rules.to_string());
        let lexer = Lexer::parse(&text).unwrap_or_else(|error| panic!("{name}\n{text}\n{error}"));
        Self { name, oracle: Oracle::new(rules), lexer, rules: text }
    }

    /// Holds NFA simulation to the oracle, the textbook loop to both, and the other paths to that.
    /// Returns whether the oracle could afford the input.
    pub fn check(&mut self, dice: &mut Dice<'_>, input: &[u8], purpose: Purpose) -> bool {
        let truth = self.truth(input, purpose);
        let mut simulated = self.scan(Path::Whole(Engine::Nfa), input, purpose);
        let chunk = *dice.pick(&[1, 3, 40, 3000, 20_000]);
        for path in [Path::Whole(Engine::Lazy), Path::Stream(Engine::Lazy, chunk)] {
            self.expect(&simulated, path, input, purpose);
        }
        if let Some(truth) = &truth {
            assert_same(truth, &simulated, input, || self.describe(Path::Whole(Engine::Nfa), purpose));
        }
        if self.lexer.engine() == Engine::Dfa {
            // The minimal DFA sees sooner that an assertion can never hold.
            simulated.iter_mut().for_each(|item| item.reach = None);
            let textbook = self.expect(truth.as_ref().unwrap_or(&simulated), Path::Textbook, input, purpose);
            let streams = [chunk, *dice.pick(&[2, 9, 5000])].map(|chunk| Path::Stream(Engine::Dfa, chunk));
            for path in FAST_PATHS.into_iter().chain(streams) {
                self.expect(&textbook, path, input, purpose);
            }
        }
        truth.is_some()
    }

    /// Holds one path to the oracle, or to NFA simulation where the oracle cannot afford the input.
    pub fn check_path(&mut self, path: Path, input: &[u8], purpose: Purpose) {
        let expected = self.truth(input, purpose).unwrap_or_else(|| {
            let simulated = self.scan(Path::Whole(Engine::Nfa), input, purpose);
            // The minimal DFA sees sooner that an assertion can never hold.
            simulated.into_iter().map(|item| Item { reach: None, ..item }).collect()
        });
        self.expect(&expected, path, input, purpose);
    }

    /// The items of `input` by `path`, which must be as `expected`.
    #[track_caller]
    pub fn expect(&self, expected: &[Item], path: Path, input: &[u8], purpose: Purpose) -> Vec<Item> {
        let found = self.scan(path, input, purpose);
        assert_same(expected, &found, input, || self.describe(path, purpose));
        found
    }

    /// The items of `input` by `path`.
    pub fn scan(&self, path: Path, input: &[u8], purpose: Purpose) -> Vec<Item> {
        // A sanitizer then sees any read past either end.
        let input = Box::<[u8]>::from(input);
        __private::set_lowest_thresholds(match path {
            Path::Fast(_) => true,
            Path::Stream(_, chunk) => chunk % 2 == 0,
            Path::Whole(_) | Path::Textbook => false,
        });
        let scan = std::panic::AssertUnwindSafe(|| match path {
            Path::Stream(engine, chunk) => stream(&self.on(engine), &input, purpose, chunk),
            Path::Whole(engine) => whole(&self.on(engine), &input, purpose, path),
            Path::Textbook | Path::Fast(_) => whole(&self.lexer, &input, purpose, path),
        });
        let items = std::panic::catch_unwind(scan);
        __private::set_lowest_thresholds(false);
        items.unwrap_or_else(|_| {
            let start = input[..input.len().min(200)].escape_ascii();
            panic!("{}\npanics on {} bytes that start \"{start}\"", self.describe(path, purpose), input.len())
        })
    }

    fn truth(&mut self, input: &[u8], purpose: Purpose) -> Option<Vec<Item>> {
        self.oracle.scan(input, purpose, 50_000 + 20 * input.len())
    }

    fn on(&self, engine: Engine) -> Lexer {
        self.lexer.with_engine(engine).expect("the DFA is within its limit")
    }

    fn describe(&self, path: Path, purpose: Purpose) -> String {
        let rules: String = self.rules.chars().take(3000).collect();
        format!("{}, {path:?}, {purpose:?}\n{rules}", self.name)
    }
}

fn whole(lexer: &Lexer, input: &[u8], purpose: Purpose, path: Path) -> Vec<Item> {
    const IS_TEXT: &str = "the input for text rules is UTF-8";
    if purpose == Purpose::Find && path != Path::Textbook {
        let found = lexer.find_bytes(input);
        return found.map(|token| token_item(&token)).collect();
    }
    let mut tokens = lexer.tokenize_bytes(input).expect(IS_TEXT);
    match path {
        Path::Textbook => tokens = __private::textbook(tokens, purpose == Purpose::Find),
        Path::Fast(simd) => tokens.limit_simd(simd),
        Path::Whole(_) | Path::Stream(..) => {}
    }
    if purpose == Purpose::Lossless {
        tokens = tokens.lossless();
    }
    let mut items = Vec::new();
    while let Some(result) = tokens.next() {
        items.extend(item(result, tokens.position(), input, purpose));
        assert!(items.len() < 10 * input.len() + 300, "the scan does not end");
    }
    assert!(tokens.next().is_none(), "the end is not final");
    items
}

fn stream(lexer: &Lexer, input: &[u8], purpose: Purpose, longest: usize) -> Vec<Item> {
    let mut stream = match purpose {
        Purpose::Tokens => lexer.stream(),
        Purpose::Lossless => lexer.stream().lossless(),
        Purpose::Find => lexer.stream().searching(),
    };
    let mut dice = Dice::seeded(input.len() as u64);
    stream.limit_simd(*dice.pick(&LEVELS));
    let (mut items, mut rest) = (Vec::new(), input);
    while stream.needs_input() {
        if rest.is_empty() {
            stream.finish().expect("the input is valid");
        } else {
            let len = rest.len().min(dice.below(longest + 1));
            let chunk;
            (chunk, rest) = rest.split_at(len);
            stream.feed(chunk).expect("the input is valid");
        }
        // A reader may feed more before it has taken every token.
        let mut wanted = if stream.needs_input() && dice.one_in(4) { dice.below(50) } else { usize::MAX };
        let mut chunk = stream.tokens();
        while wanted > 0
            && let Some(result) = chunk.next()
        {
            items.extend(item(result, chunk.position(), input, purpose));
            assert!(items.len() < 10 * input.len() + 300, "the scan does not end");
            wanted -= 1;
        }
    }
    items
}

fn item(
    result: Result<Token<'_, '_>, LexError>,
    at: Position,
    input: &[u8],
    purpose: Purpose,
) -> Option<Item> {
    let item = match result {
        Ok(token) => {
            assert!(token.bytes() == &input[token.span()], "{token:?} has the wrong text");
            token_item(&token)
        }
        Err(_) if purpose == Purpose::Find => return None,
        Err(error) if error.kind() == lexgen_core::LexErrorKind::NoMatch => {
            Item { reach: Some(error.reach()), ..Item::new(Kind::NoMatch, error.span()) }
        }
        Err(error) => Item::new(Kind::named(&format!("{:?}", error.kind())), error.span()),
    };
    Some(Item { position: Some((at.line, at.column)), ..item })
}

fn token_item(token: &Token<'_, '_>) -> Item {
    let groups =
        token.groups().filter_map(|(name, span)| span.map(|span| (name.into(), (span.start, span.end))));
    Item { groups: Some(groups.collect()), ..Item::new(Kind::named(token.kind()), token.span()) }
}
