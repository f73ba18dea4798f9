//! Checks that a contestant finds the tokens that logos finds.

use std::ops::Range;

use peers::Transcript;

/// Describes the first difference in kind or span, if there is one.
pub fn difference(text: &str, logos: &Transcript, other: &Transcript) -> Option<String> {
    let same = logos.iter().zip(other.iter()).take_while(|(expected, found)| expected == found).count();
    let (expected, found) = (logos.iter().nth(same), other.iter().nth(same));
    (expected != found).then(|| format!("logos has {}, not {}", show(text, expected), show(text, found)))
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

    fn agrees(tokens: &[(&str, Range<usize>)]) -> bool {
        let transcript = |tokens: &[(&str, Range<usize>)]| {
            let mut transcript = Transcript::default();
            for (code, (name, span)) in tokens.iter().enumerate() {
                transcript.token(code, || (*name).to_owned(), span.clone());
            }
            transcript
        };
        let logos = transcript(&[("Ident", 0..1), ("PlusEq", 1..3)]);
        difference("a+=b", &logos, &transcript(tokens)).is_none()
    }

    #[test]
    fn kinds_spans_and_counts_are_compared() {
        assert!(agrees(&[("Ident", 0..1), ("PlusEq", 1..3)]));
        assert!(!agrees(&[("Ident", 0..1), ("Plus", 1..3)]));
        assert!(!agrees(&[("Ident", 0..1), ("PlusEq", 1..2)]));
        assert!(!agrees(&[("Ident", 0..1)]));
        assert!(!agrees(&[("Ident", 0..1), ("PlusEq", 1..3), ("Ident", 3..4)]));
    }
}
