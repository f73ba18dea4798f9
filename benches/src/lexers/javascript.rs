//! The rules of `examples/javascript`, without its payloads, its escapes in names and its rules for faults.

use peers::javascript::{Context, Expected, has_line_break};

pub static SCANNER: peers::Scanner = peers::scanner!(Token::lexer);

lexgen_macro::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token { Slash, SlashAssign, CloseBrace }
    type State = Context;

    let eol = r"[\n\r\u2028\u2029]";
    let name = r"[\p{ID_Start}$_][\p{ID_Continue}$\u200C\u200D]*";

    mode Initial, Property {
        r"[\t\v\f\uFEFF\p{Zs}{eol}]+" | r"//[^{eol}]*" | r"/\*([^*]|\*+[^*/])*\*+/" => skip;
    }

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
    "async" / r"[ \t]+function(?-u:\b)" => Name = begin_definition;
    "await" => Await = |lex| {
        let is_loop = lex.previous() == Some(TokenKind::For);
        lex.state.next = if is_loop { Expected::Head } else { Expected::Operand };
    };
    "of" => Of = |lex| {
        let is_keyword = lex.state.is_in_head() && expected(lex) == Expected::Operator;
        lex.state.next = if is_keyword { Expected::Operand } else { Expected::Operator };
    };

    name             => Name;
    r"#{name}"       => PrivateName;
    "."              => Dot, switch(Property);
    "?." / !r"[0-9]" => QuestionDot, switch(Property);
    mode Property {
        name => Name, switch(Initial);
        ""   => skip, switch(Initial);
    }

    let digits = r"[0-9](_?[0-9])*";
    let radix = r"0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*";
    radix | r"({digits}(\.{digits}?)?|\.{digits})([eE][+-]?{digits})?" => Number;
    r"({radix}|{digits})n" => BigInt;

    let escaped = r"\\(\r\n|(?s:.))";
    r#"\"([^"\\\r\n]|{escaped})*\"|'([^'\\\r\n]|{escaped})*'"# => String;

    let chars = r"([^`\\$]|\$*{escaped}|\$+[^`\\$\{])*\$*";
    r"`{chars}`"    => Template;
    r"`{chars}\$\{" => TemplateHead = |lex| lex.state.open_substitution(false);
    "}" => |lex| if lex.state.close_brace() { Some(Token::CloseBrace) } else { scan_again(lex, TokenMode::Template) };
    mode Template {
        r"\}{chars}\$\{" => TemplateMiddle, switch(Initial);
        r"\}{chars}`"    => TemplateTail = |lex| { lex.state.close_substitution(); }, switch(Initial);
    }

    "/" | "/=" => |lex| match (expected(lex), lex.slice()) {
        (Expected::Operator, "/") => Some(Token::Slash),
        (Expected::Operator, _) => Some(Token::SlashAssign),
        _ => scan_again(lex, TokenMode::Regex),
    };
    mode Regex {
        r"/([^/\[\\{eol}]|\\[^{eol}]|\[([^\]\\{eol}]|\\[^{eol}])*\])*/[a-z]*" => Regex, switch(Initial);
    }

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

fn expected(lex: &TokenLexer) -> Expected {
    peers::expected!(TokenKind, lex.previous(), lex.skipped(), lex.state)
}

fn scan_again(lex: &mut TokenLexer, mode: TokenMode) -> Option<Token> {
    lex.truncate(0);
    lex.switch(mode);
    None
}

fn step(lex: &mut TokenLexer) {
    let is_postfix = expected(lex) == Expected::Operator && !has_line_break(lex.skipped());
    lex.state.next = if is_postfix { Expected::Operator } else { Expected::Operand };
}

fn begin_definition(lex: &mut TokenLexer) {
    let is_exported = matches!(lex.previous(), Some(TokenKind::Export | TokenKind::Default));
    if expected(lex) == Expected::Operand && !is_exported {
        lex.state.open_signature();
    }
}
