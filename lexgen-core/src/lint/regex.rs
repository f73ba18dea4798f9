//! A regex that `suspicious_regex` examines, and the mistakes that it can have outside a class.

use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassPerlKind, ClassSet, ClassSetItem, LiteralKind, RepetitionKind,
};

use crate::diagnostic::brief;
use crate::pattern::Syntax;
use crate::spec::{Definition, Form, RuleSet};

/// A part of a regex, what it means, and what to write in its place.
pub(super) struct Mistake {
    pub span: Range<usize>,
    pub meaning: String,
    pub help: String,
}

pub(super) struct Regex<'a> {
    pub syntax: Syntax<'a>,
    pub rule_set: &'a RuleSet,
    pub definitions: &'a HashMap<&'a str, &'a Definition>,
    /// How many more classes of the rule set may have their members worked out, which is costly.
    pub classes_left: &'a Cell<usize>,
}

impl Mistake {
    pub(super) fn at(span: &ast::Span, meaning: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span: span.start.offset..span.end.offset, meaning: meaning.into(), help: help.into() }
    }
}

impl Regex<'_> {
    pub(super) fn definition(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(name).copied()
    }

    /// The mistake of a `class` that is written like a named one, such as `[:alpha:]`, and is none.
    pub(super) fn unknown_class(&self, class: &ast::ClassBracketed, help: String) -> Mistake {
        let text = brief(self.syntax.text(&class.span));
        Mistake::at(&class.span, format!("`{text}` names no class, and stands for its own characters"), help)
    }

    /// Whether a sign or nothing stands where `\<` or `\>` needs a word, as in `\<=` and `-\>`.
    pub(super) fn has_no_word_at(&self, assertion: &ast::Assertion) -> bool {
        const SIGNS: [char; 10] = ['<', '>', '=', '!', '-', '/', '%', ':', '"', '\''];
        let (text, span) = (self.syntax.regex, &assertion.span);
        let (before, after) = (&text[..span.start.offset], &text[span.end.offset..]);
        !text.contains("-u")
            && match assertion.kind {
                AssertionKind::WordBoundaryStartAngle => {
                    text == r"\<"
                        || after.starts_with(SIGNS)
                        || after.starts_with(r"\<")
                        || after.starts_with(r"\?")
                }
                _ => {
                    before.is_empty()
                        || before.ends_with(SIGNS) && !before.ends_with("(?:")
                        || before.ends_with(r"\?")
                }
            }
    }

    /// `/* ... */` with a star that is not escaped.
    pub(super) fn comment(&self) -> Option<Mistake> {
        let text = self.syntax.regex;
        let flags = if text.starts_with("(?s)") { 4 } else { 0 };
        let body = text[flags..].strip_suffix("*/")?;
        let (star, inside) = match (body.strip_prefix("/*"), body.strip_prefix(r"/\*")) {
            (Some(inside), _) => (flags + 1, inside),
            (_, Some(inside)) if inside.ends_with("*?") || inside.ends_with(".*") => (text.len() - 2, inside),
            _ => return None,
        };
        inside.contains(['*', '+']).then(|| Mistake {
            span: star..star + 1,
            meaning: "this `*` repeats what is before it, and matches no star".into(),
            help: r"put a backslash before each star of the comment, as in `/\*(?s:.*?)\*/`".into(),
        })
    }

    /// A `.` beside a run of digits, with nothing but digits on its other side.
    pub(super) fn decimal_point(&self, concat: &ast::Concat) -> Option<Mistake> {
        let parts = &concat.asts;
        let is_run = |node: &Ast| {
            matches!(node, Ast::Repetition(run) if matches!(run.op.kind, RepetitionKind::OneOrMore | RepetitionKind::ZeroOrMore))
                || matches!(node, Ast::ClassBracketed(set) if self.syntax.reference(set).is_some())
        };
        let is_whole = concat.span.start.offset == 0;
        (0..parts.len()).find_map(|at| {
            // In `(.[0-9]+)?` the dot and what follows it are in a group.
            let (dot, after) = match &without_option(&parts[at]) {
                Ast::Group(group) => match &*group.ast {
                    Ast::Concat(inner) => (&inner.asts[0], inner.asts.get(1)),
                    _ => return None,
                },
                node => (*node, parts.get(at + 1)),
            };
            let Ast::Dot(span) = dot else { return None };
            let sides = [parts[..at].last(), after];
            let is_point = (is_whole || sides.iter().all(Option::is_some))
                && sides.iter().flatten().all(|side| self.is_digits(side, 3))
                && sides.iter().flatten().any(|side| is_run(side));
            is_point.then(|| {
                Mistake::at(span, "this `.` matches any character, and not only a point", r"write `\.`")
            })
        })
    }

    /// Whether `node` matches only digits, and perhaps `_`. It looks through `depth` definitions.
    fn is_digits(&self, node: &Ast, depth: usize) -> bool {
        let is_digit = |item: &ClassSetItem| match item {
            ClassSetItem::Range(range) => range.start.c.is_ascii_digit() && range.end.c.is_ascii_digit(),
            ClassSetItem::Perl(class) => class.kind == ClassPerlKind::Digit && !class.negated,
            ClassSetItem::Ascii(class) => class.kind == ast::ClassAsciiKind::Digit && !class.negated,
            _ => false,
        };
        match node {
            Ast::Repetition(repetition) => self.is_digits(&repetition.ast, depth),
            Ast::Group(group) => self.is_digits(&group.ast, depth),
            Ast::Concat(concat) => {
                concat.asts.iter().take(4).all(|part| self.is_digits(part, depth)) && concat.asts.len() <= 4
            }
            Ast::ClassPerl(class) => is_digit(&ClassSetItem::Perl((**class).clone())),
            Ast::ClassBracketed(class) => match (self.syntax.reference(class), &class.kind) {
                (Some(name), _) => depth > 0 && self.defines_digits(name, depth - 1),
                (None, ClassSet::Item(ClassSetItem::Union(union))) if !class.negated => {
                    let is_joint =
                        |item: &ClassSetItem| matches!(item, ClassSetItem::Literal(joint) if joint.c == '_');
                    union.items.iter().all(|item| is_digit(item) || is_joint(item))
                }
                (None, ClassSet::Item(item)) => !class.negated && is_digit(item),
                (None, ClassSet::BinaryOp(_)) => false,
            },
            _ => false,
        }
    }

    fn defines_digits(&self, name: &str, depth: usize) -> bool {
        let [only] = &self.definitions[name].choices[..] else { return false };
        match &only.form {
            Form::Regex { text, .. } if text.len() < 40 => {
                Syntax::parse(text, &|name| self.definitions.contains_key(name)).is_ok_and(|syntax| {
                    let regex = Regex { syntax, ..*self };
                    regex.is_digits(&regex.syntax.tree, depth)
                })
            }
            _ => false,
        }
    }

    /// An escape that has a backslash too many, or a digit too many.
    pub(super) fn escape_in(&self, parts: &[Ast]) -> Option<Mistake> {
        parts.windows(2).find_map(|pair| match pair {
            [Ast::Literal(slash), Ast::Repetition(run)]
                if slash.c == '\\' && slash.kind == LiteralKind::Meta =>
            {
                let Ast::Literal(letter) = &*run.ast else { return None };
                let is_run = matches!(run.op.kind, RepetitionKind::OneOrMore | RepetitionKind::ZeroOrMore);
                (is_run && "dws".contains(letter.c)).then(|| {
                    let meaning = format!(r"`\\{0}` matches a backslash and the letter `{0}`", letter.c);
                    let help = format!(r"a raw string needs one backslash: `\{}`", letter.c);
                    Mistake::at(&slash.span, meaning, help)
                })
            }
            [Ast::Literal(escape), Ast::Literal(digit)] => self.cut_emoji(escape, digit),
            _ => None,
        })
    }

    /// `\u1F600`, of which the escape takes only four digits.
    pub(super) fn cut_emoji(&self, escape: &ast::Literal, digit: &ast::Literal) -> Option<Mistake> {
        let is_short = escape.kind == LiteralKind::HexFixed(ast::HexLiteralKind::UnicodeShort);
        let is_digit = digit.kind == LiteralKind::Verbatim && digit.c.is_ascii_hexdigit();
        (is_short && is_digit && ('\u{1D00}'..='\u{1FFF}').contains(&escape.c))
            .then(|| self.cut_escape(escape))
    }

    /// The mistake of an escape that more hex digits follow.
    pub(super) fn cut_escape(&self, escape: &ast::Literal) -> Mistake {
        let (start, taken) = (escape.span.start.offset, self.syntax.text(&escape.span));
        let digits = self.syntax.regex[start + 2..].bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
        let whole = &self.syntax.regex[start..start + 2 + digits];
        Mistake {
            span: start..start + whole.len(),
            meaning: format!(
                "`{whole}` is the character `{taken}`, and then `{}`",
                brief(&whole[taken.len()..])
            ),
            help: format!(r"write `{}{{{}}}`", &whole[..2], &whole[2..]),
        }
    }
}

/// `node` without a `?` after it.
fn without_option(node: &Ast) -> &Ast {
    match node {
        Ast::Repetition(option) if option.op.kind == RepetitionKind::ZeroOrOne => &option.ast,
        _ => node,
    }
}
