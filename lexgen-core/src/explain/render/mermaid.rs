//! A graph as a Mermaid flowchart.

use super::graph::{Graph, Summary};

pub(super) fn mermaid(graph: Result<Graph, Summary>) -> String {
    let lines = match graph {
        Ok(graph) => lines(&graph),
        Err(Summary([size, advice])) => {
            vec![format!("summary[\"{}<br>{}\"]", escaped(&size), escaped(&advice))]
        }
    };
    ["flowchart LR\n"].into_iter().chain(lines.iter().flat_map(|line| ["  ", line, "\n"])).collect()
}

fn lines(graph: &Graph) -> Vec<String> {
    let mut lines = Vec::new();
    for (index, node) in graph.nodes.iter().enumerate() {
        let name = escaped(&node.name);
        lines.push(match node.verdict.as_deref() {
            None => format!("s{index}((\"{name}\"))"),
            Some("") => format!("s{index}(((\"{name}\")))"),
            Some(verdict) => format!("s{index}(((\"{name}<br>{}\")))", escaped(verdict)),
        });
    }
    for (index, (state, caption)) in graph.starts.iter().enumerate() {
        let caption = if caption.is_empty() { "start".into() } else { escaped(caption) };
        lines.push(format!("start{index}[\"{caption}\"] --> s{state}"));
        lines.push(format!("style start{index} fill:none,stroke:none"));
    }
    for arrow in &graph.arrows {
        let line = if arrow.reads_nothing { "-.->" } else { "-->" };
        lines.push(format!("s{} {line}|\"{}\"| s{}", arrow.from, escaped(&arrow.label), arrow.to));
    }
    lines
}

/// Mermaid reads HTML, Markdown, formulas and icons in a label, so punctuation goes by its number.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        ',' => c.to_string(),
        _ if c.is_ascii_punctuation() || matches!(c, 'ﬂ' | '¶') => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
