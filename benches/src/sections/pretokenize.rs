//! The regexes by which the tokenizers of language models split text, beside fancy-regex.

use std::ops::Range;
use std::sync::LazyLock;

use harness::Run;
use harness::error::{Error, Result};
use harness::inputs::{Corpus, found};
use harness::table::{Table, figure, median, megabytes, ratio, speed};
use lexgen_core::{Lexer, Rule};

use crate::race::{self, ROUNDS};

const NOTE: &str = "\
Speed as a multiple of that of fancy-regex's `find_iter`, with the same regex under `#[perl]`. The last column is the \
time that `Lexer::builder()` takes to build the tables.";

const CONTEXT_NOTE: &str = r#"The time of `r" ?\S+"` and `r"\s+" / !r"\S"`, as a multiple of their time without the context. Both have a last rule `r"\s"`."#;

type Spans = Vec<Range<usize>>;

/// One way to split a text.
struct Splitter {
    digest: fn(&str) -> u64,
    spans: fn(&str) -> Spans,
}

/// A model's regex, for fancy-regex, a generated scanner and the run-time lexer.
struct Model {
    name: &'static str,
    regex: &'static str,
    splitters: [Splitter; 3],
}

fn digest(spans: impl Iterator<Item = Range<usize>>) -> u64 {
    spans.fold(0, |sum, span| sum.wrapping_add((span.start + 3 * span.end) as u64))
}

fn build(regex: &str) -> Lexer {
    Lexer::builder().rule(Rule::regex(regex).perl().token("Piece")).build().expect("the regex is valid")
}

macro_rules! splitter {
    (|$text:ident| $spans:expr) => {
        Splitter { digest: |$text| digest($spans), spans: |$text| $spans.collect() }
    };
}

macro_rules! models {
    ($($module:ident, $name:literal, $regex:tt;)*) => {
        $(mod $module {
            lexgen_macro::lexer! { #![allow(large_tables)] #[perl] $regex => Piece; }
        })*

        const MODELS: &[Model] = &[$({
            static PEER: LazyLock<fancy_regex::Regex> =
                LazyLock::new(|| fancy_regex::Regex::new($regex).expect("the regex is valid"));
            static LEXER: LazyLock<Lexer> = LazyLock::new(|| build($regex));
            let splitters = [
                splitter!(|text| PEER.find_iter(text).flatten().map(|found| found.range())),
                splitter!(|text| $module::Token::lexer(text).spanned().filter(|item| item.0.is_ok()).map(|item| item.1)),
                splitter!(|text| LEXER.tokenize(text).flatten().map(|token| token.span())),
            ];
            Model { name: $name, regex: $regex, splitters }
        }),*];
    };
}

models! {
    gpt_2, "GPT-2", r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+";
    cl100k, "cl100k_base", r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";
    o200k, "o200k_base", r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+";
    llama_3, "Llama 3", r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";
    qwen_2, "Qwen 2", r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";
}

lexgen_macro::lexer! {
    #![allow(unreachable_rule)]
    enum Plain;
    r" ?\S+" => Word;
    r"\s+"   => Blanks;
    r"\s"    => Blank;
}

lexgen_macro::lexer! {
    enum WithContext;
    r" ?\S+"        => Word;
    r"\s+" / !r"\S" => Blanks;
    r"\s"           => Blank;
}

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let corpora = [("prose", found::sqlite_manual()?), ("code", found::syn()?.every(2))];
    Ok(vec![models(run, &corpora)?, context(run, &corpora)?])
}

fn models(run: &Run, corpora: &[(&str, Corpus)]) -> Result<Table> {
    let columns = ["Work", "MB", "fancy-regex MB/s", "Generated", "Run-time", "Tables ms"];
    let mut table = Table::new("Splitting text for a model", NOTE, &columns);
    for Model { name, regex, splitters } in MODELS {
        for (kind, corpus) in corpora {
            let row = format!("{name}, {kind}");
            if !run.wants(&row) {
                continue;
            }
            let [peer, generated, run_time] = splitters;
            check(corpus, peer.spans, "the generated scanner", generated)?;
            check(corpus, peer.spans, "the run-time lexer", run_time)?;
            let times = race::time(corpus, &splitters.each_ref().map(|way| way.digest), run.rounds(ROUNDS));
            let [generated, run_time] = [1, 2].map(|way| ratio(times[way].speedup(&times[0])));
            let building = figure(1e3 * median((0..3).map(|_| race::seconds(|| build(regex)))), 0);
            let (size, theirs) = (megabytes(corpus.bytes()), speed(corpus.bytes(), times[0].total()));
            table.row(&row, [size, theirs, generated, run_time, building]);
        }
    }
    table.add_means(&["Generated", "Run-time"]);
    Ok(table)
}

/// The context moves the end of a token, so each side is held to a regex of its own.
fn context(run: &Run, corpora: &[(&str, Corpus)]) -> Result<Table> {
    fn pieces(regex: &str, text: &str) -> Spans {
        let peer = fancy_regex::Regex::new(regex).expect("the regex is valid");
        peer.find_iter(text).flatten().map(|found| found.range()).collect()
    }
    let mut table = Table::new("The cost of a context", CONTEXT_NOTE, &["Work", "MB", "Times as long"]);
    let plain = splitter!(|text| Plain::lexer(text).spanned().map(|item| item.1));
    let with_context = splitter!(|text| WithContext::lexer(text).spanned().map(|item| item.1));
    let spaces = ("runs of spaces", Corpus::single("spaces", ["a", &" ".repeat(1000)].concat().repeat(2000)));
    for (kind, corpus) in corpora.iter().chain([&spaces]) {
        let row = format!("A context that overlaps, {kind}");
        if run.wants(&row) {
            check(corpus, |text| pieces(r" ?\S+|\s+", text), "the plain rules", &plain)?;
            check(
                corpus,
                |text| pieces(r" ?\S+|\s+(?!\S)|\s", text),
                "the rules with a context",
                &with_context,
            )?;
            let times = race::time(corpus, &[plain.digest, with_context.digest], run.rounds(ROUNDS));
            table.row(&row, [megabytes(corpus.bytes()), ratio(times[0].speedup(&times[1]))]);
        }
    }
    Ok(table)
}

fn check(corpus: &Corpus, peer: fn(&str) -> Spans, contestant: &str, splitter: &Splitter) -> Result<()> {
    for file in &corpus.files {
        for text in file.texts() {
            let (expected, found) = (peer(text), (splitter.spans)(text));
            let same = expected.iter().zip(&found).take_while(|(one, other)| one == other).count();
            if same < expected.len().max(found.len()) {
                let difference =
                    format!("fancy-regex gives {:?}, not {:?}", expected.get(same), found.get(same));
                return Err(Error::Disagreement {
                    contestant: contestant.into(),
                    file: file.name.clone(),
                    difference,
                });
            }
        }
    }
    Ok(())
}
