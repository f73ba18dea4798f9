//! The lexer's part of a language server: changes become the protocol's delta of semantic tokens, and diagnostics.

#[cfg(test)]
mod tests;

use std::ops::Range;
use std::process::ExitCode;

use lexgen_macro::lexer;
use lsp_types::{
    Diagnostic, DiagnosticSeverity, Position, SemanticToken, SemanticTokenType, SemanticTokens,
    SemanticTokensDelta, SemanticTokensEdit, SemanticTokensFullDeltaResult,
};

lexer! {
    enum Token;

    r"\s+"                          => skip;
    "let" | "if" | "else"           => Keyword;
    r"\p{XID_Start}\p{XID_Continue}*" => Name;
    r"[0-9]+(\.[0-9]+)?"            => Number;
    r#""[^"\r\n]*""#                => Text;
    // A string that is still being typed keeps its color.
    r#""[^"\r\n]*"#                 => Text = |lex| lex.report(lex.span(), "this string is not closed");
    r"//[^\r\n]*" | r"/\*(?s:.)*?\*/" => skip(Comment);
    r"[-+*/=<>(){};.]"              => Sign;
}

/// The server sends this to the client once. A semantic token's type is an index into it.
const LEGEND: [(TokenKind, SemanticTokenType); 5] = [
    (TokenKind::Keyword, SemanticTokenType::KEYWORD),
    (TokenKind::Name, SemanticTokenType::VARIABLE),
    (TokenKind::Number, SemanticTokenType::NUMBER),
    (TokenKind::Text, SemanticTokenType::STRING),
    (TokenKind::Comment, SemanticTokenType::COMMENT),
];

fn type_of(piece: TokenPiece<TokenKind>) -> Option<u32> {
    LEGEND.iter().position(|(kind, _)| piece == TokenPiece::Token(*kind)).map(|index| index as u32)
}

struct Document {
    text: String,
    list: TokenList,
    /// For each piece, where its semantic tokens are in the last answer, unless a change has outdated them.
    sent: Vec<Option<Range<u32>>>,
    /// The number of semantic tokens in the last answer.
    sent_len: u32,
    /// The number of answers so far, which is the id of the last.
    answers: u64,
}

impl Document {
    /// Follows `textDocument/didOpen`.
    fn open(text: &str) -> Self {
        let list = TokenList::new(text);
        Self { text: text.into(), sent: vec![None; list.len()], list, sent_len: 0, answers: 0 }
    }

    /// Follows one change of `textDocument/didChange`. Any number may come between two requests.
    fn change(&mut self, range: lsp_types::Range, new: &str) {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        let old = start.min(end)..end;
        self.text.replace_range(old.clone(), new);
        let TokenChange { removed, inserted, .. } = self.list.edit(&self.text, old, new.len());
        self.sent.splice(removed, inserted.clone().map(|_| None));

        // A semantic token counts from the one before it, so the first after the change is outdated too.
        let mut after = self.list.iter().skip(inserted.end);
        if let Some(next) = after.position(|(piece, _)| type_of(piece).is_some()) {
            self.sent[inserted.end + next] = None;
        }
    }

    /// Answers `textDocument/semanticTokens/full`.
    fn full(&mut self) -> SemanticTokens {
        self.sent.fill(None);
        let data = self.answer().into_iter().filter_map(|edit| edit.data).flatten().collect();
        SemanticTokens { result_id: Some(self.answers.to_string()), data }
    }

    /// Answers `textDocument/semanticTokens/full/delta`. A client that dropped the last answer names an
    /// older one, and gets all the tokens.
    fn delta(&mut self, previous_result_id: &str) -> SemanticTokensFullDeltaResult {
        if previous_result_id != self.answers.to_string() {
            return self.full().into();
        }
        let edits = self.answer();
        SemanticTokensDelta { result_id: Some(self.answers.to_string()), edits }.into()
    }

    /// What `textDocument/publishDiagnostics` sends after a change.
    fn diagnostics(&self) -> Vec<Diagnostic> {
        let starts: Vec<_> = [0].into_iter().chain(line_starts(&self.text)).collect();
        // Each column counts on from the last, so that a long line of errors is read only once.
        let (mut last, mut character) = (0, 0);
        let mut position = |offset: usize| {
            let line = starts.partition_point(|&start| start <= offset) - 1;
            if !(starts[line]..=offset).contains(&last) {
                (last, character) = (starts[line], 0);
            }
            character += width(&self.text[std::mem::replace(&mut last, offset)..offset]);
            Position { line: line as u32, character }
        };
        let diagnostic = |error: TokenError| Diagnostic {
            range: lsp_types::Range { start: position(error.span().start), end: position(error.span().end) },
            severity: Some(DiagnosticSeverity::ERROR),
            message: error.to_string(),
            ..Diagnostic::default()
        };
        self.list.errors(&self.text).map(diagnostic).collect()
    }

    /// The edits that bring the last answer up to date. The protocol bases all of them on that answer's
    /// array, and none on the result of another.
    fn answer(&mut self) -> Vec<SemanticTokensEdit> {
        let (mut edits, mut fresh) = (Vec::new(), Vec::new());
        let mut replace = |old: Range<u32>, new: Vec<SemanticToken>| {
            if !old.is_empty() || !new.is_empty() {
                // The protocol counts integers here, of which a token has five.
                let (start, delete_count) = (5 * old.start, 5 * (old.end - old.start));
                edits.push(SemanticTokensEdit { start, delete_count, data: Some(new) });
            }
        };
        let (mut kept_to, mut len, mut previous) = (0, 0, 0..0);
        for (index, (piece, span)) in self.list.iter().enumerate() {
            let Some(token_type) = type_of(piece) else { continue };
            let start = len;
            if let Some(kept) = self.sent[index].take() {
                replace(kept_to..kept.start, std::mem::take(&mut fresh));
                (kept_to, len) = (kept.end, len + (kept.end - kept.start));
            } else {
                let tokens = self.encode(previous, span.clone(), token_type);
                len += tokens.len() as u32;
                fresh.extend(tokens);
            }
            (self.sent[index], previous) = (Some(start..len), span);
        }
        replace(kept_to..self.sent_len, fresh);
        (self.sent_len, self.answers) = (len, self.answers + 1);
        edits
    }

    /// The semantic tokens of the piece at `span`, which count from those of the piece at `previous`.
    fn encode(&self, previous: Range<usize>, span: Range<usize>, token_type: u32) -> Vec<SemanticToken> {
        let mut last = self.lines(previous).last().map_or(0, |line| line.start);
        let token = |line: Range<usize>| {
            let gap = &self.text[std::mem::replace(&mut last, line.start)..line.start];
            SemanticToken {
                delta_line: line_starts(gap).count() as u32,
                delta_start: width(&gap[line_starts(gap).last().unwrap_or(0)..]),
                length: width(&self.text[line]),
                token_type,
                token_modifiers_bitset: 0,
            }
        };
        self.lines(span).map(token).collect()
    }

    /// The part of `span` in each line, since not every client takes a token of several.
    fn lines(&self, span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let mut start = span.start;
        let parts = self.text[span].split(['\r', '\n']).map(move |part| {
            let line = start..start + part.len();
            start = line.end + 1;
            line
        });
        parts.filter(|line| !line.is_empty())
    }

    /// The offset of a position in UTF-16. One past the end of a line or of the text means that end.
    fn offset(&self, position: Position) -> usize {
        let mut starts = [0].into_iter().chain(line_starts(&self.text));
        let start = starts.nth(position.line as usize).unwrap_or(self.text.len());
        let (mut offset, mut column) = (start, 0);
        for c in self.text[start..].chars().take_while(|c| !"\r\n".contains(*c)) {
            column += c.len_utf16() as u32;
            if column > position.character {
                break;
            }
            offset += c.len_utf8();
        }
        offset
    }
}

/// Where each line but the first starts.
fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let ends = text.match_indices(['\r', '\n']).map(|(at, _)| at);
    ends.filter(|&at| !text[at..].starts_with("\r\n")).map(|at| at + 1)
}

fn width(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

const SAMPLE: &str = "let größe = 1.5; // 😀\nif größe > 1 { \"big\" } /* or\nnot */ else { 0 }\n";

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| {
        let mut document = Document::open(text);
        let SemanticTokens { result_id, data } = document.full();
        let mut output = format!("{} semantic tokens\n", data.len());
        for (line, character, typed) in [(0, 3, "s"), (0, 0, "\n"), (3, 14, "1"), (3, 18, " \"")] {
            let at = Position { line, character };
            document.change(lsp_types::Range { start: at, end: at }, typed);
            output += &format!("{typed:?} is typed at {line}:{character}\n");
        }
        if let SemanticTokensFullDeltaResult::TokensDelta(delta) =
            document.delta(&result_id.unwrap_or_default())
        {
            for edit in delta.edits {
                let (first, gone, new) =
                    (edit.start / 5, edit.delete_count / 5, edit.data.unwrap_or_default().len());
                output += &format!("the delta replaces {gone} from token {first} on by {new}\n");
            }
        }
        for Diagnostic { range, message, .. } in document.diagnostics() {
            output += &format!("error at {}:{}: {message}\n", range.start.line, range.start.character);
        }
        Ok(output)
    })
}
