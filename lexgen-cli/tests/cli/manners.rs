use crate::Project;

#[test]
fn every_command_has_examples_in_its_help() {
    let project = Project::new();
    for command in ["", "generate ", "check ", "tokenize ", "find ", "explain ", "completions "] {
        let help = project.run(&format!("{command}--help"), "").exits(0).says_nothing().out;
        assert!(help.split_once("Examples:").unwrap().1.contains(&format!("lexgen {command}")), "{help}");
    }
    project.run("tokenise t.lexgen", "").exits(2).prints("").says("tokenize");
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Project::new().run(&format!("completions {shell}"), "").exits(0).out.contains("lossless"));
    }
}

#[test]
#[cfg(unix)]
fn control_characters_are_escaped_and_json_gives_them_back() {
    let (name, text) = ("a\x1B[2J\nb", "\"\x1B[31m\x07\x7F\u{9B}\u{202E}\0\"");
    let project = Project::new().with(name, format!("{text}\x1B"));
    for format in ["table", "jsonl"] {
        let ran = project.run(&format!("tokenize t.lexgen {name} gone\x1B --format {format}"), "").exits(2);
        let shown = format!("{}{}", ran.out, ran.err);
        assert!(!shown.contains(|c: char| c == '\u{202E}' || (c.is_control() && c != '\n')), "{shown:?}");
        assert_eq!(shown.lines().count(), 4);
        if format == "jsonl" {
            assert_eq!(ran.column("text"), [text, "\x1B"]);
            assert_eq!(ran.column("file"), [name, name]);
        }
    }
}

#[test]
fn an_input_that_is_also_the_output_is_refused() {
    let project = Project::new().with("log", "a");
    let log = std::fs::File::options().append(true).open(project.0.path().join("log")).unwrap();
    let output = project.command("find --regex a log").stdout(log).output().unwrap();
    assert_eq!((output.status.code(), project.read("log")), (Some(2), "a".into()));
    assert!(String::from_utf8_lossy(&output.stderr).contains("log is also the output"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let project = Project::new().with("in", "a");
    for arguments in ["tokenize t.lexgen in", "tokenize t.lexgen in --count", "generate t.lexgen"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = project.command(arguments).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write to standard output"));
    }
}
