//! The work that every contestant does for each token.

use std::ops::Range;

/// One scanning loop, compiled twice: to be timed, and to be checked.
#[derive(Clone, Copy)]
pub struct Scanner {
    /// Scans the text with a new lexer, and folds every kind and span into a number.
    pub digest: fn(&str) -> u64,
    /// Scans the text with a new lexer, and keeps every token.
    pub transcript: fn(&str) -> Transcript,
}

/// Takes the tokens of a scan.
pub trait Sink {
    /// Takes a token. `code` is the lexer's own number for the kind called `name`.
    fn token(&mut self, code: usize, name: impl FnOnce() -> String, span: Range<usize>);
    /// Takes a lexical error.
    fn error(&mut self, span: Range<usize>);
}

/// The cheapest sink that still needs every kind, start and end.
#[derive(Default)]
pub struct Digest(pub u64);

impl Sink for Digest {
    #[inline(always)]
    fn token(&mut self, code: usize, _: impl FnOnce() -> String, span: Range<usize>) {
        self.0 = self.0.wrapping_add(((code ^ span.start) + span.end) as u64);
    }

    #[inline(always)]
    fn error(&mut self, span: Range<usize>) {
        self.0 = self.0.wrapping_add((span.start ^ span.end) as u64);
    }
}

/// Every token of a scan. Kinds are told by name, since each lexer numbers them its own way.
#[derive(Default)]
pub struct Transcript {
    entries: Vec<(Option<usize>, Range<usize>)>,
    names: Vec<Option<String>>,
}

impl Transcript {
    /// The name and span of each token. An error has no name.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Option<&str>, Range<usize>)> {
        self.entries.iter().map(|(code, span)| {
            let name = code.and_then(|code| self.names[code].as_deref());
            (name, span.clone())
        })
    }

    /// Whether the scan met a lexical error.
    pub fn has_errors(&self) -> bool {
        self.entries.iter().any(|(code, _)| code.is_none())
    }
}

impl Sink for Transcript {
    fn token(&mut self, code: usize, name: impl FnOnce() -> String, span: Range<usize>) {
        if self.names.len() <= code {
            self.names.resize(code + 1, None);
        }
        self.names[code].get_or_insert_with(name);
        self.entries.push((Some(code), span));
    }

    fn error(&mut self, span: Range<usize>) {
        self.entries.push((None, span));
    }
}

/// Makes a [`Scanner`] from a loop, `|text, sink| { ... }`, or from a function that makes a lexer
/// with `next()` and `span()`.
#[macro_export]
macro_rules! scanner {
    (|$text:ident, $sink:ident| $body:block) => {{
        // Functions, not closures: a closure may be compiled in the crate that calls it, where
        // the lexer could not be inlined.
        #[inline(never)]
        fn digest($text: &str) -> u64 {
            let mut digest = $crate::Digest::default();
            let $sink = &mut digest;
            $body
            digest.0
        }
        #[inline(never)]
        fn transcript($text: &str) -> $crate::Transcript {
            let mut transcript = $crate::Transcript::default();
            let $sink = &mut transcript;
            $body
            transcript
        }
        $crate::Scanner { digest, transcript }
    }};
    ($new:path) => {
        $crate::scanner!(|text, sink| {
            let mut lex = $new(text);
            while let Some(result) = lex.next() {
                $crate::feed!(sink, result, lex.span());
            }
        })
    };
}

/// Hands one result of a lexer whose tokens have no payload to a [`Sink`].
#[macro_export]
macro_rules! feed {
    ($sink:ident, $result:expr, $span:expr) => {
        match $result {
            Ok(token) => $crate::Sink::token($sink, token as usize, move || format!("{token:?}"), $span),
            Err(_) => $crate::Sink::error($sink, $span),
        }
    };
}
