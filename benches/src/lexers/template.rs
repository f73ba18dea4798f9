//! The template language through `lexer!`, with a mode for the inside of a tag.

use peers::{Scanner, scanner};

pub static SCANNER: Scanner = scanner!(Token::lexer);

lexgen_macro::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token;

    "{{" => OpenValue, push(Tag);
    "{%" => OpenBlock, push(Tag);
    r"[^{]+" | "{" => Text;

    mode Tag {
        r"[ \t\r\n]+" => skip;
        "}}" => CloseValue, pop;
        "%}" => CloseBlock, pop;
        "if" => If;
        "else" => Else;
        "endif" => EndIf;
        "for" => For;
        "in" => In;
        "endfor" => EndFor;
        "not" => Not;
        "." => Dot;
        "|" => Pipe;
        "(" => OpenParen;
        ")" => CloseParen;
        "==" => EqEq;
        ">" => Gt;
        r"[A-Za-z_][A-Za-z0-9_]*" => Ident;
        r"[0-9]+" => Int;
        r#""[^"]*""# => Str;
    }
}
