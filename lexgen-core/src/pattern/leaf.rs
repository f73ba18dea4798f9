//! What a literal, a dot or a character class matches under the flags in force.

use std::collections::HashMap;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, HirKind};

use super::{Class, Node, Pattern, PatternError, Unit};
use crate::Limit;

/// How letters compare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Case {
    #[default]
    Exact,
    FoldAscii,
    /// Simple Unicode case folding where Unicode is on, and ASCII folding elsewhere.
    Fold,
}

/// The options of the rule set that a regex starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dialect {
    /// The unit of the input: a pattern for `Char` input can match only valid UTF-8.
    pub input: Unit,
    pub unicode: bool,
    pub case: Case,
    /// Whether a regex means what it does to a backtracking matcher.
    pub is_perl: bool,
}

impl Dialect {
    pub(crate) const TEXT: Self =
        Self { input: Unit::Char, unicode: true, case: Case::Exact, is_perl: false };
}

/// The flags that change the meaning of a leaf.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LeafFlags {
    pub input: Unit,
    pub unicode: bool,
    pub case: Case,
    pub dot_matches_new_line: bool,
    pub dot_excludes_return: bool,
    pub ignore_whitespace: bool,
    /// The leaf stands in a class, where a text such as `.` means something else.
    pub is_member: bool,
}

/// Translates leaves, each distinct one once: a large Unicode class is slow to build.
#[derive(Default)]
pub(super) struct Leaves {
    known: HashMap<(String, LeafFlags), Pattern>,
    /// The characters of a Unicode word, once a boundary has asked for them.
    word: Option<Class>,
    work: usize,
}

impl Leaves {
    /// Counts work that is about to be done. Work that would pass the limit is refused.
    pub(super) fn spend(&mut self, work: usize) -> Result<(), Limit> {
        let total = self.work.saturating_add(work);
        (total <= Limit::ClassSize.value()).then(|| self.work = total).ok_or(Limit::ClassSize)
    }

    /// As `spend`, for work on the part of a regex at `span`.
    pub(super) fn spend_at(&mut self, work: usize, span: &ast::Span) -> Result<(), PatternError> {
        self.spend(work).map_err(|limit| PatternError::past(limit, span))
    }

    /// Counts the work of making one class of the choices of `pattern`. Each range is sorted, hashed and written out.
    pub(super) fn spend_on_union(&mut self, pattern: &Pattern) -> Result<(), Limit> {
        const COST: usize = 10;
        self.spend(pattern.facts().size.saturating_mul(COST))?;
        let classes = pattern.choices().into_iter().filter_map(Pattern::symbols);
        self.spend(classes.map(|class| COST * class.ranges.len()).sum())
    }

    /// The class `\w`.
    pub(super) fn word(&mut self, is_unicode: bool) -> Class {
        if !is_unicode {
            return Class::new(Unit::Byte, vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]);
        }
        let unicode = || match regex_syntax::parse(r"\w").map(hir::Hir::into_kind) {
            Ok(HirKind::Class(class)) => Class::from_hir(&class),
            _ => unreachable!(r"`\w` is a class"),
        };
        self.word.get_or_insert_with(unicode).clone()
    }

    pub(super) fn translate(
        &mut self,
        regex: &str,
        leaf: &Ast,
        flags: LeafFlags,
    ) -> Result<Pattern, PatternError> {
        let span = leaf.span();
        let key = (regex[span.start.offset..span.end.offset].to_owned(), flags);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        self.spend_at(cost(leaf, flags.case != Case::Exact && flags.unicode), span)?;
        let mut pattern = meaning(regex, leaf, flags, flags.case == Case::Fold)?;
        if let (Case::FoldAscii, Node::Symbol(exact)) = (flags.case, pattern.node())
            && let Node::Symbol(folded) = meaning(regex, leaf, flags, true)?.node()
        {
            pattern = Pattern::symbol(exact.fold_ascii(folded));
        }
        self.known.insert(key, pattern.clone());
        Ok(pattern)
    }
}

fn meaning(regex: &str, leaf: &Ast, flags: LeafFlags, fold: bool) -> Result<Pattern, PatternError> {
    let hir = hir::translate::TranslatorBuilder::new()
        .utf8(flags.input == Unit::Char)
        .unicode(flags.unicode)
        .case_insensitive(fold)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.dot_excludes_return)
        .build()
        .translate(regex, leaf)
        .map_err(|error| PatternError::from_meaning(&error, regex))?;
    Ok(match hir.kind() {
        HirKind::Class(class) => Pattern::symbol(Class::from_hir(class)),
        HirKind::Literal(hir::Literal(bytes)) => match str::from_utf8(bytes) {
            Ok(text) => Pattern::literal(text),
            Err(_) => Pattern::symbol(Class::single(Unit::Byte, bytes[0].into())),
        },
        _ => unreachable!("a leaf is one class or one character"),
    })
}

/// What even one character costs the first time that it is seen.
const LEAST_COST: usize = 500;

/// An estimate, made before the work is done, of what regex-syntax spends on a leaf. It folds a
/// class one character at a time, and again at each bracket and set operation.
fn cost(leaf: &Ast, folds: bool) -> usize {
    struct Meter {
        folds: bool,
        /// The characters gathered so far, which an enclosing fold may have to visit.
        width: usize,
        items: usize,
        total: usize,
    }

    impl Meter {
        fn named_class(&mut self) {
            self.width += 150_000;
            self.total += 25_000 + if self.folds { 150_000 } else { 0 };
        }

        fn fold(&mut self) {
            self.total += if self.folds { self.width.min(char::MAX as usize) } else { 0 };
        }
    }

    impl ast::Visitor for Meter {
        type Output = usize;
        type Err = std::convert::Infallible;

        fn finish(self) -> Result<usize, Self::Err> {
            Ok(self.total)
        }

        fn visit_post(&mut self, leaf: &Ast) -> Result<(), Self::Err> {
            match leaf {
                Ast::ClassUnicode(_) | Ast::ClassPerl(_) => self.named_class(),
                _ => self.fold(),
            }
            Ok(())
        }

        fn visit_class_set_item_post(&mut self, item: &ast::ClassSetItem) -> Result<(), Self::Err> {
            // Each item is merged into the sorted ranges of those before it.
            self.items += 1;
            self.total += self.items / 8;
            match item {
                ast::ClassSetItem::Unicode(_) | ast::ClassSetItem::Perl(_) => self.named_class(),
                ast::ClassSetItem::Range(range) => {
                    self.width += range.end.c as usize - range.start.c as usize
                }
                ast::ClassSetItem::Bracketed(_) => self.fold(),
                _ => {}
            }
            if item_is_negated(item) {
                self.width = char::MAX as usize;
            }
            Ok(())
        }

        fn visit_class_set_binary_op_post(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), Self::Err> {
            self.fold();
            Ok(())
        }
    }

    let Ok(total) = ast::visit(leaf, Meter { folds, width: 0, items: 0, total: LEAST_COST });
    total
}

fn item_is_negated(item: &ast::ClassSetItem) -> bool {
    match item {
        ast::ClassSetItem::Unicode(class) => class.is_negated(),
        ast::ClassSetItem::Perl(class) => class.negated,
        ast::ClassSetItem::Ascii(class) => class.negated,
        ast::ClassSetItem::Bracketed(class) => class.negated,
        _ => false,
    }
}
