//! The scripting language through `lexer!`, under the very parser that logos feeds.

use peers::script::tree;

#[path = "../../peers/src/script/parser.rs"]
mod parser;

pub use parser::parse;

type Lexer<'s> = TokenLexer<'s>;

lexgen_macro::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token<'s>;

    r"[ \t\r\n]+" | r"//[^\n]*" => skip;

    "fn" => Fn;
    "let" => Let;
    "if" => If;
    "else" => Else;
    "while" => While;
    "return" => Return;
    "true" => True;
    "false" => False;
    "(" => OpenParen;
    ")" => CloseParen;
    "[" => OpenBracket;
    "]" => CloseBracket;
    "{" => OpenBrace;
    "}" => CloseBrace;
    "," => Comma;
    ";" => Semi;
    "." => Dot;
    "=" => Assign;
    "!" => Bang;
    "||" => OrOr;
    "&&" => AndAnd;
    "==" => EqEq;
    "!=" => Ne;
    "<" => Lt;
    "<=" => Le;
    ">" => Gt;
    ">=" => Ge;
    "+" => Plus;
    "-" => Minus;
    "*" => Star;
    "/" => Slash;

    r"[A-Za-z_][A-Za-z0-9_]*" => Ident(&'s str);
    r"[0-9]+" => Int(i64);
    r"[0-9]+\.[0-9]+" => Float(f64);
    r#""([^"\\\n]|\\.)*""# => Str(&'s str);
}
