//! A graph as an `<svg>` element, which the page's style sheet paints and its script lights.

use super::layout::{
    CAPTION_SIZE, LABEL_SIZE, LINE_HEIGHT, LOOP_HEIGHT, Layout, Point, label_lines, label_size, radius,
    text_width,
};
use super::markup::escaped;
use crate::explain::render::graph::{Arrow, Graph};

const HEAD: f64 = 10.0;

pub(super) fn draw(graph: &Graph) -> String {
    let layout = Layout::of(graph);
    let far = Point { x: f64::INFINITY, y: f64::INFINITY };
    let mut canvas = Canvas { svg: String::new(), least: far, most: Point { x: -far.x, y: -far.y } };
    for (&(state, ref caption), &at) in graph.starts.iter().zip(&layout.starts) {
        let from = at.plus(text_width(caption, CAPTION_SIZE) / 2.0 + 4.0, 0.0);
        canvas.svg.push_str("<g class=\"start\">");
        canvas.curve(
            Port { at: from, outward: from.plus(1.0, 0.0) },
            &[],
            Port::of(graph, &layout, state, from),
        );
        canvas.text("caption", at, caption, CAPTION_SIZE);
        canvas.svg.push_str("</g>\n");
    }
    for (arrow, route) in graph.arrows.iter().zip(&layout.arrows) {
        canvas.arrow(graph, &layout, arrow, route.as_ref());
    }
    for (node, &centre) in graph.nodes.iter().zip(&layout.nodes) {
        let class = if node.is_neighbour { "node neighbour" } else { "node" };
        canvas.svg.push_str(&format!(
            "<g class=\"{class}\" data-state=\"{}-{}\">",
            graph.stage.id(),
            node.state
        ));
        canvas.circle(centre, radius(node));
        if let Some(verdict) = &node.verdict {
            canvas.circle(centre, radius(node) - 4.5);
            let below = centre.plus(0.0, radius(node) + CAPTION_SIZE * 0.8);
            canvas.text("caption", below, verdict, CAPTION_SIZE);
        }
        canvas.text("name", centre, &node.name, LABEL_SIZE);
        canvas.svg.push_str("</g>\n");
    }

    let corner = canvas.least.plus(-6.0, -6.0);
    let (width, height) = (canvas.most.x - corner.x + 6.0, canvas.most.y - corner.y + 6.0);
    format!(
        "<svg role=\"img\" aria-label=\"The {}\" style=\"--width: {width:.0}\" viewBox=\"{corner} {width:.1} {height:.1}\">\n{}</svg>",
        graph.stage.title(),
        canvas.svg
    )
}

/// Where an arrow meets a circle, and a point straight out from there.
#[derive(Clone, Copy)]
struct Port {
    at: Point,
    outward: Point,
}

impl Port {
    /// The port of `node` that faces `other`, but keeps clear of a loop above and a caption below.
    fn of(graph: &Graph, layout: &Layout, node: usize, other: Point) -> Self {
        let (centre, circle) = (layout.nodes[node], &graph.nodes[node]);
        let (x, y) = (other.x - centre.x, other.y - centre.y);
        let is_in_the_way = match y < 0.0 {
            true => graph.arrows.iter().any(|arrow| arrow.from == node && arrow.to == node),
            false => circle.verdict.as_ref().is_some_and(|verdict| !verdict.is_empty()),
        };
        // Steep arrows are flattened, and not cut off at one angle, so that their heads stay apart.
        let steepest = if is_in_the_way { 0.65 } else { 1.35 };
        let angle = steepest * (y.atan2(x.abs()) / steepest * 1.2).tanh();
        let out = |distance: f64| centre.plus(distance * angle.cos().copysign(x), distance * angle.sin());
        Self { at: out(radius(circle)), outward: out(radius(circle) + 2.0 * HEAD) }
    }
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
        let (source, target) = (graph.nodes[arrow.from].state, graph.nodes[arrow.to].state);
        self.svg.push_str(&format!("<g class=\"{class}\" data-edge=\"{stage}-{source}-{target}\">"));
        let (width, height) = label_size(&arrow.label);
        let (from, to) = (layout.nodes[arrow.from], layout.nodes[arrow.to]);
        let label = match route {
            Some((between, label)) => {
                let first = Port::of(graph, layout, arrow.from, *between.first().unwrap_or(&to));
                let last = Port::of(graph, layout, arrow.to, *between.last().unwrap_or(&from));
                self.curve(first, between, last);
                *label
            }
            None => {
                let radius = radius(&graph.nodes[arrow.from]);
                let top = from.plus(0.0, -radius - LOOP_HEIGHT);
                let (left, right) = (top.plus(-26.0, -9.0), top.plus(26.0, -9.0));
                let (first, tip) = (from.toward(left, radius), from.toward(right, radius));
                let path = format!("M{first} C{left} {right} {}", tip.toward(right, HEAD));
                self.line(&path, right, tip);
                top.plus(0.0, -height / 2.0 - 1.0)
            }
        };
        // The line must not show through a label such as `_` or `.`.
        let Point { x, y } = label.plus(-width / 2.0, -height / 2.0);
        self.svg.push_str(&format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" rx="5"/>"#
        ));
        for (index, line) in label_lines(&arrow.label).into_iter().enumerate() {
            let centre = Point { x: label.x, y: y + LINE_HEIGHT * (index as f64 + 0.5) };
            self.text("label", centre, line, LABEL_SIZE);
        }
        self.svg.push_str("</g>\n");
    }

    /// A smooth arrow through every point. It is level where it turns back up or down, so that it
    /// never swings out of the lane it was given.
    fn curve(&mut self, first: Port, between: &[Point], last: Port) {
        let points = [&[first.at], between, &[last.at.toward(last.outward, HEAD)]].concat();
        let slope = |at: usize| {
            let rise = |a: Point, b: Point| if a.x == b.x { 0.0 } else { (b.y - a.y) / (b.x - a.x) };
            if at == 0 || at == points.len() - 1 {
                let port = if at == 0 { first } else { last };
                return rise(port.at, port.outward);
            }
            let (left, right) = (rise(points[at - 1], points[at]), rise(points[at], points[at + 1]));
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
        self.line(&path, last.outward, last.at);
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
