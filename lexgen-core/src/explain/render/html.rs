//! One page that needs nothing else: the drawings, the tables, and a box to step through a text.

use super::document::{Block, Section, Table, Topic};
use super::graph::{Graph, Size, Summary};
use super::layout::is_tangled;
use super::machine::machine;
use super::sections;
use super::svg::{self, Drawing};
use crate::explain::subject::Kind;
use crate::explain::words::{brief, count};
use crate::explain::{Findings, Stage};

pub(super) fn page(findings: &Findings) -> String {
    let Section { title, blocks } = sections::overview(findings);
    let stages = [Stage::Nfa, Stage::Dfa, Stage::Min].into_iter();
    let stages: Vec<Stage> =
        stages.filter(|&stage| findings.stage.is_none_or(|only| only == stage)).collect();
    let drawings: Vec<_> = stages.iter().map(|&stage| drawing(findings, stage)).collect();
    let figures: String =
        stages.iter().zip(&drawings).map(|(&stage, drawing)| figure(stage, drawing)).collect();
    let arrangement = arrangement(&drawings);
    let views = if stages.len() > 1 { include_str!("page/views.html") } else { "" };
    let overview = Section { title: "Overview".into(), blocks };
    let sections: String = [overview].iter().chain(&sections::stages(findings)).map(section).collect();
    let machine =
        findings.automata.as_ref().and_then(|all| machine(&findings.subject, all, findings.trace.as_ref()));
    let (stepper, script) = match machine {
        Some(machine) => (
            include_str!("page/stepper.html").to_owned(),
            format!(
                "<script type=\"application/json\" id=\"machine\">{machine}</script>\n<script>\n{}{}</script>",
                include_str!("page/run.js"),
                include_str!("page/stepper.js")
            ),
        ),
        None => {
            let way = escaped(findings.subject.kind.way_to_narrow());
            (
                format!(
                    "<p class=\"summary\">These automata are too large to run on a page. You can {way}.</p>"
                ),
                String::new(),
            )
        }
    };
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<header>
<h1>{heading}</h1>
{views}</header>
{stepper}
<div class="figures {arrangement}">
{figures}</div>
{sections}{script}
</body>
</html>
"#,
        title = escaped(&title),
        heading = heading(findings, &title),
        style = include_str!("page/style.css"),
    )
}

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The title, with the regex set apart as code.
fn heading(findings: &Findings, title: &str) -> String {
    let code = |regex: &str| format!("<code>{}</code>", escaped(&brief(regex, 120)));
    match (findings.subject.kind, &findings.regex) {
        (Kind::Regex, Some(regex)) => format!("Regex {}", code(regex)),
        (_, Some(regex)) => format!("NFA table for {}", code(regex)),
        (_, None) => escaped(title),
    }
}

/// The drawing, or what is said in its place.
fn drawing(findings: &Findings, stage: Stage) -> Result<Drawing, String> {
    let graph = Graph::of(findings, stage, Size::PAGE).map_err(|Summary(sentences)| sentences.join(" "))?;
    if graph.nodes.is_empty() {
        return Err("No text is accepted, so only the dead state is left.".into());
    } else if is_tangled(&graph) {
        return Err(format!(
            "With {} states and many long edges, the {} is too large to draw here. Graphviz can draw what \
             `--format dot --stage {}` writes, or you can {}.",
            graph.nodes.len(),
            stage.title(),
            stage.id(),
            findings.subject.kind.way_to_narrow()
        ));
    }
    Ok(svg::draw(&graph))
}

/// Whether three drawings come out larger on a wide screen in one row, or with the NFA above.
fn arrangement(drawings: &[Result<Drawing, String>]) -> &'static str {
    // The room below the controls is this many times as wide as high.
    const SHAPE: f64 = 2.6;
    let [Ok(nfa), Ok(dfa), Ok(min)] = drawings else { return "stacked" };
    let (width, height) = (dfa.width + min.width, dfa.height.max(min.height));
    let in_a_row = (nfa.width + width).max(SHAPE * nfa.height.max(height));
    let stacked = nfa.width.max(width).max(SHAPE * (nfa.height + height));
    if in_a_row < stacked { "row" } else { "stacked" }
}

fn figure(stage: Stage, drawing: &Result<Drawing, String>) -> String {
    let (id, title) = (stage.id(), stage.title());
    match drawing {
        Ok(Drawing { svg, width, height, states }) => format!(
            "<figure id=\"{id}\" style=\"--width: {width:.0}; --height: {height:.0}\">\
             <figcaption><b>{title}</b> {} <output></output></figcaption>\n<div>{svg}</div></figure>\n",
            count(*states, "state")
        ),
        Err(summary) => format!(
            "<figure id=\"{id}\"><figcaption><b>{title}</b></figcaption><p class=\"summary\">{}</p></figure>\n",
            escaped(summary)
        ),
    }
}

fn section(section: &Section) -> String {
    let blocks = section.blocks.iter().map(|block| match block {
        Block::Sentence(sentence) => format!("<p>{}</p>\n", escaped(sentence)),
        Block::Lines(lines) => format!("<pre>{}</pre>\n", escaped(&lines.join("\n"))),
        Block::Table(rows) => table(rows),
    });
    format!("<section>\n<h2>{}</h2>\n{}</section>\n", escaped(&section.title), blocks.collect::<String>())
}

fn table(table: &Table) -> String {
    let cells = |tag: &str, cells: &[String]| -> String {
        cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escaped(cell))).collect()
    };
    let rows = table.rows.iter().map(|row| {
        let topic = match &row.topic {
            Topic::None => String::new(),
            Topic::State(stage, index) => format!(" data-state=\"{}-{index}\"", stage.id()),
            Topic::Part(states) => {
                format!(" data-first=\"{}\" data-last=\"{}\"", states.start(), states.end())
            }
        };
        format!("<tr{topic}>{}</tr>\n", cells("td", &row.cells))
    });
    format!(
        "<div class=\"table\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody>\n</table></div>\n",
        cells("th", &table.header),
        rows.collect::<String>()
    )
}
