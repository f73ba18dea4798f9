//! The passes from a rule set to tables, in order.

use std::collections::HashSet;

use proc_macro2::TokenTree;

use crate::dfa::Dfa;
use crate::diagnostic::{Diagnostics, Lint, Problem};
use crate::grammar::Grammar;
use crate::nfa::{Nfa, TooLarge};
use crate::spec::{self, RuleSet, Spec};
use crate::tables::{self, Built, Excess};
use crate::{Limit, lint};

pub(crate) struct Compiled {
    pub grammar: Grammar,
    /// Over bytes.
    pub nfa: Nfa,
    /// A DFA that is too large is no error yet: the run-time lexer can do without.
    pub tables: Result<Built, TooLarge>,
}

/// Returns `None` if there is an error, here or from before.
pub(crate) fn compile(rule_set: &RuleSet, diagnostics: &mut Diagnostics) -> Option<Compiled> {
    let grammar = Grammar::resolve(rule_set, diagnostics);
    let nfa = grammar.nfa().and_then(|nfa| nfa.to_utf8());
    let nfa = nfa.map_err(|error| report_size(error, rule_set, &grammar, diagnostics)).ok()?;
    let dfa = Dfa::from_nfa(&nfa, rule_set.options.max_states);
    lint::failed_examples(rule_set, &grammar, &nfa, diagnostics);
    lint::repeated_triggers(rule_set, diagnostics);
    if let Ok(dfa) = &dfa {
        lint::hidden_rules(rule_set, &grammar, &nfa, dfa, diagnostics);
    }
    if diagnostics.has_errors() {
        return None;
    }
    let tables = dfa.map(|dfa| tables::build(&grammar, &nfa, &dfa, &dfa.minimize(), &rule_set.options));
    Some(Compiled { grammar, nfa, tables })
}

/// Compiles for a generated scanner, which must have tables.
pub(crate) fn compile_tables(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<(Grammar, Built)> {
    warn(spec, diagnostics);
    let Compiled { grammar, tables, .. } = compile(&spec.rule_set, diagnostics)?;
    let tables = tables.map_err(|error| report_size(error, &spec.rule_set, &grammar, diagnostics)).ok()?;
    if let Some(Excess { bytes, rule }) = tables.excess {
        let (rule_set, bytes) = (&spec.rule_set, (bytes, tables.table_bytes));
        let has_counted_repeat = grammar.nfa_rules[rule.index()].pattern.facts().has_counted_repeat;
        let rule = &rule_set.rules[grammar.sources[rule.index()]];
        if !rule_set.allows(Lint::LargeTables, &rule.settings) {
            let problem = Problem::LargeTables { rule: rule_set.title(rule), bytes, has_counted_repeat };
            diagnostics.report(&rule.place, problem);
        }
    }
    Some((grammar, tables))
}

/// The tables of a rule set that has modes and options but no rules.
pub(crate) fn compile_empty(rule_set: &RuleSet) -> (Grammar, Built) {
    let grammar = Grammar::resolve(rule_set, &mut Diagnostics::default());
    let built = grammar.nfa().and_then(|nfa| {
        let dfa = Dfa::from_nfa(&nfa, Limit::DEFAULT_MAX_STATES)?;
        Ok(tables::build(&grammar, &nfa, &dfa, &dfa.minimize(), &rule_set.options))
    });
    (grammar, built.expect("an automaton with a state for each mode is within the limits"))
}

/// The lints that need no automaton.
pub(crate) fn warn(spec: &Spec, diagnostics: &mut Diagnostics) {
    lint::regex_like_literals(&spec.rule_set, diagnostics);
    lint::suspicious_regexes(&spec.rule_set, diagnostics);
    lint::suspicious_names(&spec.rule_set, diagnostics);
    // A rule that did not parse may be the one that uses a name.
    if !diagnostics.has_errors() {
        let tokens = spec.rust.actions.iter().flat_map(|action| spec::flatten(&action.body));
        let words: HashSet<String> = tokens
            .filter(|token| matches!(token, TokenTree::Ident(_)))
            .map(|word| word.to_string().trim_start_matches("r#").into())
            .collect();
        lint::unused_definitions(&spec.rule_set, diagnostics);
        lint::unused_modes(&spec.rule_set, &words, diagnostics);
    }
}

pub(crate) fn report_size(
    error: TooLarge,
    rule_set: &RuleSet,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) {
    let rule = grammar.sources.get(error.rule().index()).map(|&source| &rule_set.rules[source]);
    let place = rule.map(|rule| rule.place.clone()).unwrap_or_default();
    let owner = rule.map(|rule| rule_set.title(rule));
    diagnostics.report(&place, Problem::TooLarge { limit: error.limit(), owner });
}
