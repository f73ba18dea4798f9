use super::*;

fn range(start: (u32, u32), end: (u32, u32)) -> lsp_types::Range {
    lsp_types::Range { start: Position::new(start.0, start.1), end: Position::new(end.0, end.1) }
}

fn numbers(tokens: &[SemanticToken]) -> Vec<[u32; 4]> {
    tokens.iter().map(|token| [token.delta_line, token.delta_start, token.length, token.token_type]).collect()
}

#[test]
fn tokens_are_counted_in_utf16_and_cut_at_line_ends() {
    let tokens = Document::open("\"😀\" x /* a\r\n\r\nbc */ 1").full().data;
    assert_eq!(numbers(&tokens), [[0, 0, 4, 3], [0, 5, 1, 1], [0, 2, 4, 4], [2, 0, 5, 4], [0, 6, 1, 2]]);
}

#[test]
fn diagnostics_follow_the_changes() {
    let published = |document: &Document| -> Vec<_> {
        document.diagnostics().into_iter().map(|diagnostic| (diagnostic.range, diagnostic.message)).collect()
    };
    let mut document = Document::open("a\r\n😀 # \"b\n");
    let stray = [
        (range((1, 0), (1, 2)), "unexpected character '😀'"),
        (range((1, 3), (1, 4)), "unexpected character '#'"),
    ];
    let stray = stray.map(|(range, message)| (range, message.to_string()));
    let unclosed = (range((1, 5), (1, 7)), "this string is not closed".to_string());
    assert_eq!(published(&document), [&stray[..], &[unclosed]].concat());
    assert_eq!(numbers(&document.full().data), [[0, 0, 1, 1], [1, 5, 2, 3]]);

    document.change(range((1, 7), (1, 7)), "\"");
    assert_eq!(published(&document), stray);
    document.change(range((1, 0), (1, 0)), "//");
    assert_eq!(published(&document), []);
}

/// A client as the protocol describes it. It holds the last answer that it took.
struct Client {
    id: String,
    tokens: Vec<SemanticToken>,
}

impl Client {
    fn of(SemanticTokens { result_id, data }: SemanticTokens) -> Self {
        Self { id: result_id.unwrap(), tokens: data }
    }

    /// Asks for a delta, applies it, and returns its edits. Each edit counts in the old array.
    fn refresh(&mut self, document: &mut Document) -> Vec<SemanticTokensEdit> {
        let delta = match document.delta(&self.id) {
            SemanticTokensFullDeltaResult::TokensDelta(delta) => delta,
            SemanticTokensFullDeltaResult::Tokens(tokens) => {
                *self = Self::of(tokens);
                return Vec::new();
            }
            partial => panic!("{partial:?}"),
        };
        let (old, mut copied_to) = (std::mem::take(&mut self.tokens), 0);
        for edit in &delta.edits {
            self.tokens.extend(&old[copied_to..edit.start as usize / 5]);
            self.tokens.extend(edit.data.iter().flatten());
            copied_to = (edit.start + edit.delete_count) as usize / 5;
        }
        self.tokens.extend(&old[copied_to..]);
        self.id = delta.result_id.unwrap();
        delta.edits
    }
}

#[test]
fn a_delta_holds_the_changed_token_and_the_next() {
    let mut document = Document::open("a \"😀\" le + b c");
    let mut client = Client::of(document.full());
    document.change(range((0, 9), (0, 9)), "t");
    assert_eq!(document.text, "a \"😀\" let + b c");
    let [edit] = &client.refresh(&mut document)[..] else { panic!("not one edit") };
    assert_eq!((edit.start, edit.delete_count), (10, 10));
    assert_eq!(numbers(edit.data.as_ref().unwrap()), [[0, 5, 3, 0], [0, 6, 1, 1]]);
    assert_eq!(client.refresh(&mut document), []);
}

#[test]
fn the_edits_of_one_answer_count_in_the_same_array() {
    let mut document = Document::open("a b c d e f g h");
    let mut client = Client::of(document.full());
    document.change(range((0, 0), (0, 1)), "1 2 3");
    document.change(range((0, 14), (0, 15)), "if");
    document.change(range((0, 14), (0, 16)), "else");
    let edits = client.refresh(&mut document);
    let places: Vec<_> = edits.iter().map(|edit| (edit.start, edit.delete_count)).collect();
    assert_eq!(places, [(0, 10), (25, 10)]);
    assert_eq!(client.tokens, Document::open("1 2 3 b c d e else g h").full().data);
}

#[test]
fn a_client_has_the_full_answer_after_any_changes_and_dropped_answers() {
    let typed = ["", "x", " ", "\n", "\r", "\r\n", "/*", "*/", "\"", "//", "😀", "1.", "let "];
    let mut seed = 1_u32;
    let mut below = |bound: u32| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) % bound
    };
    let mut with_several_edits = 0;
    for copies in [0, 1, 8].repeat(4) {
        let mut document = Document::open(&SAMPLE.repeat(copies as usize));
        let mut client = Client::of(document.full());
        for _ in 0..60 {
            for _ in 0..below(6) {
                let (line, character) = (below(3 * copies + 2), below(25));
                let end = (line + u32::from(below(8) == 0), character + below(3));
                document.change(range((line, character), end), typed[below(13) as usize]);
                if below(20) == 0 {
                    // The client has cancelled this request, and never takes its answer.
                    document.delta(&client.id);
                }
            }
            with_several_edits += usize::from(client.refresh(&mut document).len() > 1);
            assert_eq!(client.tokens, Document::open(&document.text).full().data, "{:?}", document.text);
        }
    }
    assert!(with_several_edits > 50, "{with_several_edits}");
}
