//! The rules, and the actions that they call.

use std::borrow::Cow;
use std::ops::Range;

use crate::context::{Context, Expected};
use crate::problem::Problem;
use crate::values::{self, Part, Quoting, Text};

lexgen_macro::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'s> { Slash, SlashAssign, CloseBrace }
    type State = Context;
    type Error = Problem;

    let eol = r"[\n\r\u2028\u2029]";

    mode Initial, Property {
        r"[\t\v\f\uFEFF\p{Zs}{eol}]+"   => skip;
        r"//[^{eol}]*" | r"/\*([^*]|\*+[^*/])*\*+/" => skip(Comment);
    }
    r"\A#![^{eol}]*"                    => skip(Comment);
    // Each rule for an unclosed token matches all but the closer, and so loses to the whole token.
    r"/\*([^*]|\*+[^*/])*\**"           => |lex| { report_start(lex, 2, Problem::UnclosedComment); None };

    // Reserved words. The others, such as `let` and `static`, are names to a lexer.
    "break" => Break;       "case" => Case;         "catch" => Catch;       "const" => Const;
    "continue" => Continue; "debugger" => Debugger; "default" => Default;   "delete" => Delete;
    "do" => Do;             "else" => Else;         "enum" => Enum;         "export" => Export;
    "extends" => Extends;   "false" => False;       "finally" => Finally;   "for" => For;
    "if" => If;             "import" => Import;     "in" => In;             "instanceof" => Instanceof;
    "new" => New;           "null" => Null;         "return" => Return;     "super" => Super;
    "switch" => Switch;     "this" => This;         "throw" => Throw;       "true" => True;
    "try" => Try;           "typeof" => Typeof;     "var" => Var;           "void" => Void;
    "while" => While;       "with" => With;         "yield" => Yield;

    "function"                          => Function = begin_definition;
    "class"                             => Class = begin_definition;
    "async" / r"[ \t]+function(?-u:\b)" => Name(Cow<'s, str>) = |lex| { begin_definition(lex); "async".into() };
    "await"                             => Await = |lex| {
        let is_loop = lex.previous() == Some(TokenKind::For);
        lex.state.next = if is_loop { Expected::Head } else { Expected::Operand };
    };
    "of"                                => Of = |lex| {
        let is_keyword = lex.state.is_in_head() && expected(lex) == Expected::Operator;
        lex.state.next = if is_keyword { Expected::Operand } else { Expected::Operator };
    };

    // Names. Any backslash counts as an escape here, so that a bad one leaves the name whole.
    let start = r"[\p{ID_Start}$_]";
    let part = r"[\p{ID_Continue}$\u200C\u200D]";
    let escape = r"\\(u\{[0-9a-fA-F]*\}?)?";
    let escaped_name = r"({start}|{escape})({part}|{escape})*";

    r"{start}{part}*"                   => Name(Cow<'s, str>) = |lex| lex.slice().into();
    escaped_name                        => Name(Cow<'s, str>) = |lex| name(lex, 0);
    r"#{escaped_name}"                  => PrivateName(Cow<'s, str>) = |lex| name(lex, 1);

    // After a dot, a reserved word is a name.
    "."                                 => Dot, switch(Property);
    "?." / !r"[0-9]"                    => QuestionDot, switch(Property);
    mode Property {
        r"{start}{part}*" / !r"[{part}\\]" => Name(Cow<'s, str>) = |lex| lex.slice().into(), switch(Initial);
        ""                              => skip, switch(Initial);
    }

    // Numbers.
    let digits = r"[0-9](_?[0-9])*";
    let whole = r"0|[1-9](_?[0-9])*";
    let hex = r"0[xX][0-9a-fA-F](_?[0-9a-fA-F])*";
    let octal = r"0[oO][0-7](_?[0-7])*";
    let binary = r"0[bB][01](_?[01])*";
    let legacy_octal = r"0[0-7]+";
    let mantissa = r"(0[0-9]*[89][0-9]*|{whole})(\.{digits}?)?|\.{digits}";
    let decimal = r"{mantissa}([eE][+-]?{digits})?";
    let big = r"({hex}|{octal}|{binary}|{whole})n";

    hex                                 => Number(f64) = |lex| values::integer(&lex.slice()[2..], 16);
    octal                               => Number(f64) = |lex| values::integer(&lex.slice()[2..], 8);
    binary                              => Number(f64) = |lex| values::integer(&lex.slice()[2..], 2);
    legacy_octal                        => Number(f64) = |lex| values::integer(lex.slice(), 8);
    decimal                             => Number(f64) = |lex| values::decimal(lex.slice());
    big                                 => BigInt(&'s str);
    r"0[xXoObB]" | r"{mantissa}[eE][+-]?" => Number(f64) = |lex| {
        lex.report(lex.span(), Problem::MissingDigits);
        f64::NAN
    };
    r"({big}|{hex}|{octal}|{binary}|0[0-9]+|{decimal})(?<suffix>{part}+)" => Number(f64) = |lex| {
        let (suffix, end) = (lex.group("suffix").unwrap_or_default(), lex.span().end);
        let problem = if suffix.starts_with('_') { Problem::MisplacedSeparator } else { Problem::NumberSuffix };
        lex.report(end - suffix.len()..end, problem);
        f64::NAN
    };

    // Strings.
    let escaped = r"\\(\r\n|(?s:.))";
    let double = r#"\"([^"\\\r\n]|{escaped})*"#;
    let single = r"'([^'\\\r\n]|{escaped})*";

    r#"{double}\"|{single}'"#           => String(Text<'s>) = |lex| string(lex, 1);
    r"({double}|{single})\\?"           => String(Text<'s>) = |lex| {
        report_start(lex, 1, Problem::UnclosedString);
        string(lex, 0)
    };

    // Templates. A part of a tagged one may have bad escapes, and then has no value.
    let chars = r"([^`\\$]|\$*{escaped}|\$+[^`\\$\{])*\$*";

    r"`{chars}`"                        => Template(Option<Text<'s>>) = |lex| template(lex, End::Backtick);
    r"`{chars}\$\{"                     => TemplateHead(Option<Text<'s>>) = |lex| template(lex, End::Substitution);
    r"`{chars}\\?"                      => Template(Option<Text<'s>>) = |lex| template(lex, End::Missing);
    "}"                                 => |lex| {
        if lex.state.close_brace() { Some(Token::CloseBrace) } else { scan_again(lex, TokenMode::Template) }
    };
    mode Template {
        r"\}{chars}\$\{" => TemplateMiddle(Option<Text<'s>>) = |lex| template(lex, End::Substitution), switch(Initial);
        r"\}{chars}`"    => TemplateTail(Option<Text<'s>>) = |lex| template(lex, End::Backtick), switch(Initial);
        r"\}{chars}\\?"  => TemplateTail(Option<Text<'s>>) = |lex| template(lex, End::Missing), switch(Initial);
    }

    // Regexes.
    let class = r"\[([^\]\\{eol}]|\\[^{eol}])*";
    let pattern = r"([^/\[\\{eol}]|\\[^{eol}]|{class}\])*";

    "/" | "/="                          => |lex| match (expected(lex), lex.slice()) {
        (Expected::Operator, "/") => Some(Token::Slash),
        (Expected::Operator, _) => Some(Token::SlashAssign),
        _ => scan_again(lex, TokenMode::Regex),
    };
    mode Regex {
        r"/{pattern}/{part}*"           => Regex(RegexLiteral<'s>) = regex, switch(Initial);
        r"/{pattern}{class}?\\?"        => Regex(RegexLiteral<'s>) = |lex| {
            report_start(lex, 1, Problem::UnclosedRegex);
            RegexLiteral { pattern: &lex.slice()[1..], flags: "" }
        }, switch(Initial);
    }

    // The punctuators that the context follows.
    "("  => OpenParen = |lex| { let here = expected(lex); lex.state.open_paren(here) };
    ")"  => CloseParen = |lex| lex.state.close_paren();
    "{"  => OpenBrace = |lex| {
        let is_body = matches!(lex.previous(), Some(TokenKind::Arrow | TokenKind::Class));
        let here = if is_body { Expected::Statement } else { expected(lex) };
        lex.state.open_brace(here)
    };
    "?"  => Question = |lex| lex.state.open_conditional();
    ":"  => Colon = |lex| lex.state.colon();
    "++" => Increment = step;
    "--" => Decrement = step;

    "["  => OpenBracket;    "]"   => CloseBracket;     ";"   => Semicolon;    ","    => Comma;
    "=>" => Arrow;          "..." => Ellipsis;         "!"   => Not;          "~"    => Tilde;
    "<"  => Less;           "<="  => LessEqual;        ">"   => Greater;      ">="   => GreaterEqual;
    "==" => Equal;          "!="  => NotEqual;         "===" => StrictEqual;  "!=="  => StrictNotEqual;
    "+"  => Plus;           "+="  => PlusAssign;       "-"   => Minus;        "-="   => MinusAssign;
    "*"  => Star;           "*="  => StarAssign;       "**"  => Power;        "**="  => PowerAssign;
    "%"  => Percent;        "%="  => PercentAssign;    "^"   => Caret;        "^="   => CaretAssign;
    "&"  => Ampersand;      "&="  => AmpersandAssign;  "&&"  => And;          "&&="  => AndAssign;
    "|"  => Bar;            "|="  => BarAssign;        "||"  => Or;           "||="  => OrAssign;
    "<<" => ShiftLeft;      "<<=" => ShiftLeftAssign;  ">>"  => ShiftRight;   ">>="  => ShiftRightAssign;
    "??" => Coalesce;       "??=" => CoalesceAssign;   ">>>" => ShiftZeros;   ">>>=" => ShiftZerosAssign;
    "="  => Assign;
}

/// Whether a line ends between the current token and the one before it. A parser may insert a semicolon there.
pub fn follows_line_break(lex: &TokenLexer) -> bool {
    lex.skipped().contains(['\n', '\r', '\u{2028}', '\u{2029}'])
}

/// What the grammar expects where the current token stands.
fn expected(lex: &TokenLexer) -> Expected {
    use TokenKind::*;
    let Some(previous) = lex.previous() else { return Expected::Statement };
    match previous {
        Name | PrivateName | Number | BigInt | String | Template | TemplateTail | Regex => Expected::Operator,
        This | Super | Null | True | False | CloseBracket => Expected::Operator,
        CloseParen | CloseBrace | Colon | Increment | Decrement | Await | Of => lex.state.next,
        If | For | While | With => Expected::Head,
        Semicolon if lex.state.is_in_head() => Expected::Operand,
        Semicolon | OpenBrace | Else | Do | Try | Catch | Finally => Expected::Statement,
        Break | Continue | Debugger => Expected::Statement,
        Return | Yield if follows_line_break(lex) => Expected::Statement,
        _ => Expected::Operand,
    }
}

/// Gives the current match back, to be scanned by the rules of `mode`.
fn scan_again<'s>(lex: &mut TokenLexer<'s>, mode: TokenMode) -> Option<Token<'s>> {
    lex.truncate(0);
    lex.switch(mode);
    None
}

/// `++` and `--` end an operand if they follow one on its line.
fn step(lex: &mut TokenLexer) {
    let is_postfix = expected(lex) == Expected::Operator && !follows_line_break(lex);
    lex.state.next = if is_postfix { Expected::Operator } else { Expected::Operand };
}

/// A function or class is an expression where an operand is expected, unless it is exported.
fn begin_definition(lex: &mut TokenLexer) {
    let is_exported = matches!(lex.previous(), Some(TokenKind::Export | TokenKind::Default));
    if expected(lex) == Expected::Operand && !is_exported {
        lex.state.open_signature();
    }
}

/// Reports a problem in the current token. `span` counts from `offset` bytes into that token.
fn report_in(lex: &mut TokenLexer, offset: usize, span: Range<usize>, problem: Problem) {
    let base = lex.span().start + offset;
    lex.report(base + span.start..base + span.end, problem);
}

/// Reports a problem at the first `len` bytes of the current token.
fn report_start(lex: &mut TokenLexer, len: usize, problem: Problem) {
    report_in(lex, 0, 0..len, problem);
}

/// The value of a name that may have escapes, and that starts `offset` bytes into the token.
fn name<'s>(lex: &mut TokenLexer<'s>, offset: usize) -> Cow<'s, str> {
    let written = &lex.slice()[offset..];
    if !written.contains('\\') {
        return written.into();
    }
    let mut name = String::new();
    for (part, span) in values::parts(written) {
        let escaped = match part {
            Part::Plain(text) if !written[span.clone()].starts_with('\\') => {
                name += text;
                continue;
            }
            Part::Unicode(code) => {
                char::from_u32(code).filter(|&c| fits_name(c, span.start == 0)).ok_or(Problem::EscapeInName)
            }
            Part::Bad(problem) if problem != Problem::ShortHexEscape => Err(problem),
            _ => Err(Problem::EscapeInName),
        };
        name.push(escaped.unwrap_or_else(|problem| {
            report_in(lex, offset, span, problem);
            char::REPLACEMENT_CHARACTER
        }));
    }
    name.into()
}

/// Whether the rules take `c` in a name, at its start or further on.
fn fits_name(c: char, is_first: bool) -> bool {
    let text = if is_first { c.to_string() } else { format!("_{c}") };
    matches!(Token::lexer(&text).next(), Some(Ok(Token::Name(name))) if name == text)
}

/// The value of a string whose closing quote has `closer` bytes.
fn string<'s>(lex: &mut TokenLexer<'s>, closer: usize) -> Text<'s> {
    let text = lex.slice();
    Text::cook(&text[1..text.len() - closer], Quoting::String, |span, problem| {
        report_in(lex, 1, span, problem)
    })
}

/// How a part of a template ends.
#[derive(Clone, Copy)]
enum End {
    Backtick,
    Substitution,
    Missing,
}

/// The value of a part of a template, which starts with a backtick or with the `}` of a substitution.
fn template<'s>(lex: &mut TokenLexer<'s>, end: End) -> Option<Text<'s>> {
    let text = lex.slice();
    let is_tagged = if text.starts_with('`') {
        expected(lex) == Expected::Operator
    } else {
        lex.state.close_substitution()
    };
    let closer = match end {
        End::Backtick => "`",
        End::Substitution => {
            lex.state.open_substitution(is_tagged);
            "${"
        }
        End::Missing => {
            report_start(lex, 1, Problem::UnclosedTemplate);
            ""
        }
    };
    let mut has_value = true;
    let value = Text::cook(&text[1..text.len() - closer.len()], Quoting::Template, |span, problem| {
        if is_tagged { has_value = false } else { report_in(lex, 1, span, problem) }
    });
    has_value.then_some(value)
}

/// A regex as it is written. Its pattern has a grammar of its own, which is not checked here.
#[derive(Debug, Clone, PartialEq)]
pub struct RegexLiteral<'s> {
    pub pattern: &'s str,
    pub flags: &'s str,
}

fn regex<'s>(lex: &mut TokenLexer<'s>) -> RegexLiteral<'s> {
    let (pattern, flags) = lex.slice()[1..].rsplit_once('/').expect("the rule has a closing slash");
    let mut seen = 0_u8;
    for (at, flag) in flags.char_indices() {
        // `u` and `v` exclude each other, so they count as one.
        let problem = match "dgimsuy".find(if flag == 'v' { 'u' } else { flag }) {
            None => Problem::UnknownFlag,
            Some(bit) if seen & 1 << bit != 0 => Problem::RepeatedFlag,
            Some(bit) => {
                seen |= 1 << bit;
                continue;
            }
        };
        report_in(lex, pattern.len() + 2, at..at + flag.len_utf8(), problem);
    }
    RegexLiteral { pattern, flags }
}
