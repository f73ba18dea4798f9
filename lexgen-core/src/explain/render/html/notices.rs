//! What the page says on its first screen, around the drawings.

use serde::Serialize;

use super::markup::escaped;
use crate::explain::choices::{Kind, Stage};
use crate::explain::determinism;
use crate::explain::findings::Findings;
use crate::explain::rule::ACTIONS_DO_NOT_RUN;
use crate::explain::words::{brief, count};

/// The words on the switch for the dead state. Where it has nothing to switch to, they say why.
#[derive(Serialize)]
pub(super) struct Switch {
    label: &'static str,
    title: String,
}

impl Switch {
    pub(super) fn of(findings: &Findings, has_counterpart: bool) -> Self {
        let (label, title) = match findings.no_dead_state() {
            _ if findings.stage == Some(Stage::Nfa) => {
                ("Dead state: DFAs only", "An NFA needs no dead state".into())
            }
            Some(sentence) => (if has_counterpart { "Dead state" } else { "No dead state needed" }, sentence),
            None if has_counterpart => ("Dead state", "Give every state a move on every symbol".into()),
            None => ("Dead state: too large to switch", "Make the page with or without --dead-state".into()),
        };
        Self { label, title }
    }
}

/// What a reader must see without scrolling.
pub(super) fn above(findings: &Findings, stages: &[Stage]) -> String {
    let subject = &findings.subject;
    let paragraph = |class: &str, html: String| format!("<p class=\"{class}\">{html}</p>\n");
    let cautions = subject.cautions.iter().map(String::as_str);
    let cautions = cautions.chain(subject.rules.has_actions.then_some(ACTIONS_DO_NOT_RUN));
    let mut notices: String = cautions.map(|caution| paragraph("caution", escaped(caution))).collect();
    if subject.kind == Kind::Table && stages.contains(&Stage::Nfa) {
        notices += &paragraph("fact", why_no_dfa(&determinism::reasons(subject)));
    }
    // The switch says it where there are no traps.
    let has_traps = findings.automata.as_ref().is_some_and(|automata| !automata.traps.is_empty());
    notices
        .extend(findings.no_dead_state().filter(|_| has_traps).map(|text| paragraph("fact", escaped(&text))));
    notices
}

/// The first reasons why a table is no DFA, and a link to the rest.
fn why_no_dfa(reasons: &[String]) -> String {
    const SHOWN: usize = 2;
    if reasons.is_empty() {
        return determinism::NO_REASON.into();
    }
    let shown: Vec<String> = reasons.iter().take(SHOWN).map(|reason| escaped(&brief(reason, 80))).collect();
    let rest = match reasons.len() - shown.len() {
        0 => String::new(),
        rest => format!("; <a href=\"#on-nfa\">and {} below</a>", count(rest, "more reason")),
    };
    format!("<b>It is not a DFA</b>, because {}{rest}.", shown.join("; "))
}

/// Links to the sections. The drawings fill the screen, and would seem to be all that there is.
pub(super) fn below(stages: &[Stage]) -> String {
    let link = |stage: &Stage| {
        let words = match stage {
            Stage::Nfa => "The NFA's moves",
            Stage::Dfa => "The subset construction",
            Stage::Min => "The rounds of minimization",
        };
        format!(" <a href=\"#on-{}\">{words}</a>", stage.id())
    };
    let links: String = stages.iter().map(link).collect();
    format!("<nav id=\"below\">↓ More below: <a href=\"#on-overview\">Overview</a>{links}</nav>")
}
