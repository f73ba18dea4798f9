//! The mistakes of `suspicious_regex` inside a bracketed class.

use regex_syntax::ast::{self, ClassBracketed, ClassSet, ClassSetItem, ClassSetRange, Literal, LiteralKind};

use super::dialect;
use super::regex::{Mistake, Regex};
use crate::diagnostic::{MOST_COMPARED, brief, closest};
use crate::pattern::{items, references};

const POSIX: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "word", "xdigit",
];

pub(super) fn mistake(regex: &Regex<'_>, class: &ClassBracketed) -> Option<Mistake> {
    let items = items(&class.kind);
    let inner = items.iter().filter_map(|item| match item {
        ClassSetItem::Bracketed(inner) if regex.syntax.reference(inner).is_none() => Some(&**inner),
        _ => None,
    });
    bare_name(regex, class)
        .or_else(|| dialect::class_name(regex, class, false))
        .or_else(|| inner.clone().find_map(|inner| dialect::class_name(regex, inner, true)))
        .or_else(|| inner.clone().chain([class]).find_map(|class| dialect::set_operator(regex, class)))
        .or_else(|| inner.clone().find_map(|inner| misspelt_name(regex, inner)))
        .or_else(|| items.windows(2).find_map(|pair| cut_escape(regex, pair[0], pair[1])))
        .or_else(|| range(regex, &items))
        .or_else(|| inner.chain([class]).find_map(|class| operator(regex, class)))
        .or_else(|| bar(&items))
        .or_else(|| words(regex, class))
        .or_else(|| doubled_backslashes(&items))
        .or_else(|| misspelt_definition(regex, class))
}

/// `[:alpha:]` without the brackets of a class round it.
fn bare_name(regex: &Regex<'_>, class: &ClassBracketed) -> Option<Mistake> {
    let text = regex.syntax.text(&class.span);
    let name = text[1..].trim_start_matches('^').strip_prefix(':')?.strip_suffix(":]")?;
    POSIX.contains(&name.trim_start_matches('^')).then(|| {
        let help = format!("write `[{}[:{name}:]]`", if class.negated { "^" } else { "" });
        Mistake::at(
            &class.span,
            format!("`{text}` is a class of the colon and the letters of `{name}`"),
            help,
        )
    })
}

/// `[[:alhpa:]]` or `[[:alpha]]`, which is a class in a class.
fn misspelt_name(regex: &Regex<'_>, inner: &ClassBracketed) -> Option<Mistake> {
    let text = regex.syntax.text(&inner.span);
    let inside = &text[1..text.len() - 1];
    let name = inside.trim_matches([':', '^']);
    let has_both_colons = inside.trim_start_matches('^').starts_with(':') && inside.ends_with(':');
    let likely = closest(name, &POSIX);
    let is_word = name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    (is_word && (has_both_colons || (inside.contains(':') && likely.is_some()))).then(|| {
        let help = match likely {
            Some(likely) => format!("write `[:{}{likely}:]`", if inside.contains('^') { "^" } else { "" }),
            None => format!("the names are {}", POSIX.join(", ")),
        };
        regex.unknown_class(inner, help)
    })
}

/// `\u1D7CE-\u1D7D7` or `\x4E00-\x9FA5`, where the range starts at a digit that the escape left over.
fn cut_escape(regex: &Regex<'_>, one: &ClassSetItem, next: &ClassSetItem) -> Option<Mistake> {
    let is_escape = |literal: &Literal| matches!(literal.kind, LiteralKind::HexFixed(_));
    match (one, next) {
        (ClassSetItem::Range(range), ClassSetItem::Literal(digit)) if is_escape(&range.end) => {
            let is_digit = |literal: &Literal| is_plain(literal) && literal.c.is_ascii_hexdigit();
            let before = regex.syntax.regex[..range.span.start.offset]
                .trim_end_matches(|c: char| c.is_ascii_hexdigit());
            let follows_escape = before.ends_with(r"\u") || before.ends_with(r"\x");
            (is_digit(&range.start) && is_digit(digit) && follows_escape)
                .then(|| regex.cut_escape(&range.end))
        }
        (ClassSetItem::Literal(escape), ClassSetItem::Literal(digit)) => regex.cut_emoji(escape, digit),
        _ => None,
    }
}

fn range(regex: &Regex<'_>, items: &[&ClassSetItem]) -> Option<Mistake> {
    let ranges = items.iter().filter_map(|item| match item {
        ClassSetItem::Range(range) => Some(range),
        _ => None,
    });
    let is_sign = |literal: &Literal| is_plain(literal) && literal.c.is_ascii_punctuation();
    // One who means a range of signs writes several, as in `[!-/:-@]`.
    let mut of_signs =
        ranges.clone().filter(|range| !range.start.c.is_alphanumeric() || !range.end.c.is_alphanumeric());
    let lone = of_signs
        .next()
        .filter(|range| is_sign(&range.start) && is_sign(&range.end) && of_signs.next().is_none());
    ranges.clone().find_map(|range| mixed_range(regex, range)).or_else(|| hyphen(regex, lone?))
}

/// `A-z`, from one kind of letter or digit to another.
fn mixed_range(regex: &Regex<'_>, range: &ClassSetRange) -> Option<Mistake> {
    let kinds = [('0', '9'), ('A', 'Z'), ('a', 'z')];
    let kind = |literal: &Literal| {
        kinds.iter().position(|(first, last)| is_plain(literal) && (*first..=*last).contains(&literal.c))
    };
    let (first, last) = (kind(&range.start)?, kind(&range.end)?);
    (first != last).then(|| {
        let (start, end) = (range.start.c, range.end.c);
        let likely = match first {
            0 => format!("{start}-9{}-{end}", kinds[last].0),
            _ => format!("{start}-{}{}-{end}", end.to_ascii_uppercase(), start.to_ascii_lowercase()),
        };
        let stray = if first == 0 { "`:`, `=` and `@`" } else { "`[`, `\\`, `]` and `^`" };
        let meaning =
            format!("the range `{}` also holds signs such as {stray}", regex.syntax.text(&range.span));
        Mistake::at(&range.span, meaning, format!("write `{likely}`"))
    })
}

/// `+-/`, where a hyphen among operators makes a range.
fn hyphen(regex: &Regex<'_>, range: &ClassSetRange) -> Option<Mistake> {
    let (start, end) = (range.start.c, range.end.c);
    let is_among_operators =
        ("+*.%=,/".contains(start) && "+*/=_.<>^%|?@:".contains(end)) || (start == ')' && "_=".contains(end));
    let stray = (start..end).skip(1).find(|&c| c != '-').filter(|_| is_among_operators)?;
    let meaning = format!("`{}` is a range, which also holds `{stray}`", regex.syntax.text(&range.span));
    let help = format!(
        r"for a hyphen, write `{}\-{}`",
        regex.syntax.text(&range.start.span),
        regex.syntax.text(&range.end.span)
    );
    Some(Mistake::at(&range.span, meaning, help))
}

/// `[*+--/]` or `[&&|]`: a set operation on sets that have nothing in common.
fn operator(regex: &Regex<'_>, class: &ClassBracketed) -> Option<Mistake> {
    let ClassSet::BinaryOp(operation) = &class.kind else { return None };
    let ranges = |set: &ClassSet| -> Option<Vec<(char, char)>> {
        let members = items(set).into_iter().filter(|item| !matches!(item, ClassSetItem::Empty(_)));
        let range = |item: &ClassSetItem| match item {
            ClassSetItem::Literal(literal) => Some((literal.c, literal.c)),
            ClassSetItem::Range(range) => Some((range.start.c, range.end.c)),
            _ => None,
        };
        members.map(range).collect::<Option<Vec<_>>>().filter(|ranges| ranges.len() < 100)
    };
    let (left, right) = (ranges(&operation.lhs), ranges(&operation.rhs)?);
    let meets = |&(start, end): &(char, char)| {
        left.as_ref().is_none_or(|left| left.iter().any(|other| other.0 <= end && start <= other.1))
    };
    let is_sign = |&(start, end): &(char, char)| start == end && start.is_ascii_punctuation();
    let (sign, name) = match operation.kind {
        ast::ClassSetBinaryOpKind::Intersection => ('&', "intersection"),
        ast::ClassSetBinaryOpKind::Difference => ('-', "difference"),
        ast::ClassSetBinaryOpKind::SymmetricDifference => ('~', "symmetric difference"),
    };
    let after = operation.lhs.span().end.offset;
    let at = after + regex.syntax.regex[after..].find(sign)?;
    (right.iter().all(is_sign) && !right.iter().any(meets)).then(|| Mistake {
        span: at..at + 2,
        meaning: format!("`{sign}{sign}` is the {name} of two sets, and matches no `{sign}`"),
        help: format!(r"for the character, write `\{sign}`"),
    })
}

/// `[a-z|A-Z]`, `[e|E]` or `[a|b|c]`.
fn bar(items: &[&ClassSetItem]) -> Option<Mistake> {
    let is_bar = |item: &ClassSetItem| matches!(item, ClassSetItem::Literal(bar) if bar.c == '|' && bar.kind == LiteralKind::Verbatim);
    let is_letters = |range: &ClassSetRange| range.start.c.is_alphanumeric() && range.end.c.is_alphanumeric();
    let alternates =
        items.len() % 2 == 1 && items.iter().enumerate().all(|(at, item)| is_bar(item) == (at % 2 == 1));
    let is_choice = match items {
        [ClassSetItem::Range(one), _, ClassSetItem::Range(other)] => is_letters(one) && is_letters(other),
        [ClassSetItem::Literal(one), _, ClassSetItem::Literal(other)] => {
            one.c != other.c && one.c.eq_ignore_ascii_case(&other.c)
        }
        _ => items.len() > 3,
    };
    (alternates && is_choice).then(|| {
        Mistake::at(
            items[1].span(),
            "in a class, `|` is a character like any other",
            r"leave it out; for the character, write `\|`",
        )
    })
}

/// `[true|false]`, with brackets for parentheses. No one who means a class names a letter twice.
fn words(regex: &Regex<'_>, class: &ClassBracketed) -> Option<Mistake> {
    let text = regex.syntax.text(&class.span);
    let inside = &text[1..text.len() - 1];
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let has_twice = || inside.char_indices().any(|(at, c)| c != '|' && inside[..at].contains(c));
    (inside.contains('|') && inside.split('|').all(is_word) && has_twice()).then(|| {
        let meaning = format!("`{}` is a class, and matches one character", brief(text));
        Mistake::at(&class.span, meaning, format!("for a choice of words, write `({})`", brief(inside)))
    })
}

/// `[ \\t\\n]`, as it would stand in a string that is not raw.
fn doubled_backslashes(items: &[&ClassSetItem]) -> Option<Mistake> {
    let mut doubled = items.windows(2).filter_map(|pair| match pair {
        [ClassSetItem::Literal(slash), ClassSetItem::Literal(letter)]
            if slash.c == '\\' && is_plain(letter) && "nrtdws".contains(letter.c) =>
        {
            Some((slash, letter.c))
        }
        _ => None,
    });
    let ((slash, letter), _) = (doubled.next()?, doubled.next()?);
    let meaning = format!(r"`\\{letter}` is a backslash and the letter `{letter}`");
    Some(Mistake::at(&slash.span, meaning, format!(r"a raw string needs one backslash: `\{letter}`")))
}

/// `[{leter}]`, which names no definition and so is those characters.
fn misspelt_definition(regex: &Regex<'_>, class: &ClassBracketed) -> Option<Mistake> {
    let start = class.span.start.offset;
    references(regex.syntax.text(&class.span)).into_iter().take(3).find_map(|(name, span)| {
        let definitions = &regex.rule_set.definitions;
        let names: Vec<_> = definitions[..definitions.len().min(MOST_COMPARED)]
            .iter()
            .map(|definition| definition.name.text.as_str())
            .collect();
        let is_unknown = || definitions.iter().all(|definition| definition.name.text != name);
        let likely = closest(name, &names).filter(|_| name.len() > 2 && is_unknown())?;
        Some(Mistake {
            span: start + span.start..start + span.end,
            meaning: format!("there is no definition named `{name}`, so this stands for its own characters"),
            help: format!("did you mean `{{{likely}}}`?"),
        })
    })
}

/// Whether it is written as itself, and not by its number.
fn is_plain(literal: &Literal) -> bool {
    matches!(literal.kind, LiteralKind::Verbatim | LiteralKind::Meta | LiteralKind::Superfluous)
}
