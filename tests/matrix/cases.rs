//! The rules, options and texts of the matrix. The tests of the command use them too.

use std::ops::Range;

/// A token as its kind and its span. An error has the kind `error`.
pub type Seen = (String, Range<usize>);

/// The same language as [`LOGOS_ENUM`]. `main.rs` compiles a copy of each.
pub const RULES: &str = r##"
    r"[ \n]+" => skip;  r"#[ -~]*" => skip;  "let" => Let;  r"[a-zA-Z]+" => Word;
    r"[0-9]+(\.[0-9]+)?" => Number;  r#""[ !#-~]*""# => Text;  ".." => Dots;
"##;

const LOGOS_ENUM: &str = r##"
    #[logos(skip r"[ \n]+", skip r"#[ -~]*")]
    enum Token {
        #[token("let")] Let,  #[regex("[a-zA-Z]+")] Word,
        #[regex(r"[0-9]+(\.[0-9]+)?")] Number,  #[regex(r#""[ !#-~]*""#)] Text,  #[token("..")] Dots,
    }
"##;

/// The options that change the tables or the engine, of which every subset is tried.
const COMBINED: [&str; 4] = ["#![compact]", "#![no_std]", "#![forbid(unsafe_code)]", "#![bytes]"];
const ALONE: [&str; 4] =
    ["#![ignore_case]", "#![ignore_case(ascii)]", "#![max_states(500)]", "#![allow(shadowed_rule)]"];

/// Rules as a user stores them.
pub struct RulesFile {
    pub name: &'static str,
    pub content: String,
}

/// The rules under each choice of options, and the logos enum over text and over bytes.
pub fn rules_files() -> Vec<RulesFile> {
    let subset = |bits: usize| (0..COMBINED.len()).filter(move |bit| bits >> bit & 1 == 1);
    let subsets = (0..1 << COMBINED.len()).map(|bits| subset(bits).map(|bit| COMBINED[bit]).collect());
    let rules = subsets
        .chain(ALONE.map(String::from))
        .map(|options| RulesFile { name: "rules.lexgen", content: options + RULES });
    let enums = ["#[derive(Logos)]", "#[derive(Logos)] #[logos(utf8 = false)]"]
        .map(|attributes| RulesFile { name: "lexer.rs", content: attributes.to_owned() + LOGOS_ENUM });
    rules.chain(enums).collect()
}

/// A text, and the tokens that it was put together from.
pub struct Sample {
    pub text: String,
    tokens: Vec<Seen>,
}

/// A short text, and one that is long enough to earn the lanes and fill a block of them.
pub fn samples() -> [Sample; 2] {
    [1, 200].map(|lines| {
        let mut sample = Sample { text: String::new(), tokens: Vec::new() };
        for line in 0..lines {
            let indent = " ".repeat(line % 13);
            let pieces = [
                ("", &*indent),
                ("Let", "let"),
                ("", " "),
                ("Word", "letter"),
                ("", " "),
                ("Word", "LET"),
                ("Number", "1"),
                ("Dots", ".."),
                ("Number", "2.5"),
                ("Text", "\"a # string of more than sixteen bytes\""),
                if line % 50 == 0 { ("error", "?") } else { ("Word", "x") },
                ("", " # a \"comment\n"),
            ];
            for (kind, text) in pieces {
                let span = sample.text.len()..sample.text.len() + text.len();
                sample.tokens.extend((!kind.is_empty()).then(|| (kind.to_owned(), span)));
                sample.text += text;
            }
        }
        sample
    })
}

impl Sample {
    /// Panics unless `seen` are the tokens under the options in `rules`. `way` tells how they were got.
    #[track_caller]
    pub fn check(&self, rules: &str, way: &str, seen: &[Seen]) {
        let ignores_case = rules.contains("ignore_case");
        for (index, (kind, span)) in self.tokens.iter().enumerate() {
            let kind = if ignores_case && &self.text[span.clone()] == "LET" { "Let" } else { kind };
            assert_eq!(seen.get(index), Some(&(kind.to_owned(), span.clone())), "{way}, with {rules}");
        }
        assert_eq!(seen.len(), self.tokens.len(), "{way}, with {rules}");
    }
}
