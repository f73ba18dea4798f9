//! A graph as an `<svg>` element, which the page's style sheet paints and its script lights.

use super::graph::{Arrow, Graph};
use super::html::escaped;
use super::layout::{CAPTION_SIZE, LABEL_SIZE, LOOP_HEIGHT, Layout, Point, radius, text_width};

const HEAD: f64 = 10.0;

pub(super) struct Drawing {
    pub svg: String,
    pub width: f64,
    pub height: f64,
}

pub(super) fn draw(graph: &Graph) -> Drawing {
    let layout = Layout::of(graph);
    let far = Point { x: f64::INFINITY, y: f64::INFINITY };
    let mut canvas = Canvas { svg: String::new(), least: far, most: Point { x: -far.x, y: -far.y } };
    for (&(state, ref caption), &at) in graph.starts.iter().zip(&layout.starts) {
        let (centre, from) =
            (layout.nodes[state], at.plus(text_width(caption, CAPTION_SIZE) / 2.0 + 4.0, 0.0));
        canvas.svg.push_str("<g class=\"start\">");
        canvas.curve(&[from, centre.toward(from, radius(&graph.nodes[state]))]);
        canvas.text("caption", at, caption, CAPTION_SIZE);
        canvas.svg.push_str("</g>\n");
    }
    for (arrow, route) in graph.arrows.iter().zip(&layout.arrows) {
        canvas.arrow(graph, &layout, arrow, route.as_ref());
    }
    for (index, (node, &centre)) in graph.nodes.iter().zip(&layout.nodes).enumerate() {
        canvas.svg.push_str(&format!("<g class=\"node\" data-state=\"{}-{index}\">", graph.stage.id()));
        canvas.circle(centre, radius(node));
        if let Some(verdict) = &node.verdict {
            canvas.circle(centre, radius(node) - 4.5);
            canvas.text(
                "caption",
                centre.plus(0.0, radius(node) + CAPTION_SIZE * 0.8),
                verdict,
                CAPTION_SIZE,
            );
        }
        canvas.text("name", centre, &node.name, LABEL_SIZE);
        canvas.svg.push_str("</g>\n");
    }

    let corner = canvas.least.plus(-6.0, -6.0);
    let (width, height) = (canvas.most.x - corner.x + 6.0, canvas.most.y - corner.y + 6.0);
    let svg = format!(
        "<svg role=\"img\" aria-label=\"The {}\" viewBox=\"{corner} {width:.1} {height:.1}\">\n{}</svg>",
        graph.stage.title(),
        canvas.svg
    );
    Drawing { svg, width, height }
}

/// The elements so far, and the corners of the box round them.
struct Canvas {
    svg: String,
    least: Point,
    most: Point,
}

impl Canvas {
    fn arrow(&mut self, graph: &Graph, layout: &Layout, arrow: &Arrow, route: Option<&(Vec<Point>, Point)>) {
        let (stage, class) = (graph.stage.id(), if arrow.reads_nothing { "edge silent" } else { "edge" });
        self.svg
            .push_str(&format!("<g class=\"{class}\" data-edge=\"{stage}-{}-{}\">", arrow.from, arrow.to));
        let (from, to) = (layout.nodes[arrow.from], layout.nodes[arrow.to]);
        let (from_radius, to_radius) = (radius(&graph.nodes[arrow.from]), radius(&graph.nodes[arrow.to]));
        let label = match route {
            Some((between, label)) => {
                let first = from.toward(*between.first().unwrap_or(&to), from_radius);
                let last = to.toward(*between.last().unwrap_or(&from), to_radius);
                self.curve(&[&[first], &between[..], &[last]].concat());
                *label
            }
            None => {
                let top = from.plus(0.0, -from_radius - LOOP_HEIGHT);
                let (left, right) = (top.plus(-26.0, -9.0), top.plus(26.0, -9.0));
                let (first, tip) = (from.toward(left, from_radius), from.toward(right, from_radius));
                let path = format!("M{first} C{left} {right} {}", tip.toward(right, HEAD));
                self.line(&path, right, tip);
                top.plus(0.0, -LABEL_SIZE * 0.6)
            }
        };
        self.text("label", label, &arrow.label, LABEL_SIZE);
        self.svg.push_str("</g>\n");
    }

    /// A smooth arrow through every one of `points`. It is level at each inner point where it turns
    /// back up or down, so that it never swings out of the lane it was given.
    fn curve(&mut self, points: &[Point]) {
        let [.., before, tip] = *points else { return };
        let mut points = points.to_vec();
        let last = points.len() - 1;
        points[last] = tip.toward(before, HEAD.min(tip.distance(before) / 2.0));
        let slope = |at: usize| {
            let between = |a: Point, b: Point| if a.x == b.x { 0.0 } else { (b.y - a.y) / (b.x - a.x) };
            let left = between(points[at.saturating_sub(1)], points[at.max(1)]);
            let right = between(points[at.min(last - 1)], points[(at + 1).min(last)]);
            if left * right <= 0.0 { 0.0 } else { 2.0 * left * right / (left + right) }
        };
        let mut path = format!("M{}", points[0]);
        for (at, pair) in points.windows(2).enumerate() {
            let third = (pair[1].x - pair[0].x) / 3.0;
            let (leaving, arriving) = (third * slope(at), third * slope(at + 1));
            path += &format!(
                " C{} {} {}",
                pair[0].plus(third, leaving),
                pair[1].plus(-third, -arriving),
                pair[1]
            );
            self.cover(pair[0], 2.0, 2.0);
        }
        self.line(&path, before, tip);
    }

    /// `path`, and a head at `tip` that points away from `before`.
    fn line(&mut self, path: &str, before: Point, tip: Point) {
        let base = tip.toward(before, HEAD + 1.0);
        let (x, y) = ((tip.y - base.y) * 0.42, (base.x - tip.x) * 0.42);
        let (left, right) = (base.plus(x, y), base.plus(-x, -y));
        self.svg.push_str(&format!("<path d=\"{path}\"/><polygon points=\"{tip} {left} {right}\"/>"));
    }

    fn circle(&mut self, centre: Point, radius: f64) {
        self.cover(centre, radius, radius);
        self.svg
            .push_str(&format!("<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{radius:.1}\"/>", centre.x, centre.y));
    }

    fn text(&mut self, class: &str, centre: Point, text: &str, size: f64) {
        if !text.is_empty() {
            self.cover(centre, text_width(text, size) / 2.0, size * 0.6);
            let Point { x, y } = centre;
            let text = escaped(text);
            self.svg.push_str(&format!(
                "<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\">{text}</text>"
            ));
        }
    }

    fn cover(&mut self, centre: Point, x: f64, y: f64) {
        self.least = Point { x: self.least.x.min(centre.x - x), y: self.least.y.min(centre.y - y) };
        self.most = Point { x: self.most.x.max(centre.x + x), y: self.most.y.max(centre.y + y) };
    }
}
