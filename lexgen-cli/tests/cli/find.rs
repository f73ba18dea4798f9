use crate::{Project, utf16};

#[test]
fn matches_are_leftmost_longest_and_do_not_overlap() {
    let ran =
        Project::new().run("find --regex a|ab|aba --format jsonl", "xababa\né ab").exits(0).says_nothing();
    assert_eq!(ran.column("text"), ["aba", "a", "ab"]);
    assert_eq!(ran.column("column"), [2, 6, 3]);
}

#[test]
fn under_perl_the_first_alternative_wins() {
    let ran =
        Project::new().run(r"find --perl --regex a|ab|\d{1,2}+(?!é) --format jsonl", "ab 123é").exits(0);
    assert_eq!(ran.says_nothing().column("text"), ["a", "12"]);
    Project::new().run("find --perl t.lexgen", "").exits(2).says("--regex");
}

#[test]
fn all_rules_are_searched_for_at_once() {
    let ran = Project::new().run("find t.lexgen --format jsonl", "?? LET let 12 !").exits(0).says_nothing();
    assert_eq!(ran.column("kind"), ["Let", "Int"]);
}

#[test]
fn the_status_tells_whether_any_input_had_a_match() {
    let project = Project::new().with("yes", "a1").with("no", "b");
    project.run("find --regex [0-9] no", "").exits(1).prints("").says_nothing();
    project.run("find --regex [0-9] yes no --count", "").exits(0).prints("yes:1\nno:0\n");
    project.run("find --regex [0-9] gone yes --count", "").exits(2).prints("yes:1\n");
    project.run("find --regex a( yes", "").exits(2).says("unclosed group");
    project.run("find", "").exits(2).says("RULES");
}

#[test]
fn a_regex_is_taken_as_it_is_written() {
    for regex in ["\"#", "\"##\"", "-x", "a\rb", "a\nb", "\"=>skip;//"] {
        let ran = Project::new().run(&format!("find --format jsonl --regex {regex}"), format!("< {regex} >"));
        assert_eq!(ran.exits(0).column("text"), [regex]);
    }
}

#[test]
fn a_regex_for_text_searches_a_binary_file() {
    let bytes = b"\x7FELF\0\0\xFF\x80caf\xC3\xA9\xC3\0name\xE2\x82";
    let ran = Project::new().run(r"find --regex \w{4,} --format jsonl", bytes).exits(0).says_nothing();
    assert_eq!(ran.column("text"), ["café", "name"]);
    assert_eq!(ran.column("start"), [8, 15]);
}

#[test]
fn legacy_text_is_searched_with_one_warning() {
    let (project, text) = (Project::new(), b"1\n\xA32 caf\xE9 3");
    let ran = project.run("find --regex [0-9]|café --format jsonl", text).exits(0);
    let ran = ran.says("warning: <stdin>:2:1: invalid UTF-8 at byte 2").says("--encoding");
    assert_eq!(ran.err.lines().count(), 1);
    assert_eq!(ran.column("column"), [1, 2, 9]);
    project.run("find --regex [0-9]|café --count --encoding latin1", text).says_nothing().prints("4\n");
}

#[test]
fn utf16_is_searched_past_damage() {
    let bytes = [utf16("\u{FEFF}a", u16::to_le_bytes), vec![0, 0xD8], utf16("a", u16::to_le_bytes)].concat();
    Project::new().run("find --regex a+ --count", bytes).exits(0).prints("2\n").says("1:2: invalid UTF-16LE");
}

#[test]
fn bytes_that_are_not_text_can_be_matched_and_are_shown_exactly() {
    let project = Project::new().with("magic.lexgen", r#"#![bytes] b"\xFF\xFE" => Mark; b"\x89PNG" => Png;"#);
    let bytes = b"\xFF\xFE\0\x89PNG\xC3\xA9";
    let ran = project.run("find magic.lexgen --format jsonl", bytes).exits(0).says_nothing();
    assert_eq!(ran.column("hex"), ["fffe", "89504e47"]);
    project.run(r"find --regex (?-u:\x89)\w+", bytes).prints("1:4    3..9      Match  \"\\x89PNGé\"\n");
}
