//! A tuning's pictures.

use super::summary::Summary;
use crate::plot::{self, Picture};
use crate::tune::plan::Settings;

pub struct Pictures {
    pub transitions: Picture,
    pub usage: Picture,
    pub progress: Picture,
    pub families: Option<Picture>,
    pub ladder: Option<Picture>,
}

impl Pictures {
    pub fn new(settings: &Settings, summary: &Summary) -> Self {
        let activities = summary.activities();
        Self {
            transitions: plot::transitions(&activities[0]),
            usage: plot::usage(&activities),
            progress: progress(settings, summary),
            families: plot::usage_by_family(&activities).ok().filter(|_| activities[0].families.0.len() > 1),
            ladder: ladder(summary),
        }
    }
}

pub fn progress(settings: &Settings, summary: &Summary) -> Picture {
    let moments = summary.history.iter().map(|row| plot::Moment {
        seconds: row.seconds,
        rung: row.height,
        fresh_gap: row.fresh_gap,
        leader_gap: row.leader_gap,
        reference_gap: row.reference_gap,
    });
    let rungs = summary.rungs.iter().map(|rung| rung.describe(settings)).collect();
    plot::progress(plot::Progress { moments: moments.collect(), reference: settings.reference.0.clone(), rungs })
}

/// It takes two rungs on which the finalists have ranks.
pub fn ladder(summary: &Summary) -> Option<Picture> {
    (summary.ladder.ranked().count() > 1).then(|| plot::ladder(summary.ladder.clone()))
}
