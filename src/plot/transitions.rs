//! The transition-frequency diagram (Figure 7 of the 2017 paper).

use plotters::style::RGBColor;

use super::drawing::geometry::{self, Point, point};
use super::drawing::{Arc, Font, INK, Legend, Ring, Scene, percent};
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

pub fn diagram(activity: &Activity) -> Scene {
    const SAMPLE_SHARES: [f64; 3] = [0.25, 0.05, 0.01];
    let names: Vec<String> =
        activity.components.iter().map(|component| Font::BODY.fit(&component.name, 120.0)).collect();
    let width_of = |transition: &Transition| width(activity.share_of_steps(transition.count));
    let mut transitions = activity.transitions.clone();
    // Thin arcs are drawn last, so that none is hidden.
    transitions.sort_by_key(|transition| std::cmp::Reverse(transition.count));
    let arcs: Vec<Arc> = transitions
        .iter()
        .map(|arc| Arc { from: arc.from, to: arc.to, room: head_width(width_of(arc)) + 1.5 })
        .collect();
    let ring =
        Ring::new(names.len(), &arcs, names.iter().map(|name| Font::BODY.width(name) / 2.0 + 9.0).fold(34.0, f64::max));

    let rims =
        ring.centres.iter().flat_map(|&centre| [-1.0, 1.0].map(|sign| centre + point(sign, sign) * ring.node_radius));
    let (least, most) = rims
        .chain(ring.curves.iter().flatten().copied())
        .fold((Point::default(), Point::default()), |(least, most), at| {
            (point(least.x.min(at.x), least.y.min(at.y)), point(most.x.max(at.x), most.y.max(at.y)))
        });
    let page_width = (most.x - least.x + 3.0 * Scene::MARGIN).max(600.0);
    let legend = Legend::new(["after success", "after failure", "25%", "5%", "1% of steps"], page_width);
    let origin = point((page_width - least.x - most.x) / 2.0, legend.bottom + 22.0 - least.y);
    let mut scene =
        Scene::new(page_width, origin.y + most.y + 52.0, &format!("Transition frequencies of {}", activity.config));
    legend.draw(&mut scene, |scene, index, ends| match index {
        0 | 1 => arrow(scene, &ends, 2.0, index == 0),
        _ => scene.line(ends, width(SAMPLE_SHARES[index - 2]), Font::SMALL.colour),
    });

    for (transition, curve) in transitions.iter().zip(&ring.curves) {
        arrow(
            &mut scene,
            &curve.iter().map(|&at| origin + at).collect::<Vec<_>>(),
            width_of(transition),
            transition.success,
        );
    }
    for (index, (name, component)) in names.iter().zip(&activity.components).enumerate() {
        let centre = origin + ring.centres[index];
        scene.disc(centre, ring.node_radius, INK);
        scene.disc(centre, ring.node_radius - if index == 0 { 3.0 } else { 1.0 }, NODE);
        scene.text(centre - point(0.0, 5.0), name, Font::BODY.centred());
        scene.text(
            centre + point(0.0, 11.0),
            &percent(activity.share_of_steps(component.executions)),
            Font::SMALL.centred(),
        );
    }
    let note = "Each circle gives the component's share of all steps. The search starts at the bold one.";
    scene.text(point(Scene::MARGIN, scene.height - 18.0), note, Font::SMALL);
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
    // Graphviz reads entities in labels, so an ampersand needs escaping too.
    let escape = |text: &str| printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    let nodes = activity.components.iter().enumerate().map(|(index, component)| {
        let share = percent(activity.share_of_steps(component.executions));
        format!(
            "  n{index} [label=\"{}\\n{share}\", penwidth={}];\n",
            escape(&component.name),
            if index == 0 { 3 } else { 1 }
        )
    });
    let arcs = activity.transitions.iter().map(|&Transition { from, to, success, count }| {
        let (RGBColor(red, green, blue), style) = if success { (SUCCESS, "solid") } else { (FAILURE, "dashed") };
        let share = activity.share_of_steps(count);
        format!("  n{from} -> n{to} [color=\"#{red:02x}{green:02x}{blue:02x}\", style={style}, penwidth={:.2}, tooltip=\"{}\"];\n", width(share), percent(share))
    });
    format!(
        "digraph transitions {{\n  label=\"Transition frequencies of {}\";\n{}}}\n",
        escape(&activity.config),
        nodes.chain(arcs).collect::<String>()
    )
}
