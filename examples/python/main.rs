//! Python 3.11, cut into the same tokens as its `tokenize` module cuts it.

#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lexgen_macro::lexer;

lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token { Indent, Dedent, EndMarker }

    type State = Indentation;

    let blank = r"[ \t\f]+";
    let newline = r"\r?\n";
    let comment = r"#[^\r\n]*";

    let digits = r"[0-9](_?[0-9])*";
    let integer = r"0(_?0)*|[1-9](_?[0-9])*|(?i-u:0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+)";
    let exponent = r"[eE][-+]?{digits}";
    let float = r"({digits}\.{digits}?|\.{digits}){exponent}?|{digits}{exponent}";

    let prefix = r"(?i-u:[rubf]|[bf]r|r[bf])";
    let escape = r"\\(\r\n|(?s:.))";
    let short = r#"'([^'\\\n]|{escape})*'|"([^"\\\n]|{escape})*""#;

    // `Initial` is the start of a line. Only a line with code on it opens or closes a block.
    r"{blank}" / r"[^ \t\f#\r\n]"   => |lex| indent(lex);
    r"{blank}"                      => skip;
    r"{newline}"                    => Nl;
    r"{comment}"                    => Comment, switch(AfterComment);
    _                               => |lex| dedent(lex)?, switch(Line);
    eof                             => |lex| end(lex);

    mode AfterComment {
        r"{newline}|\r"             => Nl, switch(Initial);
        eof                         => Nl, switch(Initial);
    }
    mode Line {
        r"{newline}"                => Newline, switch(Initial);
        eof                         => Newline, switch(Initial);
    }
    // Between brackets a line break ends no statement.
    mode Brackets {
        r"{newline}"                => Nl;
        r"[)\]}]"                   => Op, pop;
    }
    mode Line, Brackets {
        r"{blank}|\\{newline}"                          => skip;
        r"{comment}"                                    => Comment;
        // `tokenize` goes by letters and numbers, where the compiler goes by XID.
        r"[\p{L}\p{Nl}_][\p{L}\p{N}_]*"                 => Name;
        r"{integer}|{float}|({float}|{digits})[jJ]"     => Number;
        r"{prefix}?{short}"                             => String;
        r"{prefix}?'''([^\\]|{escape})*?'''"            => String;
        r#"{prefix}?"""([^\\]|{escape})*?""""#          => String;
        // Without this an open `'''` would fall back to the empty string `''`.
        r#"{prefix}?('''|""")"#                         => |_| Err("unterminated String")?;
        r"[(\[{]"                                       => Op, push(Brackets);
        r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?"            => Op;
        r"[~,;.]" | "!=" | "->" | "..."                 => Op;
    }
}

#[derive(Default)]
struct Indentation {
    /// The columns of the blocks that are open.
    blocks: Vec<usize>,
    /// The column of the code on this line.
    column: usize,
}

impl Indentation {
    fn innermost(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

/// Measures the blanks before code, which are an `Indent` if they reach past the innermost block.
fn indent(lex: &mut TokenLexer) -> Option<Token> {
    let column = lex.slice().chars().fold(0, |column, blank| match blank {
        ' ' => column + 1,
        '\t' => column / 8 * 8 + 8,
        _ => 0,
    });
    lex.state.column = column;
    (column > lex.state.innermost()).then(|| {
        lex.state.blocks.push(column);
        Token::Indent
    })
}

/// At the first character of code: gives it back, and closes the blocks that lie further right.
fn dedent(lex: &mut TokenLexer) -> Result<Option<Token>, &'static str> {
    lex.truncate(0);
    let column = std::mem::take(&mut lex.state.column);
    while lex.state.blocks.pop_if(|block| *block > column).is_some() {
        lex.emit(Token::Dedent);
    }
    if column == lex.state.innermost() { Ok(None) } else { Err("the indentation matches no outer block") }
}

fn end(lex: &mut TokenLexer) -> Option<Token> {
    while lex.state.blocks.pop().is_some() {
        lex.emit(Token::Dedent);
    }
    lex.emit(Token::EndMarker);
    None
}

/// A line for each token and each error. `compare.py` reads the first two columns.
fn list(text: &str) -> String {
    let line = |(token, span): (Result<Token, TokenError>, std::ops::Range<usize>)| match token {
        Ok(token) => format!("{span:?}\t{}\t{:?}\n", token.kind(), &text[span.clone()]),
        Err(error) => format!("{span:?}\tError\t{error}\n"),
    };
    Token::lexer(text).spanned().map(line).collect()
}

fn main() -> ExitCode {
    lexgen_examples::run(include_str!("sample.py"), |text| Ok(list(text)))
}
