//! From regex-syntax's syntax tree to a [`Pattern`].

use regex_syntax::ast::{self, AssertionKind, Ast};

use super::leaf::{LeafFlags, Leaves};
use super::members::{Definitions, Members};
use super::{
    Boundary, Case, Class, Dialect, LineBreak, Look, Node, Pattern, PatternError, PatternErrorKind, Repeat,
    Side, Syntax, Unit, around, nodes,
};
use crate::Limit;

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
    is_perl: bool,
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
        self.leaves
            .spend(names.saturating_mul(2 * names))
            .map_err(|limit| PatternError { kind: PatternErrorKind::Limit(limit), span: 0..regex.len() })?;
        Syntax::parse(regex, is_defined)
    }

    pub(crate) fn pattern(
        &mut self,
        syntax: &Syntax<'_>,
        dialect: Dialect,
        definitions: Definitions<'_>,
    ) -> Result<Pattern, PatternError> {
        let backtracks =
            dialect.is_perl && nodes(&syntax.tree).iter().any(|node| needs_backtracking(syntax, node));
        let mut walk = Walk { leaves: &mut self.leaves, syntax, definitions, backtracks };
        let pattern = walk.pattern(&syntax.tree, &mut Flags::new(dialect))?;
        if pattern.facts().depth > Limit::RegexNesting.value() {
            return Err(PatternError::past(Limit::RegexNesting, syntax.tree.span()));
        }
        // Where all the matches have one length, their order changes nothing.
        Ok(if dialect.is_perl && pattern.fixed_symbols().is_none() {
            Pattern::new(Node::Ordered(pattern))
        } else {
            pattern
        })
    }

    /// Counts the work of making one class of the choices of `pattern`.
    pub(crate) fn spend_on_union(&mut self, pattern: &Pattern) -> Result<(), Limit> {
        self.leaves.spend_on_union(pattern)
    }

    pub(crate) fn literal(&mut self, text: &str, dialect: Dialect) -> Result<Pattern, PatternError> {
        match dialect.case {
            Case::Exact => Ok(Pattern::literal(text)),
            Case::FoldAscii | Case::Fold => self.regex(&regex_syntax::escape(text), dialect, &|_| None),
        }
    }

    /// Bytes ignore the case of ASCII letters alone. In text they must be UTF-8, and stand for their characters.
    pub(crate) fn bytes(bytes: &[u8], Dialect { input, case, .. }: Dialect) -> Pattern {
        let symbol = |byte: &u8| {
            let twins = match case {
                Case::Exact => [*byte; 2],
                Case::FoldAscii | Case::Fold => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            };
            Pattern::symbol(Class::new(Unit::Byte, twins.map(|byte| (byte.into(), byte.into())).to_vec()))
        };
        let character = |c: char| {
            if c.is_ascii() {
                symbol(&(c as u8))
            } else {
                Pattern::symbol(Class::single(Unit::Char, c.into()))
            }
        };
        Pattern::concat(match input {
            Unit::Char => String::from_utf8_lossy(bytes).chars().map(character).collect(),
            Unit::Byte => bytes.iter().map(symbol).collect(),
        })
    }
}

/// Whether fancy-regex backtracks for `node`. It leaves a regex that has no such node to the `regex` crate.
fn needs_backtracking(syntax: &Syntax<'_>, node: &Ast) -> bool {
    use AssertionKind::{EndLine, EndText, StartLine, StartText};
    match node {
        Ast::Group(group) => syntax.look_around(group).is_some(),
        Ast::Repetition(repetition) => matches!(*repetition.ast, Ast::Repetition(_)),
        Ast::Assertion(assertion) => !matches!(assertion.kind, StartLine | EndLine | StartText | EndText),
        _ => false,
    }
}

struct Walk<'a> {
    leaves: &'a mut Leaves,
    syntax: &'a Syntax<'a>,
    definitions: Definitions<'a>,
    /// Whether its loops are those of a backtracking matcher.
    backtracks: bool,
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
                Ok(Pattern::alternation(self.patterns(&alternation.asts, flags)?))
            }
            Ast::Concat(concat) => {
                let mut parts = self.patterns(&concat.asts, flags)?;
                parts.retain(|part| !matches!(part.node(), Node::Empty));
                Ok(Pattern::concat(parts))
            }
        }
    }

    fn patterns(&mut self, nodes: &[Ast], flags: &mut Flags) -> Result<Vec<Pattern>, PatternError> {
        let mut patterns = Vec::new();
        for node in nodes {
            patterns.push(self.pattern(node, flags)?);
        }
        Ok(patterns)
    }

    fn group(&mut self, group: &ast::Group, mut flags: Flags) -> Result<Pattern, PatternError> {
        if let Some(look) = self.syntax.look_around(group) {
            let inner = self.pattern(&group.ast, &mut flags)?;
            self.spend_on(&inner, &group.span)?;
            let kind = match inner.facts().has_capture {
                true => PatternErrorKind::GroupInLookAround,
                false => PatternErrorKind::LongLookAround(look),
            };
            let pattern = look.of(&inner).filter(|_| !inner.facts().has_capture);
            return pattern.ok_or_else(|| PatternError::at(kind, &group.span));
        } else if let Some(set) = group.flags() {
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
        let Self { leaves, syntax, definitions, .. } = self;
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
        if let (true, Ast::Repetition(inner)) = (flags.is_perl, &*repetition.ast) {
            return self.possessive(repetition, inner, flags);
        }
        let (min, max) = match repetition.op.kind {
            Kind::ZeroOrOne => (0, Some(1)),
            Kind::ZeroOrMore => (0, None),
            Kind::OneOrMore => (1, None),
            Kind::Range(Count::Exactly(count)) => (count, Some(count)),
            Kind::Range(Count::AtLeast(min)) => (min, None),
            Kind::Range(Count::Bounded(min, max)) => (min, Some(max)),
        };
        if max.unwrap_or(min) as usize > Limit::RepeatCount.value() {
            return Err(PatternError::past(Limit::RepeatCount, &repetition.op.span));
        }
        let body = self.pattern(&repetition.ast, flags)?;
        Ok(Pattern::new(Node::Repeat(Repeat {
            ends_after_empty_round: self.backtracks && max.is_none() && body.can_be_empty(),
            body,
            min,
            max,
            is_lazy: repetition.greedy == flags.swap_greed,
        })))
    }

    /// Under `#[perl]`: the operator of `outer` right after that of `inner`.
    fn possessive(
        &mut self,
        outer: &ast::Repetition,
        inner: &ast::Repetition,
        flags: &mut Flags,
    ) -> Result<Pattern, PatternError> {
        if outer.op.kind != ast::RepetitionKind::OneOrMore
            || !outer.greedy
            || matches!(*inner.ast, Ast::Repetition(_))
        {
            return Err(PatternError::at(PatternErrorKind::RepeatOfRepeat, &outer.op.span));
        }
        let pattern = self.repetition(inner, flags)?;
        let Node::Repeat(repeat) = pattern.node() else { unreachable!("a lone operator gives a repeat") };
        self.spend_on(&repeat.body, &outer.span)?;
        let class = repeat.body.as_class();
        let class = class.ok_or_else(|| PatternError::at(PatternErrorKind::LongPossessive, &outer.span))?;
        Ok(around::possessive(repeat, class))
    }

    fn spend_on(&mut self, pattern: &Pattern, span: &ast::Span) -> Result<(), PatternError> {
        self.leaves.spend_on_union(pattern).map_err(|limit| PatternError::past(limit, span))
    }

    fn assertion(&mut self, assertion: &ast::Assertion, flags: &Flags) -> Result<Pattern, PatternError> {
        let line =
            |side| if flags.multi_line { Look::Line(side, flags.line_break) } else { Look::Edge(side) };
        let boundary = match assertion.kind {
            AssertionKind::StartLine => return Ok(Pattern::look(line(Side::Behind))),
            AssertionKind::EndLine => return Ok(Pattern::look(line(Side::Ahead))),
            AssertionKind::StartText => return Ok(Pattern::look(Look::Edge(Side::Behind))),
            AssertionKind::EndText => return Ok(Pattern::look(Look::Edge(Side::Ahead))),
            AssertionKind::WordBoundary => Boundary::Either,
            AssertionKind::NotWordBoundary => Boundary::Neither,
            AssertionKind::WordBoundaryStart | AssertionKind::WordBoundaryStartAngle => Boundary::Start,
            AssertionKind::WordBoundaryEnd | AssertionKind::WordBoundaryEndAngle => Boundary::End,
            AssertionKind::WordBoundaryStartHalf => Boundary::StartHalf,
            AssertionKind::WordBoundaryEndHalf => Boundary::EndHalf,
        };
        let word = self.leaves.word(flags.leaf.unicode);
        // The NFA hashes the ranges of each assertion.
        self.leaves.spend_at(word.ranges.len() / 4, &assertion.span)?;
        Ok(around::boundary(boundary, word, flags.leaf.input))
    }
}

impl Flags {
    fn new(Dialect { input, unicode, case, is_perl }: Dialect) -> Self {
        let leaf = LeafFlags {
            input,
            unicode,
            case,
            dot_matches_new_line: false,
            dot_excludes_return: false,
            ignore_whitespace: false,
            is_member: false,
        };
        let line_break = if is_perl { LineBreak::LineFeed } else { LineBreak::Any };
        Self { leaf, multi_line: !is_perl, line_break, swap_greed: false, is_perl }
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
