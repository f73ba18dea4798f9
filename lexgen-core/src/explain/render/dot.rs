//! A graph in Graphviz's language.

use super::graph::{Graph, Summary};

pub(super) fn dot(graph: Result<Graph, Summary>) -> String {
    let graph = match graph {
        Ok(graph) => graph,
        Err(Summary([size, advice])) => {
            let label = format!(r"{}\n{}", escaped(&size), escaped(&advice));
            return format!("digraph summary {{\n  summary [shape=note, label=\"{label}\"];\n}}\n");
        }
    };
    let mut lines = vec!["rankdir=LR".to_owned(), "node [shape=circle]".into()];
    for (index, node) in graph.nodes.iter().enumerate() {
        let shape = match node.verdict.as_deref() {
            None => String::new(),
            Some("") => ", shape=doublecircle".into(),
            Some(verdict) => format!(", shape=doublecircle, xlabel=\"{}\"", escaped(verdict)),
        };
        lines.push(format!("s{index} [label=\"{}\"{shape}]", escaped(&node.name)));
    }
    for (index, (state, caption)) in graph.starts.iter().enumerate() {
        lines.push(format!("start{index} [shape=none, width=0, height=0, label=\"{}\"]", escaped(caption)));
        lines.push(format!("start{index} -> s{state}"));
    }
    for arrow in &graph.arrows {
        let style = if arrow.reads_nothing { ", style=dashed" } else { "" };
        lines.push(format!("s{} -> s{} [label=\"{}\"{style}]", arrow.from, arrow.to, escaped(&arrow.label)));
    }
    let body: String = lines.iter().flat_map(|line| ["  ", line, ";\n"]).collect();
    format!("digraph {} {{\n{body}}}\n", graph.stage.id())
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn escaped(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
