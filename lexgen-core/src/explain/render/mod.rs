//! The formats. Text and HTML show one [`document`]; DOT, Mermaid and the page draw one [`graph`].

mod document;
mod dot;
mod graph;
mod html;
mod json;
mod mermaid;
mod sections;
mod serialize;
mod text;

use graph::{Size, View};

use super::choices::{Format, Stage};
use super::error::ExplainError;
use super::findings::Findings;

/// `counterpart` gives the same findings with the dead state if these lack it, and otherwise without.
pub(super) fn render(
    findings: &Findings,
    counterpart: impl FnOnce() -> Option<Findings>,
    format: Format,
) -> Result<String, ExplainError> {
    let view = View::new(findings, findings.stage.unwrap_or(Stage::Min));
    let graph = || view.whole(Size::SOURCE).or_else(|summary| view.excerpt(Size::SOURCE).ok_or(summary));
    // A drawing speaks of the dead state only where it was asked to show one.
    let is_total = findings.automata.as_ref().is_some_and(|automata| automata.is_total);
    let mut notes = findings.subject.cautions.clone();
    notes.extend(findings.no_dead_state().filter(|_| is_total));
    Ok(match format {
        Format::Text => text::text(&sections::document(findings)),
        Format::Json => json::json(findings)?,
        Format::Dot => dot::dot(graph(), &notes),
        Format::Mermaid => mermaid::mermaid(graph(), &notes, &view.advice()),
        Format::Html => html::page(findings, counterpart),
    })
}
