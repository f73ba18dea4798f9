//! Checks that a contestant finds the tokens that logos finds.

use std::ops::Range;

use peers::Transcript;

/// What a contestant has to get right before it is timed.
#[derive(Clone, Copy)]
pub enum Agreement {
    /// The same kinds and spans.
    Exact,
    /// The same spans, though an operator may come in pieces. Kinds are its own.
    Spans,
}

impl Agreement {
    /// Describes the first difference, if there is one.
    pub fn difference(self, text: &str, logos: &Transcript, other: &Transcript) -> Option<String> {
        let (mut expected, mut found) = (logos.iter(), other.iter());
        loop {
            let (want, mut got) = (expected.next(), found.next());
            let same = match (self, &want, &mut got) {
                (_, None, None) => return None,
                (Self::Spans, Some((_, whole)), Some((Some(kind), part))) => {
                    while *kind == "Punctuation" && part.end < whole.end {
                        match found.next() {
                            Some((_, next)) if next.start == part.end => part.end = next.end,
                            _ => break,
                        }
                    }
                    part == whole
                }
                (_, want, got) => want == got,
            };
            if !same {
                return Some(format!("logos has {}, not {}", show(text, want), show(text, got)));
            }
        }
    }
}

fn show(text: &str, token: Option<(Option<&str>, Range<usize>)>) -> String {
    let Some((name, span)) = token else {
        return "the end of input".to_owned();
    };
    let start: String = text.get(span.clone()).unwrap_or("").chars().take(40).collect();
    format!("{} {start:?} at {span:?}", name.unwrap_or("an error"))
}

#[cfg(test)]
mod tests {
    use peers::Sink;

    use super::*;

    fn agrees(agreement: Agreement, tokens: &[(&str, Range<usize>)]) -> bool {
        let transcript = |tokens: &[(&str, Range<usize>)]| {
            let mut transcript = Transcript::default();
            for (code, (name, span)) in tokens.iter().enumerate() {
                transcript.token(code, || (*name).to_owned(), span.clone());
            }
            transcript
        };
        let logos = transcript(&[("Ident", 0..1), ("PlusEq", 1..3)]);
        agreement.difference("a+=b", &logos, &transcript(tokens)).is_none()
    }

    #[test]
    fn exact_agreement_notices_kinds_spans_and_counts() {
        let exact = |tokens: &[_]| agrees(Agreement::Exact, tokens);
        assert!(exact(&[("Ident", 0..1), ("PlusEq", 1..3)]));
        assert!(!exact(&[("Ident", 0..1), ("Plus", 1..3)]));
        assert!(!exact(&[("Ident", 0..1), ("PlusEq", 1..2)]));
        assert!(!exact(&[("Ident", 0..1)]));
        assert!(!exact(&[("Ident", 0..1), ("PlusEq", 1..3), ("Ident", 3..4)]));
    }

    #[test]
    fn span_agreement_joins_only_punctuation() {
        let spans = |tokens: &[_]| agrees(Agreement::Spans, tokens);
        assert!(spans(&[("Word", 0..1), ("Punctuation", 1..2), ("Punctuation", 2..3)]));
        assert!(!spans(&[("Word", 0..1), ("Word", 1..2), ("Word", 2..3)]));
        assert!(!spans(&[("Word", 0..1), ("Punctuation", 1..2)]));
    }
}
