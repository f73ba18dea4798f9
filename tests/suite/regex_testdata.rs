//! The test files of the `regex` crate, from `LEXGEN_DATA`, through `find`.
//!
//! Their answers are leftmost-first, where a rule takes its longest match. A rule that holds a lazy
//! repeat is leftmost-first too, so each regex is given one that matches nothing, and must then give
//! the file's answer exactly. As it stands, it must give the oracle's. A regex of assertions alone matches only the
//! empty text, so it is tried once before a symbol and once after one.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lexgen_core::{Engine, Lexer};
use lexgen_oracle::{Context, Dice, Outcome, Purpose, Regex, Rule, RuleSet, Subject, Trigger};
use toml::de::{DeTable, DeValue};

/// Why a case says nothing about a lexer.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Unfit {
    /// A rule may not, and the regex can match other text too.
    MatchesEmptyText,
    /// It asks for overlapping or earliest matches, bounds or another line terminator.
    OtherKindOfSearch,
    /// It has no regex, or several where the first that matches wins, and not the longest.
    NotOneRegex,
}

fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    loop {
        let (byte, after) = match rest {
            [] => return bytes,
            [b'\\', b'x', high, low, after @ ..] => {
                (u8::from_str_radix(str::from_utf8(&[*high, *low]).unwrap(), 16).unwrap(), after)
            }
            [b'\\', b'n', after @ ..] => (b'\n', after),
            [byte, after @ ..] => (*byte, after),
        };
        bytes.push(byte);
        rest = after;
    }
}

fn field<'v, 'i>(table: &'v DeValue<'i>, key: &str) -> Option<&'v DeValue<'i>> {
    table.get(key).map(|value| value.get_ref())
}

/// The elements of an array, and none for any other value.
fn elements<'v, 'i>(value: &'v DeValue<'i>) -> Vec<&'v DeValue<'i>> {
    value.as_array().into_iter().flatten().map(|element| element.get_ref()).collect()
}

fn number(value: &DeValue<'_>) -> Option<usize> {
    value.as_integer().map(|integer| usize::from_str_radix(integer.as_str(), integer.radix()).unwrap())
}

/// A match is written as a span, a list of groups, or a table with either.
fn span(found: &DeValue<'_>) -> (usize, usize) {
    let parts = elements(found);
    let offset = |index: usize| parts.get(index).copied().and_then(number);
    offset(0).zip(offset(1)).unwrap_or_else(|| {
        let inner = field(found, "span").or(field(found, "spans")).or(parts.first().copied());
        span(inner.expect("a match has a span"))
    })
}

/// `regex` must hold at the edge of each character of `haystack` just where `expected` says.
fn check_assertions(name: &str, regex: &str, haystack: &[u8], is_bytes: bool, expected: &[(usize, usize)]) {
    let find = |regex: String, engine| {
        let builder = Lexer::builder().regex("symbol", &regex).allow_unreachable_rules();
        let lexer =
            if is_bytes { builder.bytes() } else { builder }.build().unwrap().with_engine(engine).unwrap();
        lexer.find_bytes(haystack).map(|token| token.span()).collect::<Vec<_>>()
    };
    for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
        let (mut before, mut after) = (find("(?su:.)".into(), engine), find("(?su:.)".into(), engine));
        before.retain(|span| expected.contains(&(span.start, span.start)));
        after.retain(|span| expected.contains(&(span.end, span.end)));
        assert_eq!(find(format!("{regex}(?su:.)"), engine), before, "{name}, {engine:?}");
        assert_eq!(find(format!("(?su:.){regex}"), engine), after, "{name}, {engine:?}");
    }
}

fn run(name: &str, case: &DeValue<'_>) -> Result<(), Unfit> {
    let flag = |key: &str| field(case, key).and_then(DeValue::as_bool);
    let word = |key: &str| field(case, key).and_then(DeValue::as_str);
    if word("search-kind").is_some_and(|kind| kind != "leftmost")
        || word("match-kind") == Some("all")
        || ["bounds", "line-terminator"].iter().any(|key| case.get(key).is_some())
    {
        return Err(Unfit::OtherKindOfSearch);
    }
    let regex = match field(case, "regex").unwrap() {
        DeValue::Array(regexes) if regexes.len() == 1 => regexes[0].get_ref(),
        regex => regex,
    };
    let regex = regex.as_str().ok_or(Unfit::NotOneRegex)?;
    let unicode = if flag("unicode") == Some(false) { "-umR" } else { "u-mR" };
    let folding = if flag("case-insensitive") == Some(true) { "i" } else { "" };
    let meaning = format!("(?{folding}{unicode}:{regex})");
    let haystack = word("haystack").unwrap();
    let haystack = if flag("unescape") == Some(true) { unescape(haystack) } else { haystack.into() };
    let is_bytes = flag("utf8") == Some(false) || str::from_utf8(&haystack).is_err();

    let expected: Vec<_> = elements(field(case, "matches").unwrap()).into_iter().map(span).collect();
    let syntax = regex_syntax::ParserBuilder::new().utf8(false).build().parse(&meaning);
    if syntax.is_ok_and(|hir| hir.properties().maximum_len() == Some(0)) {
        if flag("anchored").is_some() || case.get("match-limit").is_some() {
            return Err(Unfit::OtherKindOfSearch);
        }
        check_assertions(name, &meaning, &haystack, is_bytes, &expected);
        return Ok(());
    }

    let rules = |lazy: &str| {
        let written = format!("r###\"{meaning}{lazy}\"###");
        let is_lazy = ["*?", "+?", "??", "}?", "(?U"].iter().any(|lazy| regex.contains(lazy));
        let head = Regex { written, meaning: meaning.clone(), is_lazy, has_look: true };
        RuleSet {
            is_bytes,
            ..RuleSet::new([Rule::new(Trigger::Pattern(head, Context::None), Outcome::Token(0))])
        }
    };
    let lexer = Lexer::parse(&rules("x{0}?").to_string()).map_err(|error| match error.to_string() {
        message if message.contains("empty text") => Unfit::MatchesEmptyText,
        message => panic!("{name}: {message}"),
    })?;

    let limit = field(case, "match-limit").and_then(number).unwrap_or(usize::MAX);
    for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
        let lexer = lexer.with_engine(engine).unwrap();
        let mut end = 0;
        let found = lexer.find_bytes(&haystack).map(|token| (token.span().start, token.span().end));
        let is_wanted = |span: &(usize, usize)| {
            std::mem::replace(&mut end, span.1) == span.0 || flag("anchored") != Some(true)
        };
        assert_eq!(
            found.take_while(is_wanted).take(limit).collect::<Vec<_>>(),
            expected,
            "{name}, {engine:?}"
        );
    }
    assert!(Subject::new(name, &rules("")).check(&mut Dice::seeded(0), &haystack, Purpose::Find));
    Ok(())
}

#[test]
fn every_case_that_applies_passes() {
    let Some(data) = std::env::var_os("LEXGEN_DATA") else {
        return eprintln!("skipped: LEXGEN_DATA is not set");
    };
    let mut tally = BTreeMap::new();
    for entry in PathBuf::from(data).join("regex-testdata").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "toml") {
            let text = std::fs::read_to_string(&path).unwrap();
            let file = DeValue::Table(DeTable::parse(&text).unwrap().into_inner());
            for case in elements(field(&file, "test").unwrap()) {
                let name = format!("{}, {}", path.display(), field(case, "name").unwrap().as_str().unwrap());
                *tally.entry(run(&name, case)).or_insert(0) += 1;
            }
        }
    }
    println!("{tally:#?}");
    assert!(tally[&Ok(())] >= 460, "{tally:?}");
}
