//! From regex-syntax's syntax tree to a [`Pattern`].

use regex_syntax::ast::{self, AssertionKind, Ast};

use super::leaf::{LeafFlags, Leaves};
use super::members::{Definitions, Members};
use super::{
    Case, Class, Dialect, LineBreak, Look, Node, Pattern, PatternError, PatternErrorKind, Repeat, Syntax,
    Unit,
};
use crate::Limit;
use crate::collections::MapVec;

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
        let syntax = self.parse(regex, &|name| definitions(name).is_some())?;
        self.pattern(&syntax, dialect, definitions)
    }

    pub(crate) fn parse<'r>(
        &mut self,
        regex: &'r str,
        is_defined: &dyn Fn(&str) -> bool,
    ) -> Result<Syntax<'r>, PatternError> {
        // regex-syntax keeps the names of groups in a sorted list, which it inserts into.
        let names = regex.matches("?<").count() + regex.matches("?P<").count();
        self.spend(names.saturating_mul(2 * names))
            .map_err(|limit| PatternError { kind: PatternErrorKind::Limit(limit), span: 0..regex.len() })?;
        Syntax::parse(regex, is_defined)
    }

    pub(crate) fn pattern(
        &mut self,
        syntax: &Syntax<'_>,
        dialect: Dialect,
        definitions: Definitions<'_>,
    ) -> Result<Pattern, PatternError> {
        let mut walk = Walk { leaves: &mut self.leaves, syntax, definitions };
        let pattern = walk.pattern(&syntax.tree, &mut Flags::new(dialect))?;
        if pattern.facts().depth > Limit::RegexNesting.value() {
            return Err(PatternError::at(PatternErrorKind::Limit(Limit::RegexNesting), syntax.tree.span()));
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
        Pattern::concat(bytes.map_vec(symbol))
    }
}

struct Walk<'a> {
    leaves: &'a mut Leaves,
    syntax: &'a Syntax<'a>,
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
            Ast::ClassBracketed(class) if self.syntax.has_reference_in(&class.span) => {
                self.reference(class, flags.leaf)
            }
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => self.leaves.translate(self.syntax.regex, node, flags.leaf),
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
        if let Some(set) = group.flags() {
            flags.apply(set);
        }
        let inner = self.pattern(&group.ast, &mut flags)?;
        Ok(Pattern::new(match &group.kind {
            ast::GroupKind::CaptureName { name, .. } => Node::Capture(name.name.as_str().into(), inner),
            ast::GroupKind::CaptureIndex(_) | ast::GroupKind::NonCapturing(_) => Node::Group(inner),
        }))
    }

    /// A reference to a definition, or a class that holds one.
    fn reference(&mut self, class: &ast::ClassBracketed, flags: LeafFlags) -> Result<Pattern, PatternError> {
        let Self { leaves, syntax, definitions } = self;
        let Some(name) = syntax.reference(class) else {
            return Members { leaves, syntax, definitions: *definitions, flags }.pattern(class);
        };
        let unknown = || PatternError::at(PatternErrorKind::UnknownDefinition(name.into()), &class.span);
        Ok(Pattern::new(Node::Group(definitions(name).ok_or_else(unknown)?)))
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
                let written = self.syntax.text(&assertion.span).into();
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
            is_member: false,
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
