//! The texts to scan: real files found at run time, and seeded ones.

pub mod found;
pub(crate) mod ledger;
pub mod script;
pub mod sql;
pub mod words;

use std::ops::Range;

/// About how many bytes a generated input has: too many for a branch predictor to learn.
const GENERATED_BYTES: usize = 2_000_000;

/// The files behind one row of a table.
pub struct Corpus {
    /// Each is timed by itself.
    pub files: Vec<File>,
}

/// A text that is timed as one.
#[derive(Clone)]
pub struct File {
    /// What a message calls it.
    pub name: String,
    text: String,
    /// The parts that each get a new lexer.
    parts: Vec<Range<usize>>,
}

impl File {
    /// A file that one lexer scans whole.
    pub fn new(name: impl Into<String>, text: String) -> Self {
        let whole = 0..text.len();
        Self { name: name.into(), text, parts: vec![whole] }
    }

    /// The texts that each get a new lexer.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().map(|part| &self.text[part.clone()])
    }

    /// The length of all its texts.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }
}

impl Corpus {
    /// One text as a corpus.
    pub fn single(name: &str, text: String) -> Self {
        Self { files: vec![File::new(name, text)] }
    }

    /// Forty files of uneven size and about `bytes` in all, each grown by `extend` from one seeded stream.
    pub fn generate(
        name: &str,
        bytes: usize,
        mut extend: impl FnMut(&mut fastrand::Rng, &mut String),
    ) -> Self {
        let mut rng = fastrand::Rng::with_seed(1975);
        let file = |index| {
            let (size, mut text) = (rng.usize(2_000..bytes / 20), String::new());
            while text.len() < size {
                extend(&mut rng, &mut text);
            }
            File::new(format!("{name} {index}"), text)
        };
        Self { files: (0..40).map(file).collect() }
    }

    /// The length of all its texts.
    pub fn bytes(&self) -> usize {
        self.files.iter().map(File::bytes).sum()
    }

    /// The texts that each get a new lexer.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.files.iter().flat_map(File::texts)
    }

    /// The parts that `parts` gives of each file, each to be scanned by a lexer of its own.
    pub fn cut<'c>(&'c self, parts: impl Fn(&'c str) -> Vec<&'c str>) -> Self {
        let (mut text, mut spans) = (String::new(), Vec::new());
        for part in self.texts().flat_map(parts) {
            spans.push(text.len()..text.len() + part.len());
            text += part;
        }
        Self { files: vec![File { name: "a part of a file".to_owned(), text, parts: spans }] }
    }

    /// The files that `keep` holds for.
    pub fn filter(mut self, keep: impl Fn(&File) -> bool) -> Self {
        self.files.retain(keep);
        self
    }

    /// Each file with another text.
    pub fn map(&self, change: impl Fn(&str) -> String) -> Self {
        Self { files: self.files.iter().map(|file| File::new(&file.name, change(&file.text))).collect() }
    }

    /// One file in `count`.
    pub fn every(&self, count: usize) -> Self {
        Self { files: self.files.iter().step_by(count).cloned().collect() }
    }
}
