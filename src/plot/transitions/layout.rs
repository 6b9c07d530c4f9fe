//! Lays out panels on one ring, so that each component has the same place in all of them.

use indexmap::IndexMap;

use super::arrow;
use super::labels::{self, Labelled};
use super::node::{self, Node};
use super::panel::Panel;
use super::ring::{Arc, Ring};
use super::routing::{loop_reach, route};
use crate::evaluate::{Activity, ComponentActivity, Transition};
use crate::plot::drawing::geometry::{Curve, Point, Rectangle, point};
use crate::plot::drawing::{Font, PAPER, Scene, percent};

/// One panel, around the origin.
pub struct Layout {
    places: Vec<(Rectangle, Place)>,
    arrows: Vec<Arrow>,
    /// The same for all that share the ring.
    pub bounds: Rectangle,
}

/// What stands at one place of the ring.
struct Place {
    node: Node,
    /// `None` if only other panels have the component.
    role: Option<Role>,
}

#[derive(Clone, Copy)]
struct Role {
    climbs: bool,
    is_first: bool,
}

struct Arrow {
    curve: Curve,
    width: f64,
    is_success: bool,
    probability: String,
    label: Option<Rectangle>,
}

impl Layout {
    /// None is wider than `room`.
    pub fn of(panels: &[&Panel], room: f64, has_labels: bool) -> Vec<Self> {
        /// More arcs than this cannot all be labelled, however far apart the boxes are.
        const MOST_LABELS: usize = 150;
        let activities = Vec::from_iter(panels.iter().map(|panel| &panel.activity));
        let can_label = has_labels && activities.iter().all(|activity| activity.transitions.len() <= MOST_LABELS);
        let spaced = |attempt: i32| Self::spaced(&activities, room, has_labels, 1.2f64.powi(attempt));
        let is_whole = |layouts: &Vec<Self>| layouts.iter().all(|layout| layout.unlabelled() == 0);
        (0..if can_label { 5 } else { 0 }).map(spaced).find(is_whole).unwrap_or_else(|| spaced(0))
    }

    fn spaced(activities: &[&Activity], room: f64, has_labels: bool, spacing: f64) -> Vec<Self> {
        let components = || activities.iter().flat_map(|activity| &activity.components);
        let mut known: IndexMap<&str, &ComponentActivity> = IndexMap::new();
        components().for_each(|component| _ = known.entry(&component.name).or_insert(component));
        let arcs_of = |activity: &Activity| {
            let place = |component: usize| known.get_index_of(&*activity.components[component].name).unwrap_or(0);
            let arc = |arc: &Transition| {
                let room = arrow::head_width(arrow::width(activity.share_of_steps(arc.count))) + 2.0;
                Arc { from: place(arc.from), to: place(arc.to), room: if has_labels { room.max(13.0) } else { room } }
            };
            Vec::from_iter(activity.transitions.iter().map(arc))
        };
        let arcs = Vec::from_iter(activities.iter().map(|activity| arcs_of(activity)));

        let loops = arcs.iter().flatten().filter(|arc| arc.from == arc.to);
        let for_loops = loops.map(|arc| loop_reach(arc.room) + arc.room / 2.0).fold(0.0, f64::max);
        let ring_room = room - 2.0 * for_loops;
        let widest = (0.29 * ring_room).clamp(64.0, 150.0);
        let wanted = |font: Font| components().map(|one| Node::wanted_width(one, font)).fold(0.0, f64::max);
        let font =
            if wanted(Font::BODY) <= widest && (known.len() <= 12 || room > 500.0) { Font::BODY } else { Font::LABEL };
        let width = wanted(font).min(widest.max(0.34 * ring_room).min(150.0));
        let places_of = |activity: &Activity| {
            Vec::from_iter(known.iter().map(|(name, &other)| {
                let position = activity.components.iter().position(|one| one.name == *name);
                let own = position.map_or(other, |position| &activity.components[position]);
                let node = Node::new(own, percent(activity.share_of_steps(own.executions)), font, width);
                Place { node, role: position.map(|position| Role { climbs: own.climbs, is_first: position == 0 }) }
            }))
        };
        let places = Vec::from_iter(activities.iter().map(|activity| places_of(activity)));
        // A box grows to give its arcs three quarters of its rim, up to a point.
        let height = |place: usize| {
            let ends = |arc: &Arc| arc.room * f64::from(u8::from(arc.from == place) + u8::from(arc.to == place));
            let for_arcs = arcs.iter().map(|arcs| arcs.iter().map(ends).sum::<f64>() / 1.5 - width).fold(0.0, f64::max);
            places.iter().map(|places| places[place].node.height()).fold(for_arcs.min(70.0), f64::max)
        };
        let heights = Vec::from_iter((0..known.len()).map(height));
        let gap = match (known.len(), room < 500.0) {
            (..=8, true) => 44.0,
            (..=8, false) => 58.0,
            (..=12, true) | (_, false) => 38.0,
            _ => 27.0,
        };
        let gap = spacing * (gap + if has_labels { 14.0 } else { 0.0 });
        let ring = Ring::new(width, &heights, &arcs.concat(), gap, ring_room);

        let lay_out = |((activity, arcs), places): ((&&Activity, &Vec<Arc>), Vec<Place>)| {
            let bounds = |(place, Place { role, .. }): (usize, &Place)| Rectangle {
                centre: ring.centres[place],
                size: point(width, heights[place]),
                radius: node::corner_radius(role.is_some_and(|role| role.climbs)),
            };
            let boxes = Vec::from_iter(places.iter().enumerate().map(bounds));
            let arrows = arrows(activity, route(&ring, &boxes, arcs), &boxes, has_labels.then_some(room));
            Self { places: boxes.into_iter().zip(places).collect(), arrows, bounds: Rectangle::around([]) }
        };
        let mut layouts = Vec::from_iter(activities.iter().zip(&arcs).zip(places).map(lay_out));
        let bounds = Rectangle::around(layouts.iter().flat_map(Self::extremes));
        layouts.iter_mut().for_each(|layout| layout.bounds = bounds);
        layouts
    }

    fn extremes(&self) -> Vec<Point> {
        let curves = self.arrows.iter().map(|arrow| Rectangle::around(arrow.curve.points()).grown(arrow.width / 2.0));
        let labels = self.arrows.iter().filter_map(|arrow| arrow.label);
        self.places.iter().map(|place| place.0).chain(curves).chain(labels).flat_map(Rectangle::corners).collect()
    }

    /// How many of its arcs have no label.
    pub fn unlabelled(&self) -> usize {
        self.arrows.iter().filter(|arrow| arrow.label.is_none()).count()
    }

    /// `top` is the middle of its upper edge.
    pub fn draw(&self, scene: &mut Scene, top: Point) {
        let origin = top - point(self.bounds.centre.x, self.bounds.corners()[0].y);
        for arrow in &self.arrows {
            arrow::draw(scene, arrow.curve.moved(origin), arrow.width, arrow.is_success);
        }
        for (bounds, Place { node, role }) in &self.places {
            match *role {
                Some(Role { climbs, is_first }) => node.draw(scene, bounds.moved(origin), climbs, is_first),
                None => node.draw_absent(scene, bounds.centre + origin),
            }
        }
        for (arrow, label) in self.arrows.iter().filter_map(|arrow| Some((arrow, arrow.label?.moved(origin)))) {
            scene.rectangle(label, PAPER, Some((0.7, arrow::colour(arrow.is_success))));
            scene.text(label.centre, &arrow.probability, Font::LABEL.centred());
        }
    }
}

/// They get labels if there is a `label_room`, which is the width that those must stay within.
fn arrows(activity: &Activity, curves: Vec<Curve>, boxes: &[Rectangle], label_room: Option<f64>) -> Vec<Arrow> {
    let arrow = |(transition, curve): (&Transition, Curve)| Arrow {
        curve,
        width: arrow::width(activity.share_of_steps(transition.count)),
        is_success: transition.success,
        probability: percent(activity.probability(transition)),
        label: None,
    };
    let mut arrows = Vec::from_iter(activity.transitions.iter().zip(curves).map(arrow));
    if let Some(room) = label_room {
        let wanted = Vec::from_iter(arrows.iter().map(|arrow| Labelled {
            curve: arrow.curve,
            head_length: arrow::head_length(arrow.width),
            is_success: arrow.is_success,
            text: &arrow.probability,
        }));
        let labels = labels::place(&wanted, boxes, room);
        arrows.iter_mut().zip(labels).for_each(|(arrow, label)| arrow.label = label);
    }
    arrows
}
