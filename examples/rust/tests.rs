//! Holds the rules to `rustc_lexer`.

use std::ops::Range;
use std::path::PathBuf;
use std::{env, fs};

use rustc_lexer::{Base, FrontmatterAllowed, LiteralKind as Literal, TokenKind as Rustc};

use super::*;

/// Large crates that cargo has fetched to build this test.
const CRATES: [&str; 8] =
    ["syn", "regex-syntax", "regex-automata", "lalrpop", "winnow", "petgraph", "itertools", "encoding_rs"];

type Tokens = Vec<(TokenKind, Range<usize>)>;

/// Our name for a token of `rustc_lexer`, or `None` if the compiler goes on to refuse it.
fn translate(kind: Rustc, text: &str) -> Option<TokenKind> {
    let is_one_character = |end: u32| {
        let quoted = text[..end as usize].trim_start_matches('b');
        quoted.chars().count() == 3 || quoted.starts_with("'\\")
    };
    Some(match kind {
        Rustc::Whitespace => TokenKind::Whitespace,
        Rustc::LineComment { .. } => TokenKind::LineComment,
        Rustc::BlockComment { terminated: true, .. } => TokenKind::BlockComment,
        Rustc::Ident => TokenKind::Ident,
        Rustc::RawIdent => TokenKind::RawIdent,
        Rustc::UnknownPrefix => TokenKind::UnknownPrefix,
        Rustc::GuardedStrPrefix => TokenKind::GuardedStrPrefix,
        Rustc::Lifetime { starts_with_number: false } | Rustc::RawLifetime => TokenKind::Lifetime,
        Rustc::Literal { kind, suffix_start } => match kind {
            Literal::Int { empty_int: false, .. } => TokenKind::Int,
            Literal::Float { base: Base::Decimal, empty_exponent: false } => TokenKind::Float,
            Literal::Char { terminated: true } if is_one_character(suffix_start) => TokenKind::Char,
            Literal::Byte { terminated: true } if is_one_character(suffix_start) => TokenKind::Byte,
            Literal::Str { terminated: true } => TokenKind::Str,
            Literal::ByteStr { terminated: true } => TokenKind::ByteStr,
            Literal::CStr { terminated: true } => TokenKind::CStr,
            Literal::RawStr { n_hashes: Some(_) } => TokenKind::RawStr,
            Literal::RawByteStr { n_hashes: Some(_) } => TokenKind::RawByteStr,
            Literal::RawCStr { n_hashes: Some(_) } => TokenKind::RawCStr,
            _ => return None,
        },
        Rustc::Unknown | Rustc::InvalidIdent => return None,
        // It has a kind for each of these characters, where we have the character as a payload.
        _ if text.len() == 1 => TokenKind::Punct,
        _ => return None,
    })
}

fn theirs(text: &str) -> Option<Tokens> {
    let mut end = 0;
    let tokens = rustc_lexer::tokenize(text, FrontmatterAllowed::No).map(|token| {
        let span = end..end + token.len as usize;
        end = span.end;
        Some((translate(token.kind, &text[span.clone()])?, span))
    });
    tokens.collect()
}

fn assert_tokens(name: &str, text: &str, expected: Tokens) {
    let mut ours = Token::lexer(text).spanned().map(|(token, span)| (token.map(|token| token.kind()), span));
    for (kind, span) in expected {
        assert_eq!(ours.next(), Some((Ok(kind), span.clone())), "at {:?} in {name}", &text[span]);
    }
    assert_eq!(ours.next(), None, "at the end of {name}");
}

/// Where cargo has unpacked the versions of a crate that the lock file names.
fn folders(name: &str) -> Vec<PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries = fs::read_dir(home.unwrap().join("registry/src")).unwrap();
    let lock = include_str!("../../Cargo.lock").replace('\r', "");
    let heading = format!("name = \"{name}\"\nversion = \"");
    let versions = || lock.split(&heading).skip(1).filter_map(|entry| entry.split('"').next());
    registries
        .map(|registry| registry.unwrap().path())
        .flat_map(|registry| versions().map(move |version| registry.join(format!("{name}-{version}"))))
        .filter(|folder| folder.is_dir())
        .collect()
}

#[test]
fn agrees_on_every_file_of_large_crates() {
    for name in CRATES {
        let (mut files, mut bytes, mut tokens) = (0, 0, 0);
        for entry in folders(name).into_iter().flat_map(walkdir::WalkDir::new) {
            let path = entry.unwrap().into_path();
            if path.extension().is_some_and(|extension| extension == "rs") {
                let (text, path) = (fs::read_to_string(&path).unwrap(), path.display().to_string());
                let expected = theirs(&text).unwrap_or_else(|| panic!("{path} is not Rust"));
                (files, bytes, tokens) = (files + 1, bytes + text.len(), tokens + expected.len());
                assert_tokens(&path, &text, expected);
            }
        }
        println!("{name}: {files} files, {bytes} bytes, {tokens} tokens");
        assert!(bytes > 100_000, "the source of {name} is not in cargo's cache");
    }
}

#[test]
fn agrees_on_hard_pieces_side_by_side() {
    let pieces =
        r###"1 0 0x1f 0b1 1.5 e3 E-3 . _ u8 é 変 r b c # " ' 'a '\'' "\"" r#"a"b"# "# \ / * /* */ //"###;
    let pieces: Vec<&str> = pieces.split(' ').chain([" ", "\n", "\u{2028}", ""]).collect();
    let mut compared = 0;
    for first in &pieces {
        for second in &pieces {
            for third in &pieces {
                let text = format!("{first}{second}{third}");
                let Some(expected) = theirs(&text) else { continue };
                assert_tokens(&text, &text, expected);
                compared += 1;
            }
        }
    }
    assert!(compared > 15_000, "only {compared} texts were Rust");
}

#[test]
fn lists_the_sample() {
    assert_tokens("the sample", SAMPLE, theirs(SAMPLE).unwrap());
    assert!(list(SAMPLE).unwrap().contains("1:30\tLifetime      \"'größe\"\n"));
}

#[test]
fn points_at_what_is_left_open() {
    assert_eq!(list("x r#\"a\""), Err(Fault::new("unterminated raw string", 2..7)));
    assert_eq!(list("x /* /* */").unwrap_err().span, 2..4);
    assert!(list("x \"a").unwrap_err().message.contains("unterminated Str"));
}
