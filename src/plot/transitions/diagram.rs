//! The panels of a diagram in rows, with their legend and caption.

use super::layout::Layout;
use super::panel::Panel;
use super::{arrow, dot, node};
use crate::evaluate::Activity;
use crate::order::Order;
use crate::plot::drawing::geometry::{Curve, Rectangle, point};
use crate::plot::drawing::{FAINT_INK, Font, RULE, Scene, Style, Title};
use crate::plot::figure::{Figure, activities_measured_in};
use crate::text::{self, Table};

/// Between two columns.
const GUTTER: f64 = 24.0;
/// The least and the most room for a panel.
const NARROWEST: f64 = 290.0;
const WIDEST: f64 = 900.0;

pub struct Diagram(pub Vec<Activity>);

impl Diagram {
    fn title(&self) -> String {
        match &self.0[..] {
            [activity] => format!("Transition frequencies of {}", activity.config),
            _ => "Transition frequencies".to_owned(),
        }
    }

    /// For each panel that is not idle. The chains of a lone portfolio have too little in common to share a ring.
    fn layouts(&self, panels: &[Panel], room: f64, style: &Style) -> Vec<Layout> {
        let busy = Vec::from_iter(panels.iter().filter(|panel| !panel.is_idle));
        let sharing = busy.chunks(if self.0.len() > 1 { busy.len().max(1) } else { 1 });
        sharing.flat_map(|panels| Layout::of(panels, room, style.shows_probabilities)).collect()
    }

    fn caption(&self, panels: &[Panel], style: &Style, unlabelled: usize) -> String {
        let has_parts = panels.iter().any(|panel| !panel.part.is_empty());
        let has_parameters = self.0.iter().flat_map(|one| &one.components).any(|one| !one.parameters.is_empty());
        let labels = match unlabelled {
            _ if !style.shows_probabilities => String::new(),
            0 => " Labels are probabilities.".to_owned(),
            count => format!(" Labels are probabilities, but there is no room for {}.", text::count(count as u64)),
        };
        format!(
            "A box gives the component's share of {} executions{}.{labels} {}",
            if has_parts { "its chain's" } else { "all" },
            if has_parameters { ", and its parameters" } else { "" },
            activities_measured_in(&self.0)
        )
    }
}

impl Figure for Diagram {
    fn scene(&self, style: &Style) -> Scene {
        let panels = Panel::all(&self.0);
        // Up to three stand in a row, and more in twos or threes.
        let most_columns = if panels.len() == 4 { 2 } else { panels.len().clamp(1, 3) };
        let roomy = self.layouts(&panels, WIDEST, style);
        let widest = roomy.iter().map(|layout| layout.bounds.size.x + 8.0).fold(NARROWEST, f64::max);
        let columns = if widest > 400.0 { most_columns.min(2) } else { most_columns };
        let mut scene = style.scene(((widest + GUTTER) * columns as f64 - GUTTER).max(560.0), &self.title());
        let needed = (0.72 * widest).clamp(NARROWEST, 370.0);
        let columns = columns.min(((scene.room() + GUTTER) / (needed + GUTTER)) as usize).max(1);
        let room = (scene.room() + GUTTER) / columns as f64 - GUTTER;
        let layouts = if room + 1.0 >= widest { roomy } else { self.layouts(&panels, room, style) };

        legend(&mut scene);
        let mut unplaced = layouts.iter();
        for row in panels.chunks(columns) {
            let top = scene.extend(0.0) + 10.0;
            let left = |column: usize| scene.margin + (room + GUTTER) * column as f64;
            let lefts = Vec::from_iter((0..row.len()).map(left));
            let headed = row.iter().zip(&lefts).filter(|_| panels.len() > 1);
            let top = headed.map(|(panel, &left)| heading(&mut scene, panel, left, top, room)).fold(top, f64::max);
            let mut height: f64 = 0.0;
            for ((_, left), layout) in row.iter().zip(lefts).filter(|(panel, _)| !panel.is_idle).zip(&mut unplaced) {
                layout.draw(&mut scene, point(left + room / 2.0, top));
                height = height.max(layout.bounds.size.y);
            }
            scene.height = top + height + 3.0;
        }
        let unlabelled = layouts.iter().map(Layout::unlabelled).sum();
        if style.shows_probabilities && unlabelled > 0 {
            let (labels, cure) = (text::counted(unlabelled, "label"), "give a larger width, or save them all as .csv");
            scene.warnings.push(format!("there is no room for {labels} of probabilities\n  help: {cure}"));
        }
        style.finish(scene, &self.caption(&panels, style, unlabelled))
    }

    fn data(&self) -> Table {
        let mut table =
            Table::new(5, ["config", "chain", "from", "after", "to", "probability", "count", "share_of_transitions"]);
        for Panel { mut activity, part, .. } in Panel::all(&self.0) {
            activity.transitions.order_by_key(|arc| (arc.from, !arc.success, arc.to));
            for arc in &activity.transitions {
                let [from, to] = [arc.from, arc.to].map(|component| &*activity.components[component].name);
                let names: [&str; 5] =
                    [&activity.config, &part, from, if arc.success { "success" } else { "failure" }, to];
                let [probability, share] =
                    [activity.probability(arc), activity.share_of_steps(arc.count)].map(|value| value.to_string());
                table.push(names.map(str::to_owned).into_iter().chain([probability, arc.count.to_string(), share]));
            }
        }
        table
    }

    fn dot(&self, style: &Style) -> Option<String> {
        let title = match &style.title {
            Title::Usual => self.title(),
            Title::Given(title) => title.clone(),
            Title::Hidden => String::new(),
        };
        let caption = if style.hides_caption { String::new() } else { activities_measured_in(&self.0) };
        Some(dot::graph(&Panel::all(&self.0), [&title, &caption], style.shows_probabilities))
    }
}

fn legend(scene: &mut Scene) {
    const SAMPLE_SHARES: [f64; 2] = [0.25, 0.01];
    let labels = ["after success", "after failure", "climber", "mutation", "first", "25%", "1% of all"];
    scene.legend(labels, |scene, index, [from, to]| {
        let bounds = Rectangle { centre: (from + to) * 0.5, size: point(to.x - from.x, 12.0), radius: 0.0 };
        match index {
            0 | 1 => arrow::draw(scene, Curve([from, from, to, to]), 1.8, index == 0),
            2..=4 => node::draw_box(scene, bounds, index != 3, index == 4),
            _ => scene.line([from, to], arrow::width(SAMPLE_SHARES[index - 5]), FAINT_INK),
        }
    });
}

/// Returns where it ends.
fn heading(scene: &mut Scene, panel: &Panel, left: f64, top: f64, room: f64) -> f64 {
    scene.line([point(left, top), point(left + room, top)], 0.8, RULE);
    let mut bottom = top + 4.0;
    for (text, font) in [(&panel.heading, Font::BODY), (&panel.occasion, Font::SMALL)] {
        let lines = font.wrap(text, room, 3);
        let height = font.leading() * lines.len() as f64;
        scene.lines(point(left, bottom + height / 2.0), &lines, font);
        bottom += height;
    }
    bottom + 8.0
}
