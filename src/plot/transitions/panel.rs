//! The plain chains that a diagram shows.

use crate::evaluate::Activity;
use crate::order::Order;
use crate::plot::drawing::percent;

/// A plain configuration, or one stage or chain of another.
pub struct Panel {
    /// Its thickest arcs come first, so that none that is drawn after them is hidden.
    pub activity: Activity,
    /// The name of the stage or chain, if it is one.
    pub part: String,
    pub heading: String,
    /// When it runs.
    pub occasion: String,
    /// Whether it is a part that never ran. It then has its heading alone.
    pub is_idle: bool,
}

impl Panel {
    /// The idle ones come last, where they take little room.
    pub fn all(activities: &[Activity]) -> Vec<Self> {
        let mut panels = Vec::new();
        for whole in activities {
            for (index, mut activity) in whole.split().into_iter().enumerate() {
                activity.transitions.order_by_key(|transition| std::cmp::Reverse(transition.count));
                let Some(part) = whole.parts.get(index) else {
                    let (part, heading, occasion) = (String::new(), whole.config.clone(), String::new());
                    panels.push(Self { activity, part, heading, occasion, is_idle: false });
                    continue;
                };
                let is_idle = whole.parts.len() > 1 && activity.components.iter().all(|one| one.executions == 0);
                let time = percent(whole.share_of_time(activity.components.iter().map(|one| one.seconds).sum()));
                let time = if is_idle { "never chosen here".to_owned() } else { format!("{time} of the time") };
                let owner = if activities.len() > 1 { format!("{}, ", whole.config) } else { String::new() };
                let heading = format!("{owner}{}: {time}", part.name);
                panels.push(Self { activity, part: part.name.clone(), heading, occasion: part.when.clone(), is_idle });
            }
        }
        panels.order_by_key(|panel| panel.is_idle);
        panels
    }
}
