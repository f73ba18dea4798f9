//! Rust files with an enum that derives `Logos`.

use crate::Project;

const LEXER: &str = r##"use logos::{Filter, Lexer, Logos};

/// A token.
#[derive(Logos, Debug, PartialEq)]
#[logos(skip r"[ \n]+", extras = usize)]
#[logos(subpattern digit = "[0-9]")]
pub enum Token<'a> {
    #[regex("[a-z]+")]
    Name(&'a str),
    /// The keyword.
    #[token("let", ignore(case))]
    Let,
    #[regex("(?&digit)+", |lex| lex.slice().parse().ok())]
    #[regex("0x(?&digit)+", hex)]
    Number(u8),
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex("#.*?$", comment)]
    Comment,
}

fn hex<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Option<u8> {
    u8::from_str_radix(&lex.slice()[2..], 16).ok()
}

fn comment<'a>(_: &mut Lexer<'a, Token<'a>>) -> Filter<()> {
    #[derive(Logos)]
    enum Inner {
        #[token("!")]
        Bang,
    }
    Filter::Skip
}
"##;

fn project() -> Project {
    Project::new().with("lexer.rs", LEXER)
}

#[test]
fn tokens_and_errors_are_those_of_logos() {
    let ran =
        project().run("tokenize lexer.rs --enum Token --format jsonl", "\u{FEFF}LET lets 0x1 \"a b").exits(1);
    assert_eq!(ran.column("start"), [0, 3, 7, 12, 16]);
    assert_eq!(ran.column("end"), [3, 6, 11, 15, 20]);
    assert_eq!(ran.column("kind")[1..4], ["Let", "Name", "Number"]);
}

#[test]
fn an_enum_is_chosen_by_its_name() {
    let project = project();
    project.run("tokenize lexer.rs", "a").exits(0).says("`--enum NAME` chooses it, or one of `Inner`");
    assert_eq!(
        project.run("tokenize lexer.rs --enum Inner --format jsonl", "!").exits(0).column("kind"),
        ["Bang"]
    );
    project.run("tokenize lexer.rs --enum inner", "").exits(2).says("did you mean `Inner`?");
    project.run("import t.lexgen", "").exits(2).says("holds no enum that derives `Logos`");
    project.run("generate lexer.rs", "").exits(2).says("`lexgen import`");
    let checked = project.run("check lexer.rs", "").exits(0).says_nothing().out;
    assert!(
        checked.starts_with("enum Token\nrules                  7\n") && checked.contains("enum Inner\n")
    );
    assert!(project.run("explain lexer.rs --enum Token --input let", "").exits(0).out.contains("Let"));
}

#[test]
fn the_imported_rules_give_the_same_tokens() {
    let rules = project().run("import lexer.rs --enum Token", "").exits(0).says_nothing().out;
    let expected = r##"
/// A token.
#[derive(Logos, Debug, PartialEq)]
#[logos(extras = usize)]
pub enum Token<'a> {
    Name(&'a str),
    /// The keyword.
    Let,
    Number(u8),
    Text,
    Comment,
}

type State = usize;
type Error = ();

let digit = r"[0-9]";

#[ignore_case]
"let"         => Let;
r"0x{digit}+" => Number(u8) = |lex| logos::callback!(lex, Token, |lex| hex(lex))?;
r#""[^"]*""#  => Text;
r"[ \n]+"     => skip;
r"[a-z]+"     => Name(&'a str);
r"{digit}+"   => Number(u8);
// logos takes a lazy repeat greedily, so it is greedy here.
r"(?-mR)#.*$" => |lex| logos::callback!(lex, Token, |lex| comment(lex) => |()| Token::Comment)?;
"##;
    assert!(rules.ends_with(expected) && rules.contains("the error covers one character"), "{rules}");

    let (project, text) = (project().with("imported.lexgen", rules), "Let lets 12 0x1 \"a\nb\" # c");
    let tokens = |rules| project.run(&format!("tokenize {rules} --format jsonl"), text).exits(0).out;
    assert_eq!(tokens("imported.lexgen"), tokens("lexer.rs --enum Token"));
}

#[test]
fn an_import_keeps_discriminants_and_fields() {
    let file = r#"#[derive(Logos)] #[repr(u8)] enum T { #[token("a")] A = 7, B { x: u8 }, C(u8, u8) }"#;
    let rules = Project::new().with("x.rs", file).run("import x.rs", "").exits(0).out;
    assert!(rules.contains("    A = 7,\n    B { x: u8 },\n    C(u8, u8),\n"), "{rules}");
    Project::new().with("x.lexgen", rules).run("check x.lexgen", "").exits(0);
}

#[test]
fn an_import_keeps_variants_named_like_words_of_the_language() {
    let names =
        ["skip", "more", "push", "pop", "switch", "eof", "mode", "r#let", "stream", "stream_", "kind"];
    let variants = names.iter().zip('a'..).map(|(name, letter)| format!("#[token(\"{letter}\")] {name},"));
    let file = format!("#[derive(Logos)] enum T {{ {} }}", variants.collect::<String>());
    let rules = Project::new().with("x.rs", file).run("import x.rs", "").exits(0).out;
    assert!(rules.contains("The variant `stream` is `stream__`"), "{rules}");
    let ran = Project::new().with("x.lexgen", rules).run("tokenize x.lexgen --format jsonl", "abcdefghijk");
    assert_eq!(
        ran.exits(0).says_nothing().column("kind"),
        ["skip", "more", "push", "pop", "switch", "eof", "mode", "let", "stream__", "stream_", "kind_"]
    );
}

#[test]
fn an_import_escapes_control_characters() {
    let file = r#"#[derive(Logos)] enum T {
        #[regex("\r[^\n]")] A, #[regex("(?x) b \r c")] B, #[regex("\\\t(?i)\x1B+")] C, #[regex(b"[\0-\x02]z")] D,
    }"#;
    let rules = Project::new().with("x.rs", file).run("import x.rs", "").exits(0).out;
    assert!(!rules.contains(|c: char| c.is_control() && c != '\n'), "{rules:?}");
    let ran =
        Project::new().with("x.lexgen", rules).run("tokenize x.lexgen --format jsonl", "\rxbc\t\x1B\x01z");
    assert_eq!(ran.exits(0).column("kind"), ["A", "B", "C", "D"]);
}

#[test]
fn each_fault_is_shown_at_its_attribute() {
    let errors = [
        (r#"#[regex("[ab]+")] A, #[regex("a")] B"#, "both match \"a\", and both have the priority 2"),
        (r#"#[regex("a(b")] A"#, "unclosed group\n  ┌─ x.rs:2:11"),
        (r#"#[regex("\\d(?&dgit)")] A"#, "did you mean `digit`?"),
        (r#"#[regex("(?&digit)[b-a]")] A"#, "┌─ x.rs:2:20"),
        (r#"#[regex("a?^b")] A"#, "can start with an assertion"),
        (r#"#[regex(r"a\b")] A"#, "Unicode word boundary"),
        (r#"#[regex("a(?!b)")] A"#, "look-ahead is not supported"),
        (r#"#[regex(r"(?-u:\xFF)")] A"#, "`#[logos(utf8 = false)]`"),
        (r#"#[regex("[ab]*a[ab]{20}")] A"#, "DFA states"),
        (r#"#[token("")] A"#, "only the empty text"),
        (r#"#[token('a')] A"#, "expected a string or a byte string"),
        (r#"#[token("a", prority = 1)] A"#, "did you mean `priority`?"),
        (r#"#[token("a", priority = x)] A"#, "a whole number"),
        (r#"#[token("a", priority = 1, f)] A"#, "has no name"),
        (r#"#[token("a", ignore(case) f)] A"#, "has no name"),
        (r#"#[token("a")] A(u8, u8)"#, "no field, or one"),
        (r#"#[error] A"#, "before logos 0.13"),
    ];
    let warnings = [
        (r#"#[regex("<.*?>")] A"#, "it takes all of \"<>>\""),
        (r#"#[regex("a*")] A"#, "only its other matches count"),
        (r#"#[token("a")] A, #[regex("[ab]", priority = 3)] B"#, "can never match"),
        (r#"#[token("a", |lex| (1) + 2)] A(u8)"#, "has no effect"),
        (r#"#[regex("[^_(?&digit)]")] A"#, "`(?&digit)` inside a class"),
        (r#"#[regex("[_](?&digit)[_]")] A"#, ""),
        (r#"#[regex("<[^>]*?>")] A"#, ""),
        ("A", ""),
    ];
    for (cases, status) in [(&errors[..], 2), (&warnings[..], 0)] {
        for (variants, words) in cases {
            let file =
                format!("#[derive(Logos)] #[logos(subpattern digit = \"[0-9]\")] enum T {{\n{variants}\n}}");
            let ran = Project::new().with("x.rs", file).run("check x.rs", "").exits(status);
            _ = if words.is_empty() { ran.says_nothing() } else { ran.says(words).says("x.rs:2:") };
        }
    }
}
