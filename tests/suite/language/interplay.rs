//! `report`, actions on `more`, `previous`, `skipped` and `skip(Name)` on random texts, with peeks, checkpoints,
//! clones, streams and edits. A lexer written by hand says what is right.

use std::ops::Range;

use lexgen_oracle::{Dice, seeds};

/// A token's kind, or `None` for an error, and its span.
type Item = (Option<String>, Range<usize>);

/// A module with the one scanner of these tests, under some options.
macro_rules! scanner {
    ($name:ident $($options:tt)*) => {
        mod $name {
            use super::*;

            lexgen_macro::lexer! {
                $($options)*
                #[derive(Debug, Clone, PartialEq)]
                pub enum Token { Name, First, Slash, Path }

                " " | "\n" => skip;
                r"#[^\n]*" => skip(Note);
                r"[a-z]+"  => |lex| Some(if lex.skipped().contains('\n') { Token::First } else { Token::Name });
                "+"        => Plus;
                "/"        => |lex| Some(if lex.previous() == Some(TokenKind::Name) { Token::Slash } else { Token::Path });
                "%"        => Percent = |lex| for _ in 0..2 { lex.report(lex.span(), "twice") };
                "~"        => |lex| { lex.report(lex.span(), "no token"); None };
                "<"        => more, push(In);
                mode In {
                    ">" => Tag, pop;
                    "?" => more = |lex| lex.report(lex.matched(), "goes on");
                    "!" => more = |_| Err("starts anew")?;
                    _   => more;
                }
            }

            pub fn item((item, span): (Result<Token, TokenError>, Range<usize>)) -> Item {
                assert!(item.as_ref().err().is_none_or(|error| error.span() == span));
                (item.ok().map(|token| token.kind().to_string()), span)
            }

            #[test]
            fn peeks_checkpoints_and_clones_change_nothing() {
                for seed in seeds(150) {
                    let dice = &mut Dice::seeded(seed);
                    let text = random_text(dice, if seed % 10 == 0 { 5000 } else { 30 });
                    let (expected, mut lex, mut taken) = (by_hand(&text), Token::lexer(&text), 0);
                    let mut saved = (lex.checkpoint(), 0);
                    while taken < expected.len() {
                        match dice.below(12) {
                            0..3 => {
                                let kind = lex.peek().unwrap().as_ref().ok().map(|token| token.kind().to_string());
                                assert_eq!(kind, expected[taken].0, "seed {seed}");
                            }
                            3 | 4 => saved = (lex.checkpoint(), taken),
                            5 => {
                                lex.rewind(saved.0.clone());
                                taken = saved.1;
                            }
                            6 => lex = lex.clone(),
                            _ => {
                                assert_eq!(item((lex.next().unwrap(), lex.span())), expected[taken], "seed {seed}");
                                taken += 1;
                            }
                        }
                        if let [earlier @ .., (Some(_), span)] = &expected[..taken] {
                            let previous = earlier.iter().rfind(|(kind, _)| kind.is_some());
                            let kind = lex.previous().map(|kind| kind.to_string());
                            assert_eq!(kind.as_ref(), previous.and_then(|(kind, _)| kind.as_ref()), "seed {seed}");
                            assert_eq!(lex.skipped(), &text[previous.map_or(0, |(_, span)| span.end)..span.start], "seed {seed}");
                        }
                    }
                    assert_eq!(lex.next(), None, "seed {seed}");
                }
            }

            #[test]
            fn pieces_cover_the_text_whatever_is_peeked() {
                for seed in seeds(150) {
                    let dice = &mut Dice::seeded(seed);
                    let text = random_text(dice, 30);
                    let (mut lex, mut pieces, mut tokens) = (Token::lexer(&text).lossless(), Vec::new(), Vec::new());
                    while let Some((piece, span)) = lex.next() {
                        assert_eq!(span.start, pieces.last().map_or(0, |(_, last): &(_, Range<usize>)| last.end), "seed {seed}");
                        pieces.push((piece, span.clone()));
                        match piece {
                            TokenPiece::Token(TokenKind::Note) => assert!(text[span].starts_with('#')),
                            TokenPiece::Token(kind) => tokens.push((Some(kind.to_string()), span)),
                            TokenPiece::Skipped => assert!([" ", "\n", "~"].contains(&&text[span]), "seed {seed}"),
                            TokenPiece::Error => {}
                        }
                        if dice.one_in(3) {
                            lex.peek();
                        }
                    }
                    assert_eq!(pieces, Token::lexer(&text).lossless().collect::<Vec<_>>(), "seed {seed}: {text:?}");
                    assert!(by_hand(&text).into_iter().filter(|(kind, _)| kind.is_some()).eq(tokens), "seed {seed}");
                    assert_eq!(pieces.last().unwrap().1.end, text.len());
                }
            }
        }
    };
}

scanner!(plain);
scanner!(without_std #![no_std]);
scanner!(traced #![trace]);

fn random_text(dice: &mut Dice<'_>, parts: usize) -> String {
    const PARTS: [&str; 20] = [
        "a", "bc", " ", " ", "\n", "/", "/", "+", "#é\n", "#", "%", "~", "$", "<", ">", "<x>", "<?>",
        "<?é?>", "<!>", "<a!?>",
    ];
    (0..parts).map(|_| *dice.pick(&PARTS)).collect()
}

fn by_hand(text: &str) -> Vec<Item> {
    let (mut items, mut at) = (Vec::new(), 0);
    let (mut previous, mut previous_end) = ("", 0);
    while let Some(c) = text[at..].chars().next() {
        let mut start = at;
        let run_end = |goes_on: fn(char) -> bool| {
            text[start..].find(|c| !goes_on(c)).map_or(text.len(), |len| start + len)
        };
        at += c.len_utf8();
        let kind = match c {
            ' ' | '\n' => continue,
            '#' => {
                at = run_end(|c| c != '\n');
                continue;
            }
            'a'..='z' => {
                at = run_end(|c| c.is_ascii_lowercase());
                if text[previous_end..start].contains('\n') { "First" } else { "Name" }
            }
            '+' => "Plus",
            '/' if previous == "Name" => "Slash",
            '/' => "Path",
            '%' => {
                items.extend([(None, start..at), (None, start..at)]);
                "Percent"
            }
            '<' => {
                let opener = start..at;
                while text.as_bytes()[at - 1] != b'>' {
                    match text.as_bytes().get(at) {
                        None => return [items, vec![(None, opener)]].concat(),
                        Some(b'?') => items.push((None, at..at + 1)),
                        Some(b'!') => items.push((None, std::mem::replace(&mut start, at + 1)..at + 1)),
                        Some(_) => {}
                    }
                    at += 1;
                }
                "Tag"
            }
            _ => {
                items.push((None, start..at));
                continue;
            }
        };
        items.push((Some(kind.to_owned()), start..at));
        (previous, previous_end) = (kind, at);
    }
    items
}

#[test]
fn a_stream_gives_the_same_items_however_it_is_cut() {
    for seed in seeds(150) {
        let dice = &mut Dice::seeded(seed);
        let text = random_text(dice, if seed % 75 == 0 { 40_000 } else { 40 });
        let (mut stream, mut items, mut rest) = (plain::Token::stream(), Vec::new(), text.as_bytes());
        while !rest.is_empty() {
            stream.feed(rest.split_off(..rest.len().min(1 + dice.below(6))).unwrap()).unwrap();
            let mut chunk = stream.tokens();
            // A chunk may be left midway, and with an item peeked.
            while !dice.one_in(8)
                && let Some(item) = chunk.next()
            {
                items.push(plain::item((item, chunk.span())));
                if dice.one_in(4) {
                    chunk.peek();
                }
            }
        }
        stream.finish().unwrap();
        items.extend(stream.tokens().spanned().map(plain::item));
        let expected = by_hand(&text);
        let same = items.iter().zip(&expected).take_while(|(item, expected)| item == expected).count();
        assert_eq!(items.get(same), expected.get(same), "seed {seed}, item {same}: {text:.200?}");
    }
}

#[test]
fn a_list_follows_edits_with_its_errors_and_its_lexers() {
    use plain::{Token, TokenList, TokenListExt, TokenPiece};
    for seed in seeds(10) {
        let dice = &mut Dice::seeded(seed);
        let mut text = random_text(dice, 1000);
        let mut list = TokenList::new(&text);
        for _ in 0..30 {
            let boundary =
                |from: usize| (from.min(text.len())..).find(|&at| text.is_char_boundary(at)).unwrap();
            let start = boundary(dice.below(text.len()));
            let (old, parts) = (start..boundary(start + dice.below(6)), dice.below(3));
            let new = random_text(dice, parts);
            text.replace_range(old.clone(), &new);
            list.edit(&text, old, new.len());

            let expected = by_hand(&text);
            assert!(list.iter().eq(Token::lexer(&text).lossless()), "seed {seed}");
            let errors = expected.iter().filter(|(kind, _)| kind.is_none()).map(|(_, span)| span.clone());
            assert!(list.errors(&text).map(|error| error.span()).eq(errors), "seed {seed}");

            let (index, (_, span)) = list.iter().enumerate().nth(dice.below(list.len())).unwrap();
            let tokens =
                list.lexer_at(&text, index).spanned().map(plain::item).filter(|(kind, _)| kind.is_some());
            let later =
                expected.into_iter().filter(|(kind, token)| kind.is_some() && token.start >= span.start);
            assert!(tokens.eq(later), "seed {seed}");
        }
    }

    // An edit reaches the next token over any amount of skipped text.
    let mut text = format!("a{}/{}b", " #\n".repeat(3000), " ".repeat(9000));
    let mut list = TokenList::new(&text);
    for (at, new) in [(0, "+"), (9005, "\n")] {
        text.replace_range(at..at + 1, new);
        list.edit(&text, at..at + 1, 1);
    }
    let kinds = [9001, text.len() - 1].map(|at| list.get(list.index_at(at).unwrap()).unwrap().0);
    assert_eq!(kinds, [plain::TokenKind::Path, plain::TokenKind::First].map(TokenPiece::Token));
}

#[test]
fn the_steps_of_a_trace_cover_the_text() {
    for seed in seeds(100) {
        let text = random_text(&mut Dice::seeded(seed), 30) + "\n<>";
        let mut covered = 0;
        for step in traced::Token::lexer(&text).trace() {
            assert_eq!(step.span().start, covered, "seed {seed}");
            covered = step.span().end;
            let first = text[step.span()].chars().next().unwrap();
            let rule = match step.mode() {
                traced::TokenMode::Initial => [" \n", "#", "abcx", "+", "/", "%", "~", "<"]
                    .iter()
                    .position(|firsts| firsts.contains(first)),
                traced::TokenMode::In => Some(8 + ">?!".find(first).unwrap_or(3)),
            };
            assert_eq!(step.rule(), rule, "seed {seed}: {step}");
            assert_eq!(
                step.error().is_some(),
                matches!(rule, None | Some(5 | 6 | 9 | 10)),
                "seed {seed}: {step}"
            );
        }
        assert_eq!(covered, text.len());
    }
}
