//! A progress bar on standard error, for an input that takes long.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::terminal::Printable;

/// A run that is shorter than this, or that shows results this often, needs no bar.
const DELAY: Duration = Duration::from_millis(500);

/// A pipe that has given less than this is slow, not long: a prompt, or `tail -f`.
const LONG_INPUT: u64 = 1 << 20;

pub struct Progress {
    /// Hidden until it is due. There is none unless standard error is a terminal.
    bar: Option<ProgressBar>,
    quiet_since: Instant,
}

impl Progress {
    /// For the input `name`, which has `len` bytes if it is a file.
    pub fn new(name: &str, len: Option<u64>) -> Self {
        let template = match len {
            Some(_) => "{msg} [{wide_bar}] {bytes}/{total_bytes}, {eta} left",
            None => "{spinner} {msg} {bytes}, {bytes_per_sec}",
        };
        let bar = io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template(template).expect("the template is well formed");
            ProgressBar::with_draw_target(len, ProgressDrawTarget::hidden())
                .with_style(style.progress_chars("=> "))
                .with_message(Printable(name).to_string())
                .with_finish(ProgressFinish::AndClear)
        });
        Self { bar, quiet_since: Instant::now() }
    }

    pub fn advance(&mut self, bytes_read: u64) {
        let Some(bar) = &self.bar else { return };
        let is_long = bar.length().is_some() || bytes_read >= LONG_INPUT;
        if bar.is_hidden() && is_long && self.quiet_since.elapsed() >= DELAY {
            bar.set_draw_target(ProgressDrawTarget::stderr_with_hz(10));
        }
        bar.set_position(bytes_read);
    }

    /// Takes the bar off the screen, since something else is about to be written there.
    pub fn make_way(&mut self) {
        self.quiet_since = Instant::now();
        if let Some(bar) = self.bar.as_ref().filter(|bar| !bar.is_hidden()) {
            bar.finish_and_clear();
            bar.set_draw_target(ProgressDrawTarget::hidden());
            bar.reset();
        }
    }
}
