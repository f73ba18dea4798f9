//! The formats. Text and HTML show one [`document`]; DOT, Mermaid and SVG draw one [`graph`].

mod document;
mod dot;
mod graph;
mod html;
mod json;
mod layout;
mod machine;
mod mermaid;
mod sections;
mod serialize;
mod svg;
mod text;

use super::{ExplainError, Findings, Format, Stage};

pub(super) fn render(findings: &Findings, format: Format) -> Result<String, ExplainError> {
    let graph = || graph::Graph::of(findings, findings.stage.unwrap_or(Stage::Min), graph::Size::SOURCE);
    Ok(match format {
        Format::Text => text::text(&sections::document(findings)),
        Format::Json => json::json(findings)?,
        Format::Dot => dot::dot(graph()),
        Format::Mermaid => mermaid::mermaid(graph()),
        Format::Html => html::page(findings),
    })
}

impl Stage {
    fn id(self) -> &'static str {
        match self {
            Stage::Nfa => "nfa",
            Stage::Dfa => "dfa",
            Stage::Min => "min",
        }
    }

    fn title(self) -> &'static str {
        match self {
            Stage::Nfa => "NFA",
            Stage::Dfa => "DFA",
            Stage::Min => "minimal DFA",
        }
    }
}
