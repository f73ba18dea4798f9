//! A compiled rule set, which the clones of a [`Lexer`](super::Lexer) share.

use super::kind::Kind;
use super::lazy_dfa::LazyDfa;
use super::pool::Pool;
use super::search;
use crate::diagnostic::{Diagnostics, Problem};
use crate::grammar::{Grammar, Product};
use crate::pipeline::{self, Compiled};
use crate::scan::lanes::tables::Verified;
use crate::scan::table::Tables;
use crate::spec::{Outcome, Payload, RuleSet};
use crate::{Report, Source};

pub(super) struct Program {
    loaded: Loaded,
    /// By outcome, and then the kinds of skipped text.
    pub kinds: Vec<Kind>,
    pub rule_count: usize,
    /// Why there are no tables, if there are none.
    pub too_large: Option<Box<Report>>,
    pub lazy_dfas: Pool<LazyDfa>,
    pub search_tools: Pool<search::Tools>,
}

self_cell::self_cell! {
    /// The tables, and the views of them that the engine takes.
    struct Loaded {
        owner: Compiled,
        #[covariant]
        dependent: Views,
    }
}

pub(super) struct Views<'t> {
    pub tables: Option<Tables<'t>>,
    pub lanes: Option<Verified<'t>>,
}

impl Views<'_> {
    fn of(compiled: &Compiled) -> Views<'_> {
        let built = compiled.tables.as_ref().ok();
        Views {
            tables: built.map(|built| built.step.view(compiled.grammar.rules.view())),
            lanes: built.and_then(|built| Some(built.lanes.as_ref()?.verified())),
        }
    }
}

impl Program {
    #[inline]
    pub(super) fn compiled(&self) -> &Compiled {
        self.loaded.borrow_owner()
    }

    #[inline]
    pub(super) fn views(&self) -> &Views<'_> {
        self.loaded.borrow_dependent()
    }

    pub(super) fn compile(
        rule_set: &RuleSet,
        source: &Source,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let compiled = pipeline::compile(rule_set, diagnostics)?;
        let changes_tokens = |outcome: &Outcome| match outcome {
            Outcome::Free(_) => true,
            _ => outcome.action().is_some_and(|action| rule_set.actions[action.index()].may_read_ahead),
        };
        if let Some(rule) = rule_set.rules.iter().find(|rule| changes_tokens(&rule.outcome)) {
            diagnostics.report(&rule.place, Problem::ActionsDoNotRun);
        }
        let too_large = compiled.tables.as_ref().err().map(|&error| {
            let mut diagnostics = Diagnostics::default();
            pipeline::report_size(error, rule_set, &compiled.grammar, &mut diagnostics);
            Box::new(source.report(diagnostics))
        });
        let (Grammar { outcomes, rules, .. }, literals) = (&compiled.grammar, rule_set.literals());
        let kind = |(&product, groups): (&Product, &Option<u16>)| {
            let (name, payload) = match product {
                Product::Variant(id) => {
                    (&*rule_set.variants[id.index()].name.text, &rule_set.variants[id.index()].payload)
                }
                Product::Value(id, _) => (&*rule_set.variants[id.index()].name.text, &Payload::None),
                Product::Free(_) | Product::Gather(_) => ("(action)", &Payload::None),
            };
            let mut kind = Kind::new(name, payload);
            if let Product::Variant(id) | Product::Value(id, _) = product {
                kind.literal = literals[id.index()].map(Box::from);
            }
            match groups {
                Some(index) => kind.with_groups(&rules.captures[usize::from(*index)], payload),
                None => kind,
            }
        };
        let skipped = outcomes.skipped.iter().map(|&variant| kind((&Product::Variant(variant), &None)));
        let kinds = outcomes.products.iter().zip(&outcomes.groups).map(kind).chain(skipped).collect();
        Some(Self {
            loaded: Loaded::new(compiled, Views::of),
            kinds,
            rule_count: rule_set.numbers().into_iter().max().unwrap_or(0),
            too_large,
            lazy_dfas: Default::default(),
            search_tools: Default::default(),
        })
    }
}
