//! The mistakes of `suspicious_regex` that are right in another dialect, and valid here with another meaning.

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem, LiteralKind, RepetitionKind};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::regex::{Mistake, Regex};
use crate::diagnostic::brief;
use crate::pattern::references;
use crate::spec::Form;

/// JFlex's own classes, each with its members here.
const JFLEX: [(&str, &str); 5] = [
    ("jletter", r"\p{L}\p{Nl}\p{Sc}\p{Pc}"),
    ("jletterdigit", r"\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}"),
    ("letter", r"\p{L}"),
    ("uppercase", r"\p{Uppercase}"),
    ("lowercase", r"\p{Lowercase}"),
];

/// The bytes of the longest class whose members are worked out, with its definitions put in.
const LONGEST_CLASS: usize = 300;

/// `a++` or `a{1,3}+`, as in PCRE and Java.
pub(super) fn possessive(regex: &Regex<'_>, outer: &ast::Repetition) -> Option<Mistake> {
    let Ast::Repetition(inner) = &*outer.ast else { return None };
    (outer.op.kind == RepetitionKind::OneOrMore && outer.greedy && inner.greedy).then(|| {
        let (sign, repeated) = (regex.syntax.text(&inner.op.span), brief(regex.syntax.text(&inner.span)));
        Mistake::at(
            &outer.op.span,
            format!("`{sign}+` is no possessive repeat here: the `+` repeats `{repeated}` once or more"),
            format!(
                r"for a possessive repeat, put `#[perl]` on the rule; to repeat the repeat, write `(?:{repeated})+`, and for a plus, `\+`"
            ),
        )
    })
}

/// The operators of grep, ANTLR and Lua, which are ordinary characters here.
pub(super) fn operator(regex: &Regex<'_>, parts: &[Ast]) -> Option<Mistake> {
    (0..parts.len()).find_map(|at| {
        let Ast::Literal(first) = &parts[at] else { return None };
        let start = first.span.start.offset;
        let rest = &regex.syntax.regex[start..];
        let (len, dialect, likely) = match (first.c, parts[..at].last(), parts.get(at + 1)) {
            ('{', Some(Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::Dot(_)), _) => {
                let inside = rest.strip_prefix(r"\{")?;
                let (count, after) = inside.split_at(inside.find(|c: char| !c.is_ascii_digit() && c != ',')?);
                let is_count = count.starts_with(|c: char| c.is_ascii_digit()) && after.starts_with(r"\}");
                is_count.then(|| (count.len() + 4, "grep and sed", format!("{{{count}}}")))?
            }
            ('(', ..) => {
                let inside = rest.strip_prefix(r"\(")?;
                let len = inside.bytes().take(100).position(|byte| byte == b')')?;
                let words = inside[..len].strip_suffix('\\')?;
                let is_word = |word: &str| !word.is_empty() && word.chars().all(char::is_alphanumeric);
                let is_choice = words.contains(r"\|") && words.split(r"\|").all(is_word);
                is_choice.then(|| (len + 3, "grep and sed", format!("({})", words.replace(r"\|", "|"))))?
            }
            ('\'', ..) => match *rest.as_bytes() {
                [b'\'', low, b'\'', b'.', b'.', b'\'', high, b'\'', ..] if low.is_ascii_alphanumeric() => {
                    (8, "ANTLR", format!("[{}-{}]", char::from(low), char::from(high)))
                }
                _ => return None,
            },
            ('~', _, Some(Ast::Repetition(run))) if matches!(*run.ast, Ast::ClassBracketed(_)) => {
                // One who means a tilde does not follow it with a run of line breaks or quotes alone.
                let class = regex.syntax.text(run.ast.span());
                let members = &class[1..class.len() - 1];
                let others = members.replace(r"\n", "").replace(r"\r", "").replace(['\\', '"', '\''], "");
                (rest.starts_with('~') && others.is_empty())
                    .then(|| (1 + class.len(), "ANTLR", format!("[^{members}]")))?
            }
            ('%', _, Some(Ast::Repetition(run))) if run.op.kind == RepetitionKind::OneOrMore => {
                let class = match rest.get(..2)? {
                    "%a" => "[[:alpha:]]",
                    "%d" => "[0-9]",
                    "%s" => r"\s",
                    "%w" => "[[:alnum:]]",
                    _ => return None,
                };
                (2, "Lua", class.into())
            }
            _ => return None,
        };
        Some(Mistake {
            span: start..start + len,
            meaning: format!("`{}` does not mean here what it means in {dialect}", brief(&rest[..len])),
            help: format!("write `{}`", brief(&likely)),
        })
    })
}

/// `[:jletter:]` of JFlex, `[:Lu:]` of ICU, or POSIX's `[[:<:]]` and `[[=e=]]`. `is_inner` for a class in a class.
pub(super) fn class_name(regex: &Regex<'_>, class: &ClassBracketed, is_inner: bool) -> Option<Mistake> {
    let text = regex.syntax.text(&class.span);
    let help = match text.as_bytes() {
        b"[:<:]" if is_inner => r"for the start of a word, write `\<` in place of the class".into(),
        b"[:>:]" if is_inner => r"for the end of a word, write `\>` in place of the class".into(),
        [b'[', b'=', letter, b'=', b']'] if is_inner && letter.is_ascii_alphabetic() => {
            "there are no equivalence classes; list the characters".into()
        }
        _ => {
            let name = text[1..].trim_start_matches('^').strip_prefix(':')?.strip_suffix(":]")?;
            let not = if class.negated != name.starts_with('^') { "^" } else { "" };
            let name = name.trim_start_matches('^');
            let members = match JFLEX.iter().find(|(known, _)| *known == name) {
                Some((_, members)) => (*members).to_owned(),
                None if name.starts_with(|c: char| c.is_ascii_uppercase()) => {
                    Some(format!(r"\p{{{name}}}")).filter(|property| members(regex, property).is_some())?
                }
                None => return None,
            };
            format!("write `[{not}{members}]`")
        }
    };
    Some(regex.unknown_class(class, help))
}

/// `[a-z-[xyz]]` of .NET and XML Schema, `[[a-z]&[^x]]` of ICU, or `[a-z||0-9]` of JFlex.
pub(super) fn set_operator(regex: &Regex<'_>, class: &ClassBracketed) -> Option<Mistake> {
    use ClassSetItem::{Ascii, Bracketed, Literal, Range, Unicode};
    let ClassSet::Item(ClassSetItem::Union(union)) = &class.kind else { return None };
    let is_sign = |item: &ClassSetItem, c| matches!(item, Literal(sign) if sign.c == c && sign.kind == LiteralKind::Verbatim);
    let is_set = |item: &ClassSetItem| matches!(item, Ascii(_) | Bracketed(_) | Range(_) | Unicode(_));
    let mistake = |sign: &ClassSetItem, operation: &str, help: String| {
        let meaning = format!(
            "this `{}` is a member of the class, and not the {operation} of two sets",
            regex.syntax.text(sign.span())
        );
        Some(Mistake::at(sign.span(), meaning, help))
    };
    if let [left, bar, second, right] = &union.items[..]
        && is_set(left)
        && is_sign(bar, '|')
        && is_sign(second, '|')
        && is_set(right)
    {
        return mistake(bar, "union", r"leave both bars out; for the character, write `\|`".into());
    }

    let at = union.items.windows(3).position(|three| match three {
        [_, sign, Bracketed(_) | Ascii(_)] if is_sign(sign, '-') => true,
        [Bracketed(_) | Unicode(_), sign, Bracketed(_) | Unicode(_)] => is_sign(sign, '&'),
        _ => false,
    })?;
    let (sign, operand) = (&union.items[at + 1], &union.items[at + 2]);
    let left = &regex.syntax.regex[union.span.start.offset..sign.span().start.offset];
    let right = regex.syntax.text(operand.span());
    // A union of two sets with nothing in common is a fine class, as in `[{letter}-{digit}]`.
    let cuts = || {
        let (left, mut common) = (members(regex, left)?, members(regex, right)?);
        common.intersect(&left);
        Some(!common.ranges().is_empty() && common != left)
    };
    // Where the operand is written out, its brackets serve no union.
    let is_written_out = matches!(operand, Bracketed(inner) if regex.syntax.reference(inner).is_none());
    if is_sign(sign, '&') {
        cuts()?.then(|| mistake(sign, "intersection", r"write `&&`; for the character, write `\&`".into()))?
    } else if class.negated && is_written_out {
        let likely = brief(&format!("[[^{left}]--{right}]"));
        mistake(sign, "difference", format!(r"write `{likely}`; for the character, write `\-`"))
    } else {
        let help = r"write `--`; for the character, write `\-`".into();
        cuts().unwrap_or(is_written_out).then(|| mistake(sign, "difference", help))?
    }
}

/// The characters of the class that has `inside` between its brackets, if they are cheap to work out.
fn members(regex: &Regex<'_>, inside: &str) -> Option<ClassUnicode> {
    regex.classes_left.set(regex.classes_left.get().checked_sub(1)?);
    let mut text = format!("[{inside}]");
    // The count ends a cycle of definitions.
    for _ in 0..16 {
        let Some((name, span)) = references(&text).into_iter().next() else { break };
        let mut choices = String::new();
        for choice in &regex.definition(name)?.choices {
            choices += &match &choice.form {
                Form::Regex { text, .. } => text.clone(),
                Form::Text(text) => regex_syntax::escape(text),
                Form::Definition(name) => format!("{{{name}}}"),
                Form::Bytes(_) => return None,
            };
            if text.len() + choices.len() > LONGEST_CLASS {
                return None;
            }
        }
        text.replace_range(span, &format!("[{choices}]"));
    }
    if text.len() > LONGEST_CLASS {
        return None;
    }
    match regex_syntax::parse(&text).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            let only = str::from_utf8(&only.0).ok()?.chars().next()?;
            Some(ClassUnicode::new([ClassUnicodeRange::new(only, only)]))
        }
        _ => None,
    }
}
