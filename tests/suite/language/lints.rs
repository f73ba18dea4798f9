//! What each warning and each piece of advice is given for, and what it is not.

use lexgen_core::{Imported, Lexer, Source};

use super::doors::{at_run_time, show};

/// The report on `rules`, and whether they are taken.
fn report(rules: &str) -> (String, bool) {
    match Lexer::parse(rules) {
        Ok(lexer) => (lexer.warnings().to_string(), true),
        Err(error) => (error.to_string(), false),
    }
}

/// The lines of a report that are its own words, and not the rules.
fn words(report: &str) -> String {
    report.lines().filter(|line| !line.contains('│')).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn warns(lint: &str, rules: &str, advice: &str) {
    let (said, is_taken) = report(rules);
    assert!(is_taken && said.starts_with(&format!("warning[{lint}]")), "{rules}\n{said}");
    assert!(words(&said).contains(advice), "{advice}\n{said}");
    let allowed = report(&format!("#![allow({lint})] {rules}")).0;
    assert!(!allowed.contains(&format!("[{lint}]")), "{allowed}");
}

#[track_caller]
fn is_quiet(rules: &str) {
    assert_eq!(report(rules), (String::new(), true), "{rules}");
}

#[track_caller]
pub fn refuses(rules: &str, advice: &str) {
    let (said, is_taken) = report(rules);
    assert!(!is_taken && words(&said).contains(advice), "{advice}\n{said}");
}

#[test]
fn a_rule_that_loses_its_shortest_matches_is_shadowed() {
    let shadowed = |rules, text| warns("shadowed_rule", rules, text);
    shadowed(r#"r"[a-zA-Z]+" => Name; #[ignore_case] "select" => Select;"#, r#"match "select""#);
    shadowed(r#"r"[a-z0-9]+" => Key; r"\+?[0-9]+" => Int;"#, r#"match "0""#);
    shadowed(r#"r"[a-z]+" => Low; r"[A-Z]+" => High; r"(?i)k" => K;"#, "=> Low` and the rule");
    shadowed(r#"r"[a-z]+" => Name; "if" | "else if" => If;"#, r#"match "if""#);

    is_quiet(r#"r"[0-9]+" => Int; r"[0-9]+(\.[0-9]+)?" => Float;"#);
    is_quiet(r#""if" => If; r"[0-9]+" => Int; r"[a-z0-9]+" => Word; r"(?s)." => Other;"#);
    is_quiet(r#"r"^-+" => Rule; r"-+" => Dashes;"#);
    is_quiet(r#"r"[a-z]+" => Name; #[allow(unreachable_rule)] r"k|k!" => K;"#);
    // In its own mode, the later rule matches all that the earlier one does.
    is_quiet(r#"mode Initial, M { r"[0-9]+" => Int, push(M); } mode M { r"[0-9]+\.?" => Float; }"#);
}

#[test]
fn one_misplaced_rule_is_one_diagnostic() {
    let keywords: String = (0..300).map(|n| format!("\"{}{n}\" => K{n};\n", ["as", "in"][n % 2])).collect();
    let rules = format!("#![ignore_case]\nr\"(?-i)[a-zA-Z0-9]+\" => Name;\n{keywords}");
    let in_macro =
        lexgen_core::__private::expand(rules.parse().unwrap(), lexgen_core::__private::Profile::Release)
            .items
            .to_string();
    assert_eq!(in_macro.matches("compile_error").count(), 1);
    let said = report(&rules).0;
    assert!(said.lines().count() < 25, "{said}");
    for said in [said, in_macro] {
        let parts =
            ["=> Name` hides 300 later rules", "150 can never match", "move it below the rule", "=> K299`"];
        assert!(parts.iter().all(|part| said.contains(part)), "{said:.2000}");
    }
    is_quiet(&format!("#![ignore_case]\n{keywords}r\"(?-i)[a-zA-Z0-9]+\" => Name;"));
}

#[test]
fn all_the_rules_to_blame_are_counted() {
    refuses(r#""a" => A; "b" => B; "c" => C; "d" => D; "e" => E; r"[a-e]" => F;"#, "=> C` and 2 more rules");
}

#[test]
fn a_regex_that_means_something_else_is_suspicious() {
    let slips = [
        ("[[:alhpa:]]+", "[:alpha:]"),
        ("[_[:digit]]", "[:digit:]"),
        ("[:alpha:]+", "[[:alpha:]]"),
        ("[^:space:]", "[^[:space:]]"),
        (r"[a-z\u1D7CE-\u1D7D7]+", r"\u{1D7D7}"),
        (r"[\u20000-\u2A6DF]", r"\u{2A6DF}"),
        (r"[\x4E00-\x9FA5]", r"\x{9FA5}"),
        (r"\u1F600", r"\u{1F600}"),
        ("[A-z]+", "A-Za-z"),
        ("[0-f]", "0-9a-f"),
        ("[+-/*]", r"+\-/"),
        ("[a-z.-_]", r".\-_"),
        ("[*+--/]", r"\-"),
        ("[<>~~!]", r"\~"),
        ("[0-9]+.[0-9]+", r"\."),
        (r"-?\d+(.\d+)?", r"\."),
        (".[0-9]+", r"\."),
        ("/*.*?*/", r"/\*"),
        (r"/\*.*?*/", r"\*/"),
        ("[a-z|A-Z]", "leave it out"),
        ("1[e|E]", "leave it out"),
        ("[true|false]", "(true|false)"),
        (r"\\d+", r"`\d`"),
        (r"[ \\t\\n]", r"`\t`"),
    ];
    for (regex, advice) in slips {
        warns("suspicious_regex", &format!("r\"{regex}\" => A;"), advice);
    }
    warns("suspicious_regex", r#"#![bytes] r"\<[a-z]+\>" => Tag;"#, "drop the backslash");
    warns("suspicious_regex", r#"let d = r"[0-9]"; r"{d}+.{d}+" => Float;"#, r"\.");
    warns("suspicious_regex", r#"let letter = "a"; letter => A; r"[{leter}]" => B;"#, "{letter}");

    is_quiet(r#"r"[ -~]+" => Printable; r"[[:^ascii:]]+" => Wide;"#);
    let meant = [
        r"[!-/:-@\[-`{-~]",
        "[!-/]",
        "[#-&(-*]",
        "[+*/-]",
        "[,-.]",
        "[a-z--aeiou]",
        r"[\p{P}--.]",
        "[:=]",
        "[:a:]",
        "[|&^]",
        "[abf|nrt]",
        "[+|-]",
        r"[\u00C0-\u00FFa-z]",
        r"[\u00A00-9]",
        r"[\x41-\x7A]",
        r"\\.[0-9]+",
        r"[0-9]{4}.[0-9]{2}",
        "[0-9]+.*",
        r"[\\nrt]",
        r"/\*[^*]*\*+/",
        r"(?-u:\<)[a-z]+",
    ];
    meant.iter().for_each(|regex| is_quiet(&format!("r\"{regex}\" => A;")));
}

#[test]
fn a_regex_of_another_dialect_is_suspicious() {
    let rules = |regex: &str| format!("let _d = r\"[0-9]\"; let _odd = '1' | '3'; r##\"{regex}\"## => A;");
    let slips = [
        (r"\p{N}{1,3}+", r"`(?:\p{N}{1,3})+`"),
        (r"[^\p{L}]?+\p{L}+", "`?+` is no possessive"),
        ("a(b|c)*+d", "`*+` is no possessive"),
        ("{_d}++", "`(?:{_d}+)+`"),
        (r"\d{4}+", "`{4}+` is no possessive"),
        ("[a-z-[xyz]]+", "write `--`"),
        ("[[a-z]-[aeiou]]", "write `--`"),
        ("[_[a-z-[m]]]", "write `--`"),
        ("[[:alpha:]-[:upper:]]", "write `--`"),
        ("[{_d}-{_odd}]", "write `--`"),
        ("[^a-z-[0-9]]", "`[[^a-z]--[0-9]]`"),
        (r"[\p{L}&\p{Greek}]", "write `&&`"),
        ("[a-z||0-9]", "leave both bars out"),
        ("[:jletter:][:jletterdigit:]*", r"`[\p{L}\p{Nl}\p{Sc}\p{Pc}]`"),
        ("[_[:uppercase:]]", r"`[\p{Uppercase}]`"),
        ("[:^Lu:]", r"`[^\p{Lu}]`"),
        ("[[:<:]]if", r"write `\<`"),
        ("[[=e=]]", "equivalence classes"),
        (r#"{_d}+"."{_d}+"#, r"`{_d}+\.{_d}+`"),
        (r#"[0-9]+("."[0-9]+)?"#, r"`[0-9]+(\.[0-9]+)?`"),
        (r#""/*"[^*]*"*/""#, r"`/\*[^*]*\*/`"),
        (r#""//".*"#, "`//.*`"),
        (r#""0x"[0-9a-f]+"#, "`0x[0-9a-f]+`"),
        (r#"("+"|"-")?{_d}+"#, r"`(\+|-)?{_d}+`"),
        (r#""<="|">=""#, "`<=|>=`"),
        (r#""if"|"else""#, "`if|else`"),
        (r#""["{_d}+"]""#, r"`\[{_d}+\]`"),
        (r#"({_d}|"_")+"#, "`({_d}|_)+`"),
        (r#""0"[0-7]*"#, "`0[0-7]*`"),
        (r#""--"+"#, "`(--)+`"),
        (r#""("[^)]*")""#, r"`\([^)]*\)`"),
        (r#""\""[^"]*"\"""#, "unlike in flex"),
        (r"[0-9]\{2,3\}", "`{2,3}`"),
        (r"\(on\|off\)", "`(on|off)`"),
        ("('a'..'z')+", "`[a-z]`"),
        (r"//~[\r\n]*", r"`[^\r\n]`"),
        ("%d+", "`[0-9]`"),
    ];
    for (regex, advice) in slips {
        warns("suspicious_regex", &rules(regex), advice);
    }
    let meant = [
        "(?:[0-9]{3})+",
        r"a+\+",
        "a+?b",
        "[a-z--[xyz]]+",
        r"[a-z\-[xyz]]",
        "[-[a-z]]",
        "[a-z-[0-9]]",
        "[a-z-{_d}]",
        "[[:alnum:]-[:space:]]",
        "[a-z-[:alnum:]]",
        r"[\p{L}&\p{N}]",
        "[:;]",
        "[:A-Z:]",
        "[=e=]",
        r#""[^"]*""#,
        r#"".*?""#,
        r#""["']""#,
        r#"".""#,
        r#""."|'.'"#,
        r#""(\\.|[^"\\])*""#,
        r#""(""|[^"])*""#,
        r#""{_d}+"."{_d}+""#,
        r#""""("?"?[^"])*""""#,
        r#"("|')\w+("|')"#,
        r#"\w+="[^"]*""#,
        r#"extern\s+"C""#,
        r#""name"\s*:"#,
        r#"[^"]*","[^"]*"#,
        r#"{_d}+""#,
        r#"{_d}+\".\"{_d}+"#,
        r#""(on|off)""#,
        r"\{[0-9]+\}",
        r"\(\|",
        "'.'",
        "~[a-z]+",
        "%[0-9]*d",
    ];
    meant.iter().for_each(|regex| is_quiet(&rules(regex)));
}

#[test]
fn a_suspicious_regex_keeps_its_meaning() {
    for (regex, text) in [("[0-9]{1,3}+", "12345"), ("[a-z-[xyz]]+", "a-x"), (r#"1+"."1+"#, r#"1"x"1"#)] {
        let lexer = Lexer::parse(&format!("r#\"{regex}\"# => A;")).unwrap();
        assert_eq!(show(&at_run_time(&lexer, text)), format!("A 0..{}", text.len()));
    }
}

#[test]
fn a_file_for_another_tool_gets_one_message() {
    let files = [
        ("%{\n#include \"y.tab.h\"\n%}\n%%\n[0-9]+\\n  return INT;\n", "for flex"),
        ("D [0-9]\n%%\n{D}+ { return INT; }\n", "for flex"),
        ("/* Words */\nOPEN \"/*\"\n%% /* rules */\n[a-z]+ ECHO;\n", "for flex"),
        ("import java.io.*;\n%%\n%class Sums\n%%\n[0-9]+ { return 1; }\n", "for JFlex"),
        ("%{\n%}\n%token<value> NUM\n%%\nsum: NUM '+' NUM;\n", "for yacc"),
        ("lexer grammar Sums;\nNUM : [0-9]+ ;\nGAP : [ \\t]+ -> skip ;\n", "for ANTLR"),
        ("/** Arrows\n */\ngrammar Arrows; // both\narrow : '=>' | '->' ;\n", "for ANTLR"),
        ("fragment DIGIT : '0'..'9' ;\nNUM : DIGIT+ ;\n", "for ANTLR"),
    ];
    for (file, tool) in files {
        refuses(file, tool);
        assert_eq!(report(file).0.matches("error").count(), 1, "{file}");
        let imported = Imported::new(&Source::new("file", file)).unwrap_err().to_string();
        assert!(imported.contains(tool), "{imported}");
    }
    is_quiet("/*\n%%\n*/ 'a' => A;");
    is_quiet("let grammar = r\"(?x)\n%%\n\";\ngrammar => A;");
    refuses("/*\nlexer grammar Sums;\n%%\n*/\n'a' A;", "expected `=>`");
    refuses("/*\n%%\n*/\n'ab' => A;", "single quotes");
}

#[test]
fn a_literal_that_lacks_its_r() {
    for literal in
        ["0[fF]", "[+-]", r"[ \t]", r"\r?\n", "#.*", "x{2,3}", r"\\d\\d", r"\\*\\*", "[[:alpha:]]", " +"]
    {
        warns("regex_like_literal", &format!("\"{literal}\" => A;"), "for the regex, write");
    }
    for literal in
        ["[x]", "[]", "[..]", "<![CDATA[", ".*", "c++", r"\\(", "(?:", "[||]", "{0}", "{,}", r"\\\\"]
    {
        is_quiet(&format!("\"{literal}\" => A;"));
    }
}

#[test]
fn a_variant_that_is_named_like_an_outcome() {
    warns("suspicious_name", r#"r"\s+" => Skip; r"\w+" => Word;"#, "`=> skip`");
    warns("suspicious_name", r#""'" => MORE;"#, "`=> more`");
    warns("suspicious_name", r#""(" => Open, push(M); mode M { ")" => Pop; }"#, "`=> skip, pop`");
    is_quiet(r#""skip" => Skip; r"[Pp][Oo][Pp]" => Pop; let m = "--more"; m => More; "?" => Switch;"#);
    is_quiet(r#""a" => r#skip; "b" => r#more; "c" => r#pop;"#);
    is_quiet(r#""<" => Less; ">" => More; "}" => Pop, pop; r"\s+" => Skip(&'s str);"#);
}

#[test]
fn the_lints_of_rust_and_clippy_are_not_taken_for_misspellings_of_ours() {
    is_quiet(r#"#[allow(clippy::suspicious_map, clippy::shadow_same, unused_mut)] "a" => A;"#);
    refuses(r#"#[allow(shadowed_rules)] "a" => A;"#, "did you mean `shadowed_rule`?");
}

#[test]
fn a_habit_of_another_tool_gets_the_spelling_here() {
    let in_regexes = [
        (r"\0", r"\x00"),
        (r"[\033]", r"\x1B"),
        (r"\e", r"\x1B"),
        (r"[\b]", r"\x08"),
        (r"a\Z", r"\z"),
        (r"\<=", "backslash"),
        (r"[\<]", "backslash"),
        (r"\p{InGreek}+", r"\p{Greek}"),
        (r"\p{InBasicLatin}", "no Unicode blocks"),
        (r"\p{XDigit}", "[[:xdigit:]]"),
        ("a{,3}", "{0,3}"),
        ("(?>a)", "(?:...)"),
        ("(?'name'a)", "(?<name>...)"),
        ("<(?<body>[a-z]*)>|@(?<body>[a-z]+)", "`p | q`"),
        (r"[\p{Lu}-\p{Greek}]", "`--`"),
        (r"[\w-[0-9]]", "`--`"),
        (r"[a-z_-[m]]", "`--`"),
        (r"[\w-.]", r"`\-`"),
        ("[a-z]{-}[aeiou]", "--"),
        ("[a-z]{+}[0-9]", "[[a-z][0-9]]"),
        (r"\uD83D", "surrogate"),
        ("/*", r#"write `"/*"`"#),
    ];
    for (regex, advice) in in_regexes {
        refuses(&format!("r\"{regex}\" => A;"), advice);
    }
    refuses(r#"let d = r"[0-9]"; d+ => Int;"#, r#"`r"{d}+"`"#);
    refuses(r#"let d = r"[0-9]"; let n = d+ ("." d*)?; n => N;"#, r#"`r"{d}+(?:\.{d}*)?"`"#);
    is_quiet(r#"r"<(?<body>[a-z]*)>" | r"@(?<body>[a-z]+)" => Name { body: String };"#);
    refuses(r#"#[priority = 3] "a" => A;"#, "earlier rule wins");
    refuses(r#"#[priority(3)] "a" => skip;"#, "earlier rule wins");
    is_quiet(r#"#[derive(Precedence)] enum Token; #[priority(3)] "a" => A;"#);
    refuses(r#""a" => A = |lex| { lex.bump(1); true };"#, "unlike in logos");
    refuses(r#""a" => A(u8) = |lex| lex.slice().parse().ok();"#, "ok_or");
}

#[test]
fn an_action_may_name_a_mode_by_a_raw_name() {
    is_quiet(r#""a" => A = |lex| lex.push(TokenMode::r#loop); mode r#loop { "b" => B, pop; }"#);
}

#[test]
fn a_definition_in_a_class_must_be_a_class() {
    refuses(r#"let two = "ab"; r"[{two}c]" => A;"#, "not one class");
    refuses(r#"let d = r"[0-9]"; r"[_-{d}]" => A;"#, "cannot end in the definition");
    refuses(r#"let d = r"[0-9]"; r"[+-{d}]" => A;"#, "cannot end in the definition");
    refuses(r#"let d = r"[0-9]"; r"(?-u)[^{d}]" => A;"#, "#![bytes]");
    refuses(r#"#![bytes] let e = "é"; r"[{e}]" => A;"#, "one holds characters");
}
