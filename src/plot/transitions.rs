//! The transition-frequency diagram (Figure 7 of the 2017 paper).

use plotters::style::RGBColor;

use super::drawing::geometry::{self, Point, point};
use super::drawing::{Arc, Font, INK, Legend, RULE, Ring, Scene, percent};
use crate::error::printable;
use crate::evaluate::{Activity, Transition};

const SUCCESS: RGBColor = RGBColor(24, 95, 200);
const FAILURE: RGBColor = RGBColor(214, 48, 39);
const NODE: RGBColor = RGBColor(246, 247, 249);

/// In proportion to the square root of the share, down to a hairline.
fn width(share: f64) -> f64 {
    (17.0 * share.sqrt()).max(0.6)
}

fn head_width(width: f64) -> f64 {
    5.5 + 1.5 * width
}

/// One chain's ring, laid out around the origin.
struct Panel {
    activity: Activity,
    names: Vec<String>,
    ring: Ring,
    /// The corners of its bounds.
    least: Point,
    most: Point,
    /// Whether it is one of several, and never ran. It then has its caption alone.
    is_idle: bool,
}

impl Panel {
    fn new(mut activity: Activity, is_part: bool) -> Self {
        let is_idle = is_part && activity.components.iter().all(|component| component.executions == 0);
        let names = Vec::from_iter(activity.components.iter().map(|component| Font::BODY.fit(&component.name, 120.0)));
        // Thin arcs are drawn last, so that none is hidden.
        activity.transitions.sort_by_key(|transition| std::cmp::Reverse(transition.count));
        let arc = |arc: &Transition| Arc {
            from: arc.from,
            to: arc.to,
            room: head_width(width(activity.share_of_steps(arc.count))) + 1.5,
        };
        let radius = names.iter().map(|name| Font::BODY.width(name) / 2.0 + 9.0).fold(34.0, f64::max);
        let ring = Ring::new(names.len(), &Vec::from_iter(activity.transitions.iter().map(arc)), radius);
        let rims = ring
            .centres
            .iter()
            .flat_map(|&centre| [-1.0, 1.0].map(|sign| centre + point(sign, sign) * ring.node_radius));
        let (least, most) = rims.chain(ring.curves.iter().flatten().copied()).fold(
            (Point::default(), Point::default()),
            |(least, most), at| {
                (point(least.x.min(at.x), least.y.min(at.y)), point(most.x.max(at.x), most.y.max(at.y)))
            },
        );
        Self { activity, names, ring, least, most, is_idle }
    }

    fn size(&self) -> Point {
        if self.is_idle { Point::default() } else { self.most - self.least }
    }

    /// `top` is the middle of its upper edge.
    fn draw(&self, scene: &mut Scene, top: Point) {
        let (Self { activity, ring, .. }, origin) =
            (self, top - point((self.least.x + self.most.x) / 2.0, self.least.y));
        for (transition, curve) in activity.transitions.iter().zip(&ring.curves) {
            let path = Vec::from_iter(curve.iter().map(|&at| origin + at));
            arrow(scene, &path, width(activity.share_of_steps(transition.count)), transition.success);
        }
        for (index, (name, component)) in self.names.iter().zip(&activity.components).enumerate() {
            let (centre, share) =
                (origin + ring.centres[index], percent(activity.share_of_steps(component.executions)));
            scene.disc(centre, ring.node_radius, INK);
            scene.disc(centre, ring.node_radius - if index == 0 { 3.0 } else { 1.0 }, NODE);
            scene.text(centre - point(0.0, 5.0), name, Font::BODY.centred());
            scene.text(centre + point(0.0, 11.0), &share, Font::SMALL.centred());
        }
    }
}

pub fn diagram(activity: &Activity) -> Scene {
    const SAMPLE_SHARES: [f64; 3] = [0.25, 0.05, 0.01];
    let panels = Vec::from_iter(activity.split().into_iter().map(|own| Panel::new(own, activity.parts.len() > 1)));
    // Two to a row, each beneath its caption.
    let (columns, caption) = if panels.len() > 1 { (2, 48.0) } else { (1, 0.0) };
    let widest = panels.iter().map(|panel| panel.size().x).fold(0.0, f64::max);
    let column = (widest + 3.0 * Scene::MARGIN).max(if columns == 1 { 600.0 } else { 480.0 });
    let legend = Legend::new(["after success", "after failure", "25%", "5%", "1% of steps"], columns as f64 * column);
    let mut tops = vec![legend.bottom + 22.0];
    for row in panels.chunks(columns) {
        tops.push(tops[tops.len() - 1] + caption + row.iter().map(|panel| panel.size().y).fold(0.0, f64::max) + 30.0);
    }
    let title = format!("Transition frequencies of {}", activity.config);
    let mut scene = Scene::new(columns as f64 * column, tops[tops.len() - 1] + 22.0, &title);
    legend.draw(&mut scene, |scene, index, ends| match index {
        0 | 1 => arrow(scene, &ends, 2.0, index == 0),
        _ => scene.line(ends, width(SAMPLE_SHARES[index - 2]), Font::SMALL.colour),
    });
    for (index, panel) in panels.iter().enumerate() {
        let top = point(((index % columns) as f64 + 0.5) * column, tops[index / columns]);
        if !panel.is_idle {
            panel.draw(&mut scene, top + point(0.0, caption));
        }
        if let Some(part) = activity.parts.get(index) {
            let (half, room) = (point(column / 2.0 - Scene::MARGIN, 0.0), column - 2.0 * Scene::MARGIN);
            let time = percent(
                activity.share_of_time(panel.activity.components.iter().map(|component| component.seconds).sum()),
            );
            let time = if panel.is_idle { "never chosen here".to_owned() } else { format!("{time} of the time") };
            scene.line([top - half - point(0.0, 10.0), top + half - point(0.0, 10.0)], 0.8, RULE);
            scene.text(
                top - half + point(0.0, 6.0),
                &Font::BODY.fit(&format!("{}: {time}", part.name), room),
                Font::BODY,
            );
            scene.text(top - half + point(0.0, 24.0), &Font::SMALL.fit(&part.when, room), Font::SMALL);
        }
    }
    let steps = if columns == 1 { "all" } else { "its chain's" };
    let note = format!("Each circle gives the component's share of {steps} steps. The search starts at the bold one.");
    scene.text(point(Scene::MARGIN, scene.height - 18.0), &note, Font::SMALL);
    scene
}

/// Failures are dashed as well as red, for readers without colour.
fn arrow(scene: &mut Scene, path: &[Point], width: f64, is_success: bool) {
    let shaft = geometry::stretch(path, 0.0, geometry::length(path) - 6.5 - 1.1 * width);
    let (Some(&base), Some(&tip)) = (shaft.last(), path.last()) else { return };
    let (along, colour) = ((tip - base).unit(), if is_success { SUCCESS } else { FAILURE });
    let wing = along.perpendicular() * (head_width(width) / 2.0);
    if is_success {
        scene.line(shaft, width, colour);
    } else {
        scene.dashed(&shaft, width, colour);
    }
    scene.area([tip, base - along * 0.8 + wing, base - along * 0.8 - wing], colour);
}

/// The same diagram for Graphviz.
pub fn dot(activity: &Activity) -> String {
    let (mut body, mut first) = (String::new(), 0);
    for (index, own) in activity.split().iter().enumerate() {
        let chain = dot_chain(own, first);
        first += own.components.len();
        body += &activity.parts.get(index).map_or(chain.clone(), |part| {
            format!(
                "  subgraph cluster_{index} {{\n  label=\"{}\\n{}\";\n{chain}  }}\n",
                escape(&part.name),
                escape(&part.when)
            )
        });
    }
    format!("digraph transitions {{\n  label=\"Transition frequencies of {}\";\n{body}}}\n", escape(&activity.config))
}

/// Graphviz reads entities in labels, so an ampersand needs escaping too.
fn escape(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Its nodes are numbered from `first`.
fn dot_chain(activity: &Activity, first: usize) -> String {
    let nodes = activity.components.iter().zip(first..).map(|(component, index)| {
        let share = percent(activity.share_of_steps(component.executions));
        format!(
            "  n{index} [label=\"{}\\n{share}\", penwidth={}];\n",
            escape(&component.name),
            if index == first { 3 } else { 1 }
        )
    });
    let arcs = activity.transitions.iter().map(|&Transition { from, to, success, count }| {
        let (RGBColor(red, green, blue), style) = if success { (SUCCESS, "solid") } else { (FAILURE, "dashed") };
        let (share, from, to) = (activity.share_of_steps(count), first + from, first + to);
        format!("  n{from} -> n{to} [color=\"#{red:02x}{green:02x}{blue:02x}\", style={style}, penwidth={:.2}, tooltip=\"{}\"];\n", width(share), percent(share))
    });
    nodes.chain(arcs).collect()
}
