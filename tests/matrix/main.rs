//! Every option, by every way in, on a short and a long text, at every vector level.
//!
//! The command's row is `lexgen-cli/tests/matrix.rs`, since only that package can run it.

mod cases;
#[allow(dead_code)]
#[path = "../suite/tools.rs"]
mod tools;

use std::fs;
use std::process::Command;

use cases::{RULES, Seen, rules_files, samples};
use lexgen_core::{Engine, LexError, Lexer, Simd, Source, Token};
use logos::Logos;

include!("scan.rs");

#[test]
fn the_run_time_lexer_on_each_engine() {
    let seen = |item: Result<Token<'_, '_>, LexError>| match item {
        Ok(token) => (token.kind().to_owned(), token.span()),
        Err(error) => ("error".to_owned(), error.span()),
    };
    let (directory, samples) = (tempfile::tempdir().unwrap(), samples());
    for file in rules_files() {
        let path = directory.path().join(file.name);
        fs::write(&path, &file.content).unwrap();
        let lexer = Lexer::new(&Source::read(path).unwrap()).unwrap();
        for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
            let lexer = lexer.with_engine(engine).unwrap();
            for level in [Simd::Portable, Simd::Avx2, Simd::Avx512] {
                for sample in &samples {
                    let mut tokens = lexer.tokenize(&sample.text);
                    tokens.limit_simd(level);
                    let whole: Vec<Seen> = tokens.map(seen).collect();
                    sample.check(&file.content, &format!("{engine:?}, {level:?}"), &whole);

                    let mut stream = lexer.stream();
                    stream.limit_simd(level);
                    stream.feed(&sample.text).and_then(|()| stream.finish()).unwrap();
                    let streamed: Vec<Seen> = stream.tokens().map(seen).collect();
                    sample.check(&file.content, &format!("a stream, {engine:?}, {level:?}"), &streamed);
                }
            }
        }
    }
}

/// Compiles the rules into a module for each list of options, and lists those in `COMPILED`.
macro_rules! compiled {
    ($($module:ident: { $($options:tt)* },)*) => {
        $(mod $module {
            lexgen_macro::lexer! {
                $($options)*
                r"[ \n]+" => skip;  r"#[ -~]*" => skip;  "let" => Let;  r"[a-zA-Z]+" => Word;
                r"[0-9]+(\.[0-9]+)?" => Number;  r#""[ !#-~]*""# => Text;  ".." => Dots;
            }
        })*

        const COMPILED: &[Compiled] = &[$(Compiled {
            module: stringify!($module),
            options: stringify!($($options)*),
            scan: |text| scan_at_each_level!($module, text.as_ref()),
        }),*];
    };
}

struct Compiled {
    module: &'static str,
    options: &'static str,
    scan: fn(&str) -> [Vec<Seen>; 3],
}

// Each scanner is slow to compile. So there is one for each form of the engine, and the other options join those.
compiled! {
    with_lanes: { #![bytes] #![ignore_case] #![max_states(500)] #![allow(shadowed_rule)] },
    compact: { #![compact] #![ignore_case(ascii)] },
    without_std: { #![no_std] },
    safe: { #![forbid(unsafe_code)] },
}

#[test]
fn the_macro() {
    for sample in samples() {
        for Compiled { options, scan, .. } in COMPILED {
            scan(&sample.text).iter().for_each(|seen| sample.check(options, "the macro", seen));
        }
    }
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn a_generated_file() {
    let directory = tempfile::tempdir().unwrap();
    let write = |name: &str, content: &str| fs::write(directory.path().join(name), content).unwrap();
    let (mut modules, mut arms) = (String::new(), String::new());
    for Compiled { module, options, .. } in COMPILED {
        write(&format!("{module}.rs"), &tools::generate(&format!("{options}{RULES}")));
        modules += &format!("mod {module};");
        arms += &format!("{module:?} => scan_at_each_level!({module}, text.as_ref()),");
    }
    // It prints a line for each level, of kinds and offsets.
    let main = format!(
        r#"fn main() {{
            let text = std::fs::read_to_string("text").unwrap();
            for seen in match &*std::env::args().nth(1).unwrap() {{ {arms} _ => unreachable!() }} {{
                seen.iter().for_each(|(kind, span)| print!("{{kind}} {{}} {{}} ", span.start, span.end));
                println!();
            }}
        }}"#
    );
    write("main.rs", &[include_str!("scan.rs"), &modules, &main].concat());
    // With debug assertions a scanner has no vector paths.
    let arguments =
        ["--edition=2021", "-Dwarnings", "-Cdebug-assertions=off", "-Coverflow-checks=on", "main.rs"];
    tools::succeed(Command::new("rustc").current_dir(&directory).args(arguments));

    for sample in samples() {
        write("text", &sample.text);
        for Compiled { module, options, .. } in COMPILED {
            let output = Command::new(directory.path().join("main"))
                .current_dir(&directory)
                .arg(module)
                .output()
                .unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            assert_eq!(printed.lines().count(), 3, "{options}: {}", String::from_utf8_lossy(&output.stderr));
            for line in printed.lines() {
                let words: Vec<&str> = line.split_whitespace().collect();
                let token = |[kind, start, end]: &[&str; 3]| {
                    (kind.to_string(), start.parse().unwrap()..end.parse().unwrap())
                };
                let seen: Vec<Seen> = words.as_chunks().0.iter().map(token).collect();
                sample.check(options, "a generated file", &seen);
            }
        }
    }
}

/// It has no choice of vector level.
#[test]
fn the_derive() {
    macro_rules! scan {
        ($sample:expr, $(#[$options:meta])*) => {{
            #[derive(Logos, Debug)]
            $(#[$options])*
            #[logos(skip r"[ \n]+", skip r"#[ -~]*")]
            enum Token {
                #[token("let")] Let,  #[regex("[a-zA-Z]+")] Word,
                #[regex(r"[0-9]+(\.[0-9]+)?")] Number,  #[regex(r#""[ !#-~]*""#)] Text,  #[token("..")] Dots,
            }
            let kind = |item: Result<Token, ()>| item.map_or("error".to_owned(), |token| format!("{token:?}"));
            let tokens = Token::lexer($sample.text.as_ref()).spanned();
            let seen: Vec<Seen> = tokens.map(|(item, span)| (kind(item), span)).collect();
            $sample.check(stringify!($($options)*), "the derive", &seen);
        }};
    }
    for sample in samples() {
        scan!(sample,);
        scan!(sample, #[logos(utf8 = false)]);
    }
}
