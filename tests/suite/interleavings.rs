//! Random calls on a generated lexer, against a model that has no look-ahead and no fast path.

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
    let (len, calm) = (*dice.pick(&[30, 300, 4000]), *dice.pick(&[3, 40]));
    let mut text = String::new();
    while text.len() < len {
        text += &match dice.below(calm + 3) {
            0 => "x".repeat(dice.below(60)) + *dice.pick(&["", "y"]),
            1 => "p".repeat(dice.below(60)) + *dice.pick(&["q", "q", "rq"]),
            2 => dice.pick(&["12.", "'", "'?", "€", "\r\n#", "(a (b) c)", "()", ")"]).to_string(),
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
    fn next(&mut self, oracle: &mut Oracle, text: &str) -> Option<Item> {
        if self.emitted > 0 {
            self.emitted -= 1;
            return Some(Item::new(Kind::Token(0), self.cursor.span.clone()));
        }
        self.error.take().map(|error| Item::new(error, self.cursor.span.clone())).or_else(|| {
            std::iter::from_fn(|| oracle.next(text.as_bytes(), &mut self.cursor))
                .find(|item| item.kind != Kind::Skip)
        })
    }

    fn apply(&mut self, effect: Effect) {
        self.error = self.error.or(self.cursor.apply(effect, usize::MAX).err());
    }
}

fn interleave(seed: u64, oracle: &mut Oracle) {
    let mut dice = Dice::seeded(seed);
    let text = input(&mut dice);
    let positions = positions(text.as_bytes(), 0, false);
    let (mut lex, mut model) = (Token::lexer(&text), Model::default());
    lex.limit_simd(*dice.pick(&LEVELS));
    let mut saved = vec![(lex.checkpoint(), model.clone())];
    let mut calls = Vec::new();
    let rarity = *dice.pick(&[14, 30, 300]);
    for _ in 0..text.len() {
        let (call, span, mode) = (dice.below(rarity), model.cursor.span.clone(), dice.below(2));
        calls.push(call);
        let context = || {
            format!(
                "LEXGEN_SEED={seed}, calls {:?}, after {span:?}",
                &calls[calls.len().saturating_sub(12)..]
            )
        };
        let boundary = |at: usize| (at.min(text.len())..).find(|&at| text.is_char_boundary(at)).unwrap();
        match call {
            0 | 1 => {
                let expected = model.clone().next(oracle, &text).map(|item| item.kind);
                assert_eq!(lex.peek().map(kind), expected, "{}", context());
            }
            2 => saved.push((lex.checkpoint(), model.clone())),
            3 => {
                let index = saved.len() - 1 - dice.below(saved.len().min(4));
                lex.rewind(saved[index].0.clone());
                model = saved[index].1.clone();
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
            10 => lex = lex.clone(),
            11 => lex.limit_simd(*dice.pick(&LEVELS)),
            _ => {
                let expected = model.next(oracle, &text);
                let found = lex.next().map(|result| (kind(&result), lex.span()));
                assert_eq!(found, expected.map(|item| (item.kind, item.span)), "{}", context());
                if matches!(found, None | Some((Kind::UnclosedMode | Kind::UnfinishedToken, _))) {
                    let (checkpoint, earlier) = dice.pick(&saved).clone();
                    lex.rewind(checkpoint);
                    model = earlier;
                }
            }
        }
        let (span, at) = (model.cursor.span.clone(), lex.position());
        let expected = (span.clone(), &text[span.clone()], MODES[model.cursor.mode], positions[span.start]);
        assert_eq!((lex.span(), lex.slice(), lex.mode(), (at.line, at.column)), expected, "{}", context());
    }
}

#[test]
fn any_order_of_calls_gives_what_the_model_does() {
    let mut oracle = Oracle::new(&rules());
    seeds(50).for_each(|seed| interleave(seed, &mut oracle));
}
