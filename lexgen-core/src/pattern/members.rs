//! A bracketed class that has definitions among its members.
//!
//! regex-syntax would apply the flags in force to such a member, and flags do not cross the edge of
//! a definition. So it resolves only the other members, and the set operations are done here.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange};

use super::leaf::{LeafFlags, Leaves};
use super::{Class, Node, Pattern, PatternError, PatternErrorKind, Syntax, Unit};

/// Looks a definition up by its name.
pub(super) type Definitions<'a> = &'a dyn Fn(&str) -> Option<Pattern>;

/// Each range of a member is sorted and merged.
const COST: usize = 10;

/// With Unicode off, the characters in its sets stand for the bytes with their numbers.
pub(super) struct Members<'a> {
    pub leaves: &'a mut Leaves,
    pub syntax: &'a Syntax<'a>,
    pub definitions: Definitions<'a>,
    pub flags: LeafFlags,
}

impl Members<'_> {
    pub(super) fn pattern(&mut self, class: &ast::ClassBracketed) -> Result<Pattern, PatternError> {
        let set = self.bracketed(class)?;
        if self.unit() == Unit::Byte && self.flags.input == Unit::Char && !set.is_ascii() {
            let kind = PatternErrorKind::Meaning(hir::ErrorKind::InvalidUtf8);
            return Err(PatternError::at(kind, &class.span));
        }
        let ranges = set.iter().map(|range| (range.start().into(), range.end().into()));
        Ok(Pattern::symbol(Class::new(self.unit(), ranges.collect())))
    }

    fn unit(&self) -> Unit {
        if self.flags.unicode { Unit::Char } else { Unit::Byte }
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> Result<ClassUnicode, PatternError> {
        if let Some(name) = self.syntax.reference(class) {
            return self.definition(name, &class.span);
        }
        let mut set = self.set(&class.kind)?;
        if class.negated {
            set.negate();
            if self.unit() == Unit::Byte {
                set.intersect(&ClassUnicode::new(vec![ClassUnicodeRange::new('\0', '\u{FF}')]));
            }
        }
        Ok(set)
    }

    fn set(&mut self, set: &ClassSet) -> Result<ClassUnicode, PatternError> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&mut self, item: &ClassSetItem) -> Result<ClassUnicode, PatternError> {
        match item {
            ClassSetItem::Empty(_) => Ok(ClassUnicode::empty()),
            ClassSetItem::Bracketed(inner) => self.bracketed(inner),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend_from_slice(self.item(item)?.ranges());
                }
                Ok(ClassUnicode::new(ranges))
            }
            _ => {
                let span = *item.span();
                let alone = ast::ClassBracketed { span, negated: false, kind: ClassSet::Item(item.clone()) };
                // Only the whole class must be UTF-8.
                let flags = LeafFlags { input: Unit::Byte, is_member: true, ..self.flags };
                let pattern =
                    self.leaves.translate(self.syntax.regex, &Ast::class_bracketed(alone), flags)?;
                let Node::Symbol(class) = pattern.node() else { unreachable!("a class is one symbol") };
                self.gather(&[class], &span)
            }
        }
    }

    fn definition(&mut self, name: &str, span: &ast::Span) -> Result<ClassUnicode, PatternError> {
        let fault = |kind: fn(String) -> PatternErrorKind| PatternError::at(kind(name.into()), span);
        let pattern = (self.definitions)(name).ok_or_else(|| fault(PatternErrorKind::UnknownDefinition))?;
        self.spend(pattern.facts().size, span)?;
        let classes = pattern.classes().ok_or_else(|| fault(PatternErrorKind::DefinitionIsNoClass))?;
        if classes.iter().any(|class| !class.is_ascii() && class.unit != self.unit()) {
            return Err(fault(PatternErrorKind::DefinitionInOtherUnit));
        }
        self.gather(&classes, span)
    }

    fn gather(&mut self, classes: &[&Class], span: &ast::Span) -> Result<ClassUnicode, PatternError> {
        self.spend(classes.iter().map(|class| class.ranges.len()).sum(), span)?;
        let scalar = |symbol| char::from_u32(symbol).expect("a range ends in characters or bytes");
        let ranges = classes.iter().flat_map(|class| class.ranges.iter());
        Ok(ClassUnicode::new(ranges.map(|&(start, end)| ClassUnicodeRange::new(scalar(start), scalar(end)))))
    }

    fn spend(&mut self, ranges: usize, span: &ast::Span) -> Result<(), PatternError> {
        self.leaves.spend_at(ranges.saturating_mul(COST), span)
    }
}
