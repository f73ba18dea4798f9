use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;
use std::process::{Command, Stdio};
use std::ptr::null_mut;
use std::thread;

use crate::Project;

/// A pseudo-terminal: the end that shows what is written, and the end for a program.
fn terminal() -> (File, File) {
    let (mut screen, mut program) = (0, 0);
    // SAFETY: the two results are valid to write, and the other arguments may be null.
    assert_eq!(unsafe { libc::openpty(&mut screen, &mut program, null_mut(), null_mut(), null_mut()) }, 0);
    // SAFETY: both descriptors are new, and nothing else owns them.
    unsafe { (File::from_raw_fd(screen), File::from_raw_fd(program)) }
}

/// Reads from `screen` until it has shown `end`.
fn read_until(screen: &mut File, end: &str) -> String {
    let (mut shown, mut buffer) = (Vec::new(), [0; 4096]);
    while !String::from_utf8_lossy(&shown).contains(end) {
        let len = screen.read(&mut buffer).unwrap_or(0);
        assert!(len > 0, "{end:?} is not in {:?}", String::from_utf8_lossy(&shown));
        shown.extend(&buffer[..len]);
    }
    String::from_utf8_lossy(&shown).into()
}

/// Whether standard output and standard error have colour when both are a terminal.
fn colours(command: &mut Command) -> [bool; 2] {
    let (mut screen, mut program) = terminal();
    command.stdout(program.try_clone().unwrap()).stderr(program.try_clone().unwrap()).status().unwrap();
    program.write_all(b"THE END").unwrap();
    let shown = read_until(&mut screen, "THE END");
    ["\"?\"", "in:1:1"].map(|mark| shown.lines().find(|line| line.contains(mark)).unwrap().contains('\x1B'))
}

#[test]
fn colour_needs_a_terminal_and_follows_no_color() {
    let project = Project::new().with("in", "?");
    let command = || project.command("tokenize t.lexgen in");
    assert_eq!(colours(&mut command()), [true, true]);
    assert_eq!(colours(command().env("NO_COLOR", "")), [true, true]);
    assert_eq!(colours(command().env("NO_COLOR", "1")), [false, false]);
    assert_eq!(colours(command().env("TERM", "dumb")), [false, false]);
    assert_eq!(colours(command().args(["--format", "jsonl"])), [false, true]);
    let piped = project.run("tokenize t.lexgen in", "");
    assert!(!(piped.out + &piped.err).contains('\x1B'));
}

#[test]
fn a_long_input_shows_progress_on_a_terminal() {
    let (project, (mut screen, program)) = (Project::new(), terminal());
    let mut command = project.command("tokenize t.lexgen --count");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(program).spawn().unwrap();
    let shown = thread::spawn(move || (read_until(&mut screen, "MiB"), screen));
    let (line, mut count) = (format!("\"{}\"", "x".repeat(60_000)), 0);
    while !shown.is_finished() {
        assert!(count < 200_000, "no bar came");
        child.stdin.as_mut().unwrap().write_all(line.as_bytes()).unwrap();
        count += 1;
    }
    assert_eq!(child.wait_with_output().unwrap().stdout, format!("{count}\n").as_bytes());
    assert!(shown.join().unwrap().0.contains("<stdin>"));
}
