use std::fs;
use std::process::Command;

use crate::{Project, RULES};

#[test]
fn the_file_compiles_with_plain_rustc_and_gives_tokens() {
    let main = r#"mod lex;
        fn main() { print!("{:?}", lex::Token::lexer("let é 7").flatten().collect::<Vec<_>>()); }"#;
    let project = Project::new().with("main.rs", main);
    project.run("generate t.lexgen -o lex.rs", "").exits(0).prints("").says_nothing();
    project.run("generate t.lexgen", "").prints(&project.read("lex.rs"));
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let built = rustc.current_dir(project.0.path()).args(["-Dwarnings", "main.rs"]).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let ran = Command::new(project.0.path().join("main")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&ran.stdout), r#"[Let, Word("é"), Int(7)]"#);
}

#[test]
fn check_tells_a_fresh_file_from_a_stale_one_and_writes_nothing() {
    let (project, check) = (Project::new(), "generate t.lexgen -o lex.rs --check");
    project.run(check, "").exits(1).says("lex.rs is missing");
    project.run("generate t.lexgen -o lex.rs", "").exits(0);
    project.run(check, "").exits(0).prints("").says_nothing();

    let on_windows = project.read("lex.rs").replace('\n', "\r\n");
    let project = project.with("lex.rs", &on_windows);
    project.run(check, "").exits(0);
    let project = project.with("t.lexgen", format!("{RULES}\"+\" => Plus;"));
    project.run(check, "").exits(1).says("lex.rs is stale");
    assert!(project.read("lex.rs") == on_windows);
    project.run("generate t.lexgen --check", "").exits(2).says("--output");
}

#[test]
fn a_failure_leaves_the_files_as_they_were() {
    let project = Project::new().with("bad.lexgen", r#"r"a(" => A;"#).with("lex.rs", "old");
    project.run("generate bad.lexgen -o lex.rs", "").exits(2).says("bad.lexgen:1:4");
    project.run("generate gone.lexgen -o lex.rs", "").exits(2).says("cannot read gone.lexgen");
    let ran = project.run("generate t.lexgen -o gone/lex.rs", "").exits(2).says("cannot write gone/lex.rs");
    assert!(!ran.err.contains(".tmp"), "{}", ran.err);
    project.run("generate t.lexgen -o ./t.lexgen", "").exits(2).says("holds the rules");
    assert_eq!((project.read("lex.rs"), project.read("t.lexgen")), ("old".into(), RULES.into()));
    assert_eq!(fs::read_dir(project.0.path()).unwrap().count(), 3);
}

#[test]
#[cfg(unix)]
fn the_output_is_replaced_in_one_step_through_a_link() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let project = Project::new().with("real.rs", "old");
    let path = |name| project.0.path().join(name);
    symlink("real.rs", path("link.rs")).unwrap();
    fs::set_permissions(path("real.rs"), fs::Permissions::from_mode(0o640)).unwrap();
    let open_before = fs::File::open(path("real.rs")).unwrap();
    project.run("generate t.lexgen -o link.rs", "").exits(0);
    assert_eq!(std::io::read_to_string(open_before).unwrap(), "old");
    assert!(path("link.rs").is_symlink() && project.read("real.rs").contains("@generated"));
    assert_eq!(fs::metadata(path("real.rs")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn check_shows_warnings_and_then_figures() {
    let project = Project::new().with("warns.lexgen", "let unused = \"u\";\n\"ab\" => Ab;");
    let ran = project.run("check warns.lexgen", "").exits(0).says("warning[unused_definition]");
    let figure =
        |name| ran.out.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim().parse::<u32>();
    assert_eq!((figure("rules"), figure("modes"), figure("minimal states")), (Ok(1), Ok(1), Ok(3)));
    assert!(figure("table bytes").unwrap() > 0);
}

#[test]
#[cfg(unix)]
fn a_dangling_link_stays_and_its_target_is_made() {
    use std::os::unix::fs::symlink;

    let project = Project::new();
    let path = |name| project.0.path().join(name);
    fs::create_dir(path("src")).unwrap();
    for (target, link) in
        [("../real.rs", "src/middle.rs"), ("src/middle.rs", "link.rs"), ("loop.rs", "loop.rs")]
    {
        symlink(target, path(link)).unwrap();
    }
    project.run("generate t.lexgen -o link.rs", "").exits(0);
    project.run("generate t.lexgen -o loop.rs", "").exits(2).says("loop");
    assert!(["link.rs", "src/middle.rs", "loop.rs"].iter().all(|link| path(link).is_symlink()));
    assert!(project.read("real.rs").contains("@generated"));
}

#[test]
#[cfg(unix)]
fn a_log_behind_a_descriptor_is_added_to() {
    let project = Project::new().with("log", "old\n");
    let code = project.run("generate t.lexgen", "").out;
    let script = r#""$0" generate t.lexgen -o /dev/stdout >> log && "$0" generate t.lexgen -o /dev/fd/3 3>> log &&
        { echo a; "$0" generate t.lexgen -o /dev/stdout; echo b; } > new"#;
    let mut shell = Command::new("sh");
    shell.current_dir(project.0.path()).args(["-c", script, env!("CARGO_BIN_EXE_lexgen")]);
    assert!(shell.status().unwrap().success());
    assert!(project.read("log") == format!("old\n{code}{code}"));
    assert!(project.read("new") == format!("a\n{code}b\n"));
}

#[test]
fn a_read_only_file_is_kept_and_is_no_error_while_it_is_fresh() {
    let project = Project::new().with("other.lexgen", r#""a" => A;"#);
    project.run("generate t.lexgen -o lex.rs", "").exits(0);
    let (path, code) = (project.0.path().join("lex.rs"), project.read("lex.rs"));
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    project.run("generate t.lexgen -o lex.rs", "").exits(0).says_nothing();
    project.run("generate other.lexgen -o lex.rs", "").exits(2).says("cannot write lex.rs: it is read-only");
    assert!(project.read("lex.rs") == code);
    assert_eq!(fs::read_dir(project.0.path()).unwrap().count(), 3);
}
