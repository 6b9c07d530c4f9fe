//! The transition diagram for Graphviz.

use plotters::style::RGBColor;

use super::arrow;
use super::panel::Panel;
use crate::error::printable;
use crate::evaluate::Transition;
use crate::plot::drawing::{SHADE, percent};

/// Graphviz reads entities in labels, so an ampersand needs escaping too.
fn escape(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn label<T: AsRef<str>>(lines: impl IntoIterator<Item = T>) -> String {
    let lines = lines.into_iter().map(|line| escape(line.as_ref())).filter(|line| !line.is_empty());
    format!("label=\"{}\"", Vec::from_iter(lines).join("\\n"))
}

fn colour(RGBColor(red, green, blue): RGBColor) -> String {
    format!("\"#{red:02x}{green:02x}{blue:02x}\"")
}

pub fn graph(panels: &[Panel], lines: [&str; 2], shows_probabilities: bool) -> String {
    let (mut body, mut first) = (String::new(), 0);
    for (index, panel) in panels.iter().enumerate() {
        let chain = chain(panel, first, shows_probabilities);
        first += panel.activity.components.len();
        body += &match panels.len() {
            1 => chain,
            _ => {
                format!("  subgraph cluster_{index} {{\n  {};\n{chain}  }}\n", label([&panel.heading, &panel.occasion]))
            }
        };
    }
    format!("digraph transitions {{\n  {};\n{body}}}\n", label(lines))
}

/// Its nodes are numbered from `first`.
fn chain(Panel { activity, .. }: &Panel, first: usize, shows_probabilities: bool) -> String {
    let nodes = activity.components.iter().zip(first..).map(|(component, index)| {
        let lines = [component.name.clone(), percent(activity.share_of_steps(component.executions))];
        let parameters = component.parameters.iter().map(|(name, value)| format!("{name} {value}"));
        let look = if component.climbs { format!("filled, fillcolor={}", colour(SHADE)) } else { "rounded".to_owned() };
        let (label, pen) = (label(lines.into_iter().chain(parameters)), if index == first { 3 } else { 1 });
        format!("  n{index} [{label}, penwidth={pen}, shape=box, style={look}];\n")
    });
    let arcs = activity.transitions.iter().map(|transition| {
        let Transition { from, to, success, count, .. } = *transition;
        let (share, from, to) = (activity.share_of_steps(count), first + from, first + to);
        let probability =
            shows_probabilities.then(|| format!(", {}", label([percent(activity.probability(transition))])));
        format!(
            "  n{from} -> n{to} [color={}, style={}, penwidth={:.2}, tooltip=\"{}\"{}];\n",
            colour(arrow::colour(success)),
            if success { "solid" } else { "dashed" },
            arrow::width(share),
            percent(share),
            probability.unwrap_or_default()
        )
    });
    nodes.chain(arcs).collect()
}
