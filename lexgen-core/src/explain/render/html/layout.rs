//! Where the circles and arrows of a graph go. dagre places them, from left to right.

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use unicode_width::UnicodeWidthStr;

use crate::explain::render::graph::{Graph, Node};

/// The width of a character in the page's monospaced fonts, as a share of their size.
const ADVANCE: f64 = 0.61;
pub(super) const LABEL_SIZE: f64 = 18.0;
pub(super) const LINE_HEIGHT: f64 = LABEL_SIZE + 3.0;
pub(super) const CAPTION_SIZE: f64 = 16.0;
/// How far a loop rises above its circle.
pub(super) const LOOP_HEIGHT: f64 = 27.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) struct Layout {
    /// The centre of each node.
    pub nodes: Vec<Point>,
    /// For each arrow but a loop, the points that it passes between its nodes, and its label's centre.
    pub arrows: Vec<Option<(Vec<Point>, Point)>>,
    /// The centre of each start's caption.
    pub starts: Vec<Point>,
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    text.width() as f64 * size * ADVANCE
}

/// The lines of an arrow's label. One with an exception takes two, to keep the drawing narrow.
pub(super) fn label_lines(label: &str) -> Vec<&str> {
    label.find(" except ").map_or(vec![label], |at| vec![&label[..at], &label[at + 1..]])
}

/// The width and the height of an arrow's label.
pub(super) fn label_size(label: &str) -> (f64, f64) {
    let lines = label_lines(label);
    let width = lines.iter().map(|line| text_width(line, LABEL_SIZE)).fold(0.0, f64::max);
    (width + 6.0, LINE_HEIGHT * lines.len() as f64)
}

pub(super) fn radius(node: &Node) -> f64 {
    let inner = (text_width(&node.name, LABEL_SIZE) / 2.0 + 6.0).max(19.0);
    if node.verdict.is_some() { inner + 4.0 } else { inner }
}

/// Whether the arrows are so long that the layout would be slow, and the drawing of no use.
pub(super) fn is_tangled(graph: &Graph) -> bool {
    const MAX_LAYERS_CROSSED: usize = 1_600;

    fn search(graph: &Graph, node: usize, seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[node], true) {
            let arrows = graph.arrows.iter().filter(|arrow| arrow.from == node);
            arrows.for_each(|arrow| search(graph, arrow.to, seen, finished));
            finished.push(node);
        }
    }

    // As in the layout, a node lies one layer past all its neighbours that the search puts before it.
    let (mut seen, mut finished) = (vec![false; graph.nodes.len()], Vec::new());
    for node in graph.starts.iter().map(|start| start.0).chain(0..graph.nodes.len()) {
        search(graph, node, &mut seen, &mut finished);
    }
    let mut layers = vec![0; graph.nodes.len()];
    for &node in finished.iter().rev() {
        let touching = graph.arrows.iter().filter(|arrow| arrow.from == node || arrow.to == node);
        layers[node] = 1 + touching.map(|arrow| layers[arrow.from].max(layers[arrow.to])).max().unwrap_or(0);
    }
    let crossed = graph.arrows.iter().map(|arrow| usize::abs_diff(layers[arrow.from], layers[arrow.to]));
    crossed.sum::<usize>() > MAX_LAYERS_CROSSED
}

impl Layout {
    pub(super) fn of(graph: &Graph) -> Self {
        let options = GraphOptions { directed: true, multigraph: true, compound: true };
        let mut placed = dagre::graph::Graph::with_options(options);
        let (state, start) = (|index: usize| format!("s{index}"), |index: usize| format!("start{index}"));
        let node = |width, height| Some(NodeLabel { width, height, ..NodeLabel::default() });

        // Cycles are broken by a search from the first nodes, so the starts come first.
        for (index, (_, caption)) in graph.starts.iter().enumerate() {
            placed.set_node(start(index), node(text_width(caption, CAPTION_SIZE).max(1.0), CAPTION_SIZE));
        }
        for (index, circle) in graph.nodes.iter().enumerate() {
            // A node's box also holds its loop above and its caption below.
            let round = graph.arrows.iter().find(|arrow| arrow.from == index && arrow.to == index);
            let caption = circle.verdict.as_deref().unwrap_or_default();
            let (width, height) = round.map_or((0.0, 0.0), |arrow| label_size(&arrow.label));
            let width = width.max(text_width(caption, CAPTION_SIZE)).max(2.0 * radius(circle));
            let margin = match (round, caption) {
                (Some(_), _) => LOOP_HEIGHT + height - 3.0,
                (None, "") => 0.0,
                (None, _) => CAPTION_SIZE + 4.0,
            };
            placed.set_node(state(index), node(width, 2.0 * (radius(circle) + margin)));
        }
        for (index, &(target, _)) in graph.starts.iter().enumerate() {
            let label = EdgeLabel { weight: 8, ..EdgeLabel::default() };
            placed.set_edge(start(index), state(target), Some(label), None);
        }
        for arrow in graph.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            let (width, height) = label_size(&arrow.label);
            let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
            placed.set_edge(state(arrow.from), state(arrow.to), Some(label), None);
        }
        if !graph.nodes.is_empty() {
            let options = LayoutOptions {
                rankdir: RankDir::LR,
                nodesep: 20.0,
                edgesep: 14.0,
                ranksep: 46.0,
                tie_keep_first: true,
                ..Default::default()
            };
            dagre::layout(&mut placed, Some(options));
        }

        let point =
            |x: Option<f64>, y: Option<f64>| Point { x: x.unwrap_or_default(), y: y.unwrap_or_default() };
        let centre = |id: String| placed.node(&id).map(|node| point(node.x, node.y)).unwrap_or_default();
        let route = |edge: &EdgeLabel| {
            // The first and last points lie on the boxes, and not on the circles.
            let between = edge.points.iter().skip(1).take(edge.points.len().saturating_sub(2));
            (between.map(|at| Point { x: at.x, y: at.y }).collect(), point(edge.x, edge.y))
        };
        Self {
            nodes: (0..graph.nodes.len()).map(state).map(centre).collect(),
            arrows: graph
                .arrows
                .iter()
                .map(|a| placed.edge(&state(a.from), &state(a.to), None).map(route))
                .collect(),
            starts: (0..graph.starts.len()).map(start).map(centre).collect(),
        }
    }
}

impl Point {
    pub(super) fn plus(self, x: f64, y: f64) -> Self {
        Self { x: self.x + x, y: self.y + y }
    }

    /// The point at `distance` from here, on the way to `other`.
    pub(super) fn toward(self, other: Self, distance: f64) -> Self {
        let share = distance / self.distance(other).max(f64::EPSILON);
        self.plus((other.x - self.x) * share, (other.y - self.y) * share)
    }

    pub(super) fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}
