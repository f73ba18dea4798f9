//! From regex-syntax's syntax tree to a [`Pattern`].

use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast};

use super::leaf::{LeafFlags, Leaves};
use super::reference::{mask, references};
use super::{
    Case, Class, Dialect, LineBreak, Look, Node, Pattern, PatternError, PatternErrorKind, Repeat, Unit,
};
use crate::Limit;

/// Looks a definition up by its name.
type Definitions<'a> = &'a dyn Fn(&str) -> Option<Pattern>;

/// Makes the patterns of one rule set, sharing the work on the classes they have in common.
#[derive(Default)]
pub(crate) struct Translator {
    leaves: Leaves,
}

#[derive(Clone, Copy)]
struct Flags {
    leaf: LeafFlags,
    multi_line: bool,
    line_break: LineBreak,
    swap_greed: bool,
}

impl Translator {
    pub(crate) fn regex(
        &mut self,
        regex: &str,
        dialect: Dialect,
        definitions: Definitions<'_>,
    ) -> Result<Pattern, PatternError> {
        // regex-syntax keeps the names of groups in a sorted list, which it inserts into.
        let names = regex.matches("?<").count() + regex.matches("?P<").count();
        self.spend(names.saturating_mul(2 * names))
            .map_err(|limit| PatternError { kind: PatternErrorKind::Limit(limit), span: 0..regex.len() })?;
        let mut references: BTreeMap<_, _> =
            references(regex).into_iter().map(|found| (found.1.start, found)).collect();
        let parse = |references: &BTreeMap<usize, (&str, Range<usize>)>| {
            ast::parse::ParserBuilder::new()
                .nest_limit(Limit::RegexNesting.value() as u32)
                .build()
                .parse(&mask(regex, references.values().map(|(_, span)| span)))
                .map_err(|error| PatternError::from_syntax(&error, regex))
        };
        let mut tree = parse(&references)?;

        // In a class, braces round a word that names nothing are ordinary characters.
        let count = references.len();
        for class in bracketed_classes(&tree) {
            while let Some((&at, (name, span))) = references.range(class.clone()).next() {
                if definitions(name).is_some() {
                    return Err(PatternError {
                        kind: PatternErrorKind::DefinitionInClass((*name).into()),
                        span: span.clone(),
                    });
                }
                references.remove(&at);
            }
        }
        if references.len() < count {
            tree = parse(&references)?;
        }

        let mut walk = Walk { leaves: &mut self.leaves, regex, references, definitions };
        let pattern = walk.pattern(&tree, &mut Flags::new(dialect))?;
        if pattern.facts().depth > Limit::RegexNesting.value() {
            return Err(PatternError::at(PatternErrorKind::Limit(Limit::RegexNesting), tree.span()));
        }
        Ok(pattern)
    }

    /// Counts work on classes that is done elsewhere.
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Limit> {
        self.leaves.spend(work)
    }

    pub(crate) fn literal(&mut self, text: &str, dialect: Dialect) -> Result<Pattern, PatternError> {
        match dialect.case {
            Case::Exact => Ok(Pattern::literal(text)),
            Case::FoldAscii | Case::Fold => self.regex(&regex_syntax::escape(text), dialect, &|_| None),
        }
    }

    pub(crate) fn bytes(bytes: &[u8], case: Case) -> Pattern {
        let symbol = |byte: &u8| {
            let twins = match case {
                Case::Exact => [*byte; 2],
                Case::FoldAscii | Case::Fold => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            };
            Pattern::symbol(Class::new(Unit::Byte, twins.map(|byte| (byte.into(), byte.into())).to_vec()))
        };
        Pattern::concat(bytes.iter().map(symbol).collect())
    }
}

fn bracketed_classes(tree: &Ast) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut stack = vec![tree];
    while let Some(node) = stack.pop() {
        match node {
            Ast::ClassBracketed(class) => found.push(class.span.start.offset..class.span.end.offset),
            Ast::Repetition(repetition) => stack.push(&repetition.ast),
            Ast::Group(group) => stack.push(&group.ast),
            Ast::Alternation(alternation) => stack.extend(&alternation.asts),
            Ast::Concat(concat) => stack.extend(&concat.asts),
            _ => {}
        }
    }
    found
}

struct Walk<'a> {
    leaves: &'a mut Leaves,
    regex: &'a str,
    /// The `{name}` references, by the offset of the group that masks each.
    references: BTreeMap<usize, (&'a str, Range<usize>)>,
    definitions: Definitions<'a>,
}

impl Walk<'_> {
    /// `flags` is mutable because `(?i)` holds to the end of the group round it.
    fn pattern(&mut self, node: &Ast, flags: &mut Flags) -> Result<Pattern, PatternError> {
        match node {
            Ast::Empty(_) => Ok(Pattern::new(Node::Empty)),
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                Ok(Pattern::new(Node::Empty))
            }
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => self.leaves.translate(self.regex, node, flags.leaf),
            Ast::Assertion(assertion) => self.assertion(assertion, flags),
            Ast::Repetition(repetition) => self.repetition(repetition, flags),
            Ast::Group(group) => self.group(group, *flags),
            Ast::Alternation(alternation) => {
                let mut choices = Vec::new();
                for choice in &alternation.asts {
                    choices.push(self.pattern(choice, flags)?);
                }
                Ok(Pattern::alternation(choices))
            }
            Ast::Concat(concat) => {
                let mut parts = Vec::new();
                for part in &concat.asts {
                    parts.push(self.pattern(part, flags)?);
                }
                parts.retain(|part| !matches!(part.node(), Node::Empty));
                Ok(Pattern::concat(parts))
            }
        }
    }

    fn group(&mut self, group: &ast::Group, mut flags: Flags) -> Result<Pattern, PatternError> {
        let inner = if let Some(&(name, _)) = self.references.get(&group.span.start.offset) {
            (self.definitions)(name).ok_or_else(|| {
                PatternError::at(PatternErrorKind::UnknownDefinition(name.into()), &group.span)
            })?
        } else {
            if let Some(set) = group.flags() {
                flags.apply(set);
            }
            self.pattern(&group.ast, &mut flags)?
        };
        Ok(Pattern::new(Node::Group(inner)))
    }

    fn repetition(
        &mut self,
        repetition: &ast::Repetition,
        flags: &mut Flags,
    ) -> Result<Pattern, PatternError> {
        use ast::{RepetitionKind as Kind, RepetitionRange as Count};
        let (min, max) = match repetition.op.kind {
            Kind::ZeroOrOne => (0, Some(1)),
            Kind::ZeroOrMore => (0, None),
            Kind::OneOrMore => (1, None),
            Kind::Range(Count::Exactly(count)) => (count, Some(count)),
            Kind::Range(Count::AtLeast(min)) => (min, None),
            Kind::Range(Count::Bounded(min, max)) => (min, Some(max)),
        };
        if max.unwrap_or(min) as usize > Limit::RepeatCount.value() {
            return Err(PatternError::at(PatternErrorKind::Limit(Limit::RepeatCount), &repetition.op.span));
        }
        let body = self.pattern(&repetition.ast, flags)?;
        Ok(Pattern::new(Node::Repeat(Repeat {
            body,
            min,
            max,
            is_lazy: repetition.greedy == flags.swap_greed,
        })))
    }

    fn assertion(&self, assertion: &ast::Assertion, flags: &Flags) -> Result<Pattern, PatternError> {
        let look = match assertion.kind {
            AssertionKind::StartLine if flags.multi_line => Look::LineStart(flags.line_break),
            AssertionKind::EndLine if flags.multi_line => Look::LineEnd(flags.line_break),
            AssertionKind::StartLine | AssertionKind::StartText => Look::TextStart,
            AssertionKind::EndLine | AssertionKind::EndText => Look::TextEnd,
            _ if flags.leaf.unicode => {
                let written = self.regex[assertion.span.start.offset..assertion.span.end.offset].into();
                return Err(PatternError::at(
                    PatternErrorKind::UnicodeWordBoundary(written),
                    &assertion.span,
                ));
            }
            AssertionKind::WordBoundary => Look::WordBoundary,
            AssertionKind::NotWordBoundary => Look::NotWordBoundary,
            AssertionKind::WordBoundaryStart | AssertionKind::WordBoundaryStartAngle => Look::WordStart,
            AssertionKind::WordBoundaryEnd | AssertionKind::WordBoundaryEndAngle => Look::WordEnd,
            AssertionKind::WordBoundaryStartHalf => Look::WordStartHalf,
            AssertionKind::WordBoundaryEndHalf => Look::WordEndHalf,
        };
        Ok(Pattern::new(Node::Look(look)))
    }
}

impl Flags {
    fn new(Dialect { input, unicode, case }: Dialect) -> Self {
        let leaf = LeafFlags {
            input,
            unicode,
            case,
            dot_matches_new_line: false,
            dot_excludes_return: false,
            ignore_whitespace: false,
        };
        Self { leaf, multi_line: true, line_break: LineBreak::Any, swap_greed: false }
    }

    fn apply(&mut self, set: &ast::Flags) {
        let mut on = true;
        for item in &set.items {
            let ast::FlagsItemKind::Flag(flag) = item.kind else {
                on = false;
                continue;
            };
            match flag {
                ast::Flag::CaseInsensitive => self.leaf.case = if on { Case::Fold } else { Case::Exact },
                ast::Flag::MultiLine => self.multi_line = on,
                ast::Flag::DotMatchesNewLine => self.leaf.dot_matches_new_line = on,
                ast::Flag::SwapGreed => self.swap_greed = on,
                ast::Flag::Unicode => self.leaf.unicode = on,
                ast::Flag::IgnoreWhitespace => self.leaf.ignore_whitespace = on,
                ast::Flag::CRLF => {
                    self.leaf.dot_excludes_return = on;
                    self.line_break = if on { LineBreak::Any } else { LineBreak::LineFeed };
                }
            }
        }
    }
}
