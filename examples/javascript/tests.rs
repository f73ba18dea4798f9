use super::*;
use crate::problem::Problem;
use crate::tokens::*;

fn tokens(text: &str) -> Vec<Token<'_>> {
    Token::lexer(text).collect::<Result<_, _>>().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn kinds(text: &str) -> Vec<TokenKind> {
    Token::lexer(text).flatten().map(|token| token.kind()).collect()
}

fn values(text: &str) -> Vec<String> {
    tokens(text).iter().map(|token| value_of(token, "")).filter(|value| !value.is_empty()).collect()
}

#[test]
fn a_slash_starts_a_regex_where_an_operand_may_stand() {
    #[rustfmt::skip]
    let places = [
        "", "a = ", "f(", "a, ", "typeof ", "return ", "yield ", "await ", "a => ", "++", "a\n++", "`${",
        "if (f(a)) ", "while (a) ", "for await (a of b) ", "for (a of ", "do {} while (a) ", "a ? b : ",
        "{}", "a; {}", "if (a) {} else {}", "a: {}", "switch (a) { case b ? c : d: {}", "return\n{}", "a => {}\n",
        "function f() {}", "async function f() {}", "class A extends B {}", "export default function () {}",
        "try {} catch {}", "a = { b: 1, class: 2, c() { {}", "a = function () { b: {}", "a /* b */ + // c\n",
    ];
    for before in places {
        let regex = Token::Regex(RegexLiteral { pattern: "=[/]", flags: "g" });
        assert_eq!(tokens(&format!("{before}/=[/]/g")).last(), Some(&regex), "{before}");
    }
}

#[test]
fn a_slash_divides_after_an_operand() {
    #[rustfmt::skip]
    let operands = [
        "a", "a\n", "1", "1n", "'a'", "`a`", "`${a}`", "/a/ ", "this", "a[0]", "f(a)", "a++", "a.#b", "of", "await (a)",
        "a.return", "a?. /* b */ in", "a.if(b)", "a = {}", "({}", "a ? b : {}", "a = { b: {}", "return {}", "`${{}",
        "for (; {}", "a = function () {}", "a = async function* f(b = {}) {}", "a = class {}", "(class extends B {}",
    ];
    for before in operands {
        let ending = [TokenKind::Slash, TokenKind::Name, TokenKind::SlashAssign, TokenKind::Name];
        assert!(kinds(&format!("{before}/b/=g")).ends_with(&ending), "{before}");
    }
}

#[test]
fn templates_nest() {
    use TokenKind::*;
    let text = "`a${ {b: `${c}$`} }\\${${d}\r\n`";
    let inner = [OpenBrace, Name, Colon, TemplateHead, Name, TemplateTail, CloseBrace];
    assert_eq!(kinds(text), [&[TemplateHead][..], &inner, &[TemplateMiddle, Name, TemplateTail]].concat());
    assert_eq!(
        values(text),
        [r#""a""#, r#""b""#, r#""""#, r#""c""#, r#""$""#, r#""${""#, r#""d""#, r#""\u000a""#]
    );
}

#[test]
fn a_tagged_template_may_have_bad_escapes() {
    assert_eq!(values(r"f`\x${1}\1${2}\0`"), [r#""f""#, "null", "1.0", "null", "2.0", r#""\u0000""#]);
}

#[test]
fn strings_and_names_are_cooked() {
    assert_eq!(tokens("'é'"), [Token::String(Text::Borrowed("é"))]);
    let cooked = values("'\\x41\\u0042\\u{1F600}\\uD800\\103\\08\\9\\q\\t\\\r\n\\''");
    assert_eq!(cooked, [r#""AB\ud83d\ude00\ud800C\u000089q\u0009'""#]);
    let names =
        [Token::Name("if".into()), Token::PrivateName("a1".into()), Token::Dot, Token::Name("ab".into())];
    assert_eq!(tokens(r"\u0069f #a\u{31}.a\u0062"), names);
}

#[test]
fn numbers_have_their_values() {
    let numbers = [255.0, 15.0, 5.0, 15.0, 19.5, 1e3, 0.5, 1.0, 0.015].map(Token::Number);
    assert_eq!(tokens("0xF_f 0o17 0B101 017 019.5 1_000 .5 1. 1.5e-2"), numbers);
    assert_eq!(tokens("0x1Fn"), [Token::BigInt("0x1Fn")]);
    assert_eq!(kinds("a?.5:07.b"), kinds("a ? 1 : 1 .b"));
    // The last digit alone lifts this above halfway between two values.
    let long = format!("0x20000000000001{}1", "0".repeat(29));
    assert_eq!(tokens(&long), [Token::Number((2_f64.powi(53) + 2.0) * 2_f64.powi(120))]);
}

#[test]
fn line_breaks_are_seen_in_comments_too() {
    let mut lex = Token::lexer("#!node\na b\nc /*\n*/ d /**/ e // f\u{2028}g `\n` h");
    let marks: Vec<_> = std::iter::from_fn(|| lex.next().map(|_| follows_line_break(&lex))).collect();
    assert_eq!(marks, [true, false, true, true, false, true, false, false]);
}

#[test]
fn each_fault_has_one_error_and_keeps_its_token() {
    use Problem::*;
    // Each text has the kinds of its mended twin.
    type Errors = &'static [(&'static str, Problem)];
    let cases: &[(&str, &str, Errors)] = &[
        (r"'a\xZb\u12' c", "'' c", &[(r"\x", ShortHexEscape), (r"\u12", ShortUnicodeEscape)]),
        (r"'\u{110000}\u{}'", "''", &[(r"\u{110000}", LargeCodePoint), (r"\u{}", ShortUnicodeEscape)]),
        ("\"a\nb", "'' b", &[("\"", UnclosedString)]),
        ("'a\\", "''", &[("'", UnclosedString)]),
        (r"`\01${a}\u`", "`${a}`", &[(r"\01", OctalInTemplate), (r"\u", ShortUnicodeEscape)]),
        ("`a$", "``", &[("`", UnclosedTemplate)]),
        ("`${a}b", "`${a}`", &[("}", UnclosedTemplate)]),
        ("/a[/\nb", "/a/ b", &[("/", UnclosedRegex)]),
        ("/a/gxguv", "/a/", &[("x", UnknownFlag), ("g", RepeatedFlag), ("v", RepeatedFlag)]),
        ("a /* b *", "a", &[("/*", UnclosedComment)]),
        (
            r"\u0031a\u0020b\n c",
            "a c",
            &[(r"\u0031", EscapeInName), (r"\u0020", EscapeInName), (r"\n", EscapeInName)],
        ),
        ("0x;1e+;", "1;1;", &[("0x", MissingDigits), ("1e+", MissingDigits)]),
        (
            "1__0 0_1 1_",
            "1 1 1",
            &[("__0", MisplacedSeparator), ("_1", MisplacedSeparator), ("_", MisplacedSeparator)],
        ),
        (
            "3in 0b12 1.5n 09.5x",
            "1 1 1 1",
            &[("in", NumberSuffix), ("2", NumberSuffix), ("n", NumberSuffix), ("x", NumberSuffix)],
        ),
    ];
    for &(text, mended, expected) in cases {
        let errors = Token::lexer(text).filter_map(Result::err);
        let found: Vec<_> = errors.map(|error| (&text[error.span()], error.into_kind())).collect();
        let expected: Vec<_> =
            expected.iter().map(|&(at, problem)| (at, TokenErrorKind::Action(problem))).collect();
        assert_eq!((found, kinds(text)), (expected, kinds(mended)), "{text}");
    }
}

#[test]
fn a_list_follows_edits_that_turn_a_division_into_a_regex() {
    let mut text = "f (a) /b/ `${ {c} }\\x` // d\n".repeat(40);
    let mut list = TokenList::new(&text);
    for (at, typed) in [(0, "i"), (300, "`"), (29, "/*"), (500, "*/"), (8, "\n")] {
        text.insert_str(at, typed);
        list.edit(&text, at..at, typed.len());
        assert!(list.iter().eq(Token::lexer(&text).lossless()), "{text}");
        assert!(list.errors(&text).eq(Token::lexer(&text).filter_map(Result::err)), "{text}");
    }
}
