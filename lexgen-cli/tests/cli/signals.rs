//! Signals that come while `generate -o` writes.

use std::ffi::c_int;
use std::fs::{self, File};
use std::io::Write;
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus, Stdio};

use crate::{Project, RULES};

/// From Linux's `fcntl.h`.
const F_SETSIG: c_int = 10;
const DN_CREATE: c_int = 4;

/// Generates `lex.rs` with `action` for `signal`, which the kernel sends as soon as a file is created.
fn generate(project: &Project, signal: c_int, action: libc::sighandler_t) -> ExitStatus {
    let mut command = project.command("generate /dev/stdin -o lex.rs");
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        command.pre_exec(move || {
            libc::signal(signal, action);
            Ok(())
        })
    };
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let folder = File::open(project.0.path()).unwrap();
    for (request, value) in
        [(libc::F_SETOWN, child.id() as c_int), (F_SETSIG, signal), (libc::F_NOTIFY, DN_CREATE)]
    {
        // SAFETY: the descriptor is open, and each request takes an integer.
        assert_eq!(unsafe { libc::fcntl(folder.as_raw_fd(), request, value) }, 0);
    }
    child.stdin.take().unwrap().write_all(RULES.as_bytes()).unwrap();
    child.wait().unwrap()
}

fn files(project: &Project) -> usize {
    fs::read_dir(project.0.path()).unwrap().count()
}

#[test]
fn a_signal_ends_the_command_and_leaves_only_the_old_file() {
    let project = Project::new().with("lex.rs", "old");
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        assert_eq!(generate(&project, signal, libc::SIG_DFL).signal(), Some(signal));
        assert_eq!((files(&project), project.read("lex.rs")), (2, "old".into()));
    }
}

#[test]
fn a_signal_that_is_ignored_stays_so() {
    let project = Project::new().with("lex.rs", "old");
    assert!(generate(&project, libc::SIGHUP, libc::SIG_IGN).success());
    assert!(files(&project) == 2 && project.read("lex.rs").contains("@generated"));
}

#[test]
fn a_limit_on_the_size_of_files_leaves_only_the_old_file() {
    let project = Project::new().with("lex.rs", "old");
    let script = r#"ulimit -c 0; ulimit -f 1; exec "$0" generate t.lexgen -o lex.rs"#;
    let mut shell = Command::new("sh");
    shell.current_dir(project.0.path()).args(["-c", script, env!("CARGO_BIN_EXE_lexgen")]);
    assert!(!shell.output().unwrap().status.success());
    assert_eq!((files(&project), project.read("lex.rs")), (2, "old".into()));
}
