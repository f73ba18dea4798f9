//! What a scanner tells the engine of itself: its storage, its kernel and its tables.
//!
//! This is text for the scanner's module, in which `engine` is the engine.

use super::Door;
use super::names::Names;
use super::tables::IF_LANES_PAY;
use crate::grammar::Grammar;
use crate::scan::source::VERSION;
use crate::scan::table::rules::{Context, Effect};
use crate::spec::{RuleSet, Spec};
use crate::tables::print::lines;
use crate::tables::{Built, Capacities};

/// The frames of the mode stack that a lexer holds in place, if its rules have modes.
const INLINE_FRAMES: usize = 6;

/// All that the items beside the module name through it.
const FRONT: &str = "\
pub(super) use self::engine::front::language::{ErrorOf, Language, Shows, run, text_at};
pub(super) use self::engine::front::probe::best;
pub(super) use self::engine::front::scan::Scan;
pub(super) use self::engine::prelude::core;
use self::engine::prelude::*;

/// Stands for the rules in the engine's types. `B` names the lifetimes of a state that has one of its own.
pub(super) struct Rules<B>(PhantomData<B>);

#[derive(Clone, Copy)]
pub(super) struct Compiled;

pub(super) type AnyError = engine::front::error::AnyError<Compiled>;

#[inline]
pub(super) fn message(error: AnyError) -> Message {
    Message { 0: error.0 }
}

#[inline]
pub(super) fn parse_error<E>(variant: &str, cause: &dyn Fn(&mut dyn fmt::Write) -> fmt::Result) -> ErrorKind<E> {
    ErrorKind::Parse(Message { 0: engine::front::error::parse_message::<Compiled>(variant, cause) })
}

impl engine::machine::ConstantTables for Compiled {
    const TABLES: &'static engine::table::Tables<'static> = tables::TABLES;
}

impl engine::front::constant::Constant for Compiled {
    const MACHINE: Self = Compiled;
    const CAPTURES: &'static [engine::table::captures::Captures<'static>] = tables::CAPTURES;
}
";

pub(super) fn host(spec: &Spec, names: &Names, grammar: &Grammar, built: &Built, door: Door) -> String {
    let (options, rules, macros) = (&spec.rule_set.options, &grammar.rules, names.macros.in_module());
    let (token, mut text) = (names.stem(), format!("{macros}__lexgen_version!({VERSION:?});\n\n"));
    text += &format!(
        "pub(super) use self::names::{{{token}ErrorKind as ErrorKind, {token}Message as Message}};\n"
    );
    text += FRONT;

    let storage = match built.capacities {
        Some(Capacities { dead_ends, tails, facts }) => {
            format!("engine::storage::inline::Inline<{dead_ends}, {tails}, {facts}>")
        }
        None => {
            text += &format!("\n{macros}__lexgen_heap!(engine, pub(super) Std);\n");
            "Std".into()
        }
    };
    let kernel = if door.may_hold_unsafe(options) { "native::Native" } else { "vector::Safe" };
    let pushes = rules.specials.iter().any(|rule| matches!(rule.effect, Effect::Push(_)));
    let frames = if pushes || rules.mode_count() > 1 { INLINE_FRAMES } else { 0 };
    let has_contexts = rules.specials.iter().any(|rule| rule.context != Context::None);
    let gathers = spec.rule_set.rules.iter().any(|rule| rule.outcome.gathers())
        || rules.specials.iter().any(|rule| rule.context == Context::Run);
    let matched = usize::from(gathers || !rules.captures.is_empty());
    let ahead = match built.lanes {
        Some(_) => format!(
            "{IF_LANES_PAY}\n    type Ahead = engine::lanes::Lanes<Std>;\n    #[cfg(debug_assertions)]\n    type Ahead = ();"
        ),
        None => "type Ahead = ();".into(),
    };
    text += &format!(
        "
impl engine::host::Host for Compiled {{
    type Storage = {storage};
    type Kernel = engine::{kernel};
    const IS_OPTIMIZED: bool = !self::core::cfg!(debug_assertions);
}}

impl engine::driver::scanner::Driven for Compiled {{
    {ahead}
    type Frames = [engine::driver::scanner::PackedFrame; {frames}];
    type Matched = [engine::driver::matched::Matched; {matched}];
    const HAS_CONTEXTS: bool = {has_contexts};
}}
"
    );
    if options.has_trace {
        text += &traced_rules(&spec.rule_set, grammar);
    }
    if built.lanes.is_some() {
        text += &format!(
            "
{IF_LANES_PAY}
{macros}__lexgen_processor!(engine, Std);

{IF_LANES_PAY}
impl engine::lanes::tables::HasLanes for Compiled {{
    #[inline(always)]
    fn lane_tables(&self) -> Option<&engine::lanes::tables::Verified<'_>> {{
        Some(lanes::VERIFIED)
    }}
}}
"
        );
    }
    text
}

/// The rule of each special code, which a trace names.
fn traced_rules(rule_set: &RuleSet, grammar: &Grammar) -> String {
    let rules = lines(grammar.traced.iter().map(|&source| {
        let rule = &rule_set.rules[source];
        format!("TracedRule {{ number: {}, text: {:?} }}", rule.origin, rule_set.outline(rule))
    }));
    format!(
        "\nuse self::engine::front::trace::TracedRule;\n\npub(super) static TRACED_RULES: &[TracedRule] = &{rules};\n"
    )
}
