//! Random calls on a generated lexer, its adapters and its streams, against a model that has no look-ahead and no fast path.

use std::ops::Range;

use lexgen_macro::lexer;
use lexgen_oracle::Outcome::{More, Skip, Token as Gives};
use lexgen_oracle::{Cursor, Dice, Effect, Item, Kind, Oracle, Rule, RuleSet, positions, seeds};

lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token;

    r"[ \r\n]+" => skip;
    r"[a-cé]+" => K0;
    r"x" => K1;
    r"x*y" => K2;
    r"[0-9]|[0-9]+\.[0-9]" => K3;
    r"p|p*r" / r"p*q" => K4;
    r"^#" => K5;
    "(" => K6, push(M1);
    "'" => more;
    "{" => |lex| {
        lex.bump(lex.remainder().find('}').map_or(0, |at| at + 1));
        None
    };
    "+" => K9 = |_| ();

    mode M1 {
        "(" => skip, push(M1);
        ")" => K7, pop;
        r"[^() ]+" => K8;
        " " => skip;
    }
}

fn rules() -> RuleSet {
    let tokens = ["[a-cé]+", "x", "x*y", r"[0-9]|[0-9]+\.[0-9]", "p|p*r / p*q", "(?R:^)#"];
    let mut rules = RuleSet::of(&tokens);
    rules.rules.extend([
        Rule::regex(r"[ \r\n]+", Skip),
        Rule::regex(r"\(", Gives(6)).then(Effect::Push(1)),
        Rule::regex("'", More),
        Rule::regex(r"\{[^}]*\}", Skip),
        Rule::regex(r"\+", Gives(9)),
        Rule::regex(r"\(", Skip).in_mode(1).then(Effect::Push(1)),
        Rule::regex(r"\)", Gives(7)).in_mode(1).then(Effect::Pop),
        Rule::regex("[^() ]+", Gives(8)).in_mode(1),
        Rule::regex(" ", Skip).in_mode(1),
    ]);
    rules
}

const MODES: [TokenMode; 2] = [TokenMode::Initial, TokenMode::M1];

const LEVELS: [TokenSimd; 3] = [TokenSimd::Portable, TokenSimd::Avx2, TokenSimd::Avx512];

fn input(dice: &mut Dice<'_>) -> String {
    let (len, calm) = (*dice.pick(&[30, 300, 10_000, 12_000]), *dice.pick(&[3, 40]));
    let mut text = String::new();
    while text.len() < len {
        text += &match dice.below(calm + 3) {
            0 => "x".repeat(dice.below(60)) + *dice.pick(&["", "y"]),
            1 => "p".repeat(dice.below(60)) + *dice.pick(&["q", "q", "rq"]),
            2 => dice
                .pick(&["12.", "'", "'?", "€", "\r\n#", "(a (b) c)", "()", ")", "{a 1}", " {} {b} +", "+"])
                .to_string(),
            _ => dice.pick(&["ab ", "cé ", "1.5 ", "x ", "\n"]).to_string(),
        };
    }
    // The end comes in a pushed mode only by the calls.
    text + " a"
}

fn kind(result: &Result<Token, TokenError>) -> Kind {
    match result {
        Ok(token) => Kind::named(&format!("{token:?}")),
        Err(error) => Kind::named(format!("{:?}", error.kind()).split([' ', '(']).next().unwrap()),
    }
}

/// The oracle's cursor, and what comes before the next match: emitted tokens, then an error.
#[derive(Clone, Default)]
struct Model {
    cursor: Cursor,
    emitted: usize,
    error: Option<Kind>,
}

impl Model {
    fn next(&mut self, oracle: &mut Oracle, text: &str, keeps_skips: bool) -> Option<Item> {
        if self.emitted > 0 {
            self.emitted -= 1;
            return Some(Item::new(Kind::Token(0), self.cursor.span.clone()));
        }
        self.error.take().map(|error| Item::new(error, self.cursor.span.clone())).or_else(|| {
            std::iter::from_fn(|| oracle.next(text.as_bytes(), &mut self.cursor))
                .find(|item| keeps_skips || item.kind != Kind::Skip)
        })
    }

    fn apply(&mut self, effect: Effect) {
        self.error = self.error.or(self.cursor.apply(effect, usize::MAX).err());
    }
}

/// A lexer, bare or inside something that derefs to it.
enum Subject<'s> {
    Bare(TokenLexer<'s>),
    Spanned(TokenSpanned<'s>),
    Triples(TokenTriples<'s>),
    Lossless(TokenLossless<'s>),
    Chunk(TokenChunk<'s>),
}

impl<'s> Subject<'s> {
    fn lexer(&mut self) -> &mut TokenLexer<'s> {
        match self {
            Self::Bare(lex) => lex,
            Self::Spanned(lex) => lex,
            Self::Triples(lex) => lex,
            Self::Lossless(lex) => lex,
            Self::Chunk(lex) => lex,
        }
    }

    /// The next item, with the span that the adapter gives it. `lossless` does not tell errors apart.
    fn next(&mut self) -> Option<(Option<Kind>, Range<usize>)> {
        let (result, span) = match self {
            Self::Bare(lex) => (lex.next()?, lex.span()),
            Self::Chunk(lex) => (lex.next()?, lex.span()),
            Self::Spanned(lex) => lex.next()?,
            Self::Triples(lex) => match lex.next()? {
                Ok((start, token, end)) => (Ok(token), start..end),
                Err(error) => (Err(error.clone()), error.span()),
            },
            Self::Lossless(lex) => {
                let (piece, span) = lex.next()?;
                let kind = match piece {
                    TokenPiece::Token(kind) => Some(Kind::named(&kind.to_string())),
                    TokenPiece::Skipped => Some(Kind::Skip),
                    TokenPiece::Error => None,
                };
                return Some((kind, span));
            }
        };
        Some((Some(kind(&result)), span))
    }

    /// Puts a clone in its place, in this adapter or another.
    fn replace(&mut self, choice: usize) {
        *self = match (&mut *self, choice) {
            (Self::Chunk(_), _) => return,
            (Self::Lossless(lex), 0) => Self::Lossless(lex.clone()),
            (Self::Spanned(lex), 0) => Self::Spanned(lex.clone()),
            (Self::Triples(lex), 0) => Self::Triples(lex.clone()),
            (this, 1) => Self::Spanned(this.lexer().clone().spanned()),
            (this, 2) => Self::Triples(this.lexer().clone().triples()),
            (this, 3 | 4) => Self::Lossless(this.lexer().clone().lossless()),
            (this, _) => Self::Bare(this.lexer().clone()),
        };
    }
}

/// One text, and the model's place in it.
struct Session<'a> {
    seed: u64,
    dice: Dice<'static>,
    oracle: &'a mut Oracle,
    text: &'a str,
    positions: Vec<(usize, usize)>,
    model: Model,
    calls: Vec<usize>,
}

const NEXT: usize = 12;

impl<'a> Session<'a> {
    fn new(seed: u64, dice: Dice<'static>, oracle: &'a mut Oracle, text: &'a str) -> Self {
        let positions = positions(text.as_bytes(), 0, false);
        Self { seed, dice, oracle, text, positions, model: Model::default(), calls: Vec::new() }
    }

    /// Makes up to `count` calls, of which the first is `first`. It stops where the subject has no item,
    /// if it may be waiting for more than the first `fed` bytes.
    fn interleave(&mut self, mut subject: Subject<'_>, first: usize, count: usize, fed: Option<usize>) {
        let Self { seed, dice, oracle, text, positions, model, calls } = self;
        let mut saved = Vec::new();
        let rarity = *dice.pick(&[14, 30, 300]);
        for turn in 0..count {
            // A long text has long calm stretches, which earn the lanes.
            let call = match turn {
                0 => first,
                _ if text.len() > 5000 && turn % 1100 < 900 => NEXT,
                _ => dice.below(rarity),
            };
            let (span, mode) = (model.cursor.span.clone(), dice.below(2));
            calls.push(call);
            let context = || {
                format!(
                    "LEXGEN_SEED={seed}, calls {:?}, after {span:?}",
                    &calls[calls.len().saturating_sub(12)..]
                )
            };
            let most =
                fed.map_or(text.len(), |fed| (0..=fed).rfind(|&at| text.is_char_boundary(at)).unwrap());
            let boundary = |at: usize| (at.min(most)..).find(|&at| text.is_char_boundary(at)).unwrap();
            let lex = subject.lexer();
            match call {
                0 | 1 => {
                    let expected = model.clone().next(oracle, text, false).map(|item| item.kind);
                    let found = lex.peek().map(kind);
                    if found.is_none() && fed.is_some() {
                        return;
                    }
                    assert_eq!(found, expected, "{}", context());
                }
                2 => saved.push((lex.checkpoint(), model.clone())),
                3 if !saved.is_empty() => {
                    let index = saved.len() - 1 - dice.below(saved.len().min(4));
                    lex.rewind(saved[index].0.clone());
                    *model = saved[index].1.clone();
                }
                4 => {
                    let far = *dice.pick(&[3, 3, 100]);
                    model.cursor.span.end = boundary(span.end + dice.below(far));
                    lex.bump(model.cursor.span.end - span.end);
                }
                5 => {
                    model.cursor.span.end = boundary(span.start + dice.below(span.len() + 1));
                    lex.truncate(model.cursor.span.len());
                }
                6 => {
                    lex.push(MODES[mode]);
                    model.apply(Effect::Push(mode));
                }
                7 if model.error.is_none() => {
                    lex.pop();
                    model.apply(Effect::Pop);
                }
                8 => {
                    lex.switch(MODES[0]);
                    model.apply(Effect::Switch(0));
                }
                9 if model.error.is_none() => {
                    lex.emit(Token::K0);
                    model.emitted += 1;
                }
                10 => subject.replace(dice.below(6)),
                11 => lex.limit_simd(*dice.pick(&LEVELS)),
                _ => {
                    let is_lossless = matches!(subject, Subject::Lossless(_));
                    let found = subject.next();
                    if found.is_none() && fed.is_some() {
                        return;
                    }
                    let expected = model.next(oracle, text, is_lossless);
                    let kind = expected.as_ref().map(|item| item.kind);
                    let has_ended = matches!(kind, None | Some(Kind::UnclosedMode | Kind::UnfinishedToken));
                    if is_lossless {
                        // Each piece starts where the lexer stood.
                        let kind =
                            kind.map(|kind| matches!(kind, Kind::Token(_) | Kind::Skip).then_some(kind));
                        let end = expected.map_or(0, |item| item.span.end.max(span.end));
                        assert_eq!(
                            found.clone().map(|item| (item.0, item.1.start)),
                            kind.map(|kind| (kind, span.end)),
                            "{}",
                            context()
                        );
                        assert!(has_ended || found.unwrap().1.end == end, "{}", context());
                    } else {
                        assert_eq!(found, expected.map(|item| (Some(item.kind), item.span)), "{}", context());
                    }
                    if has_ended {
                        let Some((checkpoint, earlier)) = saved.get(dice.below(saved.len() + 1)).cloned()
                        else {
                            return;
                        };
                        subject.lexer().rewind(checkpoint);
                        *model = earlier;
                    }
                }
            }
            let (span, lex) = (model.cursor.span.clone(), subject.lexer());
            let at = lex.position();
            let expected =
                (span.clone(), &text[span.clone()], MODES[model.cursor.mode], positions[span.start]);
            assert_eq!(
                (lex.span(), lex.slice(), lex.mode(), (at.line, at.column)),
                expected,
                "{}",
                context()
            );
        }
    }
}

#[test]
fn any_order_of_calls_on_any_adapter_gives_what_the_model_does() {
    let mut oracle = Oracle::new(&rules());
    for seed in seeds(60) {
        let mut dice = Dice::seeded(seed);
        let text = input(&mut dice);
        let mut lex = Token::lexer(&text);
        lex.limit_simd(*dice.pick(&LEVELS));
        Session::new(seed, dice, &mut oracle, &text).interleave(
            Subject::Bare(lex),
            NEXT,
            text.len().min(3300),
            None,
        );
    }
}

/// A lexer that has earned its lanes hands a clone the next token, which any other call must drop.
#[test]
fn any_first_calls_on_a_clone_of_a_lexer_with_open_lanes_give_what_the_model_does() {
    let mut oracle = Oracle::new(&rules());
    for seed in seeds(6) {
        let mut dice = Dice::seeded(seed);
        let mut text = String::new();
        while text.len() < 12_000 {
            // Tokens and runs of spaces lie on both sides of the longest that can be handed.
            text += &match dice.below(60) {
                0 => "a".repeat(125 + dice.below(6)) + " ",
                1 => "x".to_owned() + &" ".repeat(125 + dice.below(6)),
                2 => dice.pick(&["(a b)", "+ "]).to_string(),
                _ => dice.pick(&["ab ", "cé ", "1.5 ", "x ", "\n"]).to_string(),
            };
        }
        let mut lex = Token::lexer(&text);
        lex.limit_simd(LEVELS[1 + seed as usize % 2]);
        let (mut session, mut model) = (Session::new(seed, dice, &mut oracle, &text), Model::default());
        while let Some(expected) = model.next(session.oracle, &text, false) {
            assert_eq!((lex.next().as_ref().map(kind), lex.span()), (Some(expected.kind), expected.span));
            if session.dice.below(10) == 0 {
                lex.peek();
            }
            for first in [NEXT, session.dice.below(NEXT)] {
                session.model = model.clone();
                session.interleave(Subject::Bare(lex.clone()), first, 3, None);
            }
        }
    }
}

#[test]
fn pieces_go_on_from_an_opener_after_a_rewind_from_its_error() {
    let mut pieces = Token::lexer("(a b").lossless();
    pieces.next();
    let checkpoint = pieces.checkpoint();
    let first: Vec<_> = pieces.by_ref().take(4).collect();
    assert_eq!((&first[1], &first[3]), (&(TokenPiece::Skipped, 2..3), &(TokenPiece::Error, 4..4)));
    pieces.rewind(checkpoint);
    assert_eq!(pieces.collect::<Vec<_>>(), first);
}

#[test]
fn any_order_of_calls_on_a_stream_gives_what_the_model_does() {
    let mut oracle = Oracle::new(&rules());
    for seed in seeds(30) {
        let mut dice = Dice::seeded(seed);
        let text = input(&mut dice);
        let mut session = Session::new(seed, dice, &mut oracle, &text);
        let (mut stream, mut fed) = (Token::stream().with_look_ahead(8), 0);
        while fed < text.len() {
            let longest = *session.dice.pick(&[3, 80, 8000]);
            let len = session.dice.below(longest).min(text.len() - fed);
            stream.feed(&text.as_bytes()[fed..][..len]).unwrap();
            fed += len;
            let count = session.dice.below(longest / 3 + 3);
            session.interleave(Subject::Chunk(stream.tokens()), NEXT, count, Some(fed));
        }
        stream.finish().unwrap();
        session.interleave(Subject::Chunk(stream.tokens()), NEXT, 500, None);
    }
}
