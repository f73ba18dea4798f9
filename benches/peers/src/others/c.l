/* The twin of rules/c.lexgen for flex. */
%option noyywrap nounput noinput nodefault never-interactive 8bit

%{
#include <stddef.h>

#define KINDS(X) \
    X(Auto) X(Break) X(Case) X(Char) X(Const) X(Continue) X(Default) X(Do) X(Double) X(Else) \
    X(Enum) X(Extern) X(Float) X(For) X(Goto) X(If) X(Inline) X(Int) X(Long) X(Register) \
    X(Restrict) X(Return) X(Short) X(Signed) X(Sizeof) X(Static) X(Struct) X(Switch) \
    X(Typedef) X(Union) X(Unsigned) X(Void) X(Volatile) X(While) X(OpenParen) X(CloseParen) \
    X(OpenBracket) X(CloseBracket) X(OpenBrace) X(CloseBrace) X(Comma) X(Semi) X(Colon) X(Dot) \
    X(Ellipsis) X(Question) X(Tilde) X(Bang) X(Ne) X(Assign) X(EqEq) X(Lt) X(Le) X(Shl) \
    X(ShlEq) X(Gt) X(Ge) X(Shr) X(ShrEq) X(Plus) X(PlusPlus) X(PlusEq) X(Minus) X(MinusMinus) \
    X(MinusEq) X(Arrow) X(Star) X(StarEq) X(Slash) X(SlashEq) X(Percent) X(PercentEq) X(Amp) \
    X(AndAnd) X(AmpEq) X(Pipe) X(OrOr) X(PipeEq) X(Caret) X(CaretEq) X(Hash) X(HashHash) \
    X(Ident) X(Number) X(Str) X(Character)
#define AS_CODE(kind) kind,
#define AS_NAME(kind) #kind,

enum { Error = -1, End, KINDS(AS_CODE) };
static const char *const names[] = { "End", KINDS(AS_NAME) };
%}

%%
[ \t\r\n\v\f]+ ;
\\\r?\n ;
"//"[^\n]* ;
"/*"[^*]*"*"+([^/*][^*]*"*"+)*"/" ;

"auto" return Auto;
"break" return Break;
"case" return Case;
"char" return Char;
"const" return Const;
"continue" return Continue;
"default" return Default;
"do" return Do;
"double" return Double;
"else" return Else;
"enum" return Enum;
"extern" return Extern;
"float" return Float;
"for" return For;
"goto" return Goto;
"if" return If;
"inline" return Inline;
"int" return Int;
"long" return Long;
"register" return Register;
"restrict" return Restrict;
"return" return Return;
"short" return Short;
"signed" return Signed;
"sizeof" return Sizeof;
"static" return Static;
"struct" return Struct;
"switch" return Switch;
"typedef" return Typedef;
"union" return Union;
"unsigned" return Unsigned;
"void" return Void;
"volatile" return Volatile;
"while" return While;
"(" return OpenParen;
")" return CloseParen;
"[" return OpenBracket;
"]" return CloseBracket;
"{" return OpenBrace;
"}" return CloseBrace;
"," return Comma;
";" return Semi;
":" return Colon;
"." return Dot;
"..." return Ellipsis;
"?" return Question;
"~" return Tilde;
"!" return Bang;
"!=" return Ne;
"=" return Assign;
"==" return EqEq;
"<" return Lt;
"<=" return Le;
"<<" return Shl;
"<<=" return ShlEq;
">" return Gt;
">=" return Ge;
">>" return Shr;
">>=" return ShrEq;
"+" return Plus;
"++" return PlusPlus;
"+=" return PlusEq;
"-" return Minus;
"--" return MinusMinus;
"-=" return MinusEq;
"->" return Arrow;
"*" return Star;
"*=" return StarEq;
"/" return Slash;
"/=" return SlashEq;
"%" return Percent;
"%=" return PercentEq;
"&" return Amp;
"&&" return AndAnd;
"&=" return AmpEq;
"|" return Pipe;
"||" return OrOr;
"|=" return PipeEq;
"^" return Caret;
"^=" return CaretEq;
"#" return Hash;
"##" return HashHash;

[A-Za-z_$][A-Za-z0-9_$]* return Ident;
\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])* return Number;
\"([^"\\\n]|\\(.|\r?\n))*\" return Str;
'([^'\\\n]|\\.)+' return Character;
.|\n return Error;
%%

static const char *origin;

void flex_c_open(char *buffer, size_t size) {
    origin = buffer;
    yy_scan_buffer(buffer, size);
}

int flex_c_next(size_t *start, size_t *end) {
    int kind = yylex();
    *start = yytext - origin;
    *end = *start + yyleng;
    return kind;
}

void flex_c_close(void) { yylex_destroy(); }

const char *flex_c_name(int kind) { return names[kind]; }
