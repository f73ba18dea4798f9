use crate::{Project, RULES, utf16};

const TEXT: &str = "let é€ 12;\n\"😀\" x\n";
const JSONL: &str = "tokenize t.lexgen --format jsonl";

/// `text` in UTF-16 of either byte order, with a mark and without.
fn in_utf16(text: &str) -> Vec<Vec<u8>> {
    let texts = [text.to_owned(), format!("\u{FEFF}{text}")];
    texts.iter().flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]).collect()
}

#[test]
fn utf16_input_gives_the_same_as_utf8() {
    let project = Project::new();
    // This one takes several reads.
    let long = format!("\"{}\";", "😀 and so on".repeat(6000));
    for text in [TEXT, "let", "let \"привет\" x", &long] {
        let expected = project.run(JSONL, text).exits(0).out;
        for bytes in in_utf16(text) {
            project.run(JSONL, bytes).exits(0).prints(&expected);
        }
    }
}

#[test]
fn a_utf8_mark_has_three_bytes_and_no_column() {
    for options in ["", " --encoding latin1"] {
        let ran = Project::new().run(&format!("{JSONL}{options}"), "\u{FEFF}é b").exits(0);
        assert_eq!(ran.column("start"), [3, 6]);
        assert_eq!(ran.column("column"), [1, 3]);
    }
}

#[test]
fn a_few_nul_bytes_are_not_utf16() {
    for (text, ends) in [("a\0b", &[1, 2, 3][..]), ("a\0", &[1, 2]), ("abc\0def\0g\0", &[3, 4, 7, 8, 9, 10])]
    {
        assert_eq!(Project::new().run(JSONL, text).exits(1).column("end"), ends);
    }
}

#[test]
fn legacy_input_names_its_place_and_the_option() {
    let (project, text) = (Project::new(), b"let\r\n a caf\xE9 \x80");
    let ran =
        project.run(JSONL, text).exits(2).says("<stdin>:2:7: invalid UTF-8 at byte 11").says("--encoding");
    assert_eq!(ran.column("text"), ["let", "a"]);
    for name in ["windows-1252", "latin1", "Latin-1", "ISO_8859_1", "cp1252"] {
        let ran = project.run(&format!("{JSONL} --encoding {name}"), text).exits(0);
        assert_eq!(ran.column("text"), ["let", "a", "café", "€"]);
        assert_eq!(ran.column("end"), [3, 7, 13, 17]);
    }
    let ran = project.run(&format!("{JSONL} --encoding shift_jis"), b"\"\x93\xFA\x96\x7B\"").exits(0);
    assert_eq!(ran.column("text"), ["\"日本\""]);
    project.run(&format!("{JSONL} --encoding klingon"), "").exits(2).says("unknown encoding");
}

#[test]
fn input_that_does_not_decode_is_refused_with_its_place() {
    let project = Project::new().with("bytes.lexgen", r#"#![bytes] r"(?s)." => Byte;"#);
    let mut cut_short = utf16("\u{FEFF}a\nbc", u16::to_le_bytes);
    cut_short.pop();
    project.run(JSONL, cut_short).exits(2).says("2:2: invalid UTF-16LE at byte 3");
    project.run(JSONL, b"ab\xC3").exits(2).says("1:3: invalid UTF-8 at byte 2");
    project.run(JSONL, b"\xFF\xFE\0\0a\0\0\0").exits(2).says("UTF-32");
    let ran = project.run("tokenize bytes.lexgen --encoding shift_jis", b"ab\x93\n");
    ran.exits(2).says("1:3: invalid Shift_JIS at byte 2");
}

#[test]
fn rules_for_bytes_see_the_file_as_it_is() {
    let project = Project::new().with("bytes.lexgen", r#"#![bytes] r"(?s)." => Byte;"#);
    let bytes = utf16("\u{FEFF}abc", u16::to_le_bytes);
    project.run("tokenize bytes.lexgen --count", &bytes).exits(0).prints("8\n");
    project.run("tokenize bytes.lexgen --count --encoding utf-16", &bytes).exits(0).prints("3\n");
}

#[test]
fn rules_give_the_same_however_they_were_saved() {
    let expected = Project::new().run(JSONL, TEXT).out;
    let texts = [format!("\u{FEFF}{RULES}"), RULES.replace('\n', "\r\n"), RULES.replace('\n', "\r")];
    let forms = texts.into_iter().chain([RULES.trim_end().into()]).map(String::into_bytes);
    for rules in forms.chain(in_utf16(RULES)) {
        Project::new().with("t.lexgen", rules).run(JSONL, TEXT).exits(0).prints(&expected).says_nothing();
    }
}

#[test]
fn rules_from_a_word_processor_or_a_code_page_are_named_as_such() {
    let check = |rules: &[u8]| Project::new().with("t.lexgen", rules).run("check t.lexgen", "").exits(2);
    check("\"a\" => A;\n“let” => Let;".as_bytes()).says("curly").says("t.lexgen:2:1");
    check(b"\"a\" => A;\n\"caf\xE9\" => B;").says("line 2, column 5").says("UTF-8");
}
