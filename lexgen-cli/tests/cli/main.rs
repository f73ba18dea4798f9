//! The binary, run as a user runs it.

mod choice;
mod encodings;
mod explain;
mod files;
mod find;
mod generate;
mod logos;
mod manners;
mod pipes;
#[cfg(target_os = "linux")]
mod signals;
#[cfg(unix)]
mod terminal;
mod tokenize;

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const RULES: &str = r##"// Words and numbers.
r"[ \t\r\n]+" => skip;
"let"         => Let;
r"[a-zé€]+"   => Word(&'s str);
r"[0-9]+"     => Int(u8);
r#""[^"]*""#  => Str;
";"           => End;
"##;

/// Its DFA has over 2,000 states.
const LARGE_RULES: &str = r#"#![max_states(200)] r"[ab]*a[ab]{10}" => Tail; " " => skip;"#;

/// A directory to run in, with `RULES` in `t.lexgen`.
struct Project(TempDir);

struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Project {
    fn new() -> Self {
        Self(TempDir::new().unwrap()).with("t.lexgen", RULES)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The arguments are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command.current_dir(self.0.path()).args(arguments.split(' ')).env("TERM", "xterm");
        for name in ["CI", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(name);
        }
        command
    }

    fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ran {
        let mut command = assert_cmd::Command::from_std(self.command(arguments));
        let output = command.write_stdin(input.as_ref()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn prints(self, out: &str) -> Self {
        assert_eq!(self.out, out, "{}", self.err);
        self
    }

    #[track_caller]
    fn says(self, words: &str) -> Self {
        assert!(self.err.contains(words), "{words:?} is not in: {}", self.err);
        self
    }

    #[track_caller]
    fn says_nothing(self) -> Self {
        assert_eq!(self.err, "");
        self
    }

    /// The value of `key` on each line of JSON.
    fn column(&self, key: &str) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()[key].take()).collect()
    }
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}
