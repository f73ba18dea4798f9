//! The twin of `src/lexers/javascript.rs`.
//!
//! logos does not know the token before, so the loop notes it. That loop also makes a name of a keyword after a dot.

use logos::{Lexer, Logos};

use crate::javascript::{Context, Expected, has_line_break};
use crate::{Scanner, feed, scanner};

/// Scans JavaScript.
pub static SCANNER: Scanner = scanner!(|text, sink| {
    let mut lex = Token::lexer(text);
    while let Some(mut result) = lex.next() {
        if let Ok(token) = &mut result {
            if *token <= Token::Of && follows_dot(&lex) {
                *token = Token::Name;
            }
            (lex.extras.previous, lex.extras.previous_end) = (Some(*token), lex.span().end);
        }
        feed!(sink, result, lex.span());
    }
});

#[derive(Default)]
struct Extras {
    context: Context,
    previous: Option<Token>,
    previous_end: usize,
}

/// The keywords come first, up to `Of`.
#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq, PartialOrd)]
#[logos(extras = Extras)]
#[cfg_attr(not(clippy), logos(subpattern name = r"[\p{ID_Start}$_][\p{ID_Continue}$\u200C\u200D]*"))]
#[cfg_attr(clippy, logos(subpattern name = "[A-Za-z$_]+"))]
#[logos(subpattern digits = r"[0-9](_?[0-9])*")]
#[logos(subpattern radix = r"0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*")]
#[logos(subpattern escaped = r"\\(\r\n|(?s:.))")]
#[logos(subpattern chars = r"([^`\\$]|\$*(?&escaped)|\$+[^`\\$\{])*\$*")]
#[logos(skip r"[\t\v\f\uFEFF\p{Zs}\n\r\u2028\u2029]+")]
#[logos(skip r"//[^\n\r\u2028\u2029]*")]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token {
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
    #[token("function", begin_definition)] Function,
    #[token("class", begin_definition)] Class,
    #[token("await", await_keyword)] Await,
    #[token("of", of_keyword)] Of,

    #[regex("(?&name)")]
    #[token("async", async_name)]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex(r"(?&radix)|((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
    Number,
    #[regex("((?&radix)|(?&digits))n")]
    BigInt,
    #[regex(r#""([^"\\\r\n]|(?&escaped))*"|'([^'\\\r\n]|(?&escaped))*'"#)]
    String,
    #[regex("`(?&chars)`")]
    Template,
    #[regex(r"`(?&chars)\$\{", |lex| lex.extras.context.open_substitution(false))]
    TemplateHead,
    TemplateMiddle,
    TemplateTail,
    Regex,

    #[token("/", |lex| divide(lex, Token::Slash))] Slash,
    #[token("/=", |lex| divide(lex, Token::SlashAssign))] SlashAssign,
    #[token("(", open_paren)] OpenParen,
    #[token(")", |lex| lex.extras.context.close_paren())] CloseParen,
    #[token("{", open_brace)] OpenBrace,
    #[token("}", close_brace)] CloseBrace,
    #[token("?", question)] Question,
    QuestionDot,
    #[token(":", |lex| lex.extras.context.colon())] Colon,
    #[token("++", step)] Increment,
    #[token("--", step)] Decrement,
    #[token(".")] Dot,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token("=>")] Arrow,
    #[token("...")] Ellipsis,
    #[token("!")] Not,
    #[token("~")] Tilde,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("===")] StrictEqual,
    #[token("!==")] StrictNotEqual,
    #[token("+")] Plus,
    #[token("+=")] PlusAssign,
    #[token("-")] Minus,
    #[token("-=")] MinusAssign,
    #[token("*")] Star,
    #[token("*=")] StarAssign,
    #[token("**")] Power,
    #[token("**=")] PowerAssign,
    #[token("%")] Percent,
    #[token("%=")] PercentAssign,
    #[token("^")] Caret,
    #[token("^=")] CaretAssign,
    #[token("&")] Ampersand,
    #[token("&=")] AmpersandAssign,
    #[token("&&")] And,
    #[token("&&=")] AndAssign,
    #[token("|")] Bar,
    #[token("|=")] BarAssign,
    #[token("||")] Or,
    #[token("||=")] OrAssign,
    #[token("<<")] ShiftLeft,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>")] ShiftRight,
    #[token(">>=")] ShiftRightAssign,
    #[token("??")] Coalesce,
    #[token("??=")] CoalesceAssign,
    #[token(">>>")] ShiftZeros,
    #[token(">>>=")] ShiftZerosAssign,
    #[token("=")] Assign,
}

/// The tokens that only a callback can ask for.
#[derive(Logos)]
#[logos(subpattern chars = r"([^`\\$]|\$*\\(\r\n|(?s:.))|\$+[^`\\$\{])*\$*")]
#[logos(subpattern escaped = r"\\[^\n\r\u2028\u2029]")]
enum Resumed {
    #[regex(r"\}(?&chars)\$\{")]
    TemplateMiddle,
    #[regex(r"\}(?&chars)`")]
    TemplateTail,
    #[regex(r"/([^/\[\\\n\r\u2028\u2029]|(?&escaped)|\[([^\]\\\n\r\u2028\u2029]|(?&escaped))*\])*/[a-z]*")]
    Regex,
}

/// Scans the current token again, as a regex or the rest of a template.
fn scan_again(lex: &mut Lexer<Token>) -> Result<Token, ()> {
    let mut second = Resumed::lexer(&lex.source()[lex.span().start..]);
    let resumed = second.next().ok_or(())??;
    lex.bump(second.span().end - lex.span().len());
    Ok(match resumed {
        Resumed::TemplateMiddle => Token::TemplateMiddle,
        Resumed::TemplateTail => {
            lex.extras.context.close_substitution();
            Token::TemplateTail
        }
        Resumed::Regex => Token::Regex,
    })
}

fn skipped<'s>(lex: &Lexer<'s, Token>) -> &'s str {
    &lex.source()[lex.extras.previous_end..lex.span().start]
}

fn follows_dot(lex: &Lexer<Token>) -> bool {
    matches!(lex.extras.previous, Some(Token::Dot | Token::QuestionDot))
}

fn expected(lex: &Lexer<Token>) -> Expected {
    crate::expected!(Token, lex.extras.previous, skipped(lex), lex.extras.context)
}

fn begin_definition(lex: &mut Lexer<Token>) {
    let is_exported = matches!(lex.extras.previous, Some(Token::Export | Token::Default));
    if expected(lex) == Expected::Operand && !is_exported && !follows_dot(lex) {
        lex.extras.context.open_signature();
    }
}

fn async_name(lex: &mut Lexer<Token>) {
    let after = lex.remainder().trim_start_matches([' ', '\t']).strip_prefix("function");
    if after.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_')) {
        begin_definition(lex);
    }
}

fn await_keyword(lex: &mut Lexer<Token>) {
    let is_loop = lex.extras.previous == Some(Token::For);
    lex.extras.context.next = if is_loop { Expected::Head } else { Expected::Operand };
}

fn of_keyword(lex: &mut Lexer<Token>) {
    let is_keyword = lex.extras.context.is_in_head() && expected(lex) == Expected::Operator;
    lex.extras.context.next = if is_keyword { Expected::Operand } else { Expected::Operator };
}

fn divide(lex: &mut Lexer<Token>, operator: Token) -> Result<Token, ()> {
    if expected(lex) == Expected::Operator { Ok(operator) } else { scan_again(lex) }
}

fn open_paren(lex: &mut Lexer<Token>) {
    let here = expected(lex);
    lex.extras.context.open_paren(here);
}

fn open_brace(lex: &mut Lexer<Token>) {
    let is_body = matches!(lex.extras.previous, Some(Token::Arrow | Token::Class));
    let here = if is_body { Expected::Statement } else { expected(lex) };
    lex.extras.context.open_brace(here);
}

fn close_brace(lex: &mut Lexer<Token>) -> Result<Token, ()> {
    if lex.extras.context.close_brace() { Ok(Token::CloseBrace) } else { scan_again(lex) }
}

/// `?.` is no token before a digit, and logos cannot look ahead.
fn question(lex: &mut Lexer<Token>) -> Token {
    if lex.remainder().strip_prefix('.').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit())) {
        lex.bump(1);
        return Token::QuestionDot;
    }
    lex.extras.context.open_conditional();
    Token::Question
}

fn step(lex: &mut Lexer<Token>) {
    let is_postfix = expected(lex) == Expected::Operator && !has_line_break(skipped(lex));
    lex.extras.context.next = if is_postfix { Expected::Operator } else { Expected::Operand };
}
