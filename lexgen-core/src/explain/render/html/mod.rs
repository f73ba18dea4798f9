//! One page that needs nothing else: the drawings, the tables, and a box to step through a text.

mod construction;
mod layout;
mod machine;
mod markup;
mod notices;
mod svg;

use layout::is_tangled;
use machine::Machine;
use markup::escaped;
use notices::Switch;
use serde::Serialize;

use super::document::{Block, Section, Table, Topic};
use super::graph::{Graph, Size, Summary, View};
use super::sections;
use super::serialize::to_json;
use crate::explain::choices::{Kind, Stage};
use crate::explain::findings::Findings;
use crate::explain::words::{brief, count};

const SCRIPT: &str = concat!(
    include_str!("page/run.js"),
    include_str!("page/nearby.js"),
    include_str!("page/figures.js"),
    include_str!("page/reading.js"),
    include_str!("page/construction.js"),
    include_str!("page/stepper.js"),
);

/// A page has a switch for the dead state if its DFA is no larger than this, as the switch doubles it.
const MAX_STATES_TO_SWITCH: usize = 500;

/// What the switch for the dead state replaces.
#[derive(Serialize)]
struct Content<'a> {
    figures: String,
    sections: String,
    machine: Option<Machine<'a>>,
}

#[derive(Serialize)]
struct Data<'a> {
    machine: Machine<'a>,
    counterpart: Option<Content<'a>>,
    switch: Switch,
}

impl<'a> Content<'a> {
    fn of(findings: &'a Findings, stages: &[Stage]) -> Self {
        let overview = Section { title: "Overview".into(), ..sections::overview(findings) };
        let ids = ["overview"].into_iter().chain(stages.iter().map(|stage| stage.id()));
        let sections = [overview].into_iter().chain(sections::stages(findings));
        Self {
            figures: stages.iter().map(|&stage| figure(findings, stage)).collect(),
            sections: ids.zip(sections).map(|(id, each)| section(id, &each)).collect(),
            machine: Machine::of(findings, stages),
        }
    }
}

pub(super) fn page(findings: &Findings, counterpart: impl FnOnce() -> Option<Findings>) -> String {
    let title = sections::title(findings);
    let stages = [Stage::Nfa, Stage::Dfa, Stage::Min].into_iter();
    let stages: Vec<Stage> =
        stages.filter(|&stage| findings.stage.is_none_or(|only| only == stage)).collect();
    let Content { figures, sections, machine } = Content::of(findings, &stages);
    // A complete DFA gains no state, but its traps come back into the minimal one.
    let would_differ = findings.automata.as_ref().is_some_and(|automata| {
        !automata.is_complete || !automata.traps.is_empty() && stages.contains(&Stage::Min)
    });
    let has_switch = would_differ
        && stages != [Stage::Nfa]
        && View::new(findings, Stage::Dfa).len() <= MAX_STATES_TO_SWITCH;
    let counterpart = has_switch.then(counterpart).flatten();
    let (switches, stepper, script) = match machine {
        Some(machine) => {
            let counterpart = counterpart.as_ref().map(|findings| Content::of(findings, &stages));
            let counterpart = counterpart.filter(|content| content.machine.is_some());
            let switch = Switch::of(findings, counterpart.is_some());
            let data = to_json(&Data { machine, counterpart, switch }, 0);
            let script = format!(
                "<script type=\"application/json\" id=\"data\">{data}</script>\n<script>\n{SCRIPT}</script>"
            );
            (include_str!("page/switches.html"), include_str!("page/stepper.html").into(), script)
        }
        None => {
            let way = escaped(findings.subject.kind.way_to_narrow());
            let summary = format!("These automata are too large to run on a page. You can {way}.");
            ("", format!("<p class=\"summary\">{summary}</p>"), String::new())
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
{switches}</header>
{notices}{stepper}
<div id="figures" class="figures">
{figures}</div>
{below}
<div id="sections">
{sections}</div>
{script}
</body>
</html>
"#,
        title = escaped(&title),
        heading = heading(findings, &title),
        notices = notices::above(findings, &stages),
        below = notices::below(&stages),
        style = include_str!("page/style.css"),
    )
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

/// The whole automaton, or why it is not drawn.
fn drawable(view: View<'_>, stage: Stage) -> Result<Graph, String> {
    let graph = view.whole(Size::PAGE).map_err(|Summary(sentences)| sentences.join(" "))?;
    if is_tangled(&graph) {
        return Err(format!(
            "With {} states and many long edges, the {} is too large to draw here. Graphviz can draw what \
             `--format dot --stage {}` writes. {}",
            view.len(),
            stage.title(),
            stage.id(),
            view.advice()
        ));
    }
    Ok(graph)
}

/// Where the whole automaton is not drawn, the script draws what is near the text that is typed.
/// Without it, there is the excerpt for the input that was given.
fn figure(findings: &Findings, stage: Stage) -> String {
    let (id, title, view) = (stage.id(), stage.title(), View::new(findings, stage));
    let summary = |text: &str| format!("<p class=\"summary\">{}</p>", escaped(text));
    let (class, content) = match drawable(view, stage) {
        _ if view.len() == 0 => ("empty", summary("No text is accepted, so only the dead state is left.")),
        Ok(graph) => ("whole", svg::draw(&graph)),
        Err(why) => match view.excerpt(Size::PAGE).filter(|graph| !is_tangled(graph)) {
            Some(graph) => ("part", summary(graph.excerpt.as_deref().unwrap_or(&why)) + &svg::draw(&graph)),
            None => ("part", summary(&why)),
        },
    };
    format!(
        "<figure id=\"{id}\" class=\"{class}\"><figcaption><b>{title}</b> {}<small></small><output></output>\
         </figcaption>\n<div class=\"pane\">{content}</div></figure>\n",
        count(view.len(), "state")
    )
}

fn section(id: &str, section: &Section) -> String {
    let blocks = section.blocks.iter().map(|block| match block {
        Block::Sentence(sentence) => format!("<p>{}</p>\n", escaped(sentence)),
        Block::Lines(lines) => format!("<pre>{}</pre>\n", escaped(&lines.join("\n"))),
        Block::Table(rows) => table(rows),
    });
    format!(
        "<section id=\"on-{id}\">\n<h2>{}</h2>\n{}</section>\n",
        escaped(&section.title),
        blocks.collect::<String>()
    )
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
