//! The lexers of a Rust file, and the choice of one.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

use crate::diagnostic::{Diagnostics, Place, Problem, brief, closest};
use crate::spec::{self, Spec, flatten, is_punct, is_word, trees};
#[cfg(feature = "text")]
use crate::{diagnostic::LogosProblem, logos::file::File as RustFile};

/// The most lexers that one message names.
const MOST_NAMED: usize = 10;

/// What becomes of a file with several `lexer!` calls, of which none is chosen.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Several {
    /// With a warning.
    #[cfg(feature = "text")]
    TakeFirst,
    Refuse,
}

/// The `lexer!` calls of a Rust file, and its enums that derive `Logos`.
pub(super) struct Lexers {
    calls: Vec<Call>,
    /// The names of the enums that derive `Logos`.
    derived: Vec<String>,
    #[cfg(feature = "text")]
    file: RustFile,
}

struct Call {
    /// The name of the call's token type, with a number if another lexer has that name too.
    name: String,
    /// Where the word `lexer` is.
    bytes: Range<usize>,
    body: TokenStream,
}

impl Lexers {
    pub(super) fn search(tokens: TokenStream) -> Self {
        let flat = flatten(&tokens);
        #[cfg(feature = "text")]
        let file = RustFile::search(tokens);
        #[cfg(feature = "text")]
        let derived = file.names();
        #[cfg(not(feature = "text"))]
        let derived: Vec<String> = Vec::new();

        let (mut calls, mut templates, mut macro_end) = (Vec::new(), Vec::new(), 0);
        for at in 0..flat.len() {
            match &flat[at..] {
                [word, _, _, TokenTree::Group(body), ..] if is_word(word, "macro_rules") => {
                    macro_end = macro_end.max(body.span().byte_range().end);
                }
                [word, bang, TokenTree::Group(body), ..] if is_word(word, "lexer") && is_punct(bang, '!') => {
                    let (bytes, body) = (word.span().byte_range(), body.stream());
                    let list = if bytes.start < macro_end { &mut templates } else { &mut calls };
                    list.push(Call { name: token_type(&body), bytes, body });
                }
                _ => {}
            }
        }
        // A call in the body of a macro may be only a template, so it counts where there is nothing else.
        if calls.is_empty() && derived.is_empty() {
            calls = templates;
        }

        // The enums are numbered first, so that a call beside them does not change what their names choose.
        let mut counts: HashMap<String, usize> = HashMap::new();
        for name in &derived {
            *counts.entry(name.split(':').take(1).collect()).or_default() += 1;
        }
        for call in &mut calls {
            let count = counts.entry(call.name.clone()).or_default();
            *count += 1;
            if *count > 1 {
                call.name = format!("{}:{count}", call.name);
            }
        }
        Self {
            calls,
            derived,
            #[cfg(feature = "text")]
            file,
        }
    }

    /// The calls and then the enums. The first is taken where none is chosen.
    pub(super) fn names(&self) -> Vec<String> {
        self.calls.iter().map(|call| &call.name).chain(&self.derived).cloned().collect()
    }

    pub(super) fn has_one_call(&self) -> bool {
        self.calls.len() == 1
    }

    /// Whether the lexer with the name `chosen`, or else the first, is an enum that derives `Logos`.
    pub(super) fn is_derived(&self, chosen: Option<&str>) -> bool {
        self.derived.iter().any(|name| chosen.map_or(self.calls.is_empty(), |chosen| name == chosen))
    }

    /// The rules of the lexer with the name `chosen`, or else of the first.
    pub(super) fn spec(
        &self,
        chosen: Option<&str>,
        several: Several,
        diagnostics: &mut Diagnostics,
    ) -> Option<Spec> {
        #[cfg(feature = "text")]
        if self.is_derived(chosen) {
            return self.file.spec(chosen, diagnostics);
        }
        let Some(call) = self.calls.iter().find(|call| chosen.is_none_or(|chosen| call.name == chosen))
        else {
            diagnostics.report(&Place::default(), self.missing(chosen));
            return None;
        };
        if chosen.is_none() && self.calls.len() > 1 {
            let (place, names) = (Place::of_bytes(call.bytes.clone()), self.names());
            match several {
                #[cfg(feature = "text")]
                Several::TakeFirst => {
                    let problem =
                        LogosProblem::OtherEnums { taken: brief(&call.name), others: listed(&names[1..]) };
                    diagnostics.report(&place, problem.into());
                }
                Several::Refuse => {
                    let message = format!("this Rust file holds several lexers: {}", listed(&names));
                    let help =
                        "`--enum NAME` chooses one; for a build script, move its rules to a `.lexgen` file";
                    diagnostics.report(&place, Problem::Syntax(message, Some(help)));
                    return None;
                }
            }
        }
        Some(spec::parse(call.body.clone(), diagnostics))
    }

    fn missing(&self, chosen: Option<&str>) -> Problem {
        let names = self.names();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        match chosen.zip(names.first()) {
            Some((name, first)) => Problem::Unknown {
                what: "lexer",
                name: brief(name),
                closest: closest(name, &names).or_else(|| Some(brief(first))),
            },
            None => Problem::Syntax(
                "this file holds no `lexer!` call, and no enum that derives `Logos`".into(),
                Some("a file of rules alone is named `*.lexgen`, and takes no `--enum`"),
            ),
        }
    }
}

/// The name in the header of a call, which in `extern enum crate::Kind` ends a path.
fn token_type(body: &TokenStream) -> String {
    let header = trees(body).into_iter().skip_while(|token| !is_word(token, "enum")).skip(1);
    let path = header.take_while(|token| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':'));
    path.last().map_or("Token".into(), |name| name.to_string())
}

fn listed(names: &[String]) -> String {
    let quoted: Vec<String> =
        names.iter().take(MOST_NAMED).map(|name| format!("`{}`", brief(name))).collect();
    quoted.join(", ") + if names.len() > MOST_NAMED { ", …" } else { "" }
}
