//! Parsing a regex with its `{name}` references and its look-around, which regex-syntax does not know.
//!
//! Each is masked by text of the same length, so that spans stay true. Only the parser
//! can tell whether one stands in a class or a comment, so a mask is valid in all places.

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::{LookAround, PatternError, PatternErrorKind, Side};
use crate::Limit;

/// The names that may follow `\b` in braces.
const BOUNDARIES: [&str; 4] = ["{start}", "{end}", "{start-half}", "{end-half}"];

/// Masks the `{` of a name that is not defined. It sorts near `{`, so a range can end in either.
const NO_BRACE: &str = "\x7F";

/// The syntax tree of a regex. Each reference to a definition is a bracketed class in it, and each look-around a group.
pub(crate) struct Syntax<'r> {
    pub regex: &'r str,
    pub tree: Ast,
    /// The offset and the name of each reference, in order.
    references: Vec<(usize, &'r str)>,
}

impl<'r> Syntax<'r> {
    pub(crate) fn parse(regex: &'r str, is_defined: &dyn Fn(&str) -> bool) -> Result<Self, PatternError> {
        // The names by their offsets.
        let (mut defined, mut unknown, mut masked) = (HashMap::new(), HashMap::new(), regex.to_owned());
        for &(name, ref span) in &references(regex) {
            if is_defined(name) {
                masked.replace_range(span.clone(), &format!("[{}]", "x".repeat(name.len())));
                defined.insert(span.start, name);
            } else {
                unknown.insert(span.start, name);
            }
        }
        let fault = |kind: fn(String) -> PatternErrorKind, names: &HashMap<usize, &str>, at: usize| {
            let name = *names.get(&at)?;
            Some(PatternError { kind: kind(name.into()), span: at..at + name.len() + 2 })
        };
        let parse = |masked: &str| {
            let mut parser =
                ast::parse::ParserBuilder::new().nest_limit(Limit::RegexNesting.value() as u32).build();
            parser.parse(masked).map_err(|error| {
                let is_range = *error.kind() == ast::ErrorKind::ClassRangeInvalid;
                let end = is_range.then(|| error.span().end.offset - 1);
                end.and_then(|end| fault(PatternErrorKind::DefinitionInRange, &defined, end))
                    .unwrap_or_else(|| PatternError::from_syntax(&error, regex))
            })
        };

        // In a class, braces round a word that names nothing are ordinary characters, and so is `(?=`. A first parse
        // without those braces and question marks tells which stand outside.
        let opens_look = |at: usize| LookAround::at_start_of(&regex[at..]);
        let openers: Vec<_> =
            regex.match_indices("(?").map(|(at, _)| at).filter(|&at| opens_look(at).is_some()).collect();
        if !unknown.is_empty() || !openers.is_empty() {
            let mut plain = masked.clone();
            unknown.keys().for_each(|&at| plain.replace_range(at..at + 1, NO_BRACE));
            openers.iter().for_each(|&at| plain.replace_range(at + 1..at + 2, "_"));
            let tree = parse(&plain)?;
            for node in &nodes(&tree) {
                let at = node.span().start.offset;
                match node {
                    Ast::Literal(_) => {
                        fault(PatternErrorKind::UnknownDefinition, &unknown, at).map_or(Ok(()), Err)?
                    }
                    Ast::Group(_) => match opens_look(at).map(|look| look.side) {
                        Some(Side::Ahead) => masked.replace_range(at..at + 3, "(?:"),
                        Some(Side::Behind) => masked.replace_range(at..at + 4, "(?m:"),
                        None => {}
                    },
                    _ => {}
                }
            }
        }

        let tree = parse(&masked)?;
        let mut references = Vec::new();
        for node in &if defined.is_empty() { Vec::new() } else { nodes(&tree) } {
            let Ast::ClassBracketed(class) = node else { continue };
            let mut starts = vec![class.span.start.offset];
            for item in &items(&class.kind) {
                match item {
                    ClassSetItem::Bracketed(inner) => starts.push(inner.span.start.offset),
                    ClassSetItem::Range(range) => {
                        fault(PatternErrorKind::DefinitionInRange, &defined, range.end.span.start.offset)
                            .map_or(Ok(()), Err)?
                    }
                    _ => {}
                }
            }
            for at in &starts {
                if let Some(&name) = defined.get(at) {
                    references.push((*at, name));
                }
            }
        }
        references.sort_unstable();
        Ok(Self { regex, tree, references })
    }

    /// The definitions that the regex uses.
    pub(crate) fn names(&self) -> impl Iterator<Item = &'r str> {
        self.references.iter().map(|reference| reference.1)
    }

    /// The definition that `class` stands for, if it is a mask.
    pub(crate) fn reference(&self, class: &ast::ClassBracketed) -> Option<&'r str> {
        self.first_from(class.span.start.offset)
            .filter(|found| found.0 == class.span.start.offset)
            .map(|found| found.1)
    }

    /// What `group` asks, if it is the mask of a look-around. Its flags then mean nothing.
    pub(crate) fn look_around(&self, group: &ast::Group) -> Option<LookAround> {
        LookAround::at_start_of(self.text(&group.span))
    }

    pub(crate) fn has_reference_in(&self, span: &ast::Span) -> bool {
        self.first_from(span.start.offset).is_some_and(|found| found.0 < span.end.offset)
    }

    fn first_from(&self, offset: usize) -> Option<(usize, &'r str)> {
        self.references.get(self.references.partition_point(|reference| reference.0 < offset)).copied()
    }

    /// What is written at `span`.
    pub(crate) fn text(&self, span: &ast::Span) -> &'r str {
        &self.regex[span.start.offset..span.end.offset]
    }
}

/// Every node of `tree` outside classes, from left to right.
pub(crate) fn nodes(tree: &Ast) -> Vec<&Ast> {
    let (mut found, mut stack) = (Vec::new(), vec![tree]);
    while let Some(node) = stack.pop() {
        found.push(node);
        match node {
            Ast::Repetition(repetition) => stack.push(&repetition.ast),
            Ast::Group(group) => stack.push(&group.ast),
            Ast::Alternation(alternation) => stack.extend(alternation.asts.iter().rev()),
            Ast::Concat(concat) => stack.extend(concat.asts.iter().rev()),
            _ => {}
        }
    }
    found
}

/// Every item of `set` at any depth, from left to right.
pub(crate) fn items(set: &ClassSet) -> Vec<&ClassSetItem> {
    fn of_set<'a>(set: &'a ClassSet, found: &mut Vec<&'a ClassSetItem>) {
        match set {
            ClassSet::Item(item) => of_item(item, found),
            ClassSet::BinaryOp(operation) => {
                of_set(&operation.lhs, found);
                of_set(&operation.rhs, found);
            }
        }
    }

    fn of_item<'a>(item: &'a ClassSetItem, found: &mut Vec<&'a ClassSetItem>) {
        match item {
            ClassSetItem::Union(union) => union.items.iter().for_each(|item| of_item(item, found)),
            ClassSetItem::Bracketed(inner) => {
                found.push(item);
                of_set(&inner.kind, found);
            }
            _ => found.push(item),
        }
    }

    let mut found = Vec::new();
    of_set(set, &mut found);
    found
}

/// Every `{name}` that is not part of an escape, with its span, also in a class or a comment.
pub(crate) fn references(regex: &str) -> Vec<(&str, Range<usize>)> {
    let mut found = Vec::new();
    let mut chars = regex.char_indices();
    let mut escape_brace = None;
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => {
                let escape = chars.next().map(|(_, escape)| escape);
                let rest = chars.as_str();
                let after = match escape {
                    Some('p' | 'P' | 'x' | 'u' | 'U') => skip_blanks(rest),
                    Some('b') if BOUNDARIES.iter().any(|name| rest.starts_with(name)) => rest,
                    _ => continue,
                };
                escape_brace = Some(regex.len() - after.len());
            }
            '{' if escape_brace != Some(at) => {
                let rest = chars.as_str();
                let len = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
                if rest[len..].starts_with('}') && rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
                    found.push((&rest[..len], at..at + len + 2));
                }
            }
            _ => {}
        }
    }
    found
}

/// Passes what `(?x)` ignores between an escape and its brace. Without that flag the escape would be
/// an error.
fn skip_blanks(text: &str) -> &str {
    // The bound keeps a regex that is full of such escapes linear.
    let mut rest = text.trim_start();
    for _ in 0..8 {
        let Some(comment) = rest.strip_prefix('#') else { break };
        let Some(len) = comment.bytes().take(1000).position(|byte| byte == b'\n') else { break };
        rest = comment[len..].trim_start();
    }
    rest
}
